package io.divcover.reduction;

import io.divcover.limits.Cancellation;
import io.divcover.limits.MemoryBudget;
import io.divcover.persistence.Bar;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pairs edges with the triangles that fill their loops, by reducing the boundary matrix, the
 * earliest column first. It need see no edge that joins two pieces and no triangle that closes a
 * void. Internal.
 *
 * <p>It may have only some of the columns. A row is <em>open</em> if a column elsewhere has it, or
 * an earlier one that was held back. A pivot in any other row is final, since no other column can
 * cancel it. Each reduced column is cleared of all the final pivots before it. So one that is held
 * back needs none of their columns later, and adding one seldom brings in rows that must be cleared
 * in turn.
 */
public final class LoopMatrix {
  /** Stands for an edge that joins two pieces. */
  public static final int NONE = -1;

  /** Takes the entries of a column. */
  public interface Entries {
    void add(int edge, int coefficient);
  }

  private final FilteredComplex edges;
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
   * An empty matrix on a complex's edges, sized for about the given number of triangles. The set of
   * open rows grows as columns are held back.
   */
  public LoopMatrix(
      FilteredComplex edges, BitSet open, int triangles, int prime, MemoryBudget budget) {
    this.open = open;
    this.edges = edges;
    this.budget = budget;
    field = new PrimeField(prime);
    column = new Column(field, budget);
    last = edges.edgeCount() - 1;
    columnOf = new int[edges.edgeCount()];
    terms = new long[budget.arrayLength(4L * triangles + 16)];
  }

  /**
   * Reduces the next triangle, given by the edges that lack its first, second and third vertex.
   * Unless it vanishes, it has a {@link #pivot}.
   */
  public Fate add(int first, int second, int third) {
    int youngest = Math.max(first, Math.max(second, third));
    if (youngest != NONE && columnOf[youngest] == 0 && !open.get(youngest)) {
      keepUnreduced(first, second, third);
      pivot = youngest;
      return Fate.PAIRED;
    }
    enter(first, 1);
    enter(second, field.negate(1));
    enter(third, 1);
    return reduce();
  }

  /**
   * Adds an entry to the next column. The pivot is the youngest edge, but a {@link Column} yields
   * its lowest term first. So edges are numbered backwards in it.
   */
  public void enter(int edge, int coefficient) {
    if (edge != NONE) {
      column.add(last - edge, coefficient, 0);
    }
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

  /** Hands over that column. */
  public void entries(Entries entries) {
    entries(pivot, entries);
  }

  /** Whether the loop of one edge was filled before that of another, which must have been. */
  boolean isFilledBefore(int edge, int other) {
    return columnOf[edge] != 0 && columnOf[edge] < columnOf[other];
  }

  /** Hands over the column that has an edge as its pivot. */
  void entries(int edge, Entries entries) {
    int at = columnOf[edge];
    for (int i = at + 1; i <= at + terms[at]; i++) {
      entries.add(edgeOf(terms[i]), field.coefficient(terms[i]));
    }
  }

  /**
   * A short cycle for each of some bars. The list must include every bar that outlives one in it.
   *
   * @param births the edge that gives birth to each
   */
  public List<Chain> cycles(List<Bar> bars, int[] births) {
    if (bars.isEmpty()) {
      return List.of();
    }
    double lastBirth = bars.stream().mapToDouble(Bar::birth).max().orElseThrow();
    List<Integer> order = new ArrayList<>(IntStream.range(0, births.length).boxed().toList());
    List<Interval> intervals =
        order.stream().map(i -> interval(bars.get(i), births[i], lastBirth)).toList();
    order.sort(Comparator.comparing(intervals::get, Interval.LONGEST_FIRST));
    List<Chain> found = Loops.of(order.stream().map(intervals::get).toList(), edges, field, budget);
    Chain[] cycles = new Chain[births.length];
    for (int i = 0; i < cycles.length; i++) {
      cycles[order.get(i)] = found.get(i);
    }
    return List.of(cycles);
  }

  /** A bar with its cocycle up to a scale: 1 on its birth, and 0 on each column before its own. */
  private Interval interval(Bar bar, int birth, double scale) {
    Cancellation.check();
    Int2IntMap cocycle = new Int2IntOpenHashMap();
    BitSet support = new BitSet();
    LongArrayList ascending = new LongArrayList();
    for (int edge = birth; edge <= last && edges.value(1, edge) <= scale; edge++) {
      int at = columnOf[edge];
      int sum = 0;
      if (at != 0 && at < columnOf[birth]) {
        for (int i = at + 2; i <= at + terms[at] && edgeOf(terms[i]) >= birth; i++) {
          if (support.get(edgeOf(terms[i]))) {
            sum =
                field.add(
                    sum,
                    field.multiply(field.coefficient(terms[i]), cocycle.get(edgeOf(terms[i]))));
          }
        }
      }
      if (edge == birth || sum != 0) {
        int value = edge == birth ? 1 : field.cancelling(sum, field.coefficient(terms[at + 1]));
        cocycle.put(edge, value);
        support.set(edge);
        ascending.add(field.term(edge, value));
      }
    }
    return new Interval(
        bar, new PersistencePair(birth, Filtration.NONE, 1, ascending.toLongArray()));
  }

  private int edgeOf(long term) {
    return last - (int) field.simplex(term);
  }

  /** Stores a column whose pivot is free. Most are, and so skip the heap. */
  private void keepUnreduced(int first, int second, int third) {
    int high = Math.max(first, Math.max(second, third));
    int low = Math.min(first, Math.min(second, third));
    int at = length;
    columnOf[high] = at;
    append(0);
    for (int i = 0; i < 3; i++) {
      int edge = i == 0 ? high : i == 1 ? first ^ second ^ third ^ high ^ low : low;
      if (edge != NONE) {
        append(field.term(last - edge, field.signed(1, edge == second ? 1 : 0)));
      }
    }
    terms[at] = length - (at + 1L);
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
      entries((edge, coefficient) -> open.set(edge));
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
