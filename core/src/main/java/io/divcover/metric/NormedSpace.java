package io.divcover.metric;

import java.util.Arrays;

/** An Lp metric, the only kind for which a box bounds distances. Internal. */
public final class NormedSpace extends MetricSpace {
  private static final long serialVersionUID = 1;

  private final double p;

  NormedSpace(double p, int dimensions) {
    super(dimensions);
    this.p = p;
  }

  /** The dot product of a vector with the point at an offset of an array. */
  public static double dot(double[] vector, double[] points, int at) {
    // Four sums hide the latency of addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int axis = 0;
    for (; axis + 4 <= vector.length; axis += 4) {
      s0 += vector[axis] * points[at + axis];
      s1 += vector[axis + 1] * points[at + axis + 1];
      s2 += vector[axis + 2] * points[at + axis + 2];
      s3 += vector[axis + 3] * points[at + axis + 3];
    }
    for (; axis < vector.length; axis++) {
      s0 += vector[axis] * points[at + axis];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds a multiple of a vector to another. */
  public static void addTo(double[] sum, double[] vector, double times) {
    for (int axis = 0; axis < sum.length; axis++) {
      sum[axis] += times * vector[axis];
    }
  }

  /** Scales a vector in place to a Euclidean length of 1, unless it is zero, and returns it. */
  public static double[] unit(double[] vector) {
    double squares = dot(vector, vector, 0);
    if (!(squares > 1e-280 && squares < 1e280)) {
      double largest = Arrays.stream(vector).map(Math::abs).max().orElseThrow();
      if (largest == 0) {
        return vector;
      }
      Arrays.setAll(vector, axis -> vector[axis] / largest);
      squares = dot(vector, vector, 0);
    }
    double factor = 1 / Math.sqrt(squares);
    for (int axis = 0; axis < vector.length; axis++) {
      vector[axis] *= factor;
    }
    return vector;
  }

  public boolean isEuclidean() {
    return p == 2;
  }

  /** The same in a periodic box with a side for each axis, infinite where it is not periodic. */
  public MetricSpace periodic(double[] sides) {
    return new PeriodicSpace(this, sides);
  }

  @Override
  public double distance(double[] a, int i, double[] b, int j) {
    if (p == 2) {
      double squares = squares(a, i, b, j);
      if (squares > 1e-280 && squares < 1e280) {
        return Math.sqrt(squares);
      }
    } else if (p == 1) {
      return sum(a, i, b, j);
    }
    return scaled(a, i, b, j);
  }

  private double squares(double[] a, int i, double[] b, int j) {
    // Four sums hide the latency of addition in many dimensions.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int axis = 0;
    for (; axis + 4 <= dimensions; axis += 4) {
      s0 += square(a[i + axis] - b[j + axis]);
      s1 += square(a[i + axis + 1] - b[j + axis + 1]);
      s2 += square(a[i + axis + 2] - b[j + axis + 2]);
      s3 += square(a[i + axis + 3] - b[j + axis + 3]);
    }
    if (axis + 2 <= dimensions) {
      s0 += square(a[i + axis] - b[j + axis]);
      s1 += square(a[i + axis + 1] - b[j + axis + 1]);
      axis += 2;
    }
    if (axis < dimensions) {
      s2 += square(a[i + axis] - b[j + axis]);
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static double square(double x) {
    return x * x;
  }

  private double sum(double[] a, int i, double[] b, int j) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      sum += Math.abs(a[i + axis] - b[j + axis]);
    }
    return sum;
  }

  /** Divides by the largest difference first, so that no power overflows or vanishes. */
  private double scaled(double[] a, int i, double[] b, int j) {
    double largest = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      largest = Math.max(largest, Math.abs(a[i + axis] - b[j + axis]));
    }
    if (largest == 0 || p == Double.POSITIVE_INFINITY) {
      return largest;
    }
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      sum += power(Math.abs(a[i + axis] - b[j + axis]) / largest);
    }
    return largest * StrictMath.pow(sum, 1 / p);
  }

  /** StrictMath is slow, and small whole powers can do without it. */
  private double power(double x) {
    if (p > 8 || p != Math.rint(p)) {
      return StrictMath.pow(x, p);
    }
    double power = x;
    for (int factors = 1; factors < p; factors++) {
      power *= x;
    }
    return power;
  }
}
