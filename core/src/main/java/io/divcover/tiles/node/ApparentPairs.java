package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Workers;
import io.divcover.reduction.UnionFind;

/**
 * The pairs that take no reduction: a simplex with its first cofacet, if it is the last facet of
 * that (Bauer). Three in four simplices are in such a pair. They are found in the order of space,
 * so only the rest need be sorted by value, and then fetched from all over the memory.
 */
final class ApparentPairs {
  /**
   * The top simplices, and after them the outside. Each that is paired here is attached to the one
   * beyond its facet.
   */
  final UnionFind spaces;

  private final Fragment fragment;
  private final AlphaComplex complex;
  private final Layer[] layers;
  private final int top;

  /** Makes those among the inner simplices. */
  ApparentPairs(Fragment fragment, Workers workers) {
    this.fragment = fragment;
    complex = fragment.complex;
    layers = fragment.layers;
    top = fragment.top;
    spaces = new UnionFind(layers[top].count() + 1);
    workers.overRanges(complex.count(top), this::pairCells);
    workers.overRanges(top == 3 ? complex.count(2) : 0, this::pairTriangles);
  }

  private void pairCells(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      int facet = layers[top].has(cell, Layer.INNER) ? complex.apparentFacet(top, cell) : -1;
      if (facet >= 0) {
        fragment.pair(top - 1, facet, cell);
        int beyond = fragment.beside(facet, 0) + fragment.beside(facet, 1) - cell;
        spaces.attach(cell, beyond == Columns.OUTSIDE ? layers[top].count() : beyond);
      }
    }
  }

  private void pairTriangles(int from, int to) {
    for (int triangle = from; triangle < to; triangle++) {
      boolean free =
          layers[2].has(triangle, Layer.INNER) && !layers[2].has(triangle, Layer.SETTLED);
      int edge = free ? complex.apparentFacet(2, triangle) : -1;
      if (edge >= 0) {
        fragment.pair(1, edge, triangle);
      }
    }
  }
}
