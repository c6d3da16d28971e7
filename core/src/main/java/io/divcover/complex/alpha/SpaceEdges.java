package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;
import java.util.Arrays;

/** The edges of a triangulation in space, with their alpha values. */
final class SpaceEdges {
  private final Facets triangles;
  private final Triangulation mesh;

  /** By edge: its two vertices, in the order of their ranks. */
  final int[] ends;

  final int count;

  /** For each triangle, the edges that lack its first, second and third vertex. */
  final int[] ofTriangle;

  double[] values;

  /** By edge: the first of its triangles to enter, unless all are at the horizon. */
  int[] firstTriangles;

  /** Finds the edges, for which the triangles need no values yet. */
  SpaceEdges(Facets triangles) {
    this.triangles = triangles;
    mesh = triangles.mesh;
    EdgeTable table = new EdgeTable(mesh);
    ofTriangle = new int[3 * triangles.count];
    int[] corners = new int[4];
    for (int triangle = 0; triangle < triangles.count; triangle++) {
      Cancellation.checkAt(triangle);
      mesh.facet(triangles.sides[triangle], corners);
      ofTriangle[3 * triangle] = table.add(corners[1], corners[2]);
      ofTriangle[3 * triangle + 1] = table.add(corners[0], corners[2]);
      ofTriangle[3 * triangle + 2] = table.add(corners[0], corners[1]);
    }
    // Among collinear points an edge can be in no triangle but those with a far corner.
    for (int simplex = 0; simplex < mesh.count(); simplex++) {
      if (!mesh.isNear(simplex) && mesh.corner(4 * simplex + 1) < mesh.vertices().count()) {
        table.add(mesh.corner(4 * simplex), mesh.corner(4 * simplex + 1));
      }
    }
    ends = table.number(ofTriangle);
    count = ends.length / 2;
  }

  /** Gives the edges their values, once the triangles have theirs. */
  void measure(Workers workers) {
    values = new double[count];
    Arrays.fill(values, triangles.horizon);
    firstTriangles = new int[count];
    byte[] filled = new byte[count];
    for (int triangle = 0; triangle < triangles.count; triangle++) {
      Cancellation.checkAt(triangle);
      for (int position = 0; position < 3; position++) {
        int edge = ofTriangle[3 * triangle + position];
        filled[edge] = (byte) (filled[edge] | (triangles.inside[triangle] >> position & 1));
        meet(edge, triangle);
      }
    }
    workers.overRanges(count, (from, to) -> measureEmpty(from, to, filled));
  }

  private void meet(int edge, int triangle) {
    double value = triangles.values[triangle];
    double least = values[edge];
    int first = firstTriangles[edge];
    if (value == least) {
      firstTriangles[edge] = rankSum(triangle) < rankSum(first) ? triangle : first;
    } else {
      firstTriangles[edge] = value < least ? triangle : first;
      values[edge] = Math.min(value, least);
    }
  }

  /** Of two triangles on one edge, that with the lower sum has the earlier third corner. */
  private int rankSum(int triangle) {
    int side = triangles.sides[triangle];
    int sum = 0;
    for (int other = 1; other < 4; other++) {
      sum += mesh.vertices().rank(mesh.corner(side ^ other));
    }
    return sum;
  }

  /** An edge whose sphere is empty can enter before its triangles. */
  private void measureEmpty(int from, int to, byte[] filled) {
    Sphere sphere = new Sphere(mesh.vertices());
    for (int edge = from; edge < to; edge++) {
      if (filled[edge] == 0) {
        values[edge] = Math.min(values[edge], sphere.through(ends, 2 * edge, 2) * triangles.unit);
      }
    }
  }
}
