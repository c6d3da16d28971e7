package io.divcover.reduction;

import io.divcover.limits.Cancellation;
import io.divcover.limits.MemoryBudget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Pairs edges with the triangles that fill their loops, by reducing the boundary matrix, the
 * earliest column first. Its rows are edges, numbered in the order in which they enter. It need see
 * no edge that joins two pieces and no triangle that closes a void. Internal.
 *
 * <p>It may have only some of the columns. A row is <em>open</em> if a column elsewhere has it, or
 * an earlier one that was held back. A pivot in any other row is final, since no other column can
 * cancel it. Each reduced column is cleared of all the final pivots before it. So one that is held
 * back needs none of their columns later, and adding one seldom brings in rows that must be cleared
 * in turn.
 */
public final class LoopMatrix {
  private final BitSet open;
  private final PrimeField field;
  private final MemoryBudget budget;
  private final Column column;
  private final int last;

  /**
   * By edge: the offset in {@link #terms} of the reduced column that has this edge as its pivot, or
   * 0.
   */
  private final int[] columnOf;

  /** The reduced columns in turn. Each is its number of terms, then the terms, pivot first. */
  private long[] terms;

  private int length = 1;
  private int pivot;

  /**
   * An empty matrix with so many rows, sized for about the given number of triangles. The set of
   * open rows grows as columns are held back.
   */
  public LoopMatrix(int rows, BitSet open, int triangles, int prime, MemoryBudget budget) {
    this.open = open;
    this.budget = budget;
    field = new PrimeField(prime);
    column = new Column(field, budget);
    last = rows - 1;
    columnOf = new int[rows];
    terms = new long[budget.arrayLength(4L * triangles + 16)];
  }

  /**
   * Adds an entry to the next column. The pivot is the youngest edge, but a {@link Column} yields
   * its lowest term first. So edges are numbered backwards in it.
   */
  public void enter(int edge, int coefficient) {
    column.add(last - edge, coefficient, 0);
  }

  /** Reduces the column that has been entered. Unless it vanishes, it has a {@link #pivot}. */
  public Fate reduce() {
    Cancellation.check();
    long term = column.poll();
    for (; term != Column.ZERO && columnOf[edgeOf(term)] != 0; term = column.poll()) {
      cancel(term);
    }
    Fate fate = term == Column.ZERO ? Fate.VANISHED : keep(term);
    column.clear();
    return fate;
  }

  /** The youngest edge of the column that was reduced last. */
  public int pivot() {
    return pivot;
  }

  /** Hands over the column that has an edge as its pivot, if there is one. */
  public void entries(int edge, Fillings.Entries entries) {
    int at = columnOf[edge];
    for (int i = at + 1; i <= at + terms[at]; i++) {
      entries.add(edgeOf(terms[i]), field.coefficient(terms[i]));
    }
  }

  private int edgeOf(long term) {
    return last - (int) field.simplex(term);
  }

  private Fate keep(long first) {
    pivot = edgeOf(first);
    boolean held = open.get(pivot);
    int at = length;
    append(0);
    for (long term = first; term != Column.ZERO; term = column.poll()) {
      if (columnOf[edgeOf(term)] != 0 && !open.get(edgeOf(term))) {
        cancel(term);
      } else {
        append(term);
      }
    }
    terms[at] = length - (at + 1L);
    columnOf[pivot] = at;
    if (held) {
      entries(pivot, (edge, coefficient) -> open.set(edge));
    }
    return held ? Fate.HELD : Fate.PAIRED;
  }

  /** Adds the multiple of an earlier column that cancels a term which was just taken out. */
  private void cancel(long term) {
    int at = columnOf[edgeOf(term)];
    int factor = field.cancelling(field.coefficient(term), field.coefficient(terms[at + 1]));
    for (int i = at + 2; i <= at + terms[at]; i++) {
      column.add(field.simplex(terms[i]), field.multiply(factor, field.coefficient(terms[i])), 0);
    }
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
