package io.divcover.rows.series;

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
public record Moment(long whole, double fraction, boolean date) implements Serializable {
  /** Any so many digits fit a long. */
  private static final int LONG_DIGITS = 18;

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

  /** "0,5" or "1,25", but not "1,250", which may be a whole number. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[+-]?(0,\\d+|\\d{4,},\\d+|\\d+,(\\d\\d?|\\d{4,}))");

  /**
   * A number, or a date, which is in UTC unless it has an offset. Null for anything else, and for a
   * date such as 3/1/2026.
   */
  public static Moment parse(String text) {
    return parse(text, null);
  }

  /** The same, where it may be known whether such a date has the day first. */
  public static Moment parse(String text, Boolean dayFirst) {
    String bare = text == null ? "" : text.strip();
    if (!bare.isEmpty() && bare.length() <= LONG_DIGITS && isDigits(bare)) {
      return new Moment(Long.parseLong(bare), 0, false);
    }
    if (NUMBER.matcher(bare).matches()) {
      return number(bare);
    }
    if (DECIMAL_COMMA.matcher(bare).matches()) {
      return number(bare.replace(',', '.'));
    }
    Instant instant = iso(bare);
    WrittenDate date = instant == null ? WrittenDate.of(bare) : null;
    if (date != null && (dayFirst != null || !date.open())) {
      instant = date.instant(Boolean.TRUE.equals(dayFirst));
    }
    return instant == null
        ? null
        : new Moment(instant.getEpochSecond(), instant.getNano() / 1e9, true);
  }

  private static boolean isDigits(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') {
        return false;
      }
    }
    return true;
  }

  private static Moment number(String text) {
    BigDecimal number = new BigDecimal(text);
    BigDecimal whole = number.setScale(0, RoundingMode.DOWN);
    try {
      return new Moment(whole.longValueExact(), number.subtract(whole).doubleValue(), false);
    } catch (ArithmeticException e) {
      return null;
    }
  }

  private static Instant iso(String text) {
    // Asked first, since an exception for every row is slow.
    if (text.indexOf('-', 1) < 4) {
      return null;
    }
    int space = text.indexOf(' ');
    try {
      return ISO.parse(
          space == 10 ? text.substring(0, space) + "T" + text.substring(space + 1) : text,
          Instant::from);
    } catch (DateTimeException e) {
      return null;
    }
  }
}
