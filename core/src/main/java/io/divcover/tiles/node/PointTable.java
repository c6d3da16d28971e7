package io.divcover.tiles.node;

import io.divcover.persistence.ValueOrder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;

/**
 * Distinct points in the order of their coordinates, which all nodes share. Internal.
 *
 * @param points one after another
 * @param numbers for each point that was given, its number here
 */
public record PointTable(double[] points, int[] numbers) {
  /** That of points with so many numbers each. */
  public static PointTable of(double[] given, int width) {
    double[] firsts = new double[given.length / width];
    Arrays.setAll(firsts, point -> given[point * width]);
    IntComparator byCoordinates =
        (a, b) ->
            Arrays.compare(given, a * width, (a + 1) * width, given, b * width, (b + 1) * width);
    int[] order = ValueOrder.of(firsts, byCoordinates);
    int[] numbers = new int[order.length];
    DoubleArrayList points = new DoubleArrayList();
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || byCoordinates.compare(order[i - 1], order[i]) != 0) {
        points.addElements(points.size(), given, order[i] * width, width);
      }
      numbers[order[i]] = points.size() / width - 1;
    }
    return new PointTable(points.toDoubleArray(), numbers);
  }

  /** The number of the point at an offset of an array, which must be here. */
  int find(double[] others, int at, int width) {
    int low = 0;
    for (int high = points.length / width - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Arrays.compare(points, middle * width, (middle + 1) * width, others, at, at + width)
          < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
