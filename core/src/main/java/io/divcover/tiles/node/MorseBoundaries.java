package io.divcover.tiles.node;

import io.divcover.limits.MemoryBudget;
import io.divcover.reduction.PrimeField;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;

/**
 * The boundaries of triangles in space, on the edges that are not yet paired. An edge that joins
 * two pieces is left out. One in an apparent pair gives way to the other two edges of its triangle,
 * which are older.
 */
final class MorseBoundaries {
  /** The memory that is reserved for a complex covers columns of so many entries. */
  private static final int USUAL_ENTRIES = 16;

  private static final int ENTRY_BYTES = 12;

  private final Fragment fragment;
  private final Layer edges;
  private final int[] rows;
  private final PrimeField field;
  private final MemoryBudget budget;

  /** By edge: its coefficient in the boundary at hand. */
  private final char[] coefficients;

  /** The edges that are to give way, the youngest first, and those that stay. Some may repeat. */
  private final IntHeapPriorityQueue waiting;

  private final IntArrayList staying = new IntArrayList();

  /** For the row of each edge, which is negative if it is paired. */
  MorseBoundaries(Fragment fragment, int[] rows, int prime, MemoryBudget budget) {
    this.fragment = fragment;
    this.rows = rows;
    this.budget = budget;
    edges = fragment.layers[1];
    field = new PrimeField(prime);
    coefficients = new char[edges.count()];
    waiting = new IntHeapPriorityQueue((a, b) -> edges.compare(b, a));
  }

  /** Enters the boundary of a fresh triangle as a column. */
  void enter(int triangle, Columns into) {
    for (int position = 0; position < 3; position++) {
      add(fragment.edge(triangle, position), field.signed(1, position));
    }
    while (!waiting.isEmpty()) {
      replace(waiting.dequeueInt());
    }
    if (staying.size() > USUAL_ENTRIES) {
      budget.reserve((long) ENTRY_BYTES * staying.size());
    }
    while (!staying.isEmpty()) {
      int edge = staying.popInt();
      if (coefficients[edge] != 0) {
        into.enter(rows[edge], coefficients[edge]);
        coefficients[edge] = 0;
      }
    }
  }

  private void add(int edge, int coefficient) {
    if (rows[edge] < 0 && edges.killers[edge] < 0) {
      return;
    }
    int before = coefficients[edge];
    coefficients[edge] = (char) field.add(before, coefficient);
    if (before == 0 && rows[edge] >= 0) {
      staying.add(edge);
    } else if (before == 0) {
      waiting.enqueue(edge);
    }
  }

  /** Adds the multiple of its triangle's boundary that cancels an edge. */
  private void replace(int edge) {
    int coefficient = coefficients[edge];
    if (coefficient != 0) {
      int triangle = edges.killers[edge];
      int first = fragment.edge(triangle, 0);
      int middle = fragment.edge(triangle, 1);
      int last = fragment.edge(triangle, 2);
      int times = field.signed(coefficient, edge == middle ? 0 : 1);
      add(first, times);
      add(middle, field.signed(times, 1));
      add(last, times);
    }
  }
}
