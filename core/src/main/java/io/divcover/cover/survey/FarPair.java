package io.divcover.cover.survey;

import io.divcover.metric.MetricSpace;
import java.io.Serializable;

/** Two points, in the space's order, and their distance. */
public record FarPair(double[] a, double[] b, double width) implements Serializable {
  static FarPair of(MetricSpace space, double[] x, double[] y, double width) {
    return space.compare(x, 0, y, 0) <= 0 ? new FarPair(x, y, width) : new FarPair(y, x, width);
  }

  /** The wider of the two pairs; on a tie, the first in the space's order. */
  FarPair wider(MetricSpace space, FarPair other) {
    if (width != other.width) {
      return width > other.width ? this : other;
    }
    int order = space.compare(a, 0, other.a, 0);
    return (order != 0 ? order : space.compare(b, 0, other.b, 0)) <= 0 ? this : other;
  }
}
