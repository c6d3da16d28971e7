package io.divcover.tiles.node;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds a present simplex of a layer by its corners. In a periodic cell a simplex is its points
 * with their shifts, up to a common shift, so any copy of it finds it.
 */
final class SimplexIndex {
  private final Layer layer;
  private final NodePoints points;
  private final int size;
  private final int[] corners = new int[4];

  /** A hash table. A slot has the high half of a hash, and 1 more than a simplex's number. */
  private final long[] slots;

  /** Indexes the simplices all of whose corners are among some vertices. */
  SimplexIndex(Layer layer, NodePoints points, BitSet among) {
    this.layer = layer;
    this.points = points;
    size = layer.dimension + 1;
    IntArrayList indexed = new IntArrayList();
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      if (layer.has(simplex, Layer.PRESENT)) {
        layer.corners(simplex, corners);
        boolean all = true;
        for (int i = 0; i < size; i++) {
          all &= among.get(corners[i]);
        }
        if (all) {
          indexed.add(simplex);
        }
      }
    }
    slots = new long[HashCommon.arraySize(indexed.size() + 1, 0.6f)];
    indexed.forEach(this::add);
  }

  private void add(int simplex) {
    layer.corners(simplex, corners);
    long hash = hash(corners);
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = (hash >>> Integer.SIZE << Integer.SIZE) | (simplex + 1);
  }

  /** The simplex with some corners, which come in the order of their coordinates. */
  int find(int[] wanted) {
    long hash = hash(wanted);
    for (int slot = (int) hash & (slots.length - 1);
        slots[slot] != 0;
        slot = (slot + 1) & (slots.length - 1)) {
      int simplex = (int) slots[slot] - 1;
      if ((slots[slot] ^ hash) >>> Integer.SIZE == 0 && matches(simplex, wanted)) {
        return simplex;
      }
    }
    throw new IllegalStateException("two triangulations disagree about a simplex");
  }

  private boolean matches(int simplex, int[] wanted) {
    layer.corners(simplex, corners);
    for (int i = 0; i < size; i++) {
      if (key(corners, i) != key(wanted, i)) {
        return false;
      }
    }
    return true;
  }

  private long hash(int[] sorted) {
    long hash = 0;
    for (int i = 0; i < size; i++) {
      hash = HashCommon.mix(hash + key(sorted, i));
    }
    return hash;
  }

  /** A corner's original, and its shift against that of the first corner. */
  private long key(int[] sorted, int i) {
    return ((long) points.original(sorted[i]) << Integer.SIZE)
        + (points.shift(sorted[i]) - points.shift(sorted[0]));
  }
}
