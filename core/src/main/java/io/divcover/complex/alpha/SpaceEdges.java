package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** The edges of a triangulation in space, with their alpha values. */
final class SpaceEdges {
  /** So many probes stay among the slots of an edge's lower end, which are likely in the cache. */
  private static final int NEAR_PROBES = 12;

  private final Facets triangles;
  private final Triangulation mesh;
  final int[] ends;
  final double[] values;
  int count;

  /** A hash table of 1 more than each edge's number. */
  private int[] slots;

  private final int slotsPerVertex;

  /** For each triangle, the edges that lack its first, second and third vertex. */
  final int[] ofTriangle;

  /** Finds the edges, for which the triangles need no values yet. */
  SpaceEdges(Facets triangles) {
    this.triangles = triangles;
    mesh = triangles.mesh;
    int points = mesh.vertices().count();
    // By Euler's formula, this many edges have no far corner, at most.
    values = new double[points + mesh.count()];
    ends = new int[2 * values.length];
    slotsPerVertex = 3 * (values.length / points + 1);
    slots = new int[Math.multiplyExact(points, slotsPerVertex) + NEAR_PROBES];
    ofTriangle = new int[3 * triangles.count];
    int[] corners = new int[4];
    for (int triangle = 0; triangle < triangles.count; triangle++) {
      Cancellation.checkAt(triangle);
      mesh.facet(triangles.sides[triangle], corners);
      ofTriangle[3 * triangle] = edge(corners[1], corners[2]);
      ofTriangle[3 * triangle + 1] = edge(corners[0], corners[2]);
      ofTriangle[3 * triangle + 2] = edge(corners[0], corners[1]);
    }
    // Among collinear points an edge can be in no triangle but those with a far corner.
    for (int simplex = 0; simplex < mesh.count(); simplex++) {
      if (!mesh.corners(simplex, corners)) {
        Arrays.sort(corners);
        if (corners[1] < points) {
          edge(corners[0], corners[1]);
        }
      }
    }
    slots = null;
  }

  /** Gives the edges their values, once the triangles have theirs. */
  void measure() {
    Sphere sphere = new Sphere(mesh.vertices());
    Arrays.fill(values, mesh.vertices().horizon());
    boolean[] filled = new boolean[count];
    for (int triangle = 0; triangle < triangles.count; triangle++) {
      Cancellation.checkAt(triangle);
      for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
        values[ofTriangle[at]] = Math.min(values[ofTriangle[at]], triangles.values[triangle]);
        filled[ofTriangle[at]] |= (triangles.inside[triangle] >> (at - 3 * triangle) & 1) != 0;
      }
    }
    for (int edge = 0; edge < count; edge++) {
      if (!filled[edge]) {
        values[edge] = Math.min(values[edge], sphere.through(ends, 2 * edge, 2));
      }
    }
  }

  /** The number of the edge from a lower vertex to a higher, which is added if it is new. */
  private int edge(int low, int high) {
    int slot = low * slotsPerVertex + within(high * 0x9E3779B9, slotsPerVertex);
    for (int probe = 1; slots[slot] != 0; probe++) {
      int edge = slots[slot] - 1;
      if (ends[2 * edge + 1] == high && ends[2 * edge] == low) {
        return edge;
      }
      slot =
          probe % NEAR_PROBES != 0
              ? slot + 1
              : within(
                  HashCommon.murmurHash3(HashCommon.mix(low + probe) + high),
                  slots.length - NEAR_PROBES);
    }
    ends[2 * count] = low;
    ends[2 * count + 1] = high;
    slots[slot] = ++count;
    return count - 1;
  }

  private static int within(int hash, int range) {
    return (int) ((Integer.toUnsignedLong(hash) * range) >>> 32);
  }
}
