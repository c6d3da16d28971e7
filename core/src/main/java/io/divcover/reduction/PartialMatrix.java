package io.divcover.reduction;

import io.divcover.limits.MemoryBudget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Reduces some of the columns of a boundary matrix, the earliest first. A row is <em>open</em> if a
 * column elsewhere has it, or an earlier one that was held back. A pivot in any other row is final,
 * since no other column can cancel it. Internal.
 *
 * <p>Each column is cleared of all the final pivots before it. So one that is held back needs none
 * of their columns later, and adding a column seldom brings in rows that must be cleared in turn.
 */
public final class PartialMatrix {
  /** Takes the entries of a column. */
  public interface Entries {
    void add(int row, int coefficient);
  }

  private final PrimeField field;
  private final MemoryBudget budget;
  private final BitSet open;
  private final BitSet paired = new BitSet();

  /** It yields its lowest term first, so it counts the rows backwards from this one. */
  private final Column column;

  private final int last;

  /** By row: where the column that has it as its pivot stands among the terms, or 0. */
  private final int[] columnOf;

  /** Column after column: its number of terms, then those, from the pivot back. */
  private long[] terms = new long[16];

  private int length = 1;
  private int pivot;

  /** So many rows, of which some are open. That set grows as columns are held back. */
  public PartialMatrix(int rows, BitSet open, int prime, MemoryBudget budget) {
    this.open = open;
    this.budget = budget;
    field = new PrimeField(prime);
    column = new Column(field, budget);
    last = rows - 1;
    columnOf = new int[rows];
  }

  /** Adds an entry to the next column. */
  public void enter(int row, int coefficient) {
    column.add(last - row, coefficient, 0);
  }

  /** Reduces the column that has been entered. Unless it vanishes, it has a {@link #pivot}. */
  public Fate reduce() {
    long term = column.poll();
    for (; term != Column.ZERO && columnOf[rowOf(term)] != 0; term = column.poll()) {
      cancel(term);
    }
    Fate fate = term == Column.ZERO ? Fate.VANISHED : keep(term);
    column.clear();
    return fate;
  }

  /** The last row of the column that was reduced last. */
  public int pivot() {
    return pivot;
  }

  /** Hands over that column. */
  public void entries(Entries entries) {
    int at = columnOf[pivot];
    for (int i = at + 1; i <= at + terms[at]; i++) {
      entries.add(rowOf(terms[i]), field.coefficient(terms[i]));
    }
  }

  private Fate keep(long first) {
    pivot = rowOf(first);
    int at = length;
    append(0);
    for (long term = first; term != Column.ZERO; term = column.poll()) {
      if (paired.get(rowOf(term))) {
        cancel(term);
      } else {
        append(term);
      }
    }
    terms[at] = length - (at + 1L);
    columnOf[pivot] = at;
    if (!open.get(pivot)) {
      paired.set(pivot);
      return Fate.PAIRED;
    }
    entries((row, coefficient) -> open.set(row));
    return Fate.HELD;
  }

  private void cancel(long term) {
    int at = columnOf[rowOf(term)];
    int factor = field.cancelling(field.coefficient(term), field.coefficient(terms[at + 1]));
    for (int i = at + 2; i <= at + terms[at]; i++) {
      column.add(field.simplex(terms[i]), field.multiply(factor, field.coefficient(terms[i])), 0);
    }
  }

  private int rowOf(long term) {
    return last - (int) field.simplex(term);
  }

  private void append(long term) {
    if (length == terms.length) {
      int longer = budget.arrayLength(length + length / 2L);
      budget.reserve((long) Long.BYTES * (longer - length));
      terms = Arrays.copyOf(terms, longer);
    }
    terms[length++] = term;
  }
}
