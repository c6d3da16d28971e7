package io.divcover.landmarks;

/**
 * The divisive cover with fixed cuts: cells whose sides are powers of two, laid out from 0. At
 * level 0 each double is a cell of its own. Each further level doubles the side along one axis, in
 * turn, and at the last one cell holds everything.
 *
 * <p>A cell is identified by the coordinates of any of its points with their low bits cleared,
 * which is exact at any scale.
 */
final class Grid {
  static final int RANK_BITS = 53;

  static final long X_FACTOR = 0x9E3779B97F4A7C15L;
  static final long Y_FACTOR = 0xC2B2AE3D27D4EB4FL;
  static final long Z_FACTOR = 0x94D049BB133111EBL;
  static final long SUM_FACTOR = 0xBF58476D1CE4E5B9L;

  /** After this many doublings only a coordinate's sign is left. One more clears that too. */
  private static final int DOUBLINGS = 2047 + 53;

  private static final int EXPONENTS = 2048;

  /** The bits to keep of a double, by an axis's doublings plus 2047 minus the double's exponent. */
  private static final long[] MASKS = new long[DOUBLINGS + 2 * EXPONENTS];

  static {
    for (int at = 0; at < DOUBLINGS + EXPONENTS; at++) {
      int cleared = Math.max(0, at - (EXPONENTS - 1));
      MASKS[at] = cleared > 52 ? Long.MIN_VALUE : -1L << cleared;
    }
  }

  final int level;
  private final int xOffset;
  private final int yOffset;
  private final int zOffset;

  /**
   * A level of the grid. Points always have three coordinates; those beyond the dimensions are 0.
   */
  Grid(int dimensions, int level) {
    this.level = level;
    xOffset = offset(level / dimensions);
    yOffset = offset((level + 1) / dimensions);
    zOffset = offset((level + 2) / dimensions);
  }

  /** The level that has one cell. */
  static int coarsest(int dimensions) {
    return (DOUBLINGS + 1) * dimensions;
  }

  /** The coarsest level whose cells have at most the given diagonal, or level 0. */
  static int lastWithin(int dimensions, double diagonal) {
    if (diagonal == Double.POSITIVE_INFINITY) {
      return Integer.MAX_VALUE;
    }
    int level = 0;
    while (level < coarsest(dimensions) && diagonal(dimensions, level + 1) <= diagonal) {
      level++;
    }
    return level;
  }

  private static double diagonal(int dimensions, int level) {
    double diagonal = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      diagonal =
          StrictMath.hypot(
              diagonal, Math.scalb(Double.MIN_VALUE, Math.max(0, (level + axis) / dimensions - 1)));
    }
    return diagonal;
  }

  /** A well-mixed hash of the cell of the point at an offset of an array. */
  int hash(double[] points, int at) {
    return hash(points[at], points[at + 1], points[at + 2]);
  }

  int hash(double x, double y, double z) {
    return (int) (mix(name(x, xOffset), name(y, yOffset), name(z, zOffset)) >>> 32);
  }

  /**
   * A point's <em>rank</em>: a hash that does not depend on the level, small enough for a double to
   * hold exactly.
   */
  static long rank(double x, double y, double z) {
    return mix(
            Double.doubleToRawLongBits(x),
            Double.doubleToRawLongBits(y),
            Double.doubleToRawLongBits(z))
        >>> (Long.SIZE - RANK_BITS);
  }

  static double rank(double[] points, int at) {
    return (double) rank(points[at], points[at + 1], points[at + 2]);
  }

  /** The side of the cells along an axis is 2 to this power. */
  int sideExponent(int axis) {
    return (axis == 0 ? xOffset : axis == 1 ? yOffset : zOffset) - offset(0) - 1075;
  }

  /** A number that the coordinates of one cell share along an axis, and that grows with them. */
  long position(double coordinate, int axis) {
    long name = name(coordinate, axis == 0 ? xOffset : axis == 1 ? yOffset : zOffset);
    return name < 0 ? name ^ Long.MAX_VALUE : name;
  }

  /** Whether two points share a cell. */
  boolean together(double[] a, int i, double[] b, int j) {
    return name(a[i], xOffset) == name(b[j], xOffset)
        && name(a[i + 1], yOffset) == name(b[j + 1], yOffset)
        && name(a[i + 2], zOffset) == name(b[j + 2], zOffset);
  }

  private static int offset(int doublings) {
    return doublings > DOUBLINGS ? MASKS.length - 1 : doublings + EXPONENTS - 1;
  }

  private static long name(double coordinate, int offset) {
    long bits = Double.doubleToRawLongBits(coordinate);
    return bits & MASKS[offset - ((int) (bits >>> 52) & (EXPONENTS - 1))];
  }

  static long mix(long x, long y, long z) {
    long sum = (x ^ x >>> 32) * X_FACTOR + (y ^ y >>> 32) * Y_FACTOR + (z ^ z >>> 32) * Z_FACTOR;
    return (sum ^ sum >>> 29) * SUM_FACTOR;
  }
}
