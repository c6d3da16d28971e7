package io.divcover.store;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Rows of numbers that a group's keys lead. The keys are encoded once per group and the numbers
 * need no quoting, which a general CSV writer would check for each of millions of fields.
 */
final class CsvWriter implements Closeable {
  private static final int BUFFER = 1 << 15;
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n']|\\s*[=+@-]");
  private static final Pattern NEGATIVE = Pattern.compile("-\\d+(\\.\\d+)?([eE]-?\\d+)?");
  private static final Pattern QUOTED = Pattern.compile("^$|^[\\s#]|\\s$|[\",;\\t\\r\\n]");

  private final OutputStream out;
  private final StringBuilder text = new StringBuilder();
  private String keys = "";
  private double last = Double.NaN;
  private String digits = "";

  CsvWriter(OutputStream out, List<String> header) {
    this.out = out;
    text.append(String.join(",", header.stream().map(CsvWriter::field).toList())).append('\n');
  }

  /**
   * A header in which divcover's own columns keep their names. A user's name that is taken, in any
   * case of letters, gains underscores until it is free.
   */
  static List<String> header(List<String> keyColumns, List<String> own, List<String> coordinates) {
    Set<String> taken = new HashSet<>(own);
    List<String> header = new ArrayList<>();
    keyColumns.forEach(name -> header.add(free(name, taken)));
    header.addAll(own);
    coordinates.forEach(name -> header.add(free(name, taken)));
    return header;
  }

  /** Text behind an apostrophe if a spreadsheet would run it, or if it starts with one itself. */
  static String inert(String value) {
    boolean risky = FORMULA.matcher(value).lookingAt() && !NEGATIVE.matcher(value).matches();
    return risky ? "'" + value : value;
  }

  /** Sets the keys that lead the following rows. */
  void group(List<String> values) {
    StringBuilder fields = new StringBuilder();
    values.forEach(value -> fields.append(value == null ? "" : field(value)).append(','));
    keys = fields.toString();
  }

  /** Starts a row with its first number. */
  CsvWriter row(int first) {
    text.append(keys).append(first);
    return this;
  }

  /** Starts a row with a text. */
  CsvWriter row(String first) {
    text.append(keys).append(field(first));
    return this;
  }

  CsvWriter whole(long value) {
    text.append(',').append(value);
    return this;
  }

  /** Nothing for null. */
  CsvWriter text(String value) {
    text.append(',').append(value == null ? "" : field(value));
    return this;
  }

  /** The shortest text that reads back exactly; {@code inf} for infinity, and nothing for NaN. */
  CsvWriter number(double value) {
    text.append(',');
    if (value == Double.POSITIVE_INFINITY) {
      text.append("inf");
    } else if (!Double.isNaN(value)) {
      // A bar is often certain until its death, and finding the digits is most of the work.
      digits = value == last && value != 0 ? digits : NumberOutput.toString(value, true);
      last = value;
      text.append(digits);
    }
    return this;
  }

  void end() throws IOException {
    text.append('\n');
    if (text.length() > BUFFER) {
      flush();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  private static String free(String name, Set<String> taken) {
    String candidate = name;
    while (!taken.add(candidate.toLowerCase(Locale.ROOT))) {
      candidate += "_";
    }
    return candidate;
  }

  private static String field(String value) {
    String inert = inert(value);
    return QUOTED.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
