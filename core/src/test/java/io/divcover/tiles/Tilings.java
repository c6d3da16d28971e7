package io.divcover.tiles;

import io.divcover.bars.BarRows;
import io.divcover.bars.BarSelector;
import io.divcover.delaunay.PointFormat;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Bar;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.prominence.PeriodicBox;
import io.divcover.testing.ScatteredCloud;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.TileSettings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Runs the tiles on a cloud, cut and dealt at random. A number beyond the cell's width is a radius.
 */
record Tilings(double[][] points, PeriodicCell lattice, double threshold, int maxDim, int field) {
  CloudSample sample() {
    return CloudSample.of(MemoryCloud.of(MetricSpace.euclidean(points[0].length), points));
  }

  TileSettings settings() {
    CloudSample sample = sample();
    PointFormat format = new PointFormat(lattice.width(), points[0].length > lattice.width());
    Domain domain = Domain.of(format, lattice, sample.box(), sample.sample());
    return new TileSettings(
        domain, Math.min(threshold, domain.lastScale()), maxDim, field, 0, sample.distinct(), 0);
  }

  /** The rows from a tree of up to some depth, in the order of a barcode. */
  BarRows rows(int depth, Random random) {
    TileSettings settings = settings();
    PointCloud cloud = ScatteredCloud.of(MetricSpace.euclidean(points[0].length), points, random);
    BarSelector.Cloud known =
        new BarSelector.Cloud(
            1000, 1000, lattice.width(), 1, PeriodicBox.NONE, settings.domain().radii(), 0);
    // Joins of up to this many points take several levels at once.
    TiledAlpha job =
        new TiledAlpha(settings, randomTree(depth, random), random.nextInt(points.length), 1);
    return new BarSelector(maxDim, threshold, 0, 0, known)
        .take(cloud.runBottomUp("test", job), 100_000)
        .exact()
        .listed();
  }

  /** Its cuts go through points. Those of a branch need not narrow it, so some tiles are empty. */
  private TileTree randomTree(int depth, Random random) {
    double[] point = points[random.nextInt(points.length)].clone();
    lattice.take(point, 0);
    int axis = random.nextInt(lattice.width());
    return depth == 0 || (depth < 2 && random.nextBoolean())
        ? TileTree.TILE
        : TileTree.split(
            axis, point[axis], randomTree(depth - 1, random), randomTree(depth - 1, random));
  }

  /** The points with a radius each: one of two, or any, up to some largest. */
  static double[][] withRadii(double[][] points, double largest, Random random) {
    boolean two = random.nextBoolean();
    return Arrays.stream(points)
        .map(
            point -> {
              double[] ball = Arrays.copyOf(point, point.length + 1);
              ball[point.length] =
                  largest * (two ? 0.5 + 0.5 * random.nextInt(2) : random.nextDouble());
              return ball;
            })
        .toArray(double[][]::new);
  }

  static List<Bar> sorted(List<Bar> bars) {
    return bars.stream()
        .sorted(
            Comparator.comparingInt(Bar::dimension)
                .thenComparingDouble(Bar::birth)
                .thenComparingDouble(Bar::death))
        .toList();
  }
}
