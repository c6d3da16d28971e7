package io.divcover.spark.groups;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** A group's keys, which may be null, as one string to shuffle by; and the order of groups. */
public final class GroupKeys {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** Null first, then numbers by value, then text. */
  private static final Comparator<String> KEY_ORDER =
      Comparator.nullsFirst(
          Comparator.comparing(GroupKeys::number, Comparator.nullsLast(Comparator.naturalOrder()))
              .thenComparing(Comparator.naturalOrder()));

  private GroupKeys() {}

  /** Each key behind its length and a colon; a null key has length -1. */
  public static String join(String[] keys) {
    StringBuilder joined = new StringBuilder();
    for (String key : keys) {
      joined.append(key == null ? -1 : key.length()).append(':').append(key == null ? "" : key);
    }
    return joined.toString();
  }

  static List<String> split(String joined) {
    List<String> keys = new ArrayList<>();
    for (int at = 0; at < joined.length(); ) {
      int start = joined.indexOf(':', at) + 1;
      int length = Integer.parseInt(joined, at, start - 1, 10);
      at = start + Math.max(0, length);
      keys.add(length < 0 ? null : joined.substring(start, at));
    }
    return Collections.unmodifiableList(keys);
  }

  /** The first of two values in the order of keys. */
  public static String first(String a, String b) {
    return KEY_ORDER.compare(a, b) <= 0 ? a : b;
  }

  static int compare(List<String> a, List<String> b) {
    int order = 0;
    for (int i = 0; i < a.size() && order == 0; i++) {
      order = KEY_ORDER.compare(a.get(i), b.get(i));
    }
    return order;
  }

  private static BigDecimal number(String key) {
    return NUMBER.matcher(key).matches() ? new BigDecimal(key) : null;
  }
}
