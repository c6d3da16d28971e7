package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;

/**
 * The alpha values of a triangulation's top simplices and their facets, in the input's units. A
 * simplex enters at the diameter of its smallest sphere if that is empty, and else with its first
 * cofacet. Values end at the horizon, and facets with a far corner are left out.
 */
final class Facets {
  static final int NONE = -1;

  final Triangulation mesh;

  /** The length in the input's units that is 1 in the frame of the vertices. */
  final double unit;

  final double horizon;

  /** By side of a top simplex: its facet, or {@link #NONE}. */
  final int[] ofSide;

  /** By facet: one of its two sides. */
  final int[] sides;

  int count;
  final double[] topValues;
  double[] values;

  /** By triangle in space: a bit for each vertex that is inside the opposite edge's sphere. */
  byte[] inside;

  /** Numbers the facets. They have no values until {@link #measure}. */
  Facets(Triangulation mesh, Workers workers) {
    this.mesh = mesh;
    unit = mesh.vertices().inUnits(1);
    horizon = mesh.vertices().horizon() * unit;
    ofSide = new int[4 * mesh.count()];
    sides = new int[mesh.size() * mesh.count() / 2];
    topValues = new double[mesh.count()];
    workers.both(this::number, () -> workers.overRanges(mesh.count(), this::measureTopSimplices));
  }

  /** Gives the facets their values. */
  void measure(Workers workers) {
    values = new double[count];
    inside = new byte[mesh.size() == 4 ? count : 0];
    workers.overRanges(count, this::measure);
  }

  /** A facet gets its number at the first of its two sides. */
  private void number() {
    int last = mesh.size() - 1;
    int next = 0;
    for (int simplex = 0; simplex < mesh.count(); simplex++) {
      Cancellation.checkAt(simplex);
      boolean near = mesh.isNear(simplex);
      for (int side = 4 * simplex; side <= 4 * simplex + last; side++) {
        // Far corners come last, so only the last facet can be without the one of its simplex.
        if (near || ((side & 3) == last && mesh.corner(side - 1) < mesh.vertices().count())) {
          int mirror = mesh.mirror(side);
          ofSide[side] = next;
          ofSide[side] = ofSide[Math.min(side, mirror)];
          sides[next] = side;
          next += Triangulation.less(side, mirror);
        } else {
          ofSide[side] = NONE;
        }
      }
    }
    count = next;
  }

  private void measureTopSimplices(int from, int to) {
    Sphere sphere = new Sphere(mesh.vertices());
    int[] corners = new int[4];
    for (int simplex = from; simplex < to; simplex++) {
      mesh.corners(simplex, corners);
      double own = mesh.isNear(simplex) ? sphere.through(corners, 0, mesh.size()) * unit : horizon;
      topValues[simplex] = Math.min(own, horizon);
    }
  }

  private void measure(int from, int to) {
    Sphere sphere = new Sphere(mesh.vertices());
    int[] corners = new int[4];
    // In a short loop of its own, many of these scattered reads are under way at once.
    int[] beyond = new int[to - from];
    for (int facet = from; facet < to; facet++) {
      int mirror = mesh.mirror(sides[facet]);
      values[facet] = Math.min(topValues[sides[facet] >> 2], topValues[mirror >> 2]);
      beyond[facet - from] = mesh.corner(mirror);
    }
    double[] emptyOrNot = new double[2];
    for (int facet = from; facet < to; facet++) {
      mesh.facet(sides[facet], corners);
      emptyOrNot[0] = Math.min(values[facet], sphere.through(corners, 0, mesh.size() - 1) * unit);
      emptyOrNot[1] = values[facet];
      values[facet] =
          emptyOrNot[
              sphere.inside(mesh.corner(sides[facet])) | sphere.inside(beyond[facet - from])];
      if (mesh.size() == 4) {
        inside[facet] = (byte) sphere.insideOpposite(corners);
      }
    }
  }
}
