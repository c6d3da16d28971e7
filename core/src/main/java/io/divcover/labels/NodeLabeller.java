package io.divcover.labels;

import io.divcover.metric.Graph;
import io.divcover.reduction.Cocycles;
import io.divcover.reduction.UnionFind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Labels the nodes of a graph. Each is a landmark, so none needs a search. Internal. */
public final class NodeLabeller {
  /** Null without a scale. */
  private final int[] pieces;

  private final Circle[] circles;

  /** A labeller with the pieces at a scale, unless that is NaN, and the angles of some loops. */
  public NodeLabeller(Graph graph, double scale, Cocycles cocycles) {
    pieces = Double.isNaN(scale) ? null : pieces(graph, scale);
    circles =
        cocycles.loops().stream()
            .map(loop -> Circle.of(cocycles, loop, graph.size(), null))
            .toArray(Circle[]::new);
  }

  /** How many loops it has angles for. */
  public int loops() {
    return circles.length;
  }

  /** The label of a node, by its position in the graph. */
  public Labeller.Label label(int node) {
    return new Labeller.Label(
        node,
        0,
        pieces == null ? -1 : pieces[node],
        Arrays.stream(circles)
            .mapToDouble(circle -> Circle.radians(circle.turns()[node]))
            .toArray());
  }

  /** Each node's piece. They count from 0, the one with the most nodes first. */
  public static int[] pieces(Graph graph, double scale) {
    UnionFind joined = new UnionFind(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      for (int place = 0; place < graph.earlier()[node].length; place++) {
        int a = joined.root(node);
        int b = joined.root(graph.earlier()[node][place]);
        if (a != b && graph.lengths()[node][place] <= scale) {
          joined.attach(a, b);
        }
      }
    }
    int[] roots = IntStream.range(0, graph.size()).map(joined::root).toArray();
    int[] sizes = new int[roots.length];
    Arrays.stream(roots).forEach(root -> sizes[root]++);
    int[] largestFirst =
        Arrays.stream(roots)
            .distinct()
            .boxed()
            .sorted(Comparator.comparingInt(root -> -sizes[root]))
            .mapToInt(root -> root)
            .toArray();
    int[] numbers = new int[roots.length];
    for (int piece = 0; piece < largestFirst.length; piece++) {
      numbers[largestFirst[piece]] = piece;
    }
    return Arrays.stream(roots).map(root -> numbers[root]).toArray();
  }
}
