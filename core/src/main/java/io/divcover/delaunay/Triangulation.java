package io.divcover.delaunay;

import java.util.BitSet;

/**
 * The Delaunay triangulation of some {@link Vertices}, their far corners included; the regular one,
 * if they have radii. Its <em>simplices</em> are the top ones: triangles in the plane, tetrahedra
 * in space. Each has positive volume.
 *
 * <p>A <em>side</em> is a facet as seen from one of its two simplices. Its number is 4 times that
 * simplex, plus the position of the corner opposite the facet.
 */
public final class Triangulation {
  /** The mirror of a side on the outer boundary, which has no neighbour. */
  public static final int NONE = -1;

  /**
   * A simplex is stored as its four corners and then the mirrors of its four sides, so that one
   * cache line has both.
   */
  static final int STRIDE = 8;

  private final Vertices vertices;
  private final int[] simplices;
  private final int count;

  Triangulation(Vertices vertices, int[] simplices, int count) {
    this.vertices = vertices;
    this.simplices = simplices;
    this.count = count;
  }

  /**
   * Triangulates.
   *
   * @param leftOut vertices that are not to be inserted
   * @param listener hears how the triangulation grows, and may throw to stop it
   */
  public static Triangulation of(Vertices vertices, BitSet leftOut, Listener listener) {
    return new BowyerWatson(vertices, listener).run(leftOut);
  }

  /** Follows a triangulation as it is built. */
  public interface Listener {
    /**
     * Reports the vertices inserted so far, which are close to a random sample, and the simplices
     * that they make.
     */
    void grown(int inserted, int simplices);
  }

  public Vertices vertices() {
    return vertices;
  }

  /** The number of simplices. */
  public int count() {
    return count;
  }

  /** The number of corners of a simplex: 3 or 4. */
  public int size() {
    return vertices.dimensions() + 1;
  }

  /** The vertex that a side lies opposite to. */
  public int corner(int side) {
    return simplices[at(side)];
  }

  /** The same facet as seen from the other simplex, or {@link #NONE}. */
  public int mirror(int side) {
    return simplices[at(side) + 4];
  }

  /**
   * Stores the corners of a simplex. Returns false if one of them is a far corner of the {@link
   * Vertices}.
   */
  public boolean corners(int simplex, int[] into) {
    int highest = 0;
    for (int i = 0; i < size(); i++) {
      into[i] = simplices[STRIDE * simplex + i];
      highest = Math.max(highest, into[i]);
    }
    return highest < vertices.count();
  }

  /** Stores the vertices of a facet in ascending order. */
  public void facet(int side, int[] into) {
    int at = STRIDE * (side >> 2);
    int skipped = side & 3;
    int a = simplices[at + same(skipped, 0)];
    int b = simplices[at + 2 - (skipped >> 1)];
    into[0] = Math.min(a, b);
    into[1] = Math.max(a, b);
    if (size() == 4) {
      int c = simplices[at + 3 - same(skipped, 3)];
      into[2] = Math.max(into[1], c);
      into[1] = Math.max(into[0], Math.min(into[1], c));
      into[0] = Math.min(into[0], c);
    }
  }

  /** Where the corner of a side stands in the array of simplices. */
  static int at(int side) {
    return side + (side & ~3);
  }

  /**
   * 1 if two non-negative numbers are equal, else 0. It avoids a branch that could not be
   * predicted.
   */
  private static int same(int a, int b) {
    return ((a ^ b) - 1) >>> 31;
  }
}
