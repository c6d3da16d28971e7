package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import java.util.Arrays;

/**
 * The first points of a farthest-point order: each is the candidate farthest from those before it.
 *
 * @param radius the largest distance from a candidate to its nearest chosen point
 */
record GreedyOrder(double[][] points, double radius) {
  private static final double CHOSEN = -1;

  /** Starts at the first point in the space's order; ties go to the earlier candidate. */
  static GreedyOrder of(MetricSpace space, double[][] candidates, int count) {
    double[][] chosen = new double[Math.min(count, candidates.length)][];
    double[] distances = new double[candidates.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] owners = new int[candidates.length];
    // A candidate nearer to its owner than this cannot be nearer still to the newest point.
    double[] safe = new double[chosen.length];
    int next = 0;
    for (int i = 1; i < candidates.length; i++) {
      next = space.compare(candidates[i], 0, candidates[next], 0) < 0 ? i : next;
    }
    for (int k = 0; k < chosen.length; k++) {
      double[] newest = candidates[next];
      chosen[k] = newest;
      distances[next] = CHOSEN;
      for (int owner = 0; owner < k && space.obeysTriangleInequality(); owner++) {
        safe[owner] = space.distance(newest, chosen[owner]) / 2 * (1 - MetricSpace.SLACK);
      }
      double farthest = CHOSEN;
      for (int i = 0; i < candidates.length; i++) {
        if (distances[i] > safe[owners[i]]) {
          double distance = space.distance(newest, candidates[i]);
          if (distance < distances[i]) {
            distances[i] = distance;
            owners[i] = k;
          }
        }
        if (distances[i] > farthest) {
          farthest = distances[i];
          next = i;
        }
      }
    }
    return new GreedyOrder(chosen, Math.max(0, distances[next]));
  }
}
