package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import io.divcover.persistence.ValueOrder;
import io.divcover.points.PointCloud;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One landmark for each occupied cell of the finest {@link Grid} that fits a {@link GridSize}, from
 * one read of the points. If the cloud has few enough distinct points, all of them are landmarks.
 *
 * @param points the landmarks' coordinates, one landmark after another, in no set order
 * @param counts how many points each stands for
 * @param ranks the hash of each landmark, which is the lowest in its cell
 * @param radius no point is farther than this from the landmark of its cell
 * @param diagonal the diagonal of the cloud's bounding box
 * @param read the counts of the whole read, for the density
 * @param atMost gives the result for a lower number of landmarks, without another read
 */
public record GridLandmarks(
    double[] points,
    double[] counts,
    double[] ranks,
    double radius,
    double diagonal,
    GridCounts read,
    IntFunction<GridLandmarks> atMost) {
  /** The landmarks of a Euclidean cloud. */
  public static GridLandmarks of(PointCloud cloud, GridSize size) {
    SiftedTable read = GridFold.read(cloud, size, true);
    return of(cloud.space(), read.table(), read.counts());
  }

  static GridLandmarks of(MetricSpace space, GridTable table, GridCounts read) {
    int width = space.dimensions();
    double[] counts = new double[table.coarsenToFit()];
    double[] points = new double[counts.length * width];
    double radius = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      double[] point = table.representative(cell);
      System.arraycopy(point, 0, points, cell * width, width);
      counts[cell] = table.count(cell);
      radius = Math.max(radius, table.reach(space, point, cell));
    }
    double[] box = table.box(IntStream.range(0, counts.length));
    return new GridLandmarks(
        points,
        counts,
        IntStream.range(0, counts.length).mapToDouble(table::rank).toArray(),
        radius * (1 + MetricSpace.SLACK),
        space.distance(box, 0, box, 3),
        read,
        fewer -> of(space, table.coarsened(fewer), read));
  }

  /** A copy of one landmark. */
  public double[] point(int landmark) {
    int width = points.length / counts.length;
    return Arrays.copyOfRange(points, landmark * width, (landmark + 1) * width);
  }

  /**
   * The landmarks of lowest rank, up to a number. They are a random sample of all the points, with
   * at most one from each cell.
   */
  public double[][] sample(int size) {
    return Arrays.stream(ValueOrder.of(ranks))
        .limit(size)
        .mapToObj(this::point)
        .toArray(double[][]::new);
  }
}
