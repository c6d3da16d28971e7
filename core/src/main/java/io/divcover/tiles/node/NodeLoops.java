package io.divcover.tiles.node;

import io.divcover.limits.MemoryBudget;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.reduction.BirthCycles;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Fillings;
import io.divcover.reduction.RingSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cycles of the loops in space of a node that is the only one. Internal. */
public final class NodeLoops {
  private final Layer[] layers;
  private final Fillings fillings;
  private final RingSearch.Edges graph;
  private final TileSettings settings;
  private final MemoryBudget budget;

  /** Finds the tight ring at a scale of the bar that an edge gives birth to. */
  public interface Rings {
    /** Empty if that takes more than so many paths. */
    Optional<Chain> tight(int birth, double scale, int effort);
  }

  NodeLoops(
      NodePoints points,
      Fragment fragment,
      Fillings fillings,
      TileSettings settings,
      MemoryBudget budget) {
    layers = fragment.layers;
    this.fillings = fillings;
    this.settings = settings;
    this.budget = budget;
    int width = settings.domain().width();
    MetricSpace flat = MetricSpace.euclidean(width);
    double[] positions = points.positions;
    int[] ends = fragment.complex.ends();
    graph =
        new RingSearch.Edges(
            points.count(),
            layers[1].count(),
            ends,
            layers[1].values,
            edge ->
                flat.distance(
                    positions, width * ends[2 * edge], positions, width * ends[2 * edge + 1]));
  }

  /**
   * The median length of the edges that join pieces. With radii, the edge that gives birth to a
   * loop may be longer than any bond, as that between two large anions of one cation is.
   */
  private double usualBond() {
    double[] lengths =
        IntStream.range(0, graph.count())
            .filter(edge -> layers[1].has(edge, Layer.PRESENT) && fillings.joinsPieces(edge))
            .mapToDouble(graph.length())
            .sorted()
            .toArray();
    return lengths.length == 0 ? Double.POSITIVE_INFINITY : lengths[lengths.length / 2];
  }

  /** For rings up to some scale. */
  public Rings ringsUpTo(double last) {
    RingSearch search = new RingSearch(fillings, graph, last, settings.field());
    double bond = settings.domain().format().weighted() ? usualBond() : Double.POSITIVE_INFINITY;
    return (birth, scale, effort) -> {
      // The corners of the triangle that ends the bar lie on the rim of its hole, unless one is a
      // stray.
      int[] roots = new int[4];
      layers[2].corners(layers[1].killer(birth), roots);
      roots[3] = graph.ends()[2 * birth];
      return search
          .find(new RingSearch.Ring(birth, scale, roots, effort, bond))
          .map(this::turnedUpwards);
    };
  }

  /**
   * A short cycle at the birth of each of some bars, at a cost that does not depend on their size.
   * The list must include every bar that outlives one in it.
   *
   * @param births the edge that gives birth to each
   */
  public List<Chain> atBirth(List<Bar> bars, int[] births) {
    double last = bars.stream().mapToDouble(Bar::birth).max().orElseThrow();
    SortedEdges edges = new SortedEdges(layers[0], layers[1], last);
    int[] places = Arrays.stream(births).map(edges::place).toArray();
    return BirthCycles.of(bars, places, edges, edges.placed(fillings), settings.field(), budget)
        .stream()
        .map(this::turnedUpwards)
        .toList();
  }

  /** In the matrix an edge follows its coordinates, and in a cycle the numbers of its ends. */
  private Chain turnedUpwards(Chain cycle) {
    for (int i = 0; i < cycle.simplices().length; i++) {
      int[] ends = cycle.simplices()[i];
      if (ends[0] > ends[1]) {
        Arrays.sort(ends);
        cycle.coefficients()[i] = settings.field() - cycle.coefficients()[i];
      }
    }
    return cycle;
  }
}
