package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.NeighborSearch;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Landmarks with their nearest others, to find one that is near enough to a point. A search starts
 * from a guess, and moves on through that landmark's neighbours. Landmarks are numbered by their
 * place in the block.
 *
 * @param neighbors for each landmark some nearest landmarks, nearest first
 * @param separations for each landmark the distances to those neighbours
 */
record NearbyLandmarks(MetricSpace space, Block block, int[][] neighbors, double[][] separations)
    implements Serializable {
  private static final int NEIGHBORS = 48;

  static NearbyLandmarks of(MetricSpace space, double[][] points) {
    Block landmarks = BlockBuilder.index(space, points);
    int count = Math.min(NEIGHBORS, landmarks.size());
    NeighborSearch search = new NeighborSearch(space, landmarks, count);
    int[][] neighbors = new int[landmarks.size()][];
    double[][] separations = new double[landmarks.size()][];
    for (int i = 0; i < neighbors.length; i++) {
      search.find(landmarks.coordinates(), i * landmarks.dimensions());
      int[] found = IntStream.range(0, count).toArray();
      IntArrays.quickSort(found, (x, y) -> Double.compare(search.distance(x), search.distance(y)));
      neighbors[i] = Arrays.stream(found).map(search::neighbor).toArray();
      separations[i] = Arrays.stream(found).mapToDouble(search::distance).toArray();
    }
    return new NearbyLandmarks(space, landmarks, neighbors, separations);
  }

  /** A search for the points of an array, for use by one thread. */
  Search search(double[] points) {
    return new Search(points);
  }

  /** A search, which starts each time from the landmark where it last was. */
  final class Search {
    private final double[] points;
    private final NeighborSearch exact = new NeighborSearch(space, block, 1);
    private int landmark;

    private Search(double[] points) {
      this.points = points;
    }

    int landmark() {
      return landmark;
    }

    void moveTo(int guess) {
      landmark = guess;
    }

    /**
     * The distance from the point at an offset to its nearest landmark, or to any that is near
     * enough.
     */
    double distance(int at, double enough) {
      double distance = approach(at, enough);
      if (distance <= enough || isBeyondReach(separations[landmark].length - 1, distance)) {
        return distance;
      }
      exact.find(points, at);
      landmark = exact.neighbor(0);
      return exact.distance(0);
    }

    /** Moves to ever nearer landmarks, until one is near enough or no neighbour is nearer. */
    double approach(int at, double enough) {
      double best = between(at, landmark);
      int k = 0;
      while (best > enough && k < neighbors[landmark].length && !isBeyondReach(k, best)) {
        int neighbor = neighbors[landmark][k++];
        double distance = neighbor == landmark ? best : between(at, neighbor);
        if (distance < best) {
          best = distance;
          landmark = neighbor;
          k = 0;
        }
      }
      return best;
    }

    /** Whether the k-th neighbour, and every landmark after it, is too far away to be nearer. */
    private boolean isBeyondReach(int k, double distance) {
      return separations[landmark][k] > 2 * distance * (1 + MetricSpace.SLACK);
    }

    private double between(int at, int to) {
      return space.distance(points, at, block.coordinates(), to * block.dimensions());
    }
  }
}
