package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import java.util.Arrays;

/** The edges of a triangulation in space, each found by a walk round its ring of tetrahedra. */
final class EdgeRings {
  private final Facets triangles;
  private final Triangulation mesh;
  private final Sphere sphere;
  private final int[] ends;
  private final double[] values;
  private int count;

  /** For each triangle, 1 more than the edges that lack its first, second and third vertex. */
  private final int[] ofTriangle;

  /** Finds the edges, for which the triangles need no values yet. */
  EdgeRings(Facets triangles) {
    this.triangles = triangles;
    mesh = triangles.mesh;
    sphere = new Sphere(mesh.vertices());
    // By Euler's formula, this many edges have no far corner, at most.
    values = new double[mesh.vertices().count() + mesh.count()];
    ends = new int[2 * values.length];
    ofTriangle = new int[3 * triangles.count];
    int points = mesh.vertices().count();
    int[] corners = new int[4];
    for (int cell = 0; cell < mesh.count(); cell++) {
      if (!mesh.cell(cell, corners)) {
        findBare(cell, corners, points);
      }
    }
    for (int triangle = 0; triangle < triangles.count; triangle++) {
      int side = triangles.sides[triangle];
      mesh.facet(side, corners);
      for (int lacks = 0; lacks < 3; lacks++) {
        if (ofTriangle[3 * triangle + lacks] == 0) {
          walk(side, corners[lacks == 0 ? 1 : 0], corners[lacks == 2 ? 1 : 2], corners[lacks]);
        }
      }
    }
  }

  /** The edges, once the triangles have their values. */
  SortedEdges sorted() {
    for (int at = 0; at < ofTriangle.length; at++) {
      int edge = ofTriangle[at] - 1;
      values[edge] = Math.min(values[edge], triangles.values[at / 3]);
    }
    return new SortedEdges(mesh.vertices().count(), ends, Arrays.copyOf(values, count));
  }

  /** The edge of a triangle that lacks its first, second or third vertex. */
  int edge(int triangle, int lacks) {
    return ofTriangle[3 * triangle + lacks] - 1;
  }

  /** Among collinear points an edge can be in no triangle but those with a far corner. */
  private void findBare(int cell, int[] corners, int points) {
    Arrays.sort(corners);
    if (corners[1] >= points || corners[2] < points) {
      return;
    }
    int start = mesh.opposite(cell, corners[2]);
    int apex = corners[3];
    int side = start;
    do {
      int mirror = mesh.mirror(side);
      if (mirror >> 2 < cell || mesh.corner(mirror) < points) {
        return;
      }
      side = mesh.opposite(mirror >> 2, apex);
      apex = mesh.corner(mirror);
    } while (side != start);
    walk(start, corners[0], corners[1], corners[3]);
  }

  /** Adds the edge from a to b, starting at a side whose third vertex is the apex. */
  private void walk(int start, int a, int b, int firstApex) {
    int edge = count++;
    ends[2 * edge] = a;
    ends[2 * edge + 1] = b;
    double length = sphere.through(ends, 2 * edge, 2);
    boolean empty = true;
    int side = start;
    int apex = firstApex;
    do {
      int triangle = triangles.ofSide[side];
      if (triangle != Facets.NONE) {
        ofTriangle[3 * triangle + (apex > a ? 1 : 0) + (apex > b ? 1 : 0)] = edge + 1;
        empty = empty && !sphere.contains(apex);
      }
      int mirror = mesh.mirror(side);
      side = mesh.opposite(mirror >> 2, apex);
      apex = mesh.corner(mirror);
    } while (side != start);
    values[edge] = empty ? length : Vertices.HORIZON;
  }
}
