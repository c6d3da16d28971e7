package io.divcover.tiles.node;

import io.divcover.delaunay.Sphere;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The part of space whose points a node has: a box, of which a periodic cell takes only its part.
 * Internal.
 *
 * @param low with {@code high}: on three axes, and infinite where no cut bounds the box
 * @param margin how far beyond the periodic cell the node has copies of the points
 */
public record NodeRegion(double[] low, double[] high, double margin) implements Serializable {
  /** That of the root. */
  public static final NodeRegion ALL =
      new NodeRegion(filled(Double.NEGATIVE_INFINITY), filled(Double.POSITIVE_INFINITY), 0);

  /** The share by which a ball is widened, to allow for the error of its centre. */
  private static final double SLACK = 10 * Sphere.ERROR;

  /** The part on one side of a cut. */
  public NodeRegion cut(int axis, double at, boolean above) {
    NodeRegion part = new NodeRegion(low.clone(), high.clone(), margin);
    part.low[axis] = above ? Math.max(at, low[axis]) : low[axis];
    part.high[axis] = above ? high[axis] : Math.min(at, high[axis]);
    return part;
  }

  /** The box that holds this region and another. */
  NodeRegion with(NodeRegion other) {
    NodeRegion both = new NodeRegion(new double[3], new double[3], margin);
    Arrays.setAll(both.low, axis -> Math.min(low[axis], other.low[axis]));
    Arrays.setAll(both.high, axis -> Math.max(high[axis], other.high[axis]));
    return both;
  }

  NodeRegion withMargin(double other) {
    return new NodeRegion(low, high, other);
  }

  /** No point outside is nearer than this to the point at an offset of an array. */
  public double clearance(Domain domain, double[] points, int at) {
    double clearance = domain.lattice().clearance(points, at, margin);
    for (int axis = 0; axis < domain.width(); axis++) {
      double x = points[at + axis];
      clearance = Math.min(clearance, Math.min(x - low[axis], high[axis] - x));
    }
    return clearance;
  }

  /**
   * Whether no point outside can be in or on a ball. The ball may reach out of the region where the
   * whole cloud has no points, as those on its convex hull do.
   *
   * @param offset the centre as seen from the point {@code from}, which keeps its digits
   */
  boolean holds(Domain domain, double[] from, double[] offset, double radius) {
    double wide = radius * (1 + SLACK);
    if (!Double.isFinite(wide)) {
      return false;
    }
    for (int axis = 0; axis < domain.width(); axis++) {
      double gap =
          Math.min(from[axis] - low[axis] + offset[axis], high[axis] - from[axis] - offset[axis]);
      if (gap <= wide && reachesCloud(domain, from, offset, axis, gap / wide, wide)) {
        return false;
      }
    }
    double[] centre = {from[0] + offset[0], from[1] + offset[1], from[2] + offset[2]};
    return domain.lattice().clearance(centre, 0, margin) > wide;
  }

  /** Whether a ball reaches the cloud's box beyond a face, whose gap is a share of the radius. */
  private static boolean reachesCloud(
      Domain domain, double[] from, double[] offset, int across, double gap, double radius) {
    double square = gap > 0 ? gap * gap : 0;
    for (int axis = 0; axis < 3; axis++) {
      double outside =
          Math.max(
              domain.low()[axis] - from[axis] - offset[axis],
              from[axis] - domain.high()[axis] + offset[axis]);
      square += axis != across && outside > 0 ? outside / radius * (outside / radius) : 0;
    }
    return !(square > 1);
  }

  private static double[] filled(double bound) {
    return new double[] {bound, bound, bound};
  }
}
