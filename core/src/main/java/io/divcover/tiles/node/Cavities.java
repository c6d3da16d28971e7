package io.divcover.tiles.node;

import io.divcover.limits.Cancellation;
import io.divcover.reduction.Fate;
import io.divcover.reduction.PartialForest;
import io.divcover.reduction.UnionFind;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The bars of the top dimension: loops in the plane, voids in space. By duality they are the pieces
 * of the empty space. Backwards in scale, top simplices open and facets join them, so union-find on
 * the top simplices does it, and the piece that opened later ends. The outside is the oldest.
 */
final class Cavities {
  /** The links that are held back. */
  final Columns held = new Columns();

  /** The facets that were not yet paired, ascending. */
  final int[] rest;

  /** The positions in that list, in the order in which those facets enter. */
  final int[] order;

  private final Layer facets;
  private final Layer cells;
  private final Fragment fragment;

  /** The number that the outside has among the top simplices. */
  private final int outside;

  /** Pairs the facets that close a cavity, given the spaces that the apparent pairs have made. */
  Cavities(Fragment fragment, UnionFind spaces) {
    this.fragment = fragment;
    facets = fragment.layers[fragment.top - 1];
    cells = fragment.layers[fragment.top];
    outside = cells.count();
    rest = facets.unsettled(Layer.OWNED);
    order = facets.order(rest);
    join(spaces);
  }

  /** Numbers the spaces afresh, so that the jumps of union-find stay in the cache. */
  private void join(UnionFind spaces) {
    int[] unsettled = cells.unsettled(Layer.PRESENT);
    int[] roots = Arrays.copyOf(unsettled, unsettled.length + 1);
    roots[unsettled.length] = outside;
    BitSet open = new BitSet();
    int[] spaceOf = new int[outside + 1];
    for (int space = 0; space < roots.length; space++) {
      spaceOf[roots[space]] = space;
      if (roots[space] < outside && cells.has(roots[space], Layer.OPEN)) {
        open.set(space);
      }
    }
    long[] between = new long[rest.length];
    for (int i = 0; i < rest.length; i++) {
      Cancellation.checkAt(i);
      long link = fragment.passage(rest[i]);
      if (link != Columns.NO_LINK) {
        between[i] =
            Columns.linkOf(spaceOf[spaces.root(end(link, 0))], spaceOf[spaces.root(end(link, 1))]);
      }
    }
    long[] sorted = new long[rest.length];
    Arrays.setAll(sorted, place -> between[order[place]]);
    PartialForest forest =
        new PartialForest(roots.length, open, (a, b) -> byAge(roots[a], roots[b]));
    for (int place = rest.length - 1; place >= 0; place--) {
      Cancellation.checkAt(place);
      Fate fate = forest.add(Columns.end(sorted[place], 0), Columns.end(sorted[place], 1));
      if (fate == Fate.PAIRED) {
        fragment.pair(facets.dimension, rest[order[place]], roots[forest.younger()]);
      } else if (fate == Fate.HELD) {
        hold(rest[order[place]], roots[forest.younger()], roots[forest.elder()]);
      }
    }
  }

  private int end(long link, int end) {
    return Columns.end(link, end) == Columns.OUTSIDE ? outside : Columns.end(link, end);
  }

  /** Negative if the first of two spaces opens earlier, which is at a later scale. */
  private int byAge(int a, int b) {
    return a == outside ? -1 : b == outside ? 1 : cells.compare(b, a);
  }

  private void hold(int facet, int younger, int elder) {
    held.link(facet, younger, elder == outside ? Columns.OUTSIDE : elder);
    facets.mark(facet, Layer.HELD);
    cells.mark(younger, Layer.HELD);
    cells.mark(elder == outside ? younger : elder, Layer.HELD);
  }
}
