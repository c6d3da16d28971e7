package io.divcover.tiles;

import io.divcover.persistence.ValueOrder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;

/** Drops the points that repeat another. Internal. */
public final class DistinctPoints {
  private DistinctPoints() {}

  /** Those among points with so many numbers each, in the order of their coordinates. */
  public static double[] of(double[] given, int width) {
    double[] firsts = new double[given.length / width];
    Arrays.setAll(firsts, point -> given[point * width]);
    IntComparator byCoordinates =
        (a, b) ->
            Arrays.compare(given, a * width, (a + 1) * width, given, b * width, (b + 1) * width);
    int[] order = ValueOrder.of(firsts, byCoordinates);
    DoubleArrayList points = new DoubleArrayList();
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || byCoordinates.compare(order[i - 1], order[i]) != 0) {
        points.addElements(points.size(), given, order[i] * width, width);
      }
    }
    return points.toDoubleArray();
  }
}
