package io.divcover.reduction;

import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the tight ring of a loop in space: the cheapest cycle at some scale that is homologous,
 * just before the bar dies, to the boundary of the triangle that ends it. So it bounds a stable
 * volume in Obayashi's sense, and dies with the bar. Internal.
 *
 * <p>Shortest paths grow from a root in the covering space, whose vertices are those of the graph
 * with the sum of the {@link LoopClasses signatures} on the way there. Two paths to one vertex
 * close the ring if their sums differ by the bar's.
 */
public final class RingSearch {
  /**
   * So many edges of a complex.
   *
   * @param ends each edge's two vertices, in the order of its orientation
   * @param values the scale at which each enters
   */
  public record Edges(
      int vertices, int count, int[] ends, double[] values, IntToDoubleFunction length) {}

  /**
   * What is sought.
   *
   * @param birth the edge that gives birth to the bar
   * @param scale the last at which its edges may enter
   * @param roots vertices that are likely to lie on it, the likeliest first
   * @param effort the most paths to grow, from all roots together
   * @param bond longer edges are no bonds, and {@link #cost} more
   */
  public record Ring(int birth, double scale, int[] roots, int effort, double bond) {}

  private record Step(double cost, long sum, int from, int arc) implements Comparable<Step> {
    @Override
    public int compareTo(Step other) {
      int order = Double.compare(cost, other.cost);
      return order != 0 ? order : Integer.compare(arc, other.arc);
    }
  }

  private final Fillings fillings;
  private final Edges graph;
  private final int prime;

  /**
   * The arcs that leave each vertex, ascending, and where those of each vertex start. An
   * <em>arc</em> is numbered by the place of its tail among the ends.
   */
  private final int[] arcs;

  private final int[] starts;

