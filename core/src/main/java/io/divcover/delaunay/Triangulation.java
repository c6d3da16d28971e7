package io.divcover.delaunay;

/**
 * The Delaunay triangulation of some {@link Vertices}, their far corners included. Its triangles
 * (in the plane) or tetrahedra (in space) are its <em>cells</em>, each of positive volume.
 *
 * <p>A <em>side</em> is 4 times a cell plus the position of one of its corners. It stands for the
 * facet opposite that corner, as seen from that cell.
 */
public final class Triangulation {
  /** Beyond the outermost facets. */
  public static final int NONE = -1;

  /** A cell's four corners, then the four sides that it faces, so that one cache line has both. */
  static final int STRIDE = 8;

  private final Vertices vertices;
  private final int[] cells;
  private final int count;

  Triangulation(Vertices vertices, int[] cells, int count) {
    this.vertices = vertices;
    this.cells = cells;
    this.count = count;
  }

  /**
   * Triangulates.
   *
   * @param watch may refuse to go on, as the cells grow in number
   */
  public static Triangulation of(Vertices vertices, Watch watch) {
    return new BowyerWatson(vertices, watch).run();
  }

  /** Follows a triangulation as it is built. */
  public interface Watch {
    /** So many vertices, a random choice for the most part, have made so many cells. */
    void grown(int inserted, int cells);
  }

  public Vertices vertices() {
    return vertices;
  }

  /** The number of cells. */
  public int count() {
    return count;
  }

  /** The corners of a cell: 3 or 4. */
  public int size() {
    return vertices.dimensions() + 1;
  }

  /** The vertex that a side lies opposite to. */
  public int corner(int side) {
    return cells[at(side)];
  }

  /** The same facet as seen from the other cell, or {@link #NONE}. */
  public int mirror(int side) {
    return cells[at(side) + 4];
  }

  /** Stores the corners of a cell, and tells whether none of them is a far one. */
  public boolean cell(int cell, int[] into) {
    int highest = 0;
    for (int i = 0; i < size(); i++) {
      into[i] = cells[STRIDE * cell + i];
      highest = Math.max(highest, into[i]);
    }
    return highest < vertices.count();
  }

  /** Stores the vertices of a facet in ascending order. */
  public void facet(int side, int[] into) {
    int at = STRIDE * (side >> 2);
    int skipped = side & 3;
    int a = cells[at + same(skipped, 0)];
    int b = cells[at + 2 - (skipped >> 1)];
    into[0] = Math.min(a, b);
    into[1] = Math.max(a, b);
    if (size() == 4) {
      int c = cells[at + 3 - same(skipped, 3)];
      into[2] = Math.max(into[1], c);
      into[1] = Math.max(into[0], Math.min(into[1], c));
      into[0] = Math.min(into[0], c);
    }
  }

  /** Where the corner of a side stands in the array of cells. */
  static int at(int side) {
    return side + (side & ~3);
  }

  /** 1 for equal numbers from 0 up, else 0, without a branch that would go either way. */
  private static int same(int a, int b) {
    return ((a ^ b) - 1) >>> 31;
  }
}
