package io.divcover.metric;

import io.divcover.limits.BadValue;

/**
 * The cosine distance, 1 - cos. That is no metric, so it is only the scale of this space. Its
 * distance is the chord between two directions, and the scale is half the square of that.
 */
final class CosineSpace extends MetricSpace {
  private static final long serialVersionUID = 1;

  private final NormedSpace euclidean;
  private final double[] origin;

  /** False for the components of points that were scaled to length 1 before their projection. */
  private final boolean scales;

  CosineSpace(int dimensions, boolean scales) {
    super(dimensions);
    this.scales = scales;
    euclidean = new NormedSpace(2, dimensions);
    origin = new double[dimensions];
  }

  @Override
  public double distance(double[] a, int i, double[] b, int j) {
    if (!scales) {
      return euclidean.distance(a, i, b, j);
    }
    double toUnitA = 1 / euclidean.distance(a, i, origin, 0);
    double toUnitB = 1 / euclidean.distance(b, j, origin, 0);
    double squares = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double apart = a[i + axis] * toUnitA - b[j + axis] * toUnitB;
      squares += apart * apart;
    }
    return Math.sqrt(squares);
  }

  @Override
  public double scaleOf(double distance) {
    return distance * distance / 2;
  }

  @Override
  public double distanceAt(double scale) {
    return Math.sqrt(2 * scale);
  }

  /** The scale grows most where the chord ends at its longest, 2. */
  @Override
  public double growthOfScale(double growth) {
    return 2 - scaleOf(Math.max(0, 2 - growth));
  }

  @Override
  public double growthOfDistance(double growth) {
    return 2 - distanceAt(Math.max(0, 2 - growth));
  }

  @Override
  public boolean ignoresLength() {
    return scales;
  }

  @Override
  public String objection(double[] a, int i) {
    return scales && euclidean.distance(a, i, origin, 0) < Double.MIN_NORMAL
        ? BadValue.NO_DIRECTION.text()
        : null;
  }
}
