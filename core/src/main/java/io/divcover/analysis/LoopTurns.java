package io.divcover.analysis;

import io.divcover.density.DensityFeature;
import io.divcover.density.DensityMap;
import io.divcover.metric.MetricSpace;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The angles of points round a loop, in whole turns, as seen along an axis through its hole. A
 * point in that hole has NaN.
 */
final class LoopTurns {
  /** The directions that are tried for the axis of a loop in space. */
  private static final int DIRECTIONS = 150;

  /** The axis is the one that this share of the dense points comes least near to. */
  private static final double NEAREST_SHARE = 0.005;

  private static final MetricSpace PLANE = MetricSpace.euclidean(2);

  private LoopTurns() {}

  /** Those round a loop of a density, for points in the coordinates of its map. */
  static double[] of(DensityFeature loop, DensityMap map, double[][] points) {
    // The loop lasts from its birth to its death, and chance thins its wall below the former.
    double level = (loop.birthDensity() + 2 * loop.deathDensity()) / 3;
    Predicate<double[]> dense = point -> map.densityAt(point) >= level;
    double[][] wall = Arrays.stream(points).filter(dense).toArray(double[][]::new);
    Projection plane =
        loop.place().length == 2
            ? plane(loop.place(), new double[] {1, 0}, new double[] {0, 1})
            : IntStream.range(0, DIRECTIONS)
                .mapToObj(direction -> across(loop.place(), direction))
                .max(Comparator.comparingDouble(tried -> clearance(tried, wall, NEAREST_SHARE)))
                .orElseThrow();
    return turns(plane, points, dense);
  }

  /** Those round a cycle of edges, in the plane that fits it best. */
  static double[] of(Cycle loop, double[][] points) {
    double[][] vertices =
        Arrays.stream(loop.simplices()).flatMap(Arrays::stream).toArray(double[][]::new);
    Projection plane = PrincipalComponents.of(vertices, 2, false).leading();
    double inner = clearance(plane, vertices, 0) / 2;
    return turns(plane, points, point -> radius(plane, point) >= inner);
  }

  private static double[] turns(Projection plane, double[][] points, Predicate<double[]> outside) {
    return Arrays.stream(points)
        .mapToDouble(
            point -> {
              double[] flat = plane.apply(point);
              return outside.test(point)
                  ? StrictMath.atan2(flat[1], flat[0]) / (2 * Math.PI)
                  : Double.NaN;
            })
        .toArray();
  }

  /** The plane across one of some directions that a Fibonacci spiral spreads over a hemisphere. */
  private static Projection across(double[] centre, int direction) {
    double height = (direction + 0.5) / DIRECTIONS;
    double longitude = direction * Math.PI * (3 - Math.sqrt(5));
    double cos = StrictMath.cos(longitude);
    double sin = StrictMath.sin(longitude);
    return plane(
        centre,
        new double[] {-sin, cos, 0},
        new double[] {height * cos, height * sin, -Math.sqrt(1 - height * height)});
  }

  private static Projection plane(double[] centre, double[] first, double[] second) {
    return new Projection(centre, new double[][] {first, second}, new double[2], false);
  }

  /** How near to a plane's axis some share of the points come. */
  private static double clearance(Projection plane, double[][] points, double share) {
    double[] radii = Arrays.stream(points).mapToDouble(point -> radius(plane, point)).toArray();
    Arrays.sort(radii);
    return radii.length == 0 ? 0 : radii[(int) (share * radii.length)];
  }

  private static double radius(Projection plane, double[] point) {
    return PLANE.distance(plane.apply(point), new double[2]);
  }
}
