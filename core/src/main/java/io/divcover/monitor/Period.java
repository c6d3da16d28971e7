package io.divcover.monitor;

import io.divcover.limits.BadInputException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;

/**
 * A period of a monitor's history. Internal.
 *
 * @param file the name of the file that has its rows
 * @param accepted whether it starts a new baseline
 * @param baseline how many steady periods it is compared with, at most
 * @param groups in the order of their keys
 */
public record Period(
    String label, String file, boolean accepted, int baseline, List<Entry> groups) {
  /** Whole numbers by their value, and then all other labels as text. */
  static final Comparator<String> ORDER =
      Comparator.<String, BigInteger>comparing(
              label -> label.matches("-?\\d+") ? new BigInteger(label) : null,
              Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(Comparator.naturalOrder());

  private static final int LONGEST_LABEL = 200;

  /**
   * One group of a period.
   *
   * @param against a hash of the files of the baseline that gave the verdict
   */
  public record Entry(Verdict verdict, int against) {}

  /** Refuses a label that is empty, or would not show as it is. */
  public static void checkLabel(String label) {
    if (!label.matches("(?U)(?!\\s)\\P{Cc}{1," + LONGEST_LABEL + "}(?<!\\s)")) {
      throw new BadInputException(
          "A period's label must be one line of 1 to %d characters, with no space at its ends. Give --period a label such as 2026-12-25."
              .formatted(LONGEST_LABEL));
    }
  }

  List<Verdict> verdicts() {
    return groups.stream().map(Entry::verdict).toList();
  }

  Period with(List<Entry> others) {
    return new Period(label, file, accepted, baseline, others);
  }
}
