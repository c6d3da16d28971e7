package io.divcover.rows;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import java.util.List;
import java.util.stream.Collectors;

/** Phrases that the messages of all readers share. Internal. */
public final class Wording {
  /** Why an empty field or a null is no coordinate. */
  public static final String MISSING = "the value is missing";

  /** The advice for a bad row where few are bad. */
  public static final String SKIP_IT = "Fix it, or pass --bad-rows skip.";

  /** Skipping is advised for so few bad rows, or for less than one in so many. */
  private static final int FEW_BAD_ROWS = 2;

  private static final int ROWS_FOR_EACH_BAD_ONE = 20;
  private static final int QUOTED_CHARACTERS = 40;
  private static final int LISTED_NAMES = 12;
  private static final int CAUSE_CHARACTERS = 300;

  private Wording() {}

  /** Text from an input, in quotes: short, and without characters that steer a terminal. */
  public static String quote(String text) {
    return '"' + printable(text, QUOTED_CHARACTERS) + '"';
  }

  /** The first few names, quoted. */
  public static String list(List<String> names) {
    String first =
        names.stream().limit(LISTED_NAMES).map(Wording::quote).collect(Collectors.joining(", "));
    int more = names.size() - LISTED_NAMES;
    return more > 0 ? first + " and " + Limits.count(more) + " more" : first;
  }

  /** A count with its noun: "1 field", "1,200 fields". */
  public static String counted(long count, String noun) {
    return Limits.count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Why a value that is out of range or NaN cannot be a coordinate. */
  public static String unusable(String shown, double value) {
    if (Double.isNaN(value)) {
      return shown + " is not a number";
    }
    return Double.isInfinite(value)
        ? shown + " is not finite"
        : shown + " is beyond the largest magnitude, " + Limits.MAGNITUDE;
  }

  /** What to do about bad rows. Many of them are a misread layout or a part of the shape. */
  public static String remedyForBadRows(long bad, long rows) {
    return bad <= FEW_BAD_ROWS || bad * ROWS_FOR_EACH_BAD_ONE < rows
        ? SKIP_IT
        : "Of the %s rows around it, %s are bad, so the rest may have another shape than the whole. Fix them, or name columns that every row has with --columns."
            .formatted(Limits.count(rows), Limits.count(bad));
  }

  /** The first line of what a library said, at the root of an exception. */
  public static String cause(Throwable thrown) {
    String said = thrown.getClass().getSimpleName();
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause.getMessage() != null && !cause.getMessage().isBlank()) {
        said = Terms.COMMAND_LINE.messageOf(cause).strip().lines().findFirst().orElseThrow();
      }
    }
    return printable(said, CAUSE_CHARACTERS).replaceFirst("[. ]+$", "");
  }

  /** The refusal of a file that cannot be opened or decoded. */
  public static BadInputException unreadable(String name, Throwable thrown) {
    return new BadInputException(
        name + " cannot be read: " + cause(thrown) + ". Check that it is whole and readable.",
        thrown);
  }

  /** The refusal of a file that breaks the rules of its format. */
  public static BadInputException damaged(String name, String format, String why) {
    return new BadInputException(
        "%s is not a whole %s file: %s. Copy or export it again.".formatted(name, format, why));
  }

  /** The refusal of a number in a column that was left out for having none. */
  public static BadInputException lateNumbers(String place, String column) {
    return new BadInputException(
        "%s: column %s has a number here, but is empty in the first rows. Name the coordinates with --columns."
            .formatted(place, quote(column)));
  }

  /** Why an array is not a point. */
  public static String otherLength(int length, int expected) {
    return "it has " + counted(length, "element") + " where others have " + expected;
  }

  /** The refusal of an input without a single row. */
  public static BadInputException noRows(String name) {
    return new BadInputException(name + " holds no points. Give an input with rows of numbers.");
  }

  /** The refusal of an input that gave no point, of whose rows so many were skipped as bad. */
  public static BadInputException noPoints(String name, long skipped) {
    String cause = skipped == 0 ? "it has no rows" : "all of its " + skipped + " rows are bad";
    return new BadInputException(
        "%s has no points: %s. Check the input and --columns.".formatted(name, cause));
  }

  /** Refuses more columns than the limit. */
  public static void checkColumns(String name, long columns) {
    if (columns > Limits.COLUMNS) {
      throw new LimitException(
          name
              + " has more than the limit of "
              + Limits.count(Limits.COLUMNS)
              + " columns. Put one point in each row, or reduce the dimension first.");
    }
  }

  /** The refusal of too much matter above the data. */
  public static LimitException longHeader(String name) {
    return new LimitException(
        name
            + " has no data within the header limit of "
            + Limits.count(Limits.HEADER_BYTES)
            + " bytes. Check that it is a point cloud, and shorten what stands above the data.");
  }

  private static String printable(String text, int most) {
    String cut = text.length() > most ? text.substring(0, most) + "..." : text;
    return cut.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
