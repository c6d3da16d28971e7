package io.divcover.tiles.node;

import io.divcover.limits.Cancellation;
import io.divcover.persistence.Radii;
import io.divcover.prominence.Prominence;
import io.divcover.reduction.Fate;
import io.divcover.reduction.PartialForest;
import java.util.BitSet;

/** The bars of dimension 0, by union-find on the vertices. */
final class PieceReduction {
  /**
   * Edges are summed in these parts of the threshold, as whole numbers, so the order is of no
   * account.
   */
  private static final double STEPS = 1 << 14;

  /** The links that are held back. */
  final Columns held = new Columns();

  /** The edges that are in no apparent pair, in the order in which they enter. */
  final int[] edges;

  private final Fragment fragment;
  private final TileSettings settings;

  PieceReduction(Fragment fragment, TileSettings settings) {
    this.fragment = fragment;
    this.settings = settings;
    int[] rest = fragment.layers[1].unsettled(Layer.PRESENT);
    long[] links = new long[rest.length];
    for (int i = 0; i < rest.length; i++) {
      links[i] = fragment.join(rest[i]);
    }
    // Fetched ahead, so that many of these reads from all over the memory are under way at once.
    edges = fragment.layers[1].order(rest);
    long[] sorted = new long[rest.length];
    for (int place = 0; place < rest.length; place++) {
      sorted[place] = links[edges[place]];
      edges[place] = rest[edges[place]];
    }
    join(sorted);
  }

  /** Whether the piece of a vertex stands out at the threshold. */
  boolean isApart(int vertex) {
    long[] trees = fragment.trees;
    int at = Remainder.TREE * vertex;
    return Prominence.isApart(
        trees[at], trees[at + 1] / STEPS, trees[at + 2] / (STEPS * STEPS), settings.distinct());
  }

  private void join(long[] links) {
    Layer vertices = fragment.layers[0];
    BitSet open = new BitSet();
    for (int vertex = 0; vertex < vertices.count(); vertex++) {
      if (vertices.has(vertex, Layer.OPEN)) {
        open.set(vertex);
      }
    }
    PartialForest forest = new PartialForest(vertices.count(), open, vertices::compare);
    for (int place = 0; place < links.length; place++) {
      Cancellation.checkAt(place);
      Fate fate =
          links[place] == Columns.NO_LINK
              ? Fate.VANISHED
              : forest.add(Columns.end(links[place], 0), Columns.end(links[place], 1));
      int edge = edges[place];
      if (fate == Fate.PAIRED) {
        fragment.pair(0, forest.younger(), edge);
        graft(forest.younger(), forest.elder(), edge);
      } else if (fate == Fate.HELD) {
        held.link(edge, forest.younger(), forest.elder());
        fragment.layers[1].mark(edge, Layer.HELD);
        vertices.mark(forest.younger(), Layer.HELD);
        vertices.mark(forest.elder(), Layer.HELD);
      }
    }
  }

  private void graft(int from, int to, int edge) {
    Radii radii = settings.domain().radii();
    double length = radii.plain(fragment.layers[1].values[edge]);
    long steps = Math.round(length / radii.plain(settings.threshold()) * STEPS);
    long[] trees = fragment.trees;
    int source = Remainder.TREE * from;
    int target = Remainder.TREE * to;
    trees[target] += trees[source] + 1;
    trees[target + 1] += trees[source + 1] + steps;
    trees[target + 2] += trees[source + 2] + steps * steps;
  }
}
