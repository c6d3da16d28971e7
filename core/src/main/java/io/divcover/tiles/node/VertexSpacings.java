package io.divcover.tiles.node;

import io.divcover.delaunay.Halving;
import io.divcover.delaunay.Vertices;
import io.divcover.metric.MetricSpace;
import io.divcover.prominence.Spacings;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The {@link Spacings} of a node's vertices. A tile asks for about one for each vertex. So they are
 * found along the cuts that numbered the vertices, which is several times quicker than a search
 * that serves any metric. Not thread-safe.
 */
final class VertexSpacings {
  private static final int LAST = Spacings.NEIGHBOR;

  private final Vertices vertices;
  private final double[] positions;
  private final MetricSpace space;
  private final double unit;

  /** By vertex: its spacing, or 0 if that has not been computed yet. */
  private final double[] found;

  /** The nearest vertices of the latest search, from the vertex itself on. */
  private final int[] neighbours = new int[LAST + 1];

  private final double[] distances = new double[LAST + 1];

  VertexSpacings(Vertices vertices, double[] positions, int width) {
    this.vertices = vertices;
    this.positions = positions;
    space = MetricSpace.euclidean(width);
    unit = vertices.inUnits(1);
    found = new double[vertices.count()];
  }

  /** The spacing at a vertex; infinite if there are too few. */
  double at(int vertex) {
    if (found[vertex] == 0) {
      find(vertex);
    }
    return found[vertex];
  }

  /** A bound on it that takes no search. It is close, since near vertices have close numbers. */
  double bound(int vertex) {
    if (found.length <= LAST) {
      return Double.POSITIVE_INFINITY;
    }
    int first = Math.max(0, Math.min(vertex - LAST / 2, found.length - LAST - 1));
    double bound = 0;
    for (int other = first; other <= first + LAST; other++) {
      bound = Math.max(bound, distance(vertex, other));
    }
    return bound;
  }

  /** Hands over the vertices that decide a spacing, as far as they lie within a distance. */
  void nearest(int vertex, double distance, IntConsumer action) {
    find(vertex);
    for (int i = 0; i < Math.min(LAST + 1, found.length) && distances[i] <= distance; i++) {
      action.accept(neighbours[i]);
    }
  }

  private void find(int vertex) {
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    visit(vertex, vertices.halving(), 0, found.length);
    found[vertex] = distances[LAST];
  }

  private void visit(int vertex, Halving part, int from, int to) {
    if (part == null) {
      for (int other = from; other < to; other++) {
        offer(other, distance(vertex, other));
      }
      return;
    }
    double above = vertices.coordinate(vertex, part.axis()) - part.cut();
    for (int turn = 0; turn < 2; turn++) {
      if (turn == 1 && Math.abs(above) * (1 - MetricSpace.SLACK) * unit > distances[LAST]) {
        return;
      }
      boolean upper = (above >= 0) == (turn == 0);
      visit(
          vertex,
          upper ? part.above() : part.below(),
          upper ? part.middle() : from,
          upper ? to : part.middle());
    }
  }

  private void offer(int other, double distance) {
    if (distance < distances[LAST]) {
      int place = LAST;
      for (; place > 0 && distances[place - 1] > distance; place--) {
        distances[place] = distances[place - 1];
        neighbours[place] = neighbours[place - 1];
      }
      distances[place] = distance;
      neighbours[place] = other;
    }
  }

  private double distance(int a, int b) {
    return space.distance(positions, a * space.dimensions(), positions, b * space.dimensions());
  }
}
