package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.persistence.ValueOrder;
import io.divcover.points.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Guesses a landmark near a point of many coordinates, where boxes do not help. Planes halve the
 * landmarks again and again, and a point follows the sides that it lies on.
 */
final class LandmarkTree implements Serializable {
  private static final long serialVersionUID = 1;

  /** A plane is tilted along only so many axes, which makes it cheap to find a point's side. */
  private static final int AXES = 32;

  private final MetricSpace space;

  /** The landmarks' places in their block, those of each node together. */
  private final int[] order;

  /**
   * Inner node i has the children 2i and 2i + 1, and the root is 1. All leaves are on one level.
   */
  private final Normal[] normals;

  private final double[] levels;

  LandmarkTree(MetricSpace space, Block landmarks) {
    this.space = space;
    order = IntStream.range(0, landmarks.size()).toArray();
    normals = new Normal[Integer.highestOneBit(order.length)];
    levels = new double[normals.length];
    double[][] positions = new double[order.length][];
    Arrays.setAll(positions, landmark -> position(landmarks.point(landmark)));
    IntStream.range(1, normals.length).forEach(node -> halve(node, positions));
  }

  /** The guess for the point at an offset of an array. */
  int near(double[] points, int at) {
    return space.ignoresLength()
        ? descend(position(Arrays.copyOfRange(points, at, at + space.dimensions())), 0)
        : descend(points, at);
  }

  private int descend(double[] positions, int at) {
    int node = 1;
    while (node < normals.length) {
      node = 2 * node + (normals[node].height(positions, at) > levels[node] ? 1 : 0);
    }
    return order[from(node, 0)];
  }

  /** Sorts the landmarks of a node along the line between two that are far apart. */
  private void halve(int node, double[][] positions) {
    int first = from(node, 0);
    int[] own = Arrays.copyOfRange(order, first, from(node, 1));
    double[][] points = Arrays.stream(own).mapToObj(i -> positions[i]).toArray(double[][]::new);
    double[] start = farthest(points, points[0]);
    double[] line = farthest(points, start).clone();
    NormedSpace.addTo(line, start, -1);
    normals[node] = Normal.near(line);
    double[] heights = Arrays.stream(points).mapToDouble(p -> normals[node].height(p, 0)).toArray();
    int[] ascending =
        IntStream.range(0, own.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> heights[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int rank = 0; rank < own.length; rank++) {
      order[first + rank] = own[ascending[rank]];
    }
    int middle = from(2 * node, 1) - first;
    levels[node] = heights[ascending[middle - 1]] / 2 + heights[ascending[middle]] / 2;
  }

  /** The first landmark of a node, or of the one so many places after it on its level. */
  private int from(int node, int after) {
    int width = Integer.highestOneBit(node);
    return (int) ((long) order.length * (node - width + after) / width);
  }

  private double[] farthest(double[][] some, double[] from) {
    return Arrays.stream(some)
        .max(Comparator.comparingDouble(landmark -> space.distance(from, landmark)))
        .orElseThrow();
  }

  private double[] position(double[] copy) {
    return space.ignoresLength() ? NormedSpace.unit(copy) : copy;
  }

  /** A direction that is zero but on an even number of axes. */
  private record Normal(int[] axes, double[] weights) implements Serializable {
    /** The one along a vector's largest entries. */
    static Normal near(double[] vector) {
      int[] order = ValueOrder.of(Arrays.stream(vector).map(Math::abs).toArray());
      int count = Math.min(AXES, order.length / 2 * 2);
      int[] axes = Arrays.copyOfRange(order, order.length - count, order.length);
      return new Normal(
          axes, NormedSpace.unit(Arrays.stream(axes).mapToDouble(axis -> vector[axis]).toArray()));
    }

    double height(double[] points, int at) {
      // Two sums hide the latency of addition.
      double even = 0;
      double odd = 0;
      for (int i = 0; i < axes.length; i += 2) {
        even += weights[i] * points[at + axes[i]];
        odd += weights[i + 1] * points[at + axes[i + 1]];
      }
      return even + odd;
    }
  }
}
