package io.divcover.reduction;

import io.divcover.limits.Cancellation;
import io.divcover.limits.MemoryBudget;
import io.divcover.persistence.Bar;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A short cycle at the birth of each of some loops, from the columns that filled them. The cocycle
 * of a bar is 1 on the edge of its birth, and 0 on each column before its own. That decides its
 * value on one edge after another. Internal.
 */
public final class BirthCycles {
  private final Fillings fillings;
  private final PrimeField field;
  private final int[] births;

  /** By bar: the terms of its cocycle so far. */
  private final LongArrayList[] cocycles;

  /** The edges on which any cocycle is not 0, and for each the values by bar. */
  private final BitSet support = new BitSet();

  private final Int2ObjectMap<Int2IntMap> values = new Int2ObjectOpenHashMap<>();

  /** For the column at hand: its pivot, the coefficient of that, and by bar the sum of the rest. */
  private int pivot;

  private int own;
  private Int2IntMap sums = new Int2IntOpenHashMap();

  private BirthCycles(Fillings fillings, PrimeField field, int[] births) {
    this.fillings = fillings;
    this.field = field;
    this.births = births;
    cocycles = new LongArrayList[births.length];
    for (int bar = 0; bar < births.length; bar++) {
      cocycles[bar] = new LongArrayList();
      set(bar, births[bar], 1);
    }
  }

  /**
   * The cycles of some bars. The list must include every bar that outlives one in it.
   *
   * @param births the edge that gives birth to each
   * @param edges those up to the last of these births
   */
  public static List<Chain> of(
      List<Bar> bars,
      int[] births,
      FilteredComplex edges,
      Fillings fillings,
      int prime,
      MemoryBudget budget) {
    BirthCycles all = new BirthCycles(fillings, new PrimeField(prime), births);
    Fillings.Entries add = all::add;
    for (all.pivot = all.support.nextSetBit(0); all.pivot < edges.edgeCount(); all.pivot++) {
      Cancellation.checkAt(all.pivot);
      fillings.entries(all.pivot, add);
      all.extend();
    }
    List<Interval> intervals =
        IntStream.range(0, births.length).mapToObj(i -> all.interval(bars.get(i), i)).toList();
    List<Integer> order =
        IntStream.range(0, births.length)
            .boxed()
            .sorted(Comparator.comparing(intervals::get, Interval.LONGEST_FIRST))
            .toList();
    List<Chain> found =
        Loops.of(order.stream().map(intervals::get).toList(), edges, all.field, budget);
    Chain[] cycles = new Chain[births.length];
    for (int i = 0; i < cycles.length; i++) {
      cycles[order.get(i)] = found.get(i);
    }
    return Arrays.asList(cycles);
  }

  private void add(int edge, int coefficient) {
    if (edge == pivot) {
      own = coefficient;
    } else if (support.get(edge)) {
      for (Int2IntMap.Entry bar : values.get(edge).int2IntEntrySet()) {
        int term = field.multiply(coefficient, bar.getIntValue());
        sums.put(bar.getIntKey(), field.add(sums.get(bar.getIntKey()), term));
      }
    }
  }

  /** Gives each cocycle the value on the pivot that makes it 0 on the column. */
  private void extend() {
    if (sums.isEmpty()) {
      return;
    }
    for (Int2IntMap.Entry bar : sums.int2IntEntrySet()) {
      if (bar.getIntValue() != 0 && fillings.isFilledBefore(pivot, births[bar.getIntKey()])) {
        set(bar.getIntKey(), pivot, field.cancelling(bar.getIntValue(), own));
      }
    }
    sums = new Int2IntOpenHashMap();
  }

  private void set(int bar, int edge, int value) {
    support.set(edge);
    values.computeIfAbsent(edge, first -> new Int2IntOpenHashMap(2)).put(bar, value);
    cocycles[bar].add(field.term(edge, value));
  }

  private Interval interval(Bar bar, int number) {
    return new Interval(
        bar,
        new PersistencePair(births[number], Filtration.NONE, 1, cocycles[number].toLongArray()));
  }
}
