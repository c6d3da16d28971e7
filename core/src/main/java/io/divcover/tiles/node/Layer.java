package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.persistence.ValueOrder;
import java.util.Arrays;

/**
 * The simplices of one dimension at a node: those of its triangulation, under the same numbers, and
 * after them the held ones that are not among those. They enter by value, then by the coordinates
 * of their corners, so all nodes agree on the order. Not thread-safe. Internal.
 */
public final class Layer {
  /** In place of a killer: the simplex starts no bar here. */
  public static final int NO_BAR = -1;

  /** In place of a killer: the simplex starts a bar that outlasts the threshold. */
  public static final int ENDLESS = -2;

  /** It belongs to the whole cloud's complex, and may be a row here. */
  static final byte PRESENT = 1;

  /** Its bar is to be written here, or passed up from here. */
  static final byte OWNED = 2;

  /** It is owned, and was not before, so its columns start here. */
  static final byte FRESH = 4;

  /** A node higher up may have a column with this row. */
  static final byte OPEN = 8;

  /** It is paired. */
  static final byte SETTLED = 16;

  /** A column that is held back belongs to it, or has it as a row. */
  static final byte HELD = 32;

  /**
   * Its corners are all finished here and have no copy for a neighbour. So it and all its cofacets
   * are fresh, and are just as the triangulation has them.
   */
  static final byte INNER = 64;

  final int dimension;
  final double[] values;
  final byte[] flags;

  /** By simplex: the one of the next dimension that ends its bar. */
  final int[] killers;

  private final AlphaComplex complex;
  private final int triangulated;
  private final int[] appended;
  private final int[] first = new int[4];
  private final int[] second = new int[4];
  private int count;

  /** A layer with room for so many simplices that the triangulation lacks. */
  Layer(int dimension, AlphaComplex complex, int room, double rounding) {
    this.dimension = dimension;
    this.complex = complex;
    triangulated = complex.count(dimension);
    count = triangulated;
    boolean same = room == 0 && rounding == 0;
    values =
        same ? complex.values(dimension) : Arrays.copyOf(complex.values(dimension), count + room);
    for (int simplex = 0; rounding > 0 && dimension > 0 && simplex < count; simplex++) {
      values[simplex] += rounding;
    }
    flags = new byte[count + room];
    killers = new int[count + room];
    Arrays.fill(killers, NO_BAR);
    appended = new int[(dimension + 1) * room];
  }

  public int count() {
    return count;
  }

  public double value(int simplex) {
    return values[simplex];
  }

  /** The simplex that ends the bar that one starts, {@link #ENDLESS} or {@link #NO_BAR}. */
  public int killer(int simplex) {
    return killers[simplex];
  }

  /** Stores a simplex's vertices in the order of their coordinates, which is its orientation. */
  public void corners(int simplex, int[] into) {
    if (simplex < triangulated) {
      complex.corners(dimension, simplex, into);
    } else {
      System.arraycopy(
          appended, (dimension + 1) * (simplex - triangulated), into, 0, dimension + 1);
    }
  }

  /** Adds a simplex that the triangulation lacks, and returns its number. */
  int append(int[] corners) {
    System.arraycopy(corners, 0, appended, (dimension + 1) * (count - triangulated), dimension + 1);
    return count++;
  }

  boolean has(int simplex, int flag) {
    return (flags[simplex] & flag) != 0;
  }

  void mark(int simplex, int flag) {
    flags[simplex] = (byte) (flags[simplex] | flag);
  }

  /** Negative if the first of two simplices enters earlier. */
  int compare(int a, int b) {
    if (values[a] != values[b]) {
      return values[a] < values[b] ? -1 : 1;
    }
    corners(a, first);
    corners(b, second);
    int at = 0;
    while (at < dimension && first[at] == second[at]) {
      at++;
    }
    return complex.vertices().rank(first[at]) - complex.vertices().rank(second[at]);
  }

  /** The simplices that have a flag and are not yet paired, ascending. */
  int[] unsettled(int flag) {
    int total = 0;
    for (int simplex = 0; simplex < count; simplex++) {
      total += isUnsettled(simplex, flag);
    }
    int[] listed = new int[total];
    for (int simplex = 0, next = 0; next < total; simplex++) {
      listed[next] = simplex;
      next += isUnsettled(simplex, flag);
    }
    return listed;
  }

  /** 1 or 0, without a branch that could not be predicted. */
  private int isUnsettled(int simplex, int flag) {
    return (((flags[simplex] & (flag | SETTLED)) ^ flag) - 1) >>> 31;
  }

  /** The positions of some simplices in the order in which those enter. */
  int[] order(int[] simplices) {
    double[] own = new double[simplices.length];
    Arrays.setAll(own, i -> values[simplices[i]]);
    return ValueOrder.of(own, (a, b) -> compare(simplices[a], simplices[b]));
  }
}
