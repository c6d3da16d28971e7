package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Cancellation;
import io.divcover.persistence.Radii;
import java.util.BitSet;

/**
 * The vertices of a node that points outside its region can still affect, and their neighbours.
 *
 * <p>A vertex is <em>finished</em> once the spheres of all top simplices round it lie inside the
 * region, and its nearest points do too; or once it is too deep inside for any simplex up to the
 * threshold to reach out. The simplices round it are then those of the whole cloud. An unfinished
 * vertex goes up with its neighbours, so the parent's simplices round it are again those of all the
 * points in the parent's region.
 */
final class Border {
  private static final double[] NO_OFFSET = new double[3];

  final BitSet unfinished = new BitSet();

  /** The finished vertices that share an edge with an unfinished one. */
  final BitSet neighbours = new BitSet();

  private final NodePoints points;
  private final AlphaComplex complex;
  private final Domain domain;
  private final double span;

  /** By vertex: its clearance, or infinity if it is not in doubt. */
  private final double[] clearances;

  private final double[] from = new double[3];

  Border(NodePoints points, AlphaComplex complex, TileSettings settings) {
    this.points = points;
    this.complex = complex;
    domain = settings.domain();
    span = settings.span();
    clearances = new double[points.count()];
    boolean inDoubt = false;
    for (int vertex = 0; vertex < clearances.length; vertex++) {
      double clearance =
          points.active.get(vertex)
              ? points.region.clearance(domain, points.positions, vertex * domain.width())
              : Double.POSITIVE_INFINITY;
      clearances[vertex] = clearance > span ? Double.POSITIVE_INFINITY : clearance;
      inDoubt |= clearance <= span;
    }
    if (inDoubt) {
      testSpheres();
      testSpacings();
      findNeighbours();
    }
  }

  private void testSpheres() {
    Radii radii = domain.radii();
    Sphere sphere = new Sphere(points.vertices);
    int top = complex.top();
    double horizon = complex.horizon();
    int[] corners = new int[4];
    double[] offset = new double[3];
    for (int simplex = 0; simplex < complex.count(top); simplex++) {
      Cancellation.checkAt(simplex);
      complex.corners(top, simplex, corners);
      double most = 0;
      boolean inDoubt = false;
      for (int i = 0; i <= top; i++) {
        if (corners[i] < clearances.length && Double.isFinite(clearances[corners[i]])) {
          most = Math.max(most, clearances[corners[i]]);
          inDoubt |= !unfinished.get(corners[i]);
        }
      }
      double value = complex.value(top, simplex);
      // The sphere is nowhere farther from a corner than the largest ball is wide.
      if (!inDoubt || (value < horizon && 1.01 * radii.widest(value) < most)) {
        continue;
      }
      sphere.through(corners, 0, top + 1);
      points.position(sphere.first(), from);
      if (!points.region.holds(domain, from, offset, widened(sphere, offset))) {
        for (int i = 0; i <= top; i++) {
          if (corners[i] < clearances.length && Double.isFinite(clearances[corners[i]])) {
            unfinished.set(corners[i]);
          }
        }
      }
    }
  }

  /**
   * Stores the offset of a sphere's centre. Returns the distance from there within which a point of
   * the largest radius would conflict with the sphere.
   */
  private double widened(Sphere sphere, double[] offset) {
    Vertices vertices = points.vertices;
    double largest = domain.radii().largest();
    double own = vertices.inUnits(vertices.radius(sphere.first()));
    double heavier = Math.sqrt(largest - own) * Math.sqrt(largest + own);
    double unit = Math.max(heavier, Double.MIN_NORMAL);
    for (int axis = 0; axis < 3; axis++) {
      offset[axis] = vertices.inUnits(sphere.offset(axis));
      unit = Math.max(unit, Math.abs(offset[axis]));
    }
    double square = heavier / unit * (heavier / unit);
    for (double part : offset) {
      square += part / unit * (part / unit);
    }
    return Math.max(Double.MIN_NORMAL, unit * Math.sqrt(square));
  }

  private void testSpacings() {
    for (int vertex = 0; vertex < clearances.length; vertex++) {
      if (Double.isFinite(clearances[vertex])
          && !unfinished.get(vertex)
          && points.spacings.bound(vertex) >= clearances[vertex]) {
        points.position(vertex, from);
        unfinished.set(
            vertex, !points.region.holds(domain, from, NO_OFFSET, points.spacing(vertex)));
      }
    }
  }

  private void findNeighbours() {
    double last = domain.radii().scaleOf(span);
    int[] ends = new int[4];
    for (int edge = 0; edge < complex.count(1); edge++) {
      complex.corners(1, edge, ends);
      if (unfinished.get(ends[0]) != unfinished.get(ends[1]) && complex.value(1, edge) <= last) {
        neighbours.set(ends[unfinished.get(ends[0]) ? 1 : 0]);
      }
    }
  }
}
