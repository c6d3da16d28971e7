package io.divcover.graph;

import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a neighbour graph into pieces by its spectral gaps. A gap after j modes proposes j
 * clusters. One of them is a piece if a random walk leaves it much more slowly than the first mode
 * beyond the gap fades. Each piece, and what remains, is then split in turn.
 */
final class GraphPieces {
  /** Fewer vertices are strays. */
  static final int LEAST_SIZE = 8;

  private static final int MODES = 40;

  /** A ratio of successive rates that is worth a look. */
  private static final double GAP = 1.2;

  /** A walk must leave a piece at most this often. */
  private static final double MOST_CONDUCTANCE = 0.08;

  /**
   * How many times more slowly than that mode fades. Chance leaves narrow places in a curve, so it
   * needs more.
   */
  private static final double SLOWER = 3;

  private static final double SLOWER_ON_CURVE = 10;

  /**
   * Many clusters can have the rates of a curve, but their points fill more dimensions than this.
   */
  private static final double NARROW = 4;

  /**
   * Chance also sets a few points apart more easily than many. Below so many vertices in the graph,
   * the walk must be slower in proportion; and likewise in a cluster, if the others do not pass.
   */
  private static final double FEW_IN_GRAPH = 300;

  private static final double FEW_IN_CLUSTER = 150;

  private static final int ROUNDS = 5;

  /**
   * A piece.
   *
   * @param members its vertices, ascending
   * @param thin whether it is a curve
   */
  record Piece(int[] members, boolean thin) {}

  private final NeighbourGraph whole;
  private final NearestNeighbours nearest;
  private final List<Piece> pieces = new ArrayList<>();

  private GraphPieces(NeighbourGraph whole, NearestNeighbours nearest) {
    this.whole = whole;
    this.nearest = nearest;
  }

  /**
   * The pieces of a graph of nearest neighbours, the largest first. A few vertices may be in none.
   */
  static List<Piece> of(NeighbourGraph graph, NearestNeighbours nearest) {
    GraphPieces found = new GraphPieces(graph, nearest);
    found.split(IntStream.range(0, graph.size()).toArray());
    found.pieces.sort(Comparator.comparingInt(piece -> -piece.members().length));
    return found.pieces;
  }

  private void split(int[] members) {
    if (members.length < LEAST_SIZE) {
      return;
    }
    NeighbourGraph graph = whole.among(members);
    List<int[]> parts = graph.components();
    if (parts.size() == 1) {
      GraphSpectrum spectrum = GraphSpectrum.of(graph, MODES);
      boolean narrow = spectrum.isThin() && nearest.dimension(members) < NARROW;
      parts = separate(graph, spectrum, narrow ? SLOWER_ON_CURVE : SLOWER);
      if (parts.isEmpty()) {
        pieces.add(new Piece(members, spectrum.isThin()));
      }
    }
    for (int[] part : parts) {
      split(Arrays.stream(part).map(place -> members[place]).toArray());
    }
  }

  /** The most clusters that any gap sets apart, and then the rest; empty if there are none. */
  private static List<int[]> separate(NeighbourGraph graph, GraphSpectrum spectrum, double slower) {
    double[] rates = spectrum.rates();
    List<int[]> best = List.of();
    // By Cheeger's inequality, j sets cannot all be left more slowly than half the j-th rate.
    for (int j = 2; j < rates.length && rates[j - 1] <= 2 * MOST_CONDUCTANCE; j++) {
      if (rates[j] >= GAP * rates[j - 1]) {
        int[] labels = clusters(spectrum.modes(), j);
        List<int[]> apart =
            apart(graph, graph.classes(vertex -> labels[vertex]), rates[j] / slower);
        // A cluster that holds most of the graph loses few walks, however loosely it ends.
        boolean any = apart.stream().anyMatch(part -> 2 * part.length <= graph.size());
        best = any && apart.size() > best.size() ? apart : best;
      }
    }
    if (best.isEmpty()) {
      return best;
    }
    BitSet rest = new BitSet();
    rest.set(0, graph.size());
    best.stream().flatMapToInt(Arrays::stream).forEach(rest::clear);
    List<int[]> parts = new ArrayList<>(best);
    parts.add(rest.stream().toArray());
    return parts;
  }

  /**
   * Those of some clusters that a walk leaves at most so often, or less often if they are small.
   */
  private static List<int[]> apart(NeighbourGraph graph, List<int[]> clusters, double rate) {
    double limit = Math.min(MOST_CONDUCTANCE, rate * Math.min(1, graph.size() / FEW_IN_GRAPH));
    List<int[]> apart =
        clusters.stream()
            .filter(part -> part.length >= LEAST_SIZE && graph.conductance(part) <= limit)
            .toList();
    return apart.size() == clusters.size()
        ? apart
        : apart.stream()
            .filter(part -> graph.conductance(part) <= rate * part.length / FEW_IN_CLUSTER)
            .toList();
  }

  /** Labels the vertices by k-means on the directions of their first few modes. */
  private static int[] clusters(double[][] modes, int count) {
    double[][] directions = new double[modes.length][];
    Arrays.setAll(directions, vertex -> NormedSpace.unit(Arrays.copyOf(modes[vertex], count)));
    GreedyOrder apart =
        GreedyOrder.of(MetricSpace.euclidean(count).among(directions), 0, count, false);
    double[][] centres =
        Arrays.stream(apart.chosen()).mapToObj(i -> directions[i]).toArray(double[][]::new);
    int[] labels = new int[modes.length];
    for (int round = 0; round < ROUNDS; round++) {
      double[][] sums = new double[count][count];
      for (int vertex = 0; vertex < labels.length; vertex++) {
        labels[vertex] = nearestCentre(centres, directions[vertex]);
        NormedSpace.addTo(sums[labels[vertex]], directions[vertex], 1);
      }
      Arrays.setAll(centres, cluster -> NormedSpace.unit(sums[cluster]));
    }
    return labels;
  }

  private static int nearestCentre(double[][] centres, double[] direction) {
    int nearest = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int cluster = 0; cluster < centres.length; cluster++) {
      double cosine = NormedSpace.dot(centres[cluster], direction, 0);
      if (cosine > most) {
        most = cosine;
        nearest = cluster;
      }
    }
    return nearest;
  }
}
