package io.divcover.bars;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Radii;
import io.divcover.prominence.Prominence;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bars with their places, as rows of numbers in one array. Internal.
 *
 * <p>A row without a birth is not a bar: it counts the bars that were left out, or counts none and
 * tells where a periodic box is filled.
 *
 * @param numbers row after row: dimension, birth, death, spacing, and three coordinates
 */
public record BarRows(double[] numbers) implements Serializable {
  /** The numbers in a row. */
  public static final int WIDTH = 7;

  /** Where the coordinates start in a row. */
  public static final int PLACE = 4;

  /** Adds the row of a bar, whose place has three coordinates. */
  public static void add(DoubleArrayList rows, Bar bar, double spacing, double[] place) {
    rows.add(bar.dimension());
    rows.add(bar.birth());
    rows.add(bar.death());
    rows.add(spacing);
    rows.addElements(rows.size(), place, 0, 3);
  }

  /** The row that counts the bars of a dimension that were left out. */
  public static double[] counting(int dimension, long count) {
    return new double[] {dimension, Double.NaN, (double) count, 0, 0, 0, 0};
  }

  /** The row that tells from which scale the points cover a periodic box, and where last. */
  public static double[] filling(double scale, double[] place) {
    return new double[] {0, Double.NaN, 0, scale, place[0], place[1], place[2]};
  }

  /** The number of rows. */
  public int size() {
    return numbers.length / WIDTH;
  }

  /** Whether a row is a bar, rather than a count. */
  public boolean isBar(int row) {
    return !Double.isNaN(birth(row));
  }

  public int dimension(int row) {
    return (int) numbers[row * WIDTH];
  }

  public double birth(int row) {
    return numbers[row * WIDTH + 1];
  }

  public double death(int row) {
    return numbers[row * WIDTH + 2];
  }

  /** The first so many coordinates of where a bar dies, or of where an endless one is born. */
  public double[] point(int row, int coordinates) {
    return Arrays.copyOfRange(numbers, row * WIDTH + PLACE, row * WIDTH + PLACE + coordinates);
  }

  /** The bars, if every row is one. */
  public List<Bar> bars() {
    return IntStream.range(0, size())
        .mapToObj(row -> new Bar(dimension(row), birth(row), death(row)))
        .toList();
  }

  /**
   * The spacing of the points where a hole is born. For a piece it is 0 if the piece stands out,
   * else infinite.
   */
  double spacing(int row) {
    return numbers[row * WIDTH + 3];
  }

  /** Whether a loop or void stands out by its own score, among so many distinct points. */
  boolean isAboveNoise(int row, double threshold, long distinct, Radii radii) {
    return Double.isFinite(spacing(row))
        && Prominence.isAboveNoise(
            dimension(row),
            radii.plain(birth(row)),
            radii.plain(Math.min(death(row), threshold)),
            spacing(row),
            distinct);
  }

  /** For a row that is no bar and counts none: the scale at which a periodic box is filled. */
  double filledAt(int row) {
    return spacing(row);
  }

  long count(int row) {
    return (long) death(row);
  }

  /** Compares two rows in the order of a barcode; those that tie there, by their other numbers. */
  int compare(int a, int b) {
    int order = Integer.compare(dimension(a), dimension(b));
    order = order != 0 ? order : Double.compare(death(b) - birth(b), death(a) - birth(a));
    return order != 0
        ? order
        : Arrays.compare(numbers, a * WIDTH, (a + 1) * WIDTH, numbers, b * WIDTH, (b + 1) * WIDTH);
  }
}
