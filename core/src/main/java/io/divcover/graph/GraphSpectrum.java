package io.divcover.graph;

import io.divcover.limits.Cancellation;
import io.divcover.linear.Eigenpairs;
import io.divcover.metric.NormedSpace;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The slowest modes of a random walk on a connected graph: the least eigenvalues of its normalised
 * Laplacian, with their eigenvectors. The first mode is constant.
 *
 * @param rates the eigenvalues, ascending from 0: by what share each mode fades in a step
 * @param modes for each vertex, the value of each mode there
 */
record GraphSpectrum(double[] rates, double[][] modes) {
  private static final int SPARE = 8;
  private static final int MOST_ROUNDS = 15;
  private static final int HIGHEST_DEGREE = 60;

  /** The iteration ends when no rate changes by more than this share. */
  private static final double TOLERANCE = 0.02;

  /** A filter favours the first mode by at most e to this power, so that the others keep digits. */
  private static final double LARGEST_GAIN = 14;

  /** So many of the slowest modes, or all. The graph needs two vertices or more. */
  static GraphSpectrum of(NeighbourGraph graph, int count) {
    int size = graph.size();
    int wanted = Math.min(count, size);
    Adjacency adjacency = new Adjacency(graph);
    Eigenpairs pairs =
        size <= 2 * (count + SPARE)
            ? Eigenpairs.of(adjacency.times(CommonOps_DDRM.identity(size)))
            : leading(adjacency, size, count);
    double[] rates = new double[wanted];
    Arrays.setAll(rates, mode -> Math.max(Double.MIN_NORMAL, 1 - pairs.values()[mode]));
    double[][] modes = new double[size][wanted];
    for (int vertex = 0; vertex < size; vertex++) {
      for (int mode = 0; mode < wanted; mode++) {
        modes[vertex][mode] = pairs.vectors().get(vertex, mode) * adjacency.weights[vertex];
      }
    }
    return new GraphSpectrum(rates, modes);
  }

  /**
   * Coordinates whose squared distances are these modes' part of the corrected effective
   * resistance, scaled to a mean square of 1. The faster modes would add only local noise.
   */
  double[][] resistanceCoordinates() {
    double[][] points = new double[modes.length][rates.length - 1];
    double squares = 0;
    for (int vertex = 0; vertex < modes.length; vertex++) {
      for (int mode = 1; mode < rates.length; mode++) {
        double x = modes[vertex][mode] * Math.max(0, 1 - rates[mode]) / Math.sqrt(rates[mode]);
        points[vertex][mode - 1] = x;
        squares += x * x;
      }
    }
    double unit = squares == 0 ? 1 : Math.sqrt(squares / modes.length);
    for (double[] point : points) {
      Arrays.setAll(point, axis -> point[axis] / unit);
    }
    return points;
  }

  /**
   * Whether the graph is that of a curve. By Weyl's law the rate of mode j grows as j² on a curve,
   * as j on a surface, and more slowly still in more dimensions. On a thick curve only the first
   * modes do so; the jump after the modes of a few clusters is not taken for that.
   */
  boolean isThin() {
    int last = Math.min(24, rates.length - 1);
    while (last > 0 && rates[last] > 0.5) {
      last--;
    }
    boolean steady =
        last >= 10 && IntStream.range(3, 10).allMatch(j -> rates[j + 1] < 2.5 * rates[j]);
    return (last >= 4 && growsAsOnCurve(last))
        || (steady && growsAsOnCurve(6) && growsAsOnCurve(10));
  }

  private boolean growsAsOnCurve(int mode) {
    return rates[mode] > 2.8 * rates[mode / 2];
  }

  /** Subspace iteration, which Chebyshev's polynomials speed up where the rates are tiny. */
  private static Eigenpairs leading(Adjacency adjacency, int size, int count) {
    Eigenpairs pairs =
        new Eigenpairs(new double[count + SPARE], Eigenpairs.randomBasis(size, count + SPARE));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = pairs.values();
      DMatrixRMaj basis =
          Eigenpairs.orthonormal(filtered(adjacency, pairs.vectors(), before[before.length - 1]));
      pairs = Eigenpairs.within(basis, adjacency.times(basis));
      double change = 0;
      for (int mode = 1; mode < count; mode++) {
        change = Math.max(change, (pairs.values()[mode] - before[mode]) / (1 - before[mode]));
      }
      if (change < TOLERANCE) {
        break;
      }
    }
    return pairs;
  }

  /** Applies a polynomial of the adjacency that is small from -1 to a cut, and large above it. */
  private static DMatrixRMaj filtered(Adjacency adjacency, DMatrixRMaj columns, double cut) {
    double middle = (cut - 1) / 2;
    double half = (cut + 1) / 2;
    double top = (1 - middle) / half;
    double gain = StrictMath.log(top + Math.sqrt(top * top - 1));
    DMatrixRMaj older = new DMatrixRMaj(columns.numRows, columns.numCols);
    DMatrixRMaj newer = columns.copy();
    DMatrixRMaj image = older.createLike();
    for (int degree = 0; degree < Math.min(HIGHEST_DEGREE, LARGEST_GAIN / gain); degree++) {
      adjacency.times(newer, image);
      double factor = (degree == 0 ? 1 : 2) / half;
      CommonOps_DDRM.addEquals(image, -middle, newer);
      CommonOps_DDRM.add(factor, image, -1, older, older);
      DMatrixRMaj next = older;
      older = newer;
      newer = next;
    }
    return newer;
  }

  /** The adjacency matrix, with each row and column divided by the root of its degree. */
  private static final class Adjacency {
    private final int[][] adjacent;
    private final double[] weights;

    Adjacency(NeighbourGraph graph) {
      adjacent = graph.adjacent();
      weights = new double[graph.size()];
      Arrays.setAll(weights, vertex -> 1 / Math.sqrt(graph.degree(vertex)));
    }

    DMatrixRMaj times(DMatrixRMaj columns) {
      DMatrixRMaj image = columns.createLike();
      times(columns, image);
      return image;
    }

    void times(DMatrixRMaj columns, DMatrixRMaj image) {
      Cancellation.check();
      int width = columns.numCols;
      double[][] rows = new double[adjacent.length][];
      Arrays.setAll(rows, v -> Arrays.copyOfRange(columns.data, v * width, (v + 1) * width));
      double[] sum = new double[width];
      for (int vertex = 0; vertex < adjacent.length; vertex++) {
        Arrays.fill(sum, 0);
        for (int other : adjacent[vertex]) {
          NormedSpace.addTo(sum, rows[other], weights[vertex] * weights[other]);
        }
        System.arraycopy(sum, 0, image.data, vertex * width, width);
      }
    }
  }
}
