package io.divcover.tiles.node;

import io.divcover.delaunay.PointFormat;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Radii;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What every node knows of the whole cloud. Internal.
 *
 * @param low with {@code high}: the box that holds all the points, on three axes. It is endless
 *     along a periodic one.
 */
public record Domain(
    PointFormat format, PeriodicCell lattice, Radii radii, double[] low, double[] high)
    implements Serializable {
  /** So many of the points give the usual radius. */
  private static final int RADII = 10_001;

  /**
   * That of a cloud.
   *
   * @param box the least of each of its points' numbers, and then the greatest
   * @param sample some of its points, in a random order
   */
  public static Domain of(
      PointFormat format, PeriodicCell lattice, double[] box, double[][] sample) {
    int width = format.width();
    double[] low = new double[3];
    double[] high = new double[3];
    for (int axis = 0; axis < width; axis++) {
      boolean endless = lattice.isPeriodic(axis);
      low[axis] = endless ? Double.NEGATIVE_INFINITY : box[axis];
      high[axis] = endless ? Double.POSITIVE_INFINITY : box[format.stride() + axis];
    }
    if (!format.weighted()) {
      return new Domain(format, lattice, Radii.NONE, low, high);
    }
    double[] radii =
        Arrays.stream(sample).limit(RADII).mapToDouble(p -> p[width]).sorted().toArray();
    return new Domain(
        format, lattice, new Radii(box[box.length - 1], radii[radii.length / 2]), low, high);
  }

  /** That of some points in open space. */
  public static Domain of(PointFormat format, double[] points) {
    int stride = format.stride();
    double[] box = new double[2 * stride];
    Arrays.setAll(box, at -> points[at % stride]);
    for (int at = 0; at < points.length; at++) {
      box[at % stride] = Math.min(box[at % stride], points[at]);
      box[stride + at % stride] = Math.max(box[stride + at % stride], points[at]);
    }
    int count = points.length / stride;
    double[][] sample = new double[Math.min(count, RADII)][];
    Arrays.setAll(
        sample,
        i -> {
          int at = stride * (int) ((long) i * count / sample.length);
          return Arrays.copyOfRange(points, at, at + stride);
        });
    return of(format, PeriodicCell.none(format.width()), box, sample);
  }

  public int width() {
    return format.width();
  }

  /** The cloud's extent along each axis; along a periodic one, the cell's. */
  public double[] extents() {
    double[] extents = lattice.sides();
    Arrays.setAll(
        extents, axis -> lattice.isPeriodic(axis) ? extents[axis] : high[axis] - low[axis]);
    return extents;
  }

  /** A scale beyond which nothing is born and nothing dies: twice the diagonal. */
  public double lastScale() {
    double diagonal = Arrays.stream(extents()).reduce(0, StrictMath::hypot);
    return diagonal > 0 ? 2 * diagonal : 1;
  }
}
