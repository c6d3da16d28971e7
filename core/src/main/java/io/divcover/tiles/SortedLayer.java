package io.divcover.tiles;

import io.divcover.persistence.ValueOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The distinct simplices of a layer, numbered in the order of the filtration: by value, then by
 * vertices.
 */
final class SortedLayer {
  final Layer layer;

  /** By entry of the layer: its simplex. */
  final int[] simplexOf;

  /** By simplex: an entry of it, which is its owner's if that is here. */
  final int[] entryOf;

  final int[] missing;
  final BitSet owned = new BitSet();
  final BitSet settled = new BitSet();

  /** The simplices that a column that is held back belongs to, or has as a row. */
  final BitSet held = new BitSet();

  final int count;
  private final double[] values;

  SortedLayer(Layer layer) {
    this.layer = layer;
    int[] present =
        IntStream.range(0, layer.count())
            .filter(entry -> layer.has(entry, Layer.PRESENT))
            .toArray();
    values = new double[present.length];
    Arrays.setAll(values, i -> layer.values[present[i]]);
    entryOf = ValueOrder.of(values, (a, b) -> layer.compareCorners(present[a], present[b]));
    Arrays.setAll(entryOf, i -> present[entryOf[i]]);
    Arrays.setAll(values, i -> layer.values[entryOf[i]]);
    simplexOf = new int[layer.count()];
    int last = -1;
    for (int i = 0; i < present.length; i++) {
      if (last < 0
          || values[i] != values[last]
          || layer.compareCorners(entryOf[i], entryOf[last]) != 0) {
        entryOf[++last] = entryOf[i];
        values[last] = values[i];
      }
      simplexOf[entryOf[i]] = last;
    }
    count = last + 1;
    missing = new int[count];
    Arrays.stream(present).forEach(this::add);
  }

  private void add(int entry) {
    int simplex = simplexOf[entry];
    if (layer.missing[entry] != 0) {
      missing[simplex] += layer.missing[entry];
    }
    if (layer.has(entry, Layer.OWNED)) {
      entryOf[simplex] = entry;
      owned.set(simplex);
    }
    if (layer.has(entry, Layer.SETTLED)) {
      settled.set(simplex);
    }
  }

  double value(int simplex) {
    return values[simplex];
  }

  /** Whether all the columns that have a simplex as a row are here, or have been. */
  boolean isComplete(int simplex) {
    return missing[simplex] == 0 && owned.get(simplex);
  }

  /** The simplices that are not complete, under other numbers. */
  BitSet open(IntUnaryOperator number) {
    BitSet open = new BitSet();
    IntStream.range(0, count)
        .filter(simplex -> !isComplete(simplex))
        .map(number)
        .forEach(open::set);
    return open;
  }

  /**
   * Columns in the order of their simplices.
   *
   * @param starts by simplex, its first entry; the last is the number of entries
   */
  record Arranged(int[] starts, int[] rows, char[] coefficients) {
    boolean has(int simplex) {
      return starts[simplex] < starts[simplex + 1];
    }
  }

  /**
   * The columns of the unsettled simplices, with new numbers for their rows. They are read in the
   * order given, which is that of space, so that the reduction need not wait for the memory.
   */
  Arranged arrange(Columns columns, IntUnaryOperator row) {
    int[] starts = new int[count + 1];
    for (int column = 0; column < columns.count(); column++) {
      int simplex = simplexOf[columns.simplex(column)];
      if (!settled.get(simplex)) {
        starts[simplex + 1] = columns.start(column + 1) - columns.start(column);
      }
    }
    for (int simplex = 0; simplex < count; simplex++) {
      starts[simplex + 1] += starts[simplex];
    }
    int[] firsts = new int[columns.count()];
    Arrays.setAll(firsts, column -> starts[simplexOf[columns.simplex(column)]]);
    Arranged arranged = new Arranged(starts, new int[starts[count]], new char[starts[count]]);
    for (int column = 0; column < firsts.length; column++) {
      if (!settled.get(simplexOf[columns.simplex(column)])) {
        for (int from = columns.start(column), to = firsts[column];
            from < columns.start(column + 1);
            from++, to++) {
          arranged.rows[to] = row.applyAsInt(columns.row(from));
          arranged.coefficients[to] = (char) columns.coefficient(from);
        }
      }
    }
    return arranged;
  }
}
