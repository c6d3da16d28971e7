package io.divcover.metric;

import io.divcover.limits.BadValue;

/** The angle between two vectors, in radians. */
final class AngularSpace extends MetricSpace {
  private static final long serialVersionUID = 1;

  private final NormedSpace euclidean;
  private final double[] origin;

  AngularSpace(int dimensions) {
    super(dimensions);
    euclidean = new NormedSpace(2, dimensions);
    origin = new double[dimensions];
  }

  /** Kahan's formula: the arc cosine of a dot product loses half its digits near 0 and π. */
  @Override
  public double distance(double[] a, int i, double[] b, int j) {
    double toUnitA = 1 / euclidean.distance(a, i, origin, 0);
    double toUnitB = 1 / euclidean.distance(b, j, origin, 0);
    double apart = 0;
    double together = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double u = a[i + axis] * toUnitA;
      double v = b[j + axis] * toUnitB;
      apart += (u - v) * (u - v);
      together += (u + v) * (u + v);
    }
    return 2 * StrictMath.atan(Math.sqrt(apart / together));
  }

  @Override
  public boolean ignoresLength() {
    return true;
  }

  @Override
  public String objection(double[] a, int i) {
    return euclidean.distance(a, i, origin, 0) < Double.MIN_NORMAL
        ? BadValue.NO_DIRECTION.text()
        : null;
  }
}
