package io.divcover.delaunay;

import io.divcover.persistence.ValueOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The distinct points to triangulate, moved and scaled into working coordinates, called the
 * <em>frame</em>. No coordinate is rounded.
 *
 * <p>In the usual frame the bounding box is up to 2 wide and lies within 4 of the origin, and no
 * formula overflows or underflows. A cloud with detail below 1e-48 of its width, as when one row
 * holds -3.4e38 for "no data", has no such frame. It {@link #needsZoom}: each formula then scales
 * the vectors of its own simplex.
 *
 * <p>The points are numbered so that neighbours lie together, independently of their order in the
 * input. After them come the <em>far corners</em>: those of a much larger simplex that encloses the
 * cloud, so that flat clouds and the convex hull are no special cases.
 *
 * <p>Every vertex is stored with three coordinates. Points on a line are triangulated in the plane.
 * Points may have radii. Of those in one place, the one with the largest radius is kept.
 */
public final class Vertices {
  /** With at most this many binary places, a product of six coordinates cannot underflow. */
  private static final int PLACES = 160;

  /** A cloud that needs zoom is scaled up to 2 to this power, so that no detail underflows. */
  private static final int WIDEST = 1000;

  /**
   * The horizon and the far corners are in multiples of the cloud's width, rounded down to a power
   * of two.
   */
  private static final double HORIZON = 4;

  private static final double FAR = 64;
  private static final double[] FAR_TRIANGLE = {-FAR, -FAR, 0, FAR, -FAR, 0, 0, FAR, 0};
  private static final double[] FAR_TETRAHEDRON = {
    FAR, FAR, FAR, FAR, -FAR, -FAR, -FAR, -FAR, FAR, -FAR, FAR, -FAR
  };

  final double[] xyz;

  /** By vertex, in the frame; null if the points have none. A far corner has 0. */
  final double[] radii;

  private final int dimensions;

  /** By number of a point as it was given: what is subtracted from it. For a radius that is 0. */
  private final double[] origin = new double[4];

  private final int exponent;
  private final int[] sources;
  private final int[] ranks;
  private final Halving halving;

  private final boolean needsZoom;
  private final double horizon;

  /** The largest power of two that divides every coordinate; 0 for a cloud that needs zoom. */
  private final double quantum;

  /** Takes one or more points from a flat array, with 1 to 3 coordinates each. */
  public Vertices(double[] points, int width) {
    this(points, new PointFormat(width, false), 0);
  }

  /**
   * The same for any format, in a frame wide enough for the given scale to lie below the {@link
   * #horizon}.
   */
  public Vertices(double[] points, PointFormat format, double scale) {
    int width = format.width();
    int stride = format.stride();
    dimensions = Math.max(2, width);
    int widthExponent = chooseOrigin(points, format, scale);
    int finest = finestExponent(points, stride) - widthExponent;
    needsZoom = finest < -PLACES;
    quantum = needsZoom ? 0 : Math.min(FAR, Math.scalb(1.0, finest));
    exponent = needsZoom ? Math.max(Double.MIN_EXPONENT, widthExponent - WIDEST) : widthExponent;
    double cloudWidth = Math.scalb(1.0, widthExponent - exponent);
    horizon = HORIZON * cloudWidth;
    double[] framed = new double[points.length / stride * 3];
    for (int point = 0; point < framed.length / 3; point++) {
      for (int axis = 0; axis < width; axis++) {
        framed[3 * point + axis] =
            Math.scalb(points[stride * point + axis] - origin[axis], -exponent) + 0.0;
      }
    }
    IntToDoubleFunction radius = point -> format.weighted() ? points[stride * point + width] : 0;
    SpatialOrder order = new SpatialOrder(framed, radius);
    sources = order.sources();
    halving = order.halving;
    radii = format.weighted() ? new double[sources.length + dimensions + 1] : null;
    for (int vertex = 0; radii != null && vertex < sources.length; vertex++) {
      radii[vertex] = Math.scalb(radius.applyAsDouble(sources[vertex]), -exponent) + 0.0;
    }
    double[] far = dimensions == 2 ? FAR_TRIANGLE : FAR_TETRAHEDRON;
    xyz = Arrays.copyOf(framed, 3 * sources.length + far.length);
    for (int i = 0; i < far.length; i++) {
      xyz[3 * sources.length + i] = far[i] * cloudWidth;
    }
    ranks = rankByCoordinates();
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

  /** The first of the cuts that gave the points their numbers; null if they are only a few. */
  public Halving halving() {
    return halving;
  }

  /**
   * A vertex's place in the order of the coordinates, with the far corners last. Any two sets of
   * vertices agree on the order of the points that they share.
   */
  public int rank(int vertex) {
    return ranks[vertex];
  }

  /** A coordinate of a vertex, in the frame. */
  public double coordinate(int vertex, int axis) {
    return xyz[3 * vertex + axis];
  }

  /** Whether the points have radii. */
  public boolean isWeighted() {
    return radii != null;
  }

  /** The radius of a vertex, in the frame. */
  public double radius(int vertex) {
    return radii == null ? 0 : radii[vertex];
  }

  /** By how much the squared radius of one vertex exceeds that of another, under a zoom. */
  double heavier(int vertex, int other, double zoom) {
    return (radii[vertex] - radii[other]) * zoom * ((radii[vertex] + radii[other]) * zoom);
  }

  /** The square root of the size of {@link #heavier}: the length that it counts as. */
  double radiusGap(int vertex, int other) {
    return radii == null
        ? 0
        : Math.sqrt(Math.abs(radii[vertex] - radii[other]))
            * Math.sqrt(radii[vertex] + radii[other]);
  }

  /** Converts a length from the frame to the input's units. */
  public double inUnits(double length) {
    return Math.scalb(length, exponent);
  }

  /** Converts a coordinate from the frame to the input's. */
  public double toInput(double coordinate, int axis) {
    return inUnits(coordinate) + origin[axis];
  }

  /** No feature of the points outlives this scale, and the far corners have no effect below it. */
  public double horizon() {
    return horizon;
  }

  /** Whether a formula must multiply its vectors by a {@link #zoom} to stay within range. */
  boolean needsZoom() {
    return needsZoom;
  }

  /**
   * The power of two that scales the vectors from one vertex to the first {@code count} others, and
   * their radii, to a length of about 1. It is 1 unless the cloud needs zoom.
   */
  public double zoom(int from, int[] others, int count) {
    if (!needsZoom) {
      return 1;
    }
    double longest = 0;
    for (int i = 0; i < count; i++) {
      longest = Math.max(longest, radius(from) + radius(others[i]));
      for (int axis = 0; axis < 3; axis++) {
        longest = Math.max(longest, Math.abs(xyz[3 * others[i] + axis] - xyz[3 * from + axis]));
      }
    }
    return zoom(longest);
  }

  /** The power of two that brings a length to about 1. */
  static double zoom(double length) {
    return Math.scalb(1.0, -Math.getExponent(length));
  }

  /**
   * Every polynomial of this degree in the coordinates is a whole multiple of the result, which is
   * 0 if no such unit is known.
   */
  double quantum(int degree) {
    return StrictMath.pow(quantum, degree);
  }

  private int[] rankByCoordinates() {
    double[] firsts = new double[sources.length];
    Arrays.setAll(firsts, vertex -> xyz[3 * vertex]);
    int[] order =
        ValueOrder.of(
            firsts, (a, b) -> Arrays.compare(xyz, 3 * a, 3 * a + 3, xyz, 3 * b, 3 * b + 3));
    int[] places = new int[xyz.length / 3];
    for (int rank = 0; rank < places.length; rank++) {
      places[rank < order.length ? order[rank] : rank] = rank;
    }
    return places;
  }

  /** Sets the origin, and returns the binary exponent of the width. */
  private int chooseOrigin(double[] points, PointFormat format, double scale) {
    double widest = scale;
    for (int at = format.width(); format.weighted() && at < points.length; at += format.stride()) {
      widest = Math.max(widest, 2 * points[at]);
    }
    for (int axis = 0; axis < format.width(); axis++) {
      double low = points[axis];
      double high = low;
      for (int at = axis; at < points.length; at += format.stride()) {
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

  /** The exponent of the lowest bit that is set in any coordinate, as seen from the origin. */
  private int finestExponent(double[] points, int stride) {
    int finest = Double.MAX_EXPONENT;
    for (int i = 0; i < points.length; i++) {
      double x = points[i] - origin[i % stride];
      if (x != 0) {
        int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | 1L << 52);
        finest = Math.min(finest, Math.max(Double.MIN_EXPONENT, Math.getExponent(x)) - 52 + zeros);
      }
    }
    return finest;
  }
}
