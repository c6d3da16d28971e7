package io.divcover.input.scan;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Gives all the rows of a group the same array of keys, so that their text is made only once.
 * Internal.
 */
public final class KnownKeys {
  /** Beyond so many, the keys are probably ids, which never come again. */
  private static final int MOST = 50_000;

  /** The rows that agree in their first few keys. */
  private static final class Branch {
    final Map<Object, Branch> byNextKey = new HashMap<>(8, 0.25f);
    String[] texts;
  }

  private final Branch root = new Branch();
  private int branches;

  /** The text of some keys, each of which is null, a number, or one of Spark's strings. */
  public static String[] texts(Object[] keys) {
    String[] texts = new String[keys.length];
    for (int k = 0; k < keys.length; k++) {
      texts[k] = Objects.toString(keys[k], null);
    }
    return texts;
  }

  /** The same in an array that the caller must not change. */
  public String[] of(Object[] keys) {
    if (branches > MOST) {
      return texts(keys);
    }
    Branch branch = root;
    for (Object key : keys) {
      Branch next = branch.byNextKey.get(key);
      if (next == null) {
        next = new Branch();
        // Spark overwrites the bytes of a string with those of a later row.
        branch.byNextKey.put(key instanceof UTF8String text ? text.copy() : key, next);
        branches++;
      }
      branch = next;
    }
    if (branch.texts == null) {
      branch.texts = texts(keys);
    }
    return branch.texts;
  }
}
