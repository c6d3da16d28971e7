package io.divcover.analysis;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.graph.LoopClosure;
import io.divcover.limits.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Finds the loops of a projection that do not close in the neighbour graph of a sample. */
final class Shadows {
  /** The sample in the components that hold all but its noise. */
  private final double[][] whole;

  /** The same in the components of the projection. */
  private final double[][] seen;

  private int most;

  /** A test of the projection on so many of the components that a sample is given in. */
  Shadows(double[][] whole, int components) {
    this.whole = whole;
    seen = Arrays.stream(whole).map(row -> Arrays.copyOf(row, components)).toArray(double[][]::new);
  }

  /** The density with only the loops that close. */
  Density without(Density density) {
    List<DensityFeature> loops =
        density.features().stream().filter(feature -> feature.dimension() == 1).toList();
    if (loops.isEmpty()) {
      return density;
    }
    LoopClosure closure = new LoopClosure(whole);
    List<DensityFeature> open =
        loops.stream()
            .filter(loop -> !closure.closes(LoopTurns.of(loop, density.map(), seen)))
            .toList();
    most = Math.max(most, open.size());
    return density.without(open);
  }

  /**
   * The prominent loops of a barcode that close in the graph of the projection but not in that of
   * the whole. The others, and those without a cycle, cannot be shown to be shadows.
   */
  List<Integer> among(Topology topology) {
    List<Cycle> loops =
        topology.cycles().stream()
            .filter(cycle -> cycle.simplices()[0].length == 2)
            .filter(cycle -> topology.outline().bars().contains(cycle.bar()))
            .toList();
    List<Integer> open = new ArrayList<>();
    if (loops.isEmpty()) {
      return open;
    }
    LoopClosure inProjection = new LoopClosure(seen);
    LoopClosure inWhole = new LoopClosure(whole);
    for (Cycle loop : loops) {
      double[] turns = LoopTurns.of(loop, seen);
      if (inProjection.closes(turns) && !inWhole.closes(turns)) {
        open.add(loop.bar());
      }
    }
    most = Math.max(most, open.size());
    return open;
  }

  /** Tells of the loops that were found not to close. */
  void tell(Consumer<String> notices) {
    if (most > 0) {
      notices.accept(
          "Not counted: %s of the projection that the neighbour graph does not close. An open curve can have a circle for its shadow."
              .formatted(Limits.count(most, "loop")));
    }
  }
}
