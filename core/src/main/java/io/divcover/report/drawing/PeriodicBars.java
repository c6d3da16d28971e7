package io.divcover.report.drawing;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Topology;
import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.util.List;

/**
 * A periodic box's part in a barcode, ready to be shown.
 *
 * @param own the positions of the box's own loops and voids
 * @param largest the box's largest hole as the bar that it lacks; null unless it stands out
 */
public record PeriodicBars(List<Integer> own, Bar largest) {
  /** Those of a cloud in open space. */
  static final PeriodicBars NONE = new PeriodicBars(List.of(), null);

  /** Those of a cloud whose computation stopped at a threshold, or at infinity. */
  public static PeriodicBars of(Topology topology, double threshold) {
    BoxBars box = topology.outline() == null ? BoxBars.NONE : topology.outline().box();
    BoxBars.LargestHole hole = box.largest();
    if (hole == null) {
      return new PeriodicBars(box.own(), null);
    }
    Guarantee guarantee = topology.guarantee();
    double end = Math.min(hole.death(), threshold);
    double certainUntil =
        end > guarantee.floor() ? end / guarantee.factor() - guarantee.offset() : Double.NaN;
    return new PeriodicBars(
        box.own(), new Bar(hole.dimension(), hole.birth(), hole.death(), certainUntil));
  }

  /** The largest hole if it has this dimension, else null. */
  public Bar largestIn(int dimension) {
    return largest != null && largest.dimension() == dimension ? largest : null;
  }

  /** The largest hole, named for a tooltip. */
  String largestTitle() {
    return "the largest %s, which has no bar: %s"
        .formatted(Words.feature(largest.dimension()), Words.span(largest));
  }

  /** The number of the box's own bars from one position up to another. */
  public long countOwn(int from, int until) {
    return own.stream().filter(bar -> bar >= from && bar < until).count();
  }

  /** An axis that also holds the largest hole. */
  public Axis widen(Axis axis) {
    return largest == null ? axis : axis.upTo(Axis.holding(List.of(largest), axis.end()).end());
  }
}
