package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Workers;
import io.divcover.reduction.UnionFind;
import java.util.Arrays;

/**
 * Reduces a fragment, in a tile and at a join alike. It makes every pair that nothing elsewhere can
 * change, and holds back the columns of the others.
 *
 * <p>After the apparent pairs, pieces and the top dimension take union-find, and only loops in
 * space a matrix. A simplex that one of them has paired needs no column in another.
 */
final class FragmentReduction {
  PieceReduction pieces;

  /** Null in the plane, and where only pieces are wanted. */
  LoopReduction loops;

  private Cavities cavities;

  FragmentReduction(Fragment fragment, TileSettings settings, AlphaComplex.Means means) {
    Layer[] layers = fragment.layers;
    Workers workers = means.workers().forSteps(50.0 * layers[1].count());
    means.progress().working("dimensions 0 and " + (fragment.top - 1), 0);
    UnionFind spaces = layers.length > 2 ? new ApparentPairs(fragment, workers).spaces : null;
    // In the plane both work on the edges.
    (layers.length == 4 ? workers : new Workers(1))
        .both(
            () -> pieces = new PieceReduction(fragment, settings),
            () -> cavities = spaces == null ? null : new Cavities(fragment, spaces));
    if (layers.length == 4) {
      loops = new LoopReduction(fragment, pieces, cavities, settings.field(), means);
    }
    Arrays.stream(layers).forEach(FragmentReduction::findEndless);
  }

  /** The links between top simplices that are held back. */
  Columns passages() {
    return cavities == null ? new Columns() : cavities.held;
  }

  /** The columns of the triangles in space that are held back. */
  Columns fillings() {
    return loops == null ? new Columns() : loops.held;
  }

  /** A simplex that has met all its columns and rows, and is still unpaired, stays so. */
  private static void findEndless(Layer layer) {
    int pending = Layer.SETTLED | Layer.OPEN | Layer.HELD;
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      if (!layer.has(simplex, pending) && layer.has(simplex, Layer.OWNED)) {
        layer.killers[simplex] = Layer.ENDLESS;
      }
    }
  }
}
