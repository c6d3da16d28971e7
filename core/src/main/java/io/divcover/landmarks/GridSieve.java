package io.divcover.landmarks;

import java.util.function.ObjLongConsumer;

/**
 * Keeps from a {@link GridTable} the points that would only add to a count: those well inside the
 * box of their cell, and of higher rank than its representative. In a large cloud that is nearly
 * all. A look-up waits on memory, so a cell takes 16 bytes here, against 100 there, and has one
 * place to be. Where two cells want one place, the points of the second pass.
 *
 * <p>A point's <em>marks</em> are seven bytes in one word: how many steps it is from each wall of
 * its cell, and its rank. A cell keeps the least of each. A point whose marks are all greater can
 * change nothing.
 */
final class GridSieve {
  private static final int GROUP = 256;

  private static final int MARK_BITS = 8;
  private static final long MARK = (1 << MARK_BITS) - 1;

  /** A spare bit above each mark lets one subtraction compare them all. */
  private static final int LANE = MARK_BITS + 1;

  private static final long SPARES = 0x4020_1008_0402_0100L;
  private static final long THREE_MARKS = MARK | (MARK << LANE) | (MARK << (2 * LANE));
  private static final int RANK_LANE = 6 * LANE;

  /** A key is a cell's place on each axis. The bits below it count points. */
  private static final int PLACE_BITS = 18;

  private static final int COUNT_BITS = Long.SIZE - 3 * PLACE_BITS;
  private static final long COUNT = (1 << COUNT_BITS) - 1;

  /** The key of a free slot, and that of the cells too far away to have one. They match none. */
  private static final long FREE = 0;

  private static final long FAR = ~COUNT;

  private final int width;

  /** By axis: the steps in one unit, the step from which places count, and the slots to a place. */
  private final double[] scales = new double[3];

  private final long[] origins = new long[3];
  private final int[] strides = new int[3];

  /** The spare bits of the marks that count: those of the rank, and of the points' own axes. */
  private final long spares;

  /** Two words for each slot: a key with its count, and the least marks. */
  private final long[] slots;

  /** By slot, how often its count has run over. */
  private final int[] carries;

  // For each point of the group in hand.
  private final long[] keys = new long[GROUP];
  private final long[] marks = new long[GROUP];
  private final int[] places = new int[GROUP];
  private final long[] changes = new long[GROUP];

  /**
   * A sieve for about so many cells within a box of three axes, for which it must {@link #suit}.
   */
  GridSieve(int width, Grid grid, double[] box, int cells) {
    this.width = width;
    long used = 1L << (RANK_LANE + MARK_BITS);
    for (int axis = 0, stride = 1; axis < 3; axis++) {
      scales[axis] = axis < width ? Math.scalb(1.0, MARK_BITS - grid.sideExponent(axis)) : 1;
      long first = step(box[axis], scales[axis]) >> MARK_BITS;
      long last = step(box[3 + axis], scales[axis]) >> MARK_BITS;
      origins[axis] = ((first + last) / 2 - (1L << (PLACE_BITS - 1))) << MARK_BITS;
      strides[axis] = stride;
      stride *= (int) (last - first + 1) | 1;
      used |= axis < width ? (1L | (1L << (3 * LANE))) << (axis * LANE + MARK_BITS) : 0;
    }
    spares = used;
    carries = new int[4 * Integer.highestOneBit(cells + cells / 2 + 1)];
    slots = new long[2 * carries.length];
  }

  /** Whether the steps within a box are whole numbers that a double holds. */
  static boolean suit(int width, Grid grid, double[] box) {
    for (int axis = 0; axis < width; axis++) {
      int exponent = grid.sideExponent(axis);
      double farthest = Math.max(Math.abs(box[axis]), Math.abs(box[3 + axis]));
      if (Math.abs(exponent) > 900 || Math.getExponent(farthest) - exponent > 40) {
        return false;
      }
    }
    return true;
  }

  /** Enters a cell, by its box of three axes and its lowest rank. */
  void enter(double[] box, long rank) {
    locate(box, 0, 2, 3);
    if (keys[0] == keys[1] && keys[0] != FAR && slots[places[0]] == FREE) {
      slots[places[0]] = keys[0];
      slots[places[0] + 1] = (least(marks[0], marks[1]) & ~(MARK << RANK_LANE)) | rankMark(rank);
    }
  }

