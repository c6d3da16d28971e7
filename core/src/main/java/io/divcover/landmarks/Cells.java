package io.divcover.landmarks;

import java.util.Arrays;

/**
 * The occupied cells of a grid, in no set order. Arrays of coordinates have one cell after another.
 * Internal.
 *
 * @param points a point of each cell, chosen by its hash
 * @param lows the low corner of the box round each cell's points
 * @param highs the high corner of that box
 * @param counts the rows in each
 * @param ranks the lowest hash among each cell's points, from 0 to 1
 * @param sides the sides of a cell; 0 if every cell is a single position
 */
public record Cells(
    double[] points,
    double[] lows,
    double[] highs,
    double[] counts,
    double[] ranks,
    double[] sides) {
  /** So many cells whose numbers are all 0, for the caller to fill in. */
  public static Cells blank(int size, int width) {
    return new Cells(
        new double[size * width],
        new double[size * width],
        new double[size * width],
        new double[size],
        new double[size],
        new double[width]);
  }

  /** The number of cells. */
  public int size() {
    return counts.length;
  }

  /** The number of coordinates. */
  public int width() {
    return sides.length;
  }

  /** The longest side of a cell. */
  public double longestSide() {
    return Arrays.stream(sides).max().orElseThrow();
  }
}
