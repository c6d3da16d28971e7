package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;

/**
 * The alpha values of a triangulation's top simplices and their facets. A simplex enters at the
 * diameter of its smallest sphere if that is empty, and else with its first cofacet. Values end at
 * the horizon, and facets with a far corner are left out.
 */
final class Facets {
  static final int NONE = -1;

  private static final int PER_TASK = 4096;

  final Triangulation mesh;

  /** By side of a top simplex: its facet, or {@link #NONE}. */
  final int[] ofSide;

  /** By facet: one of its two sides. */
  final int[] sides;

  final int count;
  final double[] values;
  final double[] topValues;

  /** By triangle in space: a bit for each vertex that is inside the opposite edge's sphere. */
  final byte[] inside;

  /** Numbers the facets. They have no values until {@link #measure}. */
  Facets(Triangulation mesh) {
    this.mesh = mesh;
    ofSide = new int[4 * mesh.count()];
    sides = new int[mesh.size() * mesh.count() / 2];
    int points = mesh.vertices().count();
    int[] corners = new int[4];
    int next = 0;
    for (int simplex = 0; simplex < mesh.count(); simplex++) {
      Cancellation.checkAt(simplex);
      boolean near = mesh.corners(simplex, corners);
      for (int side = 4 * simplex; side < 4 * simplex + mesh.size(); side++) {
        if (!near) {
          mesh.facet(side, corners);
        }
        if (!near && corners[mesh.size() - 2] >= points) {
          ofSide[side] = NONE;
        } else if (mesh.mirror(side) > side) {
          ofSide[side] = next;
          ofSide[mesh.mirror(side)] = next;
          sides[next++] = side;
        }
      }
    }
    count = next;
    values = new double[count];
    topValues = new double[mesh.count()];
    inside = new byte[mesh.size() == 4 ? count : 0];
  }

  void measureTopSimplices() {
    Sphere sphere = new Sphere(mesh.vertices());
    int[] corners = new int[4];
    for (int simplex = 0; simplex < topValues.length; simplex++) {
      Cancellation.checkAt(simplex);
      double own =
          mesh.corners(simplex, corners)
              ? sphere.through(corners, 0, mesh.size())
              : mesh.vertices().horizon();
      topValues[simplex] = Math.min(own, mesh.vertices().horizon());
    }
  }

  /** Gives the facets their values, once the top simplices have theirs. */
  void measure(Workers workers) {
    workers.run(
        count / PER_TASK + 1,
        () -> {
          Sphere sphere = new Sphere(mesh.vertices());
          return task -> measure(sphere, task * PER_TASK, Math.min(count, (task + 1) * PER_TASK));
        });
  }

  private void measure(Sphere sphere, int from, int to) {
    int[] corners = new int[4];
    for (int facet = from; facet < to; facet++) {
      int side = sides[facet];
      int mirror = mesh.mirror(side);
      mesh.facet(side, corners);
      double own = sphere.through(corners, 0, mesh.size() - 1);
      double first = Math.min(topValues[side >> 2], topValues[mirror >> 2]);
      boolean empty =
          own < first
              && !sphere.contains(mesh.corner(side))
              && !sphere.contains(mesh.corner(mirror));
      values[facet] = empty ? own : first;
      if (mesh.size() == 4) {
        inside[facet] = (byte) sphere.insideOpposite(corners);
      }
    }
  }

  /** A facet's vertices, ascending. */
  int[] vertices(int facet) {
    int[] vertices = new int[mesh.size() - 1];
    mesh.facet(sides[facet], vertices);
    return vertices;
  }
}
