package io.divcover.tiles.node;

import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.reduction.Chain;
import io.divcover.reduction.LoopMatrix;
import io.divcover.reduction.RingSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cycles of the loops in space of a node that is the only one. Internal. */
public final class NodeLoops {
  private final Layer[] layers;
  private final SortedEdges edges;
  private final LoopMatrix matrix;
  private final int field;
  private final RingSearch search;
  private final double bond;

  /** For rings up to some scale. */
  NodeLoops(
      NodePoints points,
      Layer[] layers,
      FragmentReduction reduction,
      TileSettings settings,
      double last) {
    this.layers = layers;
    edges = reduction.edges;
    matrix = reduction.matrix;
    field = settings.field();
    int[] ends = new int[2 * edges.countUpTo(last)];
    int[] corners = new int[4];
    for (int edge = 0; edge < layers[1].count(); edge++) {
      if (layers[1].has(edge, Layer.PRESENT) && 2 * edges.place(edge) < ends.length) {
        layers[1].corners(edge, corners);
        ends[2 * edges.place(edge)] = corners[0];
        ends[2 * edges.place(edge) + 1] = corners[1];
      }
    }
    int width = settings.domain().width();
    MetricSpace flat = MetricSpace.euclidean(width);
    double[] positions = points.positions;
    RingSearch.Edges graph =
        new RingSearch.Edges(
            points.count(),
            ends,
            place ->
                flat.distance(
                    positions, width * ends[2 * place], positions, width * ends[2 * place + 1]),
            place -> layers[1].killer(edges.edge(place)) == Layer.NO_BAR);
    search = new RingSearch(matrix, graph, field);
    bond = settings.domain().format().weighted() ? usualBond(graph) : Double.POSITIVE_INFINITY;
  }

  /**
   * The median length of the edges that join pieces. With radii, the edge that gives birth to a
   * loop may be longer than any bond, as that between two large anions of one cation is.
   */
  private static double usualBond(RingSearch.Edges graph) {
    double[] lengths =
        IntStream.range(0, graph.ends().length / 2)
            .filter(graph.joinsPieces())
            .mapToDouble(graph.length())
            .sorted()
            .toArray();
    return lengths.length == 0 ? Double.POSITIVE_INFINITY : lengths[lengths.length / 2];
  }

  /**
   * The tight ring at a scale of the bar that an edge gives birth to; empty if that takes more than
   * so many paths.
   */
  public Optional<Chain> tight(int birth, double scale, int effort) {
    // The corners of the triangle that ends the bar lie on the rim of its hole, unless one is a
    // stray.
    int[] roots = new int[4];
    layers[1].corners(birth, roots);
    roots[3] = roots[0];
    layers[2].corners(layers[1].killer(birth), roots);
    RingSearch.Ring ring =
        new RingSearch.Ring(edges.place(birth), edges.countUpTo(scale), roots, effort, bond);
    return search.find(ring).map(this::turnedUpwards);
  }

  /**
   * A short cycle at the birth of each of some bars, at a cost that does not depend on their size.
   * The list must include every bar that outlives one in it.
   *
   * @param births the edge that gives birth to each
   */
  public List<Chain> atBirth(List<Bar> bars, int[] births) {
    return matrix.cycles(bars, Arrays.stream(births).map(edges::place).toArray()).stream()
        .map(this::turnedUpwards)
        .toList();
  }

  /** In the matrix an edge follows its coordinates, and in a cycle the numbers of its ends. */
  private Chain turnedUpwards(Chain cycle) {
    for (int i = 0; i < cycle.simplices().length; i++) {
      int[] ends = cycle.simplices()[i];
      if (ends[0] > ends[1]) {
        Arrays.sort(ends);
        cycle.coefficients()[i] = field - cycle.coefficients()[i];
      }
    }
    return cycle;
  }
}
