package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds a landmark near a point of many coordinates, where boxes do not help. Planes halve the
 * landmarks again and again. They only tell where to look first, so the answer does not rest on
 * them.
 */
final class LandmarkTree implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LEAF = 4;

  private final MetricSpace space;
  private final double[][] landmarks;

  /**
   * Inner node i has the children 2i and 2i + 1, and the root is 1. All leaves are on one level.
   */
  private final double[][] normals;

  private final double[] levels;

  LandmarkTree(MetricSpace space, double[][] landmarks) {
    this.space = space;
    this.landmarks = landmarks.clone();
    int leaves = Integer.highestOneBit(Math.max(1, 2 * (landmarks.length - 1) / LEAF));
    normals = new double[leaves][];
    levels = new double[leaves];
    IntStream.range(1, leaves).forEach(this::halve);
  }

  /** A search for one thread. */
  Search search() {
    return new Search();
  }

  /** Sorts the landmarks of a node along the line between two that are far apart. */
  private void halve(int node) {
    double[][] own = Arrays.copyOfRange(landmarks, from(node, 0), from(node, 1));
    double[] start = farthest(own, own[0]);
    double[] normal = position(farthest(own, start));
    NormedSpace.addTo(normal, position(start), -1);
    normals[node] = NormedSpace.unit(normal);
    double[] heights =
        Arrays.stream(own).mapToDouble(l -> NormedSpace.dot(normal, position(l), 0)).toArray();
    Integer[] order = IntStream.range(0, own.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> heights[i]));
    for (int rank = 0; rank < own.length; rank++) {
      landmarks[from(node, 0) + rank] = own[order[rank]];
    }
    int middle = from(2 * node, 1) - from(node, 0);
    levels[node] = heights[order[middle - 1]] / 2 + heights[order[middle]] / 2;
  }

  /** The first landmark of a node, or of the one so many places after it on its level. */
  private int from(int node, int after) {
    int width = Integer.highestOneBit(node);
    return (int) ((long) landmarks.length * (node - width + after) / width);
  }

  private double[] farthest(double[][] some, double[] from) {
    return Arrays.stream(some)
        .max(Comparator.comparingDouble(landmark -> space.distance(from, landmark)))
        .orElseThrow();
  }

  private double[] position(double[] point) {
    return space.ignoresLength() ? NormedSpace.unit(point.clone()) : point.clone();
  }

  /** Visits the leaves in the order of how far a point is from their planes. */
  final class Search {
    private final int[] pending = new int[normals.length + 1];
    private final double[] margins = new double[normals.length + 1];
    private final double[] position = new double[space.dimensions()];
    private int count;

    /**
     * The distance from the point at an offset of an array to its nearest landmark, or to any that
     * is nearer than {@code enough}.
     */
    double distance(double[] points, int at, double enough) {
      System.arraycopy(points, at, position, 0, position.length);
      if (space.ignoresLength()) {
        NormedSpace.unit(position);
      }
      double least = Double.POSITIVE_INFINITY;
      count = 0;
      postpone(1, 0);
      while (count > 0 && least >= enough) {
        int leaf = nextLeaf();
        for (int i = from(leaf, 0), end = from(leaf, 1); i < end && least >= enough; i++) {
          least = Math.min(least, space.distance(points, at, landmarks[i], 0));
        }
      }
      return least;
    }

    /** Descends from the most promising node that is left, and postpones the far sides. */
    private int nextLeaf() {
      int best = 0;
      for (int i = 1; i < count; i++) {
        best = margins[i] < margins[best] ? i : best;
      }
      int node = pending[best];
      double margin = margins[best];
      pending[best] = pending[--count];
      margins[best] = margins[count];
      while (node < normals.length) {
        double height = NormedSpace.dot(normals[node], position, 0) - levels[node];
        node = 2 * node + (height > 0 ? 1 : 0);
        postpone(node ^ 1, margin + Math.abs(height));
      }
      return node;
    }

    private void postpone(int node, double margin) {
      pending[count] = node;
      margins[count++] = margin;
    }
  }
}
