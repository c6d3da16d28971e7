package io.divcover.analysis;

import io.divcover.bars.ExactCounts;
import io.divcover.density.DensityMap;
import io.divcover.graph.GraphLabeller;
import io.divcover.graph.GraphSites;
import io.divcover.labels.DenseLabeller;
import io.divcover.labels.Labeller;
import io.divcover.labels.NodeLabeller;
import io.divcover.limits.BadInputException;
import io.divcover.method.CellOptions;
import io.divcover.method.GraphDistanceRips;
import io.divcover.method.GraphRips;
import io.divcover.method.SharedOptions;
import io.divcover.metric.Distances;
import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.projection.Projection;
import io.divcover.reduction.Cocycles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the labeller of a finished run, from its sites and settings alone. Internal. */
public final class Labelling {
  /** A matrix that was saved again may have lost digits. */
  private static final double ROUNDING = 1e-5;

  private Labelling() {}

  /**
   * The labeller of one cloud.
   *
   * @param used the settings that gave it, after any pick
   * @param scale the scale at which pieces are labelled, or NaN
   * @param angles the most loops that get an angle
   */
  public static Labeller of(
      Topology topology, Settings used, MetricSpace space, double scale, int angles) {
    double[][] sites = topology.sites();
    if (sites.length == 0) {
      throw new BadInputException(
          "This grouped run kept no landmarks to label rows with. Run it again with --keep-sites.");
    }
    if (lacksLandmarks(topology, used)) {
      throw new BadInputException(
          "This run of alpha --exact has no landmarks to label rows with. Use a run of "
              + (used.isPeriodic()
                  ? "rips --periodic."
                  : used.isWeighted() ? "alpha without radii." : "alpha without --exact."));
    }
    if (used.isOnGraph()) {
      Labeller nearest = new Labeller(space, sites, 0, Double.NaN, Cocycles.NONE, true);
      return Double.isNaN(scale)
          ? nearest
          : nearest.withPieces(
              NodeLabeller.pieces(
                  Graph.of(GraphDistanceRips.distances(sites, used.choices())), scale));
    }
    Cocycles cocycles =
        graphLoops(topology, used, angles) == angles
            ? Cocycles.NONE
            : used.method().cocycles(space, sites, used.choices(), angles);
    return new Labeller(
        space, sites, topology.guarantee().offset(), scale, cocycles, !used.method().hasHoles());
  }

  /** The same for the graph that a run analysed. */
  public static NodeLabeller of(Graph graph, Settings used, double scale, int angles) {
    double threshold = used.get(SharedOptions.THRESHOLD);
    return new NodeLabeller(
        graph, scale, angles == 0 ? Cocycles.NONE : GraphRips.cocycles(graph, threshold, angles));
  }

  /** The labeller of one cloud's dense pieces; null unless its density has a map. */
  public static DenseLabeller byDensity(Topology topology, Settings used) {
    DensityMap map = topology.density() == null ? null : topology.density().map();
    if (map == null) {
      return null;
    }
    int width = map.axes().size();
    Projection components =
        topology.views() == null ? null : topology.views().components().first(width);
    return new DenseLabeller(map, CellOptions.box(used.choices(), width), components);
  }

  /** The labeller of one cloud's neighbour graph; null unless it has one, and kept its sites. */
  public static GraphLabeller byGraph(Topology topology, Settings used, int angles) {
    Views views = topology.views();
    return views == null || views.graph().sites() == null
        ? null
        : new GraphLabeller(
            views.components(), views.graph().sites(), graphLoops(topology, used, angles));
  }

  /**
   * How many of the angles that are asked for come from the neighbour graph. Unless the metric is
   * on that graph, they all do or none: if a view gave the shape, and the graph has loops enough.
   */
  public static int graphLoops(Topology topology, Settings used, int angles) {
    GraphSites sites = topology.views() == null ? null : topology.views().graph().sites();
    int loops = sites == null ? 0 : Math.min(angles, sites.angles().length);
    return used.isOnGraph() || (loops == angles && !topology.shapeFrom().equals("barcode"))
        ? loops
        : 0;
  }

  /**
   * Whether it is an exact run whose sites are only a sample, lie in a periodic cell, or had radii.
   */
  public static boolean lacksLandmarks(Topology topology, Settings used) {
    ExactCounts exact = topology.exact();
    return exact != null
        && (used.isPeriodic()
            || used.isWeighted()
            || topology.sites().length < exact.bars()[0] + exact.shorter()[0]);
  }

  /**
   * Whether some given distances can be those that a run analysed, which does not store them. They
   * must be of as many points, and have an edge as long as each piece's death, as in any Rips
   * filtration.
   */
  public static boolean isOf(Topology topology, Settings used, Distances given) {
    if (given.size() != topology.inputPoints()) {
      return false;
    }
    if (!used.method().hasLandmarks() || topology.guarantee().factor() != 1) {
      return true;
    }
    double[] joins =
        topology.barcode().bars(0).stream()
            .mapToDouble(Bar::death)
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
    BitSet found = new BitSet();
    edgeLengths(topology, given)
        .takeWhile(length -> found.nextClearBit(0) < joins.length)
        .filter(length -> length * (1 - ROUNDING) <= joins[joins.length - 1])
        .forEach(
            length -> {
              int at = Arrays.binarySearch(joins, length * (1 - ROUNDING));
              for (at = found.nextClearBit(at < 0 ? -at - 1 : at);
                  at < joins.length && joins[at] <= length * (1 + ROUNDING);
                  at++) {
                found.set(at);
              }
            });
    return found.cardinality() == joins.length;
  }

  private static DoubleStream edgeLengths(Topology topology, Distances given) {
    if (given instanceof Graph graph) {
      return Arrays.stream(graph.lengths()).flatMapToDouble(Arrays::stream);
    }
    int[] rows = Arrays.stream(topology.sites()).mapToInt(site -> (int) site[0] - 1).toArray();
    return IntStream.range(0, rows.length)
        .boxed()
        .flatMapToDouble(
            i -> IntStream.range(0, i).mapToDouble(j -> given.between(rows[i], rows[j])));
  }
}
