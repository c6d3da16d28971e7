package io.divcover.delaunay;

import java.util.Arrays;

/**
 * The two tests that a triangulation rests on, always right. Each is computed in doubles with a
 * bound on its error (Shewchuk), and handed to {@link Precision} where that leaves the sign open.
 *
 * <p>A cell is given by an array and the offset of its corners, whose volume is positive.
 */
final class Predicates {
  private static final double VOLUME_ERROR = 1e-15;
  private static final double DEPTH_ERROR = 5e-15;

  private final double[] xyz;
  private final int size;
  private final Precision precision;

  Predicates(Vertices vertices) {
    xyz = vertices.xyz;
    size = vertices.dimensions() + 1;
    precision = new Precision(vertices);
  }

  /** Positive if a vertex lies on the same side of a facet as the corner opposite, 0 if on it. */
  int side(int[] cells, int at, int corner, int vertex) {
    int a = corner == 0 ? vertex : cells[at];
    int b = corner == 1 ? vertex : cells[at + 1];
    int c = corner == 2 ? vertex : cells[at + 2];
    return size == 3 ? area(a, b, c) : volume(a, b, c, corner == 3 ? vertex : cells[at + 3]);
  }

  /** Whether a vertex is inside a cell's circumsphere, where none counts as on it. */
  boolean conflicts(int[] cells, int at, int vertex) {
    int depth = size == 3 ? inCircle(cells, at, vertex) : inSphere(cells, at, vertex);
    return (depth != 0 ? depth : breakTie(cells, at, vertex)) > 0;
  }

  /**
   * Lifts each point off the paraboloid by an infinitesimal, the later in coordinate order the more
   * (Devillers and Teillaud). The latest point that makes a difference then decides.
   */
  private int breakTie(int[] cells, int at, int vertex) {
    int latest = vertex;
    int depth = -1;
    for (int corner = 0; corner < size; corner++) {
      int other = cells[at + corner];
      if (Arrays.compare(xyz, 3 * other, 3 * other + 3, xyz, 3 * latest, 3 * latest + 3) > 0) {
        int side = side(cells, at, corner, vertex);
        if (side != 0) {
          latest = other;
          depth = side;
        }
      }
    }
    return depth;
  }

  private int area(int a, int b, int c) {
    double left = (xyz[3 * b] - xyz[3 * a]) * (xyz[3 * c + 1] - xyz[3 * a + 1]);
    double right = (xyz[3 * b + 1] - xyz[3 * a + 1]) * (xyz[3 * c] - xyz[3 * a]);
    double error = VOLUME_ERROR * (Math.abs(left) + Math.abs(right));
    if (Math.abs(left - right) > error) {
      return left > right ? 1 : -1;
    }
    return precision.vanishes(error, 2) ? 0 : precision.volume(new int[] {a, b, c}, 3);
  }

  private int volume(int a, int b, int c, int d) {
    double ux = xyz[3 * b] - xyz[3 * a];
    double uy = xyz[3 * b + 1] - xyz[3 * a + 1];
    double uz = xyz[3 * b + 2] - xyz[3 * a + 2];
    double vx = xyz[3 * c] - xyz[3 * a];
    double vy = xyz[3 * c + 1] - xyz[3 * a + 1];
    double vz = xyz[3 * c + 2] - xyz[3 * a + 2];
    double wx = xyz[3 * d] - xyz[3 * a];
    double wy = xyz[3 * d + 1] - xyz[3 * a + 1];
    double wz = xyz[3 * d + 2] - xyz[3 * a + 2];
    double volume = wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
    double terms =
        Math.abs(wx) * (Math.abs(uy * vz) + Math.abs(uz * vy))
            + Math.abs(wy) * (Math.abs(uz * vx) + Math.abs(ux * vz))
            + Math.abs(wz) * (Math.abs(ux * vy) + Math.abs(uy * vx));
    double error = VOLUME_ERROR * terms;
    if (Math.abs(volume) > error) {
      return volume > 0 ? 1 : -1;
    }
    return precision.vanishes(error, 3) ? 0 : precision.volume(new int[] {a, b, c, d}, 4);
  }

  private int inCircle(int[] cells, int at, int vertex) {
    double ax = xyz[3 * cells[at]] - xyz[3 * vertex];
    double ay = xyz[3 * cells[at] + 1] - xyz[3 * vertex + 1];
    double bx = xyz[3 * cells[at + 1]] - xyz[3 * vertex];
    double by = xyz[3 * cells[at + 1] + 1] - xyz[3 * vertex + 1];
    double cx = xyz[3 * cells[at + 2]] - xyz[3 * vertex];
    double cy = xyz[3 * cells[at + 2] + 1] - xyz[3 * vertex + 1];
    double a = ax * ax + ay * ay;
    double b = bx * bx + by * by;
    double c = cx * cx + cy * cy;
    double depth = a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * (ax * by - ay * bx);
    double error = DEPTH_ERROR * Math.sqrt(a * b) * Math.sqrt(c * (a + b + c));
    return Math.abs(depth) > error ? (depth > 0 ? 1 : -1) : settle(cells, at, vertex, error);
  }

  private int inSphere(int[] cells, int at, int vertex) {
    double x = xyz[3 * vertex];
    double y = xyz[3 * vertex + 1];
    double z = xyz[3 * vertex + 2];
    double ax = xyz[3 * cells[at]] - x;
    double ay = xyz[3 * cells[at] + 1] - y;
    double az = xyz[3 * cells[at] + 2] - z;
    double bx = xyz[3 * cells[at + 1]] - x;
    double by = xyz[3 * cells[at + 1] + 1] - y;
    double bz = xyz[3 * cells[at + 1] + 2] - z;
    double cx = xyz[3 * cells[at + 2]] - x;
    double cy = xyz[3 * cells[at + 2] + 1] - y;
    double cz = xyz[3 * cells[at + 2] + 2] - z;
    double dx = xyz[3 * cells[at + 3]] - x;
    double dy = xyz[3 * cells[at + 3] + 1] - y;
    double dz = xyz[3 * cells[at + 3] + 2] - z;
    double a = ax * ax + ay * ay + az * az;
    double b = bx * bx + by * by + bz * bz;
    double c = cx * cx + cy * cy + cz * cz;
    double d = dx * dx + dy * dy + dz * dz;
    // The determinant of the lifted points, by the 2 x 2 minors of its two pairs of columns.
    double depth =
        (ax * by - ay * bx) * (dz * c - cz * d)
            - (ax * cy - ay * cx) * (dz * b - bz * d)
            + (ax * dy - ay * dx) * (cz * b - bz * c)
            + (bx * cy - by * cx) * (dz * a - az * d)
            - (bx * dy - by * dx) * (cz * a - az * c)
            + (cx * dy - cy * dx) * (bz * a - az * b);
    double error = DEPTH_ERROR * Math.sqrt(a * b * c) * Math.sqrt(d * (a + b + c + d));
    return Math.abs(depth) > error ? (depth > 0 ? 1 : -1) : settle(cells, at, vertex, error);
  }

  private int settle(int[] cells, int at, int vertex, double error) {
    return precision.vanishes(error, size + 1)
        ? 0
        : precision.depth(Arrays.copyOfRange(cells, at, at + size), size, vertex);
  }
}
