package io.divcover.reduction;

import io.divcover.limits.MemoryBudget;
import java.util.Arrays;

/**
 * A sum of simplices that yields its terms lowest first. No simplex may be added below the last
 * that was yielded. Internal.
 *
 * <p>That allows a radix heap: bucket i holds the terms whose simplex first differs from the last
 * one yielded in bit i - 1. Adding is appending, and a term moves down a few times before it is
 * yielded. Equal simplices cancel then, or when a large bucket is full.
 */
public final class Column {
  /** What {@link #poll} gives when the sum is zero. */
  static final long ZERO = Long.MAX_VALUE;

  private static final int LARGE = 1 << 16;
  private static final long[] EMPTY = {};

  private final PrimeField field;
  private final MemoryBudget budget;
  private final long[][] buckets = new long[Long.SIZE][];
  private final int[] sizes = new int[Long.SIZE];

  /** One bit for each bucket that is in use. */
  private long occupied;

  private long last;

  Column(PrimeField field, MemoryBudget budget) {
    this.field = field;
    this.budget = budget;
    Arrays.fill(buckets, EMPTY);
  }

  /** Adds (-1)^exponent times a non-zero coefficient times a simplex. */
  public void add(long simplex, int coefficient, int exponent) {
    append(field.term(simplex, field.signed(coefficient, exponent)));
  }

  /** Removes the lowest term and returns it, or {@link #ZERO}. */
  long poll() {
    while (occupied != 0) {
      int bucket = Long.numberOfTrailingZeros(occupied);
      int size = sizes[bucket];
      sizes[bucket] = 0;
      occupied &= occupied - 1;
      int sum = takeLowest(buckets[bucket], size);
      if (sum != 0) {
        return field.term(last, sum);
      }
    }
    return ZERO;
  }

  /** The terms, ascending, each simplex once. */
  long[] terms() {
    int count = 0;
    for (long left = occupied; left != 0; left &= left - 1) {
      count += cancel(Long.numberOfTrailingZeros(left));
    }
    long[] terms = new long[count];
    count = 0;
    for (long left = occupied; left != 0; left &= left - 1) {
      int bucket = Long.numberOfTrailingZeros(left);
      System.arraycopy(buckets[bucket], 0, terms, count, sizes[bucket]);
      count += sizes[bucket];
    }
    return terms;
  }

  void clear() {
    for (; occupied != 0; occupied &= occupied - 1) {
      sizes[Long.numberOfTrailingZeros(occupied)] = 0;
    }
    last = 0;
  }

  /** Empties the column and returns its memory to the budget. */
  void release() {
    clear();
    budget.release(
        Arrays.stream(buckets).mapToLong(terms -> Long.BYTES * (long) terms.length).sum());
    Arrays.fill(buckets, EMPTY);
  }

  /** Sums the terms on the lowest simplex of a bucket, and moves the rest to lower buckets. */
  private int takeLowest(long[] terms, int size) {
    long lowest = ZERO;
    for (int i = 0; i < size; i++) {
      lowest = Math.min(lowest, terms[i]);
    }
    last = size == 0 ? last : field.simplex(lowest);
    int sum = 0;
    for (int i = 0; i < size; i++) {
      if (field.simplex(terms[i]) == last) {
        sum = field.add(sum, field.coefficient(terms[i]));
      } else {
        append(terms[i]);
      }
    }
    return sum;
  }

  private void append(long term) {
    int bucket = Long.SIZE - Long.numberOfLeadingZeros(field.simplex(term) ^ last);
    if (sizes[bucket] == buckets[bucket].length) {
      makeRoom(bucket);
    }
    buckets[bucket][sizes[bucket]++] = term;
    occupied |= 1L << bucket;
  }

  private void makeRoom(int bucket) {
    int old = buckets[bucket].length;
    if (old < LARGE || cancel(bucket) >= old / 2) {
      int length = budget.arrayLength(Math.max(8, 2L * old));
      budget.reserve((long) Long.BYTES * length);
      buckets[bucket] = Arrays.copyOf(buckets[bucket], length);
      budget.release((long) Long.BYTES * old);
    }
  }

  /** Sorts a bucket and sums its equal simplices; returns its new size. */
  private int cancel(int bucket) {
    long[] terms = buckets[bucket];
    int size = sizes[bucket];
    Arrays.sort(terms, 0, size);
    int kept = 0;
    for (int i = 0; i < size; ) {
      long simplex = field.simplex(terms[i]);
      int sum = 0;
      while (i < size && field.simplex(terms[i]) == simplex) {
        sum = field.add(sum, field.coefficient(terms[i++]));
      }
      if (sum != 0) {
        terms[kept++] = field.term(simplex, sum);
      }
    }
    sizes[bucket] = kept;
    return kept;
  }
}
