package io.divcover.metric;

import io.divcover.limits.BadValue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A metric on points of a fixed number of coordinates. Internal.
 *
 * <p>A point is an array and the offset of its first coordinate, so that blocks need no object per
 * point.
 */
public abstract sealed class MetricSpace implements Serializable
    permits NormedSpace,
        AngularSpace,
        BallSpace,
        CosineSpace,
        HaversineSpace,
        MatrixSpace,
        PeriodicSpace,
        TiltedSpace,
        UserSpace {
  /** The relative room that a bound leaves for the rounding of the distances that it rests on. */
  public static final double SLACK = 1e-11;

  private static final int WIDE = 16;
  private static final long serialVersionUID = 1;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long FIRST_FACTOR = 0xBF58476D1CE4E5B9L;
  private static final long SECOND_FACTOR = 0x94D049BB133111EBL;

  /** What the {@link #hash} multiplies its sum by, in turn. Internal. */
  public static final List<Long> FACTORS = List.of(FIRST_FACTOR, SECOND_FACTOR);

  final int dimensions;
  private final long[] salts;

  MetricSpace(int dimensions) {
    this.dimensions = dimensions;
    salts = new long[dimensions];
    Arrays.setAll(salts, axis -> mix((axis + 1) * GOLDEN) | 1);
  }

  /** The space of a metric with a name such as "euclidean" or "minkowski:3". */
  public static MetricSpace named(String metric, int dimensions) {
    if (metric.startsWith("class:")) {
      return new UserSpace(metric.substring("class:".length()), dimensions);
    }
    if (metric.startsWith("minkowski:")) {
      return new NormedSpace(exponent(metric.substring("minkowski:".length())), dimensions);
    }
    return switch (metric) {
      case "euclidean" -> new NormedSpace(2, dimensions);
      case "manhattan" -> new NormedSpace(1, dimensions);
      case "chebyshev" -> new NormedSpace(Double.POSITIVE_INFINITY, dimensions);
      case "angular" -> new AngularSpace(dimensions);
      case "cosine" -> new CosineSpace(dimensions, true);
      // These are distances on the graph of the points' nearest neighbours in Euclidean space.
      case "resistance", "diffusion" -> new NormedSpace(2, dimensions);
      case "haversine" -> new HaversineSpace(dimensions);
      default -> throw BadValue.METRIC_NAME.refusal(metric);
    };
  }

  /** The Euclidean space of so many coordinates. */
  public static MetricSpace euclidean(int dimensions) {
    return new NormedSpace(2, dimensions);
  }

  /**
   * The space of a metric for principal components. Under the cosine distance those are of points
   * that already have length 1.
   */
  public static MetricSpace ofComponents(String metric, int components) {
    return metric.equals("cosine") ? new CosineSpace(components, false) : named(metric, components);
  }

  /** The space of a matrix, in which a point's one coordinate is its row, counted from 1. */
  public static MetricSpace of(DistanceMatrix matrix) {
    return new MatrixSpace(matrix);
  }

  private static double exponent(String text) {

    try {
      double p = Double.parseDouble(text);
      if (!(p >= 1)) {
        throw BadValue.MINKOWSKI_EXPONENT.refusal(text);
      }
      return p;
    } catch (NumberFormatException e) {
      throw BadValue.MINKOWSKI_EXPONENT.causedBy(e, text);
    }
  }

  /** The number of coordinates of a point. */
  public final int dimensions() {
    return dimensions;
  }

  /** The space of these points with a radius after the coordinates of each. */
  public final MetricSpace withRadii() {
    return new BallSpace(this);
  }

  /** The space of these points without their radii. */
  public MetricSpace centres() {
    return this;
  }

  /** The distance between the points at offset i of a and offset j of b. */
  public abstract double distance(double[] a, int i, double[] b, int j);

  /** The distance between two points. */
  public final double distance(double[] a, double[] b) {
    return distance(a, 0, b, 0);
  }

  /** The scale at which Rips joins two points so far apart: that distance, but for the cosine. */
  public double scaleOf(double distance) {
    return distance;
  }

  /** The inverse of {@link #scaleOf}. */
  public double distanceAt(double scale) {
    return scale;
  }

  /** The most that a scale grows by when a distance grows by so much. */
  public double growthOfScale(double growth) {
    return growth;
  }

  /** The inverse of {@link #growthOfScale}. */
  public double growthOfDistance(double growth) {
    return growth;
  }

  /** Whether only the direction of a point counts. */
  public boolean ignoresLength() {
    return false;
  }

  /** Whether points have so many coordinates that an index of boxes no longer pays for itself. */
  public final boolean isWide() {
    return dimensions >= WIDE;
  }

  /** Why finite coordinates are no point of this space, or null if they are one. */
  public String objection(double[] a, int i) {
    return null;
  }

  /** Whether searches may prune by the triangle inequality. */
  public boolean obeysTriangleInequality() {
    return true;
  }

  /** Orders two points, to break ties in a way that does not depend on the order of the rows. */
  public int compare(double[] a, int i, double[] b, int j) {
    return Arrays.compare(a, i, i + dimensions, b, j, j + dimensions);
  }

  /** A well-mixed, non-negative hash of a point, for samples and checksums. -0.0 counts as 0.0. */
  public long hash(double[] a, int i) {
    long sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      long bits = Double.doubleToRawLongBits(a[i + axis] + 0.0);
      sum += (bits ^ bits >>> 29) * salts[axis];
    }
    return mix(sum) >>> 1;
  }

  /** What the {@link #hash} multiplies each coordinate's bits by. Internal. */
  public final long[] salts() {
    return salts.clone();
  }

  static long mix(long bits) {
    long z = (bits ^ (bits >>> 32)) * FIRST_FACTOR;
    z = (z ^ (z >>> 29)) * SECOND_FACTOR;
    return z ^ (z >>> 32);
  }

  /** The distances between the given points. */
  public final Distances among(double[][] points) {
    return among(points, false);
  }

  /** The {@link #scaleOf scales} of those distances. */
  public final Distances scalesAmong(double[][] points) {
    return among(points, true);
  }

  private Distances among(double[][] points, boolean scaled) {
    return new Distances() {
      @Override
      public int size() {
        return points.length;
      }

      @Override
      public double between(int i, int j) {
        double distance = i == j ? 0 : distance(points[Math.min(i, j)], points[Math.max(i, j)]);
        return scaled ? scaleOf(distance) : distance;
      }
    };
  }
}
