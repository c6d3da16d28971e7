package io.divcover.graph;

import io.divcover.limits.Cancellation;
import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.NormedSpace;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The distances on a neighbour graph that withstand noise, after Damrich, Berens and Kobak. Below,
 * A is the adjacency, D the diagonal of the degrees d, and L = D - A. Internal.
 */
public enum GraphDistance {
  /**
   * The effective resistance with von Luxburg's correction: L⁺ii + L⁺jj - 2 L⁺ij - 1/di - 1/dj + 2
   * Aij/(di dj). Between components it is twice the largest within one.
   */
  RESISTANCE,

  /** The Euclidean distance between the rows of (D⁻¹A)ᵗ D^(-1/2), for t = 8. */
  DIFFUSION;

  private static final int STEPS = 8;

  /** The one that a value of {@code --metric} names, if any. */
  public static Optional<GraphDistance> named(String metric) {
    return Arrays.stream(values())
        .filter(distance -> distance.name().toLowerCase(Locale.ROOT).equals(metric))
        .findFirst();
  }

  /** The distances between some points, on the graph that joins each to so many neighbours. */
  public DistanceMatrix among(double[][] points, int neighbors) {
    double[][] lower = new double[points.length][];
    Arrays.setAll(lower, double[]::new);
    if (points.length > 1) {
      NeighbourGraph graph = NearestNeighbours.of(points, neighbors).graph(neighbors);
      if (this == RESISTANCE) {
        resistances(graph, lower);
      } else {
        diffusions(graph, lower);
      }
    }
    return new DistanceMatrix(lower);
  }

  private static void resistances(NeighbourGraph graph, double[][] lower) {
    Arrays.stream(lower).forEach(row -> Arrays.fill(row, -1));
    for (int[] members : graph.components()) {
      NeighbourGraph own = graph.among(members);
      DMatrixRMaj inverse = shiftedInverse(own);
      for (int i = 0; i < members.length; i++) {
        double[] joined = new double[members.length];
        Arrays.stream(own.adjacent()[i]).forEach(other -> joined[other] = 1);
        for (int j = 0; j < i; j++) {
          double plain = inverse.get(i, i) + inverse.get(j, j) - 2 * inverse.get(i, j);
          double local =
              (own.degree(i) + own.degree(j) - 2 * joined[j]) / own.degree(i) / own.degree(j);
          lower[members[i]][members[j]] = Math.max(0, plain - local);
        }
      }
    }
    double apart = 2 * Math.max(0, new DistanceMatrix(lower).largest());
    for (double[] row : lower) {
      Arrays.setAll(row, j -> row[j] < 0 ? apart : row[j]);
    }
  }

  /** The inverse of L + 1/n for a connected graph, which differs from L⁺ by a constant. */
  private static DMatrixRMaj shiftedInverse(NeighbourGraph graph) {
    Cancellation.check();
    DMatrixRMaj matrix = new DMatrixRMaj(graph.size(), graph.size());
    matrix.fill(1.0 / graph.size());
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      matrix.add(vertex, vertex, graph.degree(vertex));
      for (int other : graph.adjacent()[vertex]) {
        matrix.add(vertex, other, -1);
      }
    }
    if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
      throw new IllegalStateException("The Laplacian of a connected graph had no inverse.");
    }
    return matrix;
  }

  /** The dot product of the rows i and j is the entry ij of (D⁻¹A)²ᵗ D⁻¹. */
  private static void diffusions(NeighbourGraph graph, double[][] lower) {
    int size = graph.size();
    double[][] products = new double[size][size];
    IntStream.range(0, size).forEach(i -> products[i][i] = 1.0 / graph.degree(i));
    double[][] walked = products;
    for (int step = 0; step < 2 * STEPS; step++) {
      walked = stepped(graph, walked);
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        lower[i][j] = Math.sqrt(Math.max(0, walked[i][i] + walked[j][j] - 2 * walked[i][j]));
      }
    }
  }

  /** D⁻¹A times a matrix. */
  private static double[][] stepped(NeighbourGraph graph, double[][] rows) {
    Cancellation.check();
    double[][] next = new double[rows.length][rows.length];
    for (int vertex = 0; vertex < rows.length; vertex++) {
      for (int other : graph.adjacent()[vertex]) {
        NormedSpace.addTo(next[vertex], rows[other], 1.0 / graph.degree(vertex));
      }
    }
    return next;
  }
}