  /** A search over a prime field, among the edges up to some last scale. */
  public RingSearch(Fillings fillings, Edges graph, double last, int prime) {
    this.fillings = fillings;
    this.graph = graph;
    this.prime = prime;
    starts = new int[graph.vertices + 1];
    for (int edge = 0; edge < graph.count; edge++) {
      int present = graph.values[edge] <= last ? 1 : 0;
      starts[graph.ends[2 * edge]] += present;
      starts[graph.ends[2 * edge + 1]] += present;
    }
    for (int vertex = 0; vertex < graph.vertices; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    arcs = new int[starts[graph.vertices]];
    for (int edge = graph.count - 1; edge >= 0; edge--) {
      if (graph.values[edge] <= last) {
        arcs[--starts[graph.ends[2 * edge + 1]]] = 2 * edge + 1;
        arcs[--starts[graph.ends[2 * edge]]] = 2 * edge;
      }
    }
  }

  /**
   * What an edge costs in a ring: its length, and beyond that of the edge which gave birth to the
   * bar, the cube. So a ring keeps to the bonds, and cuts no corner that is wider than 78 degrees.
   */
  public static double cost(double length, double ofBirth) {
    double share = length / ofBirth;
    return share <= 1 ? share : share * share * share;
  }

  /** The ring, unless the effort runs out first. */
  public Optional<Chain> find(Ring ring) {
    LoopClasses classes = new LoopClasses(fillings, ring.birth, prime);
    EdgeSum best = null;
    int effort = ring.effort;
    for (int i = 0; i < ring.roots.length && effort > 0; i++) {
      Paths paths = new Paths(ring, classes);
      EdgeSum found = paths.grow(ring.roots[i], effort);
      effort -= paths.costs.size();
      best = found != null && (best == null || cost(found, ring) < cost(best, ring)) ? found : best;
    }
    return Optional.ofNullable(best).map(this::chain);
  }

  private double cost(EdgeSum cycle, Ring ring) {
    return Arrays.stream(cycle.edges()).mapToDouble(edge -> cost(edge, ring)).sum();
  }

  /** A little more than its length says, so that fewer edges win a tie. */
  private double cost(int edge, Ring ring) {
    return 1e-9
        + cost(
            graph.length.applyAsDouble(edge),
            Math.min(ring.bond, graph.length.applyAsDouble(ring.birth)));
  }

  private Chain chain(EdgeSum cycle) {
    int[] edges = cycle.edges();
    int[][] simplices = new int[edges.length][];
    Arrays.setAll(simplices, i -> Arrays.copyOfRange(graph.ends, 2 * edges[i], 2 * edges[i] + 2));
    return new Chain(simplices, Arrays.stream(edges).map(cycle::coefficient).toArray());
  }

  /** The shortest paths from one root, numbered as they are found. */
  private final class Paths {
    private final Ring ring;
    private final LoopClasses classes;
    private final long wanted;
    private final Long2IntMap numbers = new Long2IntOpenHashMap();
    private final DoubleArrayList costs = new DoubleArrayList();

    /** By path: the one that it extends, and its last arc. */
    private final IntArrayList before = new IntArrayList();

    private final IntArrayList lastArcs = new IntArrayList();
    private final PriorityQueue<Step> frontier = new PriorityQueue<>();

    /** The cheapest ring so far: a step from one path to the end of another. */
    private Step closing;

    private int closed;

    Paths(Ring ring, LoopClasses classes) {
      this.ring = ring;
      this.classes = classes;
      wanted = classes.ofBar();
      numbers.defaultReturnValue(-1);
    }

    EdgeSum grow(int root, int effort) {
      reach(root, new Step(0, 0, -1, -1));
      while (!frontier.isEmpty()
          && costs.size() < effort
          && (closing == null || 2 * frontier.peek().cost < closing.cost)) {
        Step step = frontier.poll();
        int head = graph.ends[step.arc ^ 1];
        if (!numbers.containsKey(key(head, step.sum))) {
          reach(head, step);
        }
      }
      return closing == null ? null : cycle();
    }

    private void reach(int vertex, Step step) {
      int path = costs.size();
      Cancellation.checkAt(path);
      numbers.put(key(vertex, step.sum), path);
      costs.add(step.cost);
      before.add(step.from);
      lastArcs.add(step.arc);
      for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
        int arc = arcs[at];
        if (graph.values[arc >> 1] > ring.scale) {
          continue;
        }
        int head = graph.ends[arc ^ 1];
        long sum = classes.plus(step.sum, classes.of(arc >> 1), sign(arc));
        double cost = step.cost + cost(arc >> 1, ring);
        if (!numbers.containsKey(key(head, sum))) {
          frontier.add(new Step(cost, sum, path, arc));
        }
        // The ring may be found in either direction.
        for (int turn : new int[] {1, prime - 1}) {
          int other = numbers.get(key(head, classes.plus(sum, wanted, turn)));
          if (other >= 0 && (closing == null || cost + costs.getDouble(other) < closing.cost)) {
            closing = new Step(cost + costs.getDouble(other), sum, path, arc);
            closed = other;
          }
        }
      }
    }

    /**
     * Out along one path, across the closing arc, and back along the other. What both share
     * cancels.
     */
    private EdgeSum cycle() {
      IntArrayList walk = IntArrayList.of(closing.arc);
      for (int path = closing.from; path > 0; path = before.getInt(path)) {
        walk.add(lastArcs.getInt(path));
      }
      Collections.reverse(walk);
      for (int path = closed; path > 0; path = before.getInt(path)) {
        walk.add(lastArcs.getInt(path) ^ 1);
      }
      EdgeSum cycle = new EdgeSum(new PrimeField(prime));
      walk.forEach((int arc) -> cycle.add(arc >> 1, sign(arc)));
      return cycle;
    }

    private int sign(int arc) {
      return (arc & 1) == 0 ? 1 : prime - 1;
    }

    private long key(int vertex, long sum) {
      return HashCommon.murmurHash3(sum) + vertex;
    }
  }
}
