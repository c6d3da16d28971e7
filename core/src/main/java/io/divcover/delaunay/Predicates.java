package io.divcover.delaunay;

import java.util.Arrays;

/**
 * The orientation test and the in-sphere test, with exact results. Each is computed in doubles with
 * a bound on its error (Shewchuk). If the error could change the sign, {@link Precision} decides.
 *
 * <p>A simplex is given by an array and the offset of its corners in it. Its volume must be
 * positive. Where the vertices have radii, the in-sphere test is the power test.
 */
final class Predicates {
  private static final double VOLUME_ERROR = 1e-15;
  private static final double DEPTH_ERROR = 5e-15;

  /** Bounds what underflow adds to the error of a test on zoomed vectors. */
  private static final double UNDERFLOW = 0x1p-490;

  /** Returned in place of a sign when doubles cannot decide it. */
  private static final int UNDECIDED = 2;

  private static final int[] ZOOMED_CORNERS = {0, 1, 2, 3};
  private static final int ZOOMED_ORIGIN = 4;

  private final Vertices vertices;
  private final double[] points;

  /**
   * The coordinates that the tests in doubles read: those of all the points or, if the cloud needs
   * zoom, those of one simplex as {@link #zoomTo} leaves them.
   */
  private final double[] xyz;

  /** The radii of those, or null. */
  private final double[] radii;

  private final double underflow;
  private final int size;
  private final Precision precision;

  Predicates(Vertices vertices) {
    this.vertices = vertices;
    points = vertices.xyz;
    xyz = vertices.needsZoom() ? new double[3 * (ZOOMED_ORIGIN + 1)] : points;
    radii =
        vertices.needsZoom() && vertices.isWeighted()
            ? new double[ZOOMED_ORIGIN + 1]
            : vertices.radii;
    underflow = vertices.needsZoom() ? UNDERFLOW : 0;
    size = vertices.dimensions() + 1;
    precision = new Precision(vertices);
  }

  /** Positive if a vertex lies on the same side of a facet as the corner opposite, 0 if on it. */
  int side(int[] simplices, int at, int corner, int vertex) {
    int a = corner == 0 ? vertex : simplices[at];
    int b = corner == 1 ? vertex : simplices[at + 1];
    int c = corner == 2 ? vertex : simplices[at + 2];
    int d = corner == 3 ? vertex : simplices[at + 3];
    int side;
    if (vertices.needsZoom()) {
      zoomTo(new int[] {a, b, c, d}, a);
      side = size == 3 ? area(0, 1, 2) : volume(0, 1, 2, 3);
    } else {
      side = size == 3 ? area(a, b, c) : volume(a, b, c, d);
    }
    return side != UNDECIDED ? side : precision.volume(new int[] {a, b, c, d}, size);
  }

  /**
   * 1 if a vertex is inside a simplex's circumsphere, else 0. A vertex exactly on it is decided by
   * {@link #breakTie}.
   */
  int conflicts(int[] simplices, int at, int vertex) {
    int depth;
    if (vertices.needsZoom()) {
      zoomTo(Arrays.copyOfRange(simplices, at, at + size), vertex);
      depth = depth(ZOOMED_CORNERS, 0, ZOOMED_ORIGIN);
    } else {
      depth = depth(simplices, at, vertex);
    }
    if (depth == UNDECIDED) {
      depth = precision.depth(Arrays.copyOfRange(simplices, at, at + size), size, vertex);
    }
    return -(depth != 0 ? depth : breakTie(simplices, at, vertex)) >>> 31;
  }

