package io.divcover.tiles.node;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.function.IntUnaryOperator;

/** Sparse columns, one after another. Each belongs to a simplex, and its rows are simplices too. */
final class Columns implements Serializable {
  private static final long serialVersionUID = 1;

  /** As a row: all the space that no top simplex fills by the threshold. */
  static final int OUTSIDE = -1;

  /** In place of a link: a simplex has no such column. */
  static final long NO_LINK = Long.MIN_VALUE;

  private final IntArrayList simplices = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList rows = new IntArrayList();
  private final CharArrayList coefficients = new CharArrayList();

  /** By simplex, 1 more than the number of its column. It is made on first use. */
  private transient int[] bySimplex;

  /** A <em>link</em> is a column of two rows, which are held as the halves of one number. */
  static long linkOf(int a, int b) {
    return (long) a << Integer.SIZE | Integer.toUnsignedLong(b);
  }

  /** End 0 or 1 of a link. */
  static int end(long link, int end) {
    return (int) (end == 0 ? link >> Integer.SIZE : link);
  }

  /** Adds an entry to the column that is being written. */
  void enter(int row, int coefficient) {
    rows.add(row);
    coefficients.add((char) coefficient);
  }

  /** Ends that column, as a simplex's. */
  void finish(int simplex) {
    simplices.add(simplex);
    ends.add(rows.size());
  }

  /** Adds a column that links two rows. */
  void link(int simplex, int a, int b) {
    enter(a, 1);
    enter(b, 1);
    finish(simplex);
  }

  int count() {
    return simplices.size();
  }

  int simplex(int column) {
    return simplices.getInt(column);
  }

  /** The column of a simplex, or -1. No column may be added after this. */
  int columnOf(int simplex) {
    if (bySimplex == null) {
      bySimplex = new int[simplices.intStream().max().orElse(-1) + 1];
      for (int column = 0; column < count(); column++) {
        bySimplex[simplex(column)] = column + 1;
      }
    }
    return simplex < bySimplex.length ? bySimplex[simplex] - 1 : -1;
  }

  /** The link of a simplex, or {@link #NO_LINK}. */
  long linkOf(int simplex) {
    int column = columnOf(simplex);
    return column < 0 ? NO_LINK : linkOf(row(start(column)), row(start(column) + 1));
  }

  /** A column's first entry; for one past the last column, the number of entries. */
  int start(int column) {
    return column == 0 ? 0 : ends.getInt(column - 1);
  }

  int row(int entry) {
    return rows.getInt(entry);
  }

  int coefficient(int entry) {
    return coefficients.getChar(entry);
  }

  /** Adds some other columns with new numbers, but for those whose simplex gets a negative one. */
  void paste(Columns others, IntUnaryOperator simplex, IntUnaryOperator row) {
    for (int column = 0; column < others.count(); column++) {
      int number = simplex.applyAsInt(others.simplex(column));
      if (number >= 0) {
        for (int entry = others.start(column); entry < others.start(column + 1); entry++) {
          enter(
              others.row(entry) == OUTSIDE ? OUTSIDE : row.applyAsInt(others.row(entry)),
              others.coefficient(entry));
        }
        finish(number);
      }
    }
  }
}
