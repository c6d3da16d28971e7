package io.divcover.persistence;

import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntComparators;
import java.util.Arrays;

/**
 * Sorts by value in about linear time: a radix sort on the values rounded to a grid with many more
 * steps than there are values, then a comparison sort of the few that share a step.
 */
public final class ValueOrder {
  /** The bytes that sorting takes for each value, the result included. */
  public static final int BYTES = 16;

  private static final int DIGIT_BITS = 12;
  private static final int MOST_BITS = 30;
  private static final int FEW = 16;
  private static final int MANY = 20_000;
  private static final int SAMPLE = 500;

  private ValueOrder() {}

  /** The positions of finite values in ascending order; those that tie keep their order. */
  public static int[] of(double[] values) {
    return of(values, IntComparators.NATURAL_COMPARATOR);
  }

  /** The same, with ties ordered by a comparator of their positions. */
  public static int[] of(double[] values, IntComparator amongTies) {
    int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(values.length) + 6);
    int passes = (bits + DIGIT_BITS - 1) / DIGIT_BITS;
    int digitBits = (bits + passes - 1) / passes;
    long[] keys = radixSort(keys(values, (1 << bits) - 1), passes, digitBits);
    IntComparator byValue =
        (a, b) -> values[a] < values[b] ? -1 : values[a] > values[b] ? 1 : amongTies.compare(a, b);
    int[] order = new int[keys.length];
    for (int from = 0, to = 1; from < order.length; to++) {
      order[to - 1] = (int) keys[to - 1];
      if (to == order.length || (keys[to] ^ keys[from]) >> Integer.SIZE != 0) {
        Cancellation.checkAt(to);
        if (to - from > 1) {
          sort(order, from, to, byValue);
        }
        from = to;
      }
    }
    return order;
  }

  /** Each value's step in the high half, and its position in the low half. */
  private static long[] keys(double[] values, int steps) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    // A few values far above the rest share the last step, and leave the others to the rest.
    if (values.length > MANY) {
      double[] some = new double[SAMPLE];
      Arrays.setAll(some, i -> values[(int) ((long) i * values.length / SAMPLE)]);
      Arrays.sort(some);
      double usual = some[SAMPLE - SAMPLE / 100];
      most = usual > least ? Math.min(most, usual + 2 * (usual - least)) : most;
    }
    double scale = Math.min(steps / (most - least), Double.MAX_VALUE);
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (Math.min(steps, (long) ((values[i] - least) * scale)) << Integer.SIZE) | i;
    }
    return keys;
  }

  private static long[] radixSort(long[] keys, int passes, int digitBits) {
    long[][] buffers = {keys, new long[keys.length]};
    for (int pass = 0; pass < passes; pass++) {
      Cancellation.check();
      int shift = Integer.SIZE + pass * digitBits;
      distribute(buffers[pass % 2], buffers[1 - pass % 2], shift, (1 << digitBits) - 1);
    }
    return buffers[passes % 2];
  }

  private static void distribute(long[] from, long[] to, int shift, int mask) {
    int[] next = new int[mask + 2];
    for (long key : from) {
      next[((int) (key >> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      next[digit + 1] += next[digit];
    }
    for (long key : from) {
      to[next[(int) (key >> shift) & mask]++] = key;
    }
  }

  private static void sort(int[] order, int from, int to, IntComparator byValue) {
    if (to - from > FEW) {
      int[] part = Arrays.copyOfRange(order, from, to);
      IntArrays.mergeSort(part, byValue);
      System.arraycopy(part, 0, order, from, part.length);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int moved = order[i];
      int hole = i;
      for (; hole > from && byValue.compare(order[hole - 1], moved) > 0; hole--) {
        order[hole] = order[hole - 1];
      }
      order[hole] = moved;
    }
  }
}