  /**
   * 1 for a positive number and 0 for a negative one. The outcome of a geometric test cannot be
   * predicted, so callers count with it and do not branch on it.
   */
  static int isPositive(double value) {
    return (int) (~Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Stores the zoomed vectors from a vertex to the corners of a simplex, and the radii. */
  private void zoomTo(int[] corners, int origin) {
    double zoom = vertices.zoom(origin, corners, size);
    for (int i = 0; i < size; i++) {
      for (int axis = 0; axis < 3; axis++) {
        xyz[3 * i + axis] = (points[3 * corners[i] + axis] - points[3 * origin + axis]) * zoom;
      }
      if (radii != null) {
        radii[i] = vertices.radius(corners[i]) * zoom;
        radii[ZOOMED_ORIGIN] = vertices.radius(origin) * zoom;
      }
    }
  }

  private int depth(int[] simplices, int at, int vertex) {
    return size == 3 ? inCircle(simplices, at, vertex) : inSphere(simplices, at, vertex);
  }

  /**
   * Symbolic perturbation (Devillers and Teillaud). Each point is lifted off the paraboloid by an
   * infinitesimal, which is larger for points later in coordinate order. So the last point whose
   * lift changes the determinant decides the sign.
   */
  private int breakTie(int[] simplices, int at, int vertex) {
    int latest = vertex;
    int depth = -1;
    for (int corner = 0; corner < size; corner++) {
      int other = simplices[at + corner];
      if (Arrays.compare(points, 3 * other, 3 * other + 3, points, 3 * latest, 3 * latest + 3)
          > 0) {
        int side = side(simplices, at, corner, vertex);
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
    return sign(left - right, error, 2);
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
    return sign(volume, VOLUME_ERROR * terms, 3);
  }

  private int inCircle(int[] simplices, int at, int vertex) {
    double ax = xyz[3 * simplices[at]] - xyz[3 * vertex];
    double ay = xyz[3 * simplices[at] + 1] - xyz[3 * vertex + 1];
    double bx = xyz[3 * simplices[at + 1]] - xyz[3 * vertex];
    double by = xyz[3 * simplices[at + 1] + 1] - xyz[3 * vertex + 1];
    double cx = xyz[3 * simplices[at + 2]] - xyz[3 * vertex];
    double cy = xyz[3 * simplices[at + 2] + 1] - xyz[3 * vertex + 1];
    double a = ax * ax + ay * ay;
    double b = bx * bx + by * by;
    double c = cx * cx + cy * cy;
    double heavierA = heavier(simplices[at], vertex);
    double heavierB = heavier(simplices[at + 1], vertex);
    double heavierC = heavier(simplices[at + 2], vertex);
    double depth =
        (a - heavierA) * (bx * cy - by * cx)
            + (b - heavierB) * (cx * ay - cy * ax)
            + (c - heavierC) * (ax * by - ay * bx);
    a += Math.abs(heavierA);
    b += Math.abs(heavierB);
    c += Math.abs(heavierC);
    double error = DEPTH_ERROR * Math.sqrt(a * b) * Math.sqrt(c * (a + b + c));
    return sign(depth, error, 4);
  }

  private int inSphere(int[] simplices, int at, int vertex) {
    double x = xyz[3 * vertex];
    double y = xyz[3 * vertex + 1];
    double z = xyz[3 * vertex + 2];
    double ax = xyz[3 * simplices[at]] - x;
    double ay = xyz[3 * simplices[at] + 1] - y;
    double az = xyz[3 * simplices[at] + 2] - z;
    double bx = xyz[3 * simplices[at + 1]] - x;
    double by = xyz[3 * simplices[at + 1] + 1] - y;
    double bz = xyz[3 * simplices[at + 1] + 2] - z;
    double cx = xyz[3 * simplices[at + 2]] - x;
    double cy = xyz[3 * simplices[at + 2] + 1] - y;
    double cz = xyz[3 * simplices[at + 2] + 2] - z;
    double dx = xyz[3 * simplices[at + 3]] - x;
    double dy = xyz[3 * simplices[at + 3] + 1] - y;
    double dz = xyz[3 * simplices[at + 3] + 2] - z;
    double a = ax * ax + ay * ay + az * az;
    double b = bx * bx + by * by + bz * bz;
    double c = cx * cx + cy * cy + cz * cz;
    double d = dx * dx + dy * dy + dz * dz;
    double liftA = a;
    double liftB = b;
    double liftC = c;
    double liftD = d;
    if (radii != null) {
      liftA -= heavier(simplices[at], vertex);
      liftB -= heavier(simplices[at + 1], vertex);
      liftC -= heavier(simplices[at + 2], vertex);
      liftD -= heavier(simplices[at + 3], vertex);
      a += Math.abs(a - liftA);
      b += Math.abs(b - liftB);
      c += Math.abs(c - liftC);
      d += Math.abs(d - liftD);
    }
    // The determinant of the lifted points, by the 2 x 2 minors of its two pairs of columns.
    double depth =
        (ax * by - ay * bx) * (dz * liftC - cz * liftD)
            - (ax * cy - ay * cx) * (dz * liftB - bz * liftD)
            + (ax * dy - ay * dx) * (cz * liftB - bz * liftC)
            + (bx * cy - by * cx) * (dz * liftA - az * liftD)
            - (bx * dy - by * dx) * (cz * liftA - az * liftC)
            + (cx * dy - cy * dx) * (bz * liftA - az * liftB);
    double error = DEPTH_ERROR * Math.sqrt(a * b * c) * Math.sqrt(d * (a + b + c + d));
    return sign(depth, error, 5);
  }

  /** By how much the squared radius of one vertex exceeds that of another. */
  private double heavier(int vertex, int other) {
    return radii == null ? 0 : (radii[vertex] - radii[other]) * (radii[vertex] + radii[other]);
  }

  /** The sign of a polynomial of some degree that was computed within an error, or UNDECIDED. */
  private int sign(double value, double error, int degree) {
    if (Math.abs(value) > error + underflow) {
      return 2 * isPositive(value) - 1;
    }
    return precision.vanishes(error, degree) ? 0 : UNDECIDED;
  }
}
