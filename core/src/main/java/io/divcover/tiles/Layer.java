package io.divcover.tiles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The simplices of one dimension in a {@link Fragment}, in no set order. One simplex may stand here
 * several times, as each tile saw it.
 */
final class Layer implements Serializable {
  private static final long serialVersionUID = 1;

  /** It belongs to the complex. Any other entry only keeps its number. */
  static final byte PRESENT = 1;

  /** This is the entry of the tile that owns it, and so has its columns and its notes. */
  static final byte OWNED = 2;

  /** It is paired, or its endless bar is written. */
  static final byte SETTLED = 4;

  /** The numbers in the notes of one simplex: three coordinates of its centre, and its spacing. */
  static final int NOTES = 4;

  /** The vertices of one simplex. */
  final int size;

  /** In the input's units. */
  final double[] values;

  /** Each simplex's vertices, ascending. That order is its orientation. */
  final int[] corners;

  /**
   * How many of the columns that have it as a row are still elsewhere. Its owner counts them all,
   * and every tile takes off its own, so only the sum over all entries has a meaning.
   */
  final int[] missing;

  final byte[] flags;

  /** Empty in a tile, which computes only those that it needs. */
  final double[] notes;

  Layer(int dimension, int count, boolean noted) {
    size = dimension + 1;
    values = new double[count];
    corners = new int[size * count];
    missing = new int[count];
    flags = new byte[count];
    notes = new double[noted ? NOTES * count : 0];
  }

  int count() {
    return values.length;
  }

  boolean has(int entry, byte flag) {
    return (flags[entry] & flag) != 0;
  }

  /** The order of simplices of equal value. */
  int compareCorners(int a, int b) {
    return Arrays.compare(corners, a * size, (a + 1) * size, corners, b * size, (b + 1) * size);
  }

  /** Copies all of another layer here, from an entry on, with new numbers for its vertices. */
  void paste(int at, Layer other, IntUnaryOperator vertex) {
    System.arraycopy(other.values, 0, values, at, other.count());
    System.arraycopy(other.missing, 0, missing, at, other.count());
    System.arraycopy(other.flags, 0, flags, at, other.count());
    System.arraycopy(other.notes, 0, notes, NOTES * at, other.notes.length);
    for (int i = 0; i < other.corners.length; i++) {
      corners[size * at + i] = vertex.applyAsInt(other.corners[i]);
    }
  }
}
