package io.divcover.reduction;

import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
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

  /** A path: another one, or null at the root, and one more arc. */
  private static final class Step implements Comparable<Step> {
    final double cost;
    final long sum;
    final Step from;
    final int arc;

    /** Whether it is known to be the cheapest to its end. */
    boolean shortest;

    Step(double cost, long sum, Step from, int arc) {
      this.cost = cost;
      this.sum = sum;
      this.from = from;
      this.arc = arc;
    }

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
      effort -= paths.count;
      best = found != null && (best == null || cost(found, ring) < cost(best, ring)) ? found : best;
    }
    return Optional.ofNullable(best).map(this::chain);
  }

  private double cost(EdgeSum cycle, Ring ring) {
    return Arrays.stream(cycle.edges()).mapToDouble(edge -> cost(edge, unit(ring))).sum();
  }

  /** A little more than its length says, so that fewer edges win a tie. */
  private double cost(int edge, double unit) {
    return 1e-9 + cost(graph.length.applyAsDouble(edge), unit);
  }

  private double unit(Ring ring) {
    return Math.min(ring.bond, graph.length.applyAsDouble(ring.birth));
  }

  private Chain chain(EdgeSum cycle) {
    int[] edges = cycle.edges();
    int[][] simplices = new int[edges.length][];
    Arrays.setAll(simplices, i -> Arrays.copyOfRange(graph.ends, 2 * edges[i], 2 * edges[i] + 2));
    return new Chain(simplices, Arrays.stream(edges).map(cycle::coefficient).toArray());
  }

  /** The shortest paths from one root. */
  private final class Paths {
    private final double scale;
    private final double unit;
    private final LoopClasses classes;

    /** What the sums of two paths may differ by: the ring may be found in either direction. */
    private final long[] wanted;

    /** The cheapest path so far to each vertex of the covering space. */
    private final Long2ObjectMap<Step> best = new Long2ObjectOpenHashMap<>();

    private final PriorityQueue<Step> frontier = new PriorityQueue<>();
    private int count;

    /** The cheapest ring so far: a step from one path to the end of another. */
    private Step closing;

    private Step closed;

    Paths(Ring ring, LoopClasses classes) {
      this.classes = classes;
      scale = ring.scale;
      unit = unit(ring);
      long ofBar = classes.ofBar();
      wanted =
          prime == 2 ? new long[] {ofBar} : new long[] {ofBar, classes.plus(0, ofBar, prime - 1)};
    }

    EdgeSum grow(int root, int effort) {
      reach(root, new Step(0, 0, null, -1));
      while (!frontier.isEmpty()
          && count < effort
          && (closing == null || 2 * frontier.peek().cost < closing.cost)) {
        Step step = frontier.poll();
        int head = graph.ends[step.arc ^ 1];
        if (!best.get(key(head, step.sum)).shortest) {
          reach(head, step);
        }
      }
      return closing == null ? null : cycle();
    }

    private void reach(int vertex, Step path) {
      Cancellation.checkAt(count++);
      path.shortest = true;
      best.put(key(vertex, path.sum), path);
      for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
        if (graph.values[arcs[at] >> 1] <= scale) {
          extend(path, arcs[at]);
        }
      }
    }

    private void extend(Step path, int arc) {
      int head = graph.ends[arc ^ 1];
      long sum = classes.plus(path.sum, classes.of(arc >> 1), sign(arc));
      double cost = path.cost + cost(arc >> 1, unit);
      Step known = best.get(key(head, sum));
      if (known == null || (!known.shortest && cost <= known.cost)) {
        Step step = new Step(cost, sum, path, arc);
        best.put(key(head, sum), step);
        frontier.add(step);
      }
      for (long difference : wanted) {
        Step other = best.get(key(head, classes.plus(sum, difference, 1)));
        if (other != null
            && other.shortest
            && (closing == null || cost + other.cost < closing.cost)) {
          closing = new Step(cost + other.cost, sum, path, arc);
          closed = other;
        }
      }
    }

    /**
     * Out along one path, across the closing arc, and back along the other. What both share
     * cancels.
     */
    private EdgeSum cycle() {
      IntArrayList walk = new IntArrayList();
      for (Step path = closing; path.from != null; path = path.from) {
        walk.add(path.arc);
      }
      Collections.reverse(walk);
      for (Step path = closed; path.from != null; path = path.from) {
        walk.add(path.arc ^ 1);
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
