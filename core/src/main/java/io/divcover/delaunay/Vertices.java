package io.divcover.delaunay;

import java.util.Arrays;

/**
 * The distinct points to triangulate, in a frame where no formula overflows or underflows.
 *
 * <p>The points are moved and scaled, both exactly, so that their bounding box is up to 2 wide and
 * lies within 4 of the origin. They are numbered so that neighbours lie together, in a way that
 * owes nothing to the order in which they came. After them come the corners of a simplex that
 * encloses them from afar, so that flat clouds and the convex hull are no special cases.
 *
 * <p>Each has three coordinates. Points on a line are triangulated in the plane.
 */
public final class Vertices {
  /** No feature of the points outlives this scale, and the far corners have no effect below it. */
  public static final double HORIZON = 4;

  /** Coordinates are rounded to this many binary places, so a product of six cannot underflow. */
  private static final int PLACES = 160;

  private static final double FAR = 64;
  private static final double[] FAR_TRIANGLE = {-FAR, -FAR, 0, FAR, -FAR, 0, 0, FAR, 0};
  private static final double[] FAR_TETRAHEDRON = {
    FAR, FAR, FAR, FAR, -FAR, -FAR, -FAR, -FAR, FAR, -FAR, FAR, -FAR
  };

  final double[] xyz;
  private final int dimensions;
  private final double[] origin = new double[3];
  private final int exponent;
  private final int[] sources;

  /** The largest power of two that divides every coordinate. */
  private double quantum = FAR;

  private boolean rounded;

  /** The vertices of at least one point, given one after another with 1 to 3 coordinates each. */
  public Vertices(double[] points, int width) {
    this(points, width, 0);
  }

  /** The same in a frame that is wide enough for a scale, which is then below the horizon. */
  public Vertices(double[] points, int width, double scale) {
    dimensions = Math.max(2, width);
    exponent = chooseFrame(points, width, scale);
    double[] framed = new double[points.length / width * 3];
    for (int i = 0; i < points.length; i++) {
      framed[i / width * 3 + i % width] = toFrame(points[i], i % width);
    }
    sources =
        SpatialOrder.ofDistinct(
            framed,
            (i, j) ->
                Arrays.compare(
                    points, i * width, (i + 1) * width, points, j * width, (j + 1) * width));
    double[] far = dimensions == 2 ? FAR_TRIANGLE : FAR_TETRAHEDRON;
    xyz = Arrays.copyOf(framed, 3 * sources.length + far.length);
    System.arraycopy(far, 0, xyz, 3 * sources.length, far.length);
  }

  /** 2 or 3. */
  public int dimensions() {
    return dimensions;
  }

  /** The number of distinct points. Any vertex from this number on is a far corner. */
  public int count() {
    return sources.length;
  }

  /** The position of a vertex among the given points. */
  public int source(int vertex) {
    return sources[vertex];
  }

  /** A coordinate of a vertex, in the frame. */
  public double coordinate(int vertex, int axis) {
    return xyz[3 * vertex + axis];
  }

  /** A length (power 1), area (2) or volume (3) in the frame, in the input's units. */
  public double inUnits(double measure, int power) {
    return Math.scalb(measure, power * exponent);
  }

  /** A coordinate in the frame, as the input has it. */
  public double toInput(double coordinate, int axis) {
    return inUnits(coordinate, 1) + origin[axis];
  }

  /** How far rounding moved a point: 0, unless the input has detail below 1e-48 of its width. */
  public double displacement() {
    return rounded ? Math.max(Double.MIN_VALUE, Math.scalb(1.0, exponent - PLACES)) : 0;
  }

  /** Every polynomial of a degree in the coordinates is a multiple of this. It may be 0. */
  double quantum(int degree) {
    return StrictMath.pow(quantum, degree);
  }

  private int chooseFrame(double[] points, int width, double scale) {
    double widest = scale;
    for (int axis = 0; axis < width; axis++) {
      double low = points[axis];
      double high = low;
      for (int at = axis; at < points.length; at += width) {
        low = Math.min(low, points[at]);
        high = Math.max(high, points[at]);
      }
      // Numbers within a factor of two of each other subtract exactly (Sterbenz).
      origin[axis] = high <= 2 * low || low >= 2 * high ? low : 0;
      widest = Math.max(widest, high - low);
    }
    return widest == 0
        ? 0
        : widest < 1 ? Math.getExponent(widest * 0x1p60) - 60 : Math.getExponent(widest);
  }

  private double toFrame(double coordinate, int axis) {
    double moved = coordinate - origin[axis];
    double x = Math.scalb(moved, -exponent);
    if (Math.abs(x) < 0x1p-100) {
      x = Math.scalb(Math.rint(Math.scalb(x, PLACES)), -PLACES);
      rounded |= Math.scalb(x, exponent) != moved;
    }
    if (x != 0) {
      int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | 1L << 52);
      quantum = Math.min(quantum, Math.ulp(x) * (double) (1L << zeros));
    }
    return x + 0.0;
  }
}
