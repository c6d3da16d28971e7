package io.divcover.spark.series;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Pattern;

/** The time of a reading, exact to the nanosecond in any year. A date counts in seconds. */
record Moment(long whole, double fraction, boolean date) implements Serializable {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("uuuu-MM[-dd['T'HH:mm[:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .appendPattern("][ ][XXX][X]]]")
          .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /**
   * A number, or a date in ISO 8601, which is in UTC unless it has an offset. Null for anything
   * else.
   */
  static Moment parse(String text) {
    String bare = text == null ? "" : text.strip();
    try {
      if (NUMBER.matcher(bare).matches()) {
        BigDecimal number = new BigDecimal(bare);
        BigDecimal whole = number.setScale(0, RoundingMode.DOWN);
        return new Moment(whole.longValueExact(), number.subtract(whole).doubleValue(), false);
      }
      int space = bare.indexOf(' ');
      Instant instant =
          ISO.parse(
              space == 10 ? bare.substring(0, space) + "T" + bare.substring(space + 1) : bare,
              Instant::from);
      return new Moment(instant.getEpochSecond(), instant.getNano() / 1e9, true);
    } catch (ArithmeticException | DateTimeException e) {
      return null;
    }
  }
}
