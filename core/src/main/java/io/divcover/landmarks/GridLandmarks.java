package io.divcover.landmarks;

import io.divcover.limits.LimitException;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.ValueOrder;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One landmark for each occupied cell of the finest {@link Grid} that has few enough, from one read
 * of the points. With no more distinct points than that, these are all of them.
 *
 * @param points one after another, in no set order
 * @param counts how many points each stands for
 * @param ranks a hash of each, the lowest in its cell
 * @param radius no point is farther than this from the landmark of its cell
 * @param diagonal that of the cloud's bounding box
 */
public record GridLandmarks(
    double[] points, double[] counts, double[] ranks, double radius, double diagonal) {
  /** The landmarks of a Euclidean cloud. */
  public static GridLandmarks of(PointCloud cloud, GridSize size) {
    MetricSpace space = cloud.space();
    Gather gather = new Gather(space.dimensions(), size);
    GridTable table = cloud.fold("read: choose the landmarks", gather);
    int width = space.dimensions();
    double[] counts = new double[table.settle()];
    double[] points = new double[counts.length * width];
    Arrays.setAll(points, at -> table.representative(at / width, at % width));
    double[] corner = new double[width];
    double[] low = Arrays.copyOf(points, width);
    double[] high = low.clone();
    double radius = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      counts[cell] = table.count(cell);
      for (int axis = 0; axis < width; axis++) {
        double x = points[cell * width + axis];
        double from = table.low(cell, axis);
        double to = table.high(cell, axis);
        corner[axis] = x - from > to - x ? from : to;
        low[axis] = Math.min(low[axis], from);
        high[axis] = Math.max(high[axis], to);
      }
      radius = Math.max(radius, space.distance(points, cell * width, corner, 0));
    }
    return new GridLandmarks(
        points,
        counts,
        IntStream.range(0, counts.length).mapToDouble(table::rank).toArray(),
        radius * (1 + MetricSpace.SLACK),
        space.distance(low, high));
  }

  /** A copy of one landmark. */
  public double[] point(int landmark) {
    int width = points.length / counts.length;
    return Arrays.copyOfRange(points, landmark * width, (landmark + 1) * width);
  }

  /**
   * Up to so many landmarks of lowest rank: a random sample of all the points, thinned to one a
   * cell.
   */
  public double[][] sample(int size) {
    return Arrays.stream(ValueOrder.of(ranks))
        .limit(size)
        .mapToObj(this::point)
        .toArray(double[][]::new);
  }

  private record Gather(int width, GridSize size) implements Fold<GridTable> {
    @Override
    public GridTable start() {
      return new GridTable(width, size);
    }

    @Override
    public void add(GridTable table, double[] coordinates, int points) {
      table.add(coordinates, points);
      check(table);
    }

    @Override
    public void merge(GridTable table, GridTable other) {
      table.merge(other);
      check(table);
    }

    @Override
    public long bytes() {
      return (long) size.most() * Double.BYTES * (3 * width + 1);
    }

    private void check(GridTable table) {
      if (size.refusal() != null && table.overflows()) {
        throw new LimitException(size.refusal());
      }
    }
  }
}
