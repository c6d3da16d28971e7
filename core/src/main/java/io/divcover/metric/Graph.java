package io.divcover.metric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Distances of which only some are given. Any other pair is infinitely far apart, and so is never
 * joined. Internal.
 *
 * @param nodes what the user calls each point
 * @param earlier for each point, its neighbours of lower number, ascending
 * @param lengths their distances from it
 */
public record Graph(double[] nodes, int[][] earlier, double[][] lengths) implements Distances {
  /** The finite entries of a matrix, whose rows it takes over. Nodes are counted from 1. */
  public static Graph of(DistanceMatrix matrix) {
    double[][] lower = matrix.lower();
    int[][] earlier = new int[lower.length][];
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      earlier[i] = IntStream.range(0, i).filter(j -> Double.isFinite(row[j])).toArray();
      lower[i] = Arrays.stream(row).filter(Double::isFinite).toArray();
    }
    return new Graph(
        IntStream.rangeClosed(1, lower.length).asDoubleStream().toArray(), earlier, lower);
  }

  @Override
  public int size() {
    return nodes.length;
  }

  @Override
  public double between(int i, int j) {
    int place = Arrays.binarySearch(earlier[Math.max(i, j)], Math.min(i, j));
    return i == j ? 0 : place < 0 ? Double.POSITIVE_INFINITY : lengths[Math.max(i, j)][place];
  }

  /** The number of edges. */
  public long edges() {
    return Arrays.stream(earlier).mapToLong(row -> row.length).sum();
  }

  /** The length of the longest edge; 0 without any. */
  public double longest() {
    return Arrays.stream(lengths).flatMapToDouble(Arrays::stream).max().orElse(0);
  }

  /** For each point the length of its k-th shortest edge, or of its longest if it has fewer. */
  public double[] spacings(int k) {
    double[][] shortest = new double[size()][k];
    Arrays.stream(shortest).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    for (int i = 0; i < size(); i++) {
      for (int place = 0; place < earlier[i].length; place++) {
        offer(shortest[i], lengths[i][place]);
        offer(shortest[earlier[i][place]], lengths[i][place]);
      }
    }
    return Arrays.stream(shortest)
        .mapToDouble(row -> Arrays.stream(row).filter(Double::isFinite).max().orElse(0))
        .toArray();
  }

  private static void offer(double[] ascending, double length) {
    if (length < ascending[ascending.length - 1]) {
      ascending[ascending.length - 1] = length;
      Arrays.sort(ascending);
    }
  }
}
