package io.divcover.graph;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nearest others of each of some points. All pairs are measured, since no index helps in many
 * dimensions. Internal.
 *
 * @param numbers for each point its neighbours, nearest first; ties go to the lower number
 * @param distances their Euclidean distances
 */
public record NearestNeighbours(int[][] numbers, double[][] distances) {
  /** Finds so many neighbours of each point, or all the others if they are fewer. */
  public static NearestNeighbours of(double[][] points, int count) {
    MetricSpace space = MetricSpace.euclidean(points[0].length);
    int kept = Math.min(count, points.length - 1);
    NearestNeighbours found =
        new NearestNeighbours(new int[points.length][kept], new double[points.length][kept]);
    double[] limits = new double[points.length];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    Arrays.stream(found.distances).forEach(own -> Arrays.fill(own, Double.POSITIVE_INFINITY));
    for (int point = 0; point < points.length; point++) {
      Cancellation.check();
      found.offerEarlier(space, points, point, limits);
    }
    return found;
  }

  /** The distance within which a share of the points have so many neighbours. */
  public double radius(int count, double share) {
    double[] radii =
        Arrays.stream(distances)
            .mapToDouble(own -> own[Math.min(count, own.length) - 1])
            .sorted()
            .toArray();
    return radii[(int) (share * (radii.length - 1))];
  }

  /** The graph that joins each point to so many of its neighbours, in both directions. */
  NeighbourGraph graph(int count) {
    return graph(count, IntStream.range(0, numbers.length).toArray());
  }

  /** The part of that graph among some of the points. */
  NeighbourGraph graph(int count, int[] members) {
    int[][] named = new int[numbers.length][];
    for (int member : members) {
      named[member] = Arrays.copyOf(numbers[member], Math.min(count, numbers[member].length));
    }
    return NeighbourGraph.joining(new NeighbourGraph(named).among(members).adjacent());
  }

  /** Measures a point against those before it. A limit is the distance of a last neighbour. */
  private void offerEarlier(MetricSpace space, double[][] points, int point, double[] limits) {
    for (int other = 0; other < point; other++) {
      double distance = space.distance(points[point], points[other]);
      if (distance < limits[point]) {
        limits[point] = insert(point, other, distance);
      }
      if (distance < limits[other]) {
        limits[other] = insert(other, point, distance);
      }
    }
  }

  private double insert(int point, int neighbour, double distance) {
    double[] own = distances[point];
    int place = own.length - 1;
    for (; place > 0 && own[place - 1] > distance; place--) {
      own[place] = own[place - 1];
      numbers[point][place] = numbers[point][place - 1];
    }
    own[place] = distance;
    numbers[point][place] = neighbour;
    return own[own.length - 1];
  }
}
