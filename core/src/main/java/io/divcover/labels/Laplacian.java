package io.divcover.labels;

import io.divcover.limits.Cancellation;
import java.util.Arrays;

/** The Laplacian of a graph with weighted edges, each from one vertex to another. Internal. */
public record Laplacian(int vertices, int[] from, int[] to, double[] weights) {
  /** The iteration ends when the residual is this share of the first. */
  private static final double TOLERANCE = 1e-6;

  /**
   * The values whose differences along the edges come nearest to given ones, by conjugate gradients
   * with Jacobi's preconditioner.
   */
  public double[] fit(double[] differences) {
    double[] residual = new double[vertices];
    double[] diagonal = new double[vertices];
    for (int edge = 0; edge < weights.length; edge++) {
      residual[to[edge]] += weights[edge] * differences[edge];
      residual[from[edge]] -= weights[edge] * differences[edge];
      diagonal[to[edge]] += weights[edge];
      diagonal[from[edge]] += weights[edge];
    }
    double[] inverse = Arrays.stream(diagonal).map(sum -> sum > 0 ? 1 / sum : 0).toArray();
    double[] values = new double[vertices];
    double[] direction = new double[vertices];
    double[] image = new double[vertices];
    double first = norm(residual, inverse);
    double before = first;
    for (double now = first; now > TOLERANCE * TOLERANCE * first; now = norm(residual, inverse)) {
      Cancellation.check();
      double kept = now / before;
      before = now;
      for (int v = 0; v < vertices; v++) {
        direction[v] = inverse[v] * residual[v] + kept * direction[v];
      }
      double step = now / apply(direction, image);
      for (int v = 0; v < vertices; v++) {
        values[v] += step * direction[v];
        residual[v] -= step * image[v];
      }
    }
    return values;
  }

  /** Stores the Laplacian of some values, and returns their energy. */
  private double apply(double[] values, double[] into) {
    Arrays.fill(into, 0);
    double energy = 0;
    for (int edge = 0; edge < weights.length; edge++) {
      double difference = values[to[edge]] - values[from[edge]];
      double flow = weights[edge] * difference;
      into[to[edge]] += flow;
      into[from[edge]] -= flow;
      energy += flow * difference;
    }
    return energy;
  }

  private static double norm(double[] residual, double[] inverse) {
    double sum = 0;
    for (int v = 0; v < residual.length; v++) {
      sum += residual[v] * residual[v] * inverse[v];
    }
    return sum;
  }
}
