package io.divcover.delaunay;

import io.divcover.limits.Workers;
import java.util.BitSet;

/**
 * The Delaunay triangulation of some {@link Vertices}, their far corners included; the regular one,
 * if they have radii. Its <em>simplices</em> are the top ones: triangles in the plane, tetrahedra
 * in space. The corners of each come in the order of their {@link Vertices#rank ranks}.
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
  private final int size;

  /** By simplex: the new position of each corner as it was built, in two bits. */
  private final byte[] moves;

  /** Takes simplices of positive volume, and sorts their corners. */
  Triangulation(Vertices vertices, int[] simplices, int count, Workers workers) {
    this.vertices = vertices;
    this.simplices = simplices;
    this.count = count;
    size = vertices.dimensions() + 1;
    moves = new byte[count];
    workers.overRanges(count, this::planMoves);
    workers.overRanges(count, this::moveCorners);
  }

  /**
   * Triangulates.
   *
   * @param leftOut vertices that are not to be inserted
   * @param listener hears how the triangulation grows, and may throw to stop it
   */
  public static Triangulation of(
      Vertices vertices, BitSet leftOut, Workers workers, Listener listener) {
    return new BowyerWatson(vertices, listener).run(leftOut, workers);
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
    return size;
  }

  /** The vertex that a side lies opposite to. */
  public int corner(int side) {
    return simplices[at(side)];
  }

  /** The same facet as seen from the other simplex, or {@link #NONE}. */
  public int mirror(int side) {
    return simplices[at(side) + 4];
  }

  /** Whether a simplex has none of the far corners of the {@link Vertices}. */
  public boolean isNear(int simplex) {
    return simplices[STRIDE * simplex + size - 1] < vertices.count();
  }

  /** Whether the corners of a simplex, in their order, span a positive volume. */
  public boolean isPositive(int simplex) {
    int swaps = 0;
    for (int later = 1; later < size; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        swaps += moved(4 * simplex + earlier) > moved(4 * simplex + later) ? 1 : 0;
      }
    }
    return swaps % 2 == 0;
  }

  /** Stores the corners of a simplex, in an array with room for four. */
  public void corners(int simplex, int[] into) {
    int at = STRIDE * simplex;
    into[0] = simplices[at];
    into[1] = simplices[at + 1];
    into[2] = simplices[at + 2];
    into[3] = simplices[at + 3];
  }

  /** Stores the corners of a facet, in an array with room for three. */
  public void facet(int side, int[] into) {
    int at = STRIDE * (side >> 2);
    int skipped = side & 3;
    into[0] = simplices[at + less(skipped, 1)];
    into[1] = simplices[at + 1 + less(skipped, 2)];
    into[2] = simplices[at + 2 + less(skipped, 3)];
  }

  /** 1 if one non-negative number is less than another, else 0, without a branch to predict. */
  public static int less(int a, int b) {
    return (a - b) >>> 31;
  }

  /** Where the corner of a side stands in the array of simplices. */
  static int at(int side) {
    return side + (side & ~3);
  }

  private void planMoves(int from, int to) {
    for (int simplex = from; simplex < to; simplex++) {
      int a = vertices.rank(simplices[STRIDE * simplex]);
      int b = vertices.rank(simplices[STRIDE * simplex + 1]);
      int c = vertices.rank(simplices[STRIDE * simplex + 2]);
      int d = size == 4 ? vertices.rank(simplices[STRIDE * simplex + 3]) : Integer.MAX_VALUE;
      moves[simplex] =
          (byte)
              ((less(b, a) + less(c, a) + less(d, a))
                  | (less(a, b) + less(c, b) + less(d, b)) << 2
                  | (less(a, c) + less(b, c) + less(d, c)) << 4
                  | (less(a, d) + less(b, d) + less(c, d)) << 6);
    }
  }

  private void moveCorners(int from, int to) {
    int[] built = new int[STRIDE];
    for (int simplex = from; simplex < to; simplex++) {
      System.arraycopy(simplices, STRIDE * simplex, built, 0, STRIDE);
      for (int corner = 0; corner < size; corner++) {
        int at = at(moved(4 * simplex + corner));
        simplices[at] = built[corner];
        simplices[at + 4] = built[4 + corner] == NONE ? NONE : moved(built[4 + corner]);
      }
    }
  }

  /** The number that a side has once the corners are sorted. */
  private int moved(int side) {
    return (side & ~3) + ((moves[side >> 2] >> (2 * (side & 3))) & 3);
  }
}
