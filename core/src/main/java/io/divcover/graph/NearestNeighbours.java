package io.divcover.graph;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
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
  /** Pruning leaves each point so many of its nearest. */
  private static final int ALWAYS_JOINED = 3;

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

  /** The distance from a point to the last of its neighbours. */
  double radius(int point) {
    return distances[point][distances[point].length - 1];
  }

  /** The dimension that the neighbours of some points fill, by Levina and Bickel's estimate. */
  double dimension(int[] members) {
    double sum = 0;
    for (int member : members) {
      for (double distance : distances[member]) {
        sum += StrictMath.log(radius(member) / distance);
      }
    }
    return members.length * (distances[0].length - 1.0) / sum;
  }

  /** The graph that joins each point to so many of its neighbours, in both directions. */
  NeighbourGraph graph(int count) {
    return graph(count, IntStream.range(0, numbers.length).toArray());
  }

  /**
   * The same without the edges whose ends share under a fifth of those neighbours. In real data, it
   * is mostly these that bridge clusters.
   */
  NeighbourGraph prunedGraph(int count) {
    int used = Math.min(count, numbers[0].length);
    int[][] named = new int[numbers.length][];
    Arrays.setAll(named, point -> shared(point, used));
    return NeighbourGraph.joining(named);
  }

  private int[] shared(int point, int count) {
    IntSet around = new IntOpenHashSet(numbers[point], 0, count);
    around.add(point);
    IntArrayList kept = new IntArrayList();
    for (int rank = 0; rank < count; rank++) {
      int[] others = numbers[numbers[point][rank]];
      int common = 0;
      for (int i = 0; i < count; i++) {
        common += around.contains(others[i]) ? 1 : 0;
      }
      if (rank < ALWAYS_JOINED || common >= count / 5) {
        kept.add(numbers[point][rank]);
      }
    }
    return kept.toIntArray();
  }

  /** The part of the whole graph among some of the points. */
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
