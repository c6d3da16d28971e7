package io.divcover.metric;

import java.util.Arrays;

/**
 * Distances given outright. They need not obey the triangle inequality. Internal.
 *
 * @param lower row i holds the distances from point i to the points 0 to i - 1
 */
public record DistanceMatrix(double[][] lower) implements Distances {
  @Override
  public int size() {
    return lower.length;
  }

  @Override
  public double between(int i, int j) {
    return i == j ? 0 : lower[Math.max(i, j)][Math.min(i, j)];
  }

  /** The largest distance. */
  public double largest() {
    return Arrays.stream(lower).flatMapToDouble(Arrays::stream).max().orElse(0);
  }
}
