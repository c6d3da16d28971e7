package io.divcover.tiles;

import java.util.BitSet;
import java.util.Arrays;
import io.divcover.persistence.ValueOrder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The distinct simplices of a layer, numbered in the order of the filtration: by value, then by vertices. */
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

  SortedLayer(Layer layer) {
    this.layer = layer;
    int[] present = IntStream.range(0, layer.count()).filter(entry -> layer.has(entry, Layer.PRESENT)).toArray();
    double[] values = new double[present.length];
    Arrays.setAll(values, i -> layer.values[present[i]]);
    entryOf = ValueOrder.of(values, (a, b) -> layer.compareCorners(present[a], present[b]));
    Arrays.setAll(entryOf, i -> present[entryOf[i]]);
    simplexOf = new int[layer.count()];
    missing = new int[present.length];
    int last = -1;
    for (int i = 0; i < present.length; i++) {
      int entry = entryOf[i];
      if (last < 0 || layer.values[entry] != value(last) || layer.compareCorners(entry, entryOf[last]) != 0) { entryOf[++last] = entry; }
      simplexOf[entry] = last;
      missing[last] += layer.missing[entry];
      if (layer.has(entry, Layer.OWNED)) {
        entryOf[last] = entry;
        owned.set(last);
      }
      if (layer.has(entry, Layer.SETTLED)) { settled.set(last); }
    }
    count = last + 1;
  }

  double value(int simplex) { return layer.values[entryOf[simplex]]; }

  /** Whether all the columns that have a simplex as a row are here, or have been. */
  boolean isComplete(int simplex) { return missing[simplex] == 0 && owned.get(simplex); }

  /** The simplices that are not complete, under other numbers. */
  BitSet open(IntUnaryOperator number) {
    BitSet open = new BitSet();
    IntStream.range(0, count).filter(simplex -> !isComplete(simplex)).map(number).forEach(open::set);
    return open;
  }

  /** By simplex: its number among some columns, or -1. */
  int[] columnsIn(Columns columns) {
    int[] columnOf = new int[count];
    Arrays.fill(columnOf, -1);
    for (int column = 0; column < columns.count(); column++) { columnOf[simplexOf[columns.simplex(column)]] = column; }
    return columnOf;
  }
}