  /**
   * Counts those of some points that change nothing else. Copies the others, which must then reach
   * the table, and returns their number.
   */
  int sift(double[] points, int first, int count, double[] others) {
    int passed = 0;
    for (int from = first; from < first + count; from += GROUP) {
      int group = Math.min(GROUP, first + count - from);
      locate(points, from * width, group, width);
      compare(group);
      for (int i = 0; i < group; i++) {
        if (changes[i] == 0) {
          count(places[i]);
        } else {
          widen(i);
          System.arraycopy(points, (from + i) * width, others, passed++ * width, width);
        }
      }
    }
    return passed;
  }

  /** Shows the centre of each cell that has kept points, with their number. */
  void forEachCount(ObjLongConsumer<double[]> action) {
    double[] centre = new double[3];
    for (int slot = 0; slot < slots.length; slot += 2) {
      long count = ((long) carries[slot / 2] << COUNT_BITS) + (slots[slot] & COUNT);
      if (count > 0) {
        for (int axis = 0; axis < width; axis++) {
          long place = (slots[slot] >>> (COUNT_BITS + axis * PLACE_BITS)) & ((1 << PLACE_BITS) - 1);
          centre[axis] = (origins[axis] + (place << MARK_BITS) + MARK / 2.0) / scales[axis];
        }
        action.accept(centre, count);
      }
    }
  }

  private void locate(double[] points, int first, int group, int length) {
    int mask = carries.length - 1;
    for (int i = 0, at = first; i < group; i++, at += length) {
      // Adding zero turns -0.0 into 0.0, as the table does.
      double x = points[at] + 0.0;
      double y = length > 1 ? points[at + 1] + 0.0 : 0;
      double z = length > 2 ? points[at + 2] + 0.0 : 0;
      long a = step(x, scales[0]) - origins[0];
      long b = step(y, scales[1]) - origins[1];
      long c = step(z, scales[2]) - origins[2];
      long low = (a & MARK) | ((b & MARK) << LANE) | ((c & MARK) << (2 * LANE));
      marks[i] = low | ((low ^ THREE_MARKS) << (3 * LANE)) | rankMark(Grid.rank(x, y, z));
      a >>>= MARK_BITS;
      b >>>= MARK_BITS;
      c >>>= MARK_BITS;
      long key = (a | (b << PLACE_BITS) | (c << (2 * PLACE_BITS))) << COUNT_BITS;
      keys[i] = (a | b | c) >>> PLACE_BITS == 0 && key != FREE ? key : FAR;
      places[i] = 2 * (((int) a + (int) b * strides[1] + (int) c * strides[2]) & mask);
    }
  }

  /** As in the grid, a negative coordinate is cut towards 0, and yet lies in no cell with 0. */
  private static long step(double coordinate, double scale) {
    return (long) (coordinate * scale) + (Double.doubleToRawLongBits(coordinate) >> 63);
  }

  private static long rankMark(long rank) {
    return (rank >>> (Grid.RANK_BITS - MARK_BITS)) << RANK_LANE;
  }

  /** No read here waits for another, and there is no branch, so many are under way at once. */
  private void compare(int group) {
    for (int i = 0; i < group; i++) {
      changes[i] =
          ((slots[places[i]] & ~COUNT) ^ keys[i]) | notGreater(marks[i], slots[places[i] + 1]);
    }
  }

  private void count(int slot) {
    if ((++slots[slot] & COUNT) == 0) {
      slots[slot] -= COUNT + 1;
      carries[slot / 2]++;
    }
  }

  private void widen(int i) {
    if ((slots[places[i]] & ~COUNT) == keys[i]) {
      slots[places[i] + 1] = least(marks[i], slots[places[i] + 1]);
    }
  }

  /** The spare bit of each mark that is no greater in the first word than in the second. */
  private long notGreater(long these, long those) {
    return ((those | SPARES) - these) & spares;
  }

  private long least(long these, long those) {
    long lower = notGreater(these, those);
    long mask = lower - (lower >>> MARK_BITS);
    return (these & mask) | (those & ~mask);
  }
}
