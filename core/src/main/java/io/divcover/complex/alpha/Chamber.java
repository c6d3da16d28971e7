package io.divcover.complex.alpha;

import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Cancellation;
import io.divcover.reduction.Chain;
import io.divcover.reduction.RingSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The empty space round a top simplex at some scale: the top simplices that can be reached through
 * open facets. Internal.
 */
public final class Chamber {
  private final Facets facets;
  private final Triangulation mesh;
  private final IntArrayList members = new IntArrayList();
  private final IntArrayList wall = new IntArrayList();

  /** Floods the chamber. The set is for its own use, and is empty before and after. */
  Chamber(Facets facets, int birth, int start, double scale, BitSet inside) {
    this.facets = facets;
    mesh = facets.mesh;
    members.add(start);
    inside.set(start);
    for (int next = 0; next < members.size(); next++) {
      Cancellation.checkAt(next);
      int first = 4 * members.getInt(next);
      for (int side = first; side < first + mesh.size(); side++) {
        int other = mesh.mirror(side) >> 2;
        if (facets.values[facets.ofSide[side]] <= scale) {
          wall.add(side);
        } else if (!inside.get(other)) {
          inside.set(other);
          members.add(other);
        }
      }
    }
    if (mesh.size() == 3) {
      takeCorners(length(facets.sides[birth]), scale, inside);
    }
    // A facet with the chamber on both its sides is no part of the wall.
    wall.removeIf((int side) -> inside.get(mesh.mirror(side) >> 2));
    members.forEach(inside::clear);
  }

  /**
   * In the plane, takes each triangle behind the wall whose other two edges make a cheaper ring, as
   * {@link RingSearch#cost} has it.
   */
  private void takeCorners(double ofBirth, double scale, BitSet inside) {
    double death = facets.topValues[members.getInt(0)];
    for (int i = 0; i < wall.size(); i++) {
      int side = mesh.mirror(wall.getInt(i));
      int behind = side >> 2;
      int first = 4 * behind + ((side & 3) + 1) % 3;
      int second = 4 * behind + ((side & 3) + 2) % 3;
      if (!inside.get(behind)
          && facets.topValues[behind] < death
          && Math.max(facets.values[facets.ofSide[first]], facets.values[facets.ofSide[second]])
              <= scale
          && RingSearch.cost(length(first), ofBirth) + RingSearch.cost(length(second), ofBirth)
              < RingSearch.cost(length(side), ofBirth)) {
        inside.set(behind);
        members.add(behind);
        wall.add(first);
        wall.add(second);
      }
    }
  }

  /** The length of an edge in the plane, in the frame. */
  private double length(int side) {
    int a = mesh.corner((side & ~3) + ((side & 3) + 1) % 3);
    int b = mesh.corner((side & ~3) + ((side & 3) + 2) % 3);
    Vertices vertices = mesh.vertices();
    return StrictMath.hypot(
        vertices.coordinate(a, 0) - vertices.coordinate(b, 0),
        vertices.coordinate(a, 1) - vertices.coordinate(b, 1));
  }

  /** The number of top simplices. */
  public int size() {
    return members.size();
  }

  /** Its area or volume, in the input's units. */
  public double volume() {
    Vertices vertices = mesh.vertices();
    int[] corners = new int[4];
    double[][] edges = {new double[3], new double[3], {0, 0, 1}};
    // No simplex is much wider than the first, so in its scale no product overflows or vanishes.
    mesh.corners(members.getInt(0), corners);
    double zoom = vertices.zoom(corners[0], corners, mesh.size());
    double sum = 0;
    for (int i = 0; i < members.size(); i++) {
      mesh.corners(members.getInt(i), corners);
      for (int end = 1; end < mesh.size(); end++) {
        for (int axis = 0; axis < 3; axis++) {
          edges[end - 1][axis] =
              (vertices.coordinate(corners[end], axis) - vertices.coordinate(corners[0], axis))
                  * zoom;
        }
      }
      int sign = mesh.isPositive(members.getInt(i)) ? 1 : -1;
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        sum +=
            sign
                * edges[2][axis]
                * (edges[0][next] * edges[1][last] - edges[0][last] * edges[1][next]);
      }
    }
    double unit = vertices.inUnits(1 / zoom);
    return mesh.size() == 3 ? sum / 2 * unit * unit : sum / 6 * unit * unit * unit;
  }

  /** Its boundary, with coefficients modulo a prime. */
  public Chain wall(int prime) {
    int[][] simplices = new int[wall.size()][];
    int[] coefficients = new int[wall.size()];
    int[] corners = new int[4];
    for (int i = 0; i < simplices.length; i++) {
      int side = wall.getInt(i);
      mesh.facet(side, corners);
      simplices[i] = Arrays.copyOf(corners, mesh.size() - 1);
      // The sign of the simplex, of the facet in its boundary, and of sorting the facet's corners.
      int swaps = (mesh.isPositive(side >> 2) ? 0 : 1) + (side & 3);
      for (int later = 1; later < simplices[i].length; later++) {
        for (int earlier = 0; earlier < later; earlier++) {
          swaps += corners[earlier] > corners[later] ? 1 : 0;
        }
      }
      Arrays.sort(simplices[i]);
      coefficients[i] = swaps % 2 == 0 ? 1 : prime - 1;
    }
    return new Chain(simplices, coefficients);
  }
}
