package io.divcover.analysis;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a bar's hole is: a sum of simplices without boundary, whose vertices are input points.
 *
 * @param bar the bar's position in its barcode
 * @param simplices the coordinates of each vertex of each simplex, in the order of its orientation
 * @param coefficients one per simplex, from 1 to p - 1
 */
public record Cycle(int bar, double[][][] simplices, int[] coefficients) implements Serializable {
  /** How many different points it has. */
  public long vertices() {
    return Arrays.stream(simplices)
        .flatMap(Arrays::stream)
        .map(DoubleArrayList::wrap)
        .distinct()
        .count();
  }
}
