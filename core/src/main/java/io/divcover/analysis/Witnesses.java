package io.divcover.analysis;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.shape.DensityShape;
import io.divcover.graph.GraphReading;
import io.divcover.persistence.Bar;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether the barcode, the density or the neighbour graph gives a cloud's shape. */
final class Witnesses {
  private static final double MUCH_CLUTTER = 0.05;

  /** A hole whose wall closes at this multiple of the points' spacing has a gap in that wall. */
  private static final double WIDE_GAP = 1.2;

  private Witnesses() {}

  /** The same topology, led by its density if that has more to say than the barcode. */
  static Topology weighed(Topology topology) {
    Density density = topology.density();
    long gaps = gapsAmongPieces(topology);
    List<Integer> shape = topology.barcodeShape();
    long ofBarcode = sum(shape) - gaps;
    // A hole in the barcode has a clean wall, which uneven sampling does not break into pieces.
    boolean walled = ofBarcode > shape.get(0);
    long ofDensity = counted(density, walled);
    // Among clusters or clutter, the barcode's features are likely to be gaps that chance left.
    boolean doubtful = gaps > 0 || (ofDensity > 1 && density.clutter().share() >= MUCH_CLUTTER);
    boolean leads = ofDensity > ofBarcode || (ofDensity == ofBarcode && doubtful);
    return leads ? topology.with(density.leading()) : topology;
  }

  /**
   * The same for a topology with views. The richer of the graph and the density stands against the
   * barcode.
   *
   * @param spacing finds how far apart the neighbours of the graph can be
   */
  static Topology weighed(Topology topology, GraphReading reading, DoubleSupplier spacing) {
    List<Integer> bars = topology.barcodeShape();
    List<Integer> graph = reading.shape().counts();
    long gaps = gapsAmongPieces(topology);
    if (holes(bars) - gaps > holes(graph)) {
      double wide = WIDE_GAP * Math.max(spacing.getAsDouble(), spacingOfLandmarks(topology));
      gaps = holesBornFrom(topology, Math.min(wide, firstJoin(topology)));
    }
    long walls = holes(bars) - gaps;
    long ofBarcode = sum(bars) - gaps;
    // Where the barcode sees holes the data are clean, and only a clear loop adds to them.
    long ofGraph =
        walls == 0
            ? sum(graph)
            : graph.get(0) + Math.min(holes(graph), Math.max(walls, reading.clearLoops()));
    // The shadow of a curve is densest where it runs along the line of sight, which makes no piece.
    boolean lumpy =
        walls > 0 || holes(graph) > 0 || (reading.thin() && topology.views().ofDensity() > 1);
    List<Integer> dense = topology.density() == null ? List.of(0) : topology.densityShape();
    long ofDensity = topology.density() == null ? 0 : counted(topology.density(), lumpy);
    boolean byDensity = dense.equals(graph) || ofDensity > ofGraph;
    long ofView = Math.max(ofDensity, ofGraph);
    // Landmarks that show only one piece may well be too coarse to show more.
    boolean doubtful = gaps > 0 || (ofBarcode == 1 && topology.guarantee().offset() > 0);
    boolean richer = ofView > ofBarcode || (ofView == ofBarcode && doubtful);
    if (!richer || (walls > 0 && holes(byDensity ? dense : graph) == 0)) {
      return topology;
    }
    return byDensity && ofView > 1
        ? topology.with(topology.density().leading())
        : ledByGraph(topology);
  }

  /**
   * A topology whose metric is on the neighbour graph, led by that graph. Its longest bars stand
   * for the graph's features, but for the holes among pieces that have joined.
   */
  static Topology ofGraphDistance(Topology topology) {
    List<Integer> counts = topology.views().graph().counts();
    List<Bar> bars = topology.barcode().bars();
    int pieces = Math.min(counts.get(0), topology.barcode().bars(0).size());
    double firstJoin = bars.get(pieces - 1).death();
    List<Integer> prominent =
        IntStream.range(0, counts.size())
            .flatMap(
                dimension ->
                    IntStream.range(0, bars.size())
                        .filter(bar -> bars.get(bar).dimension() == dimension)
                        .filter(bar -> bars.get(bar).birth() < firstJoin)
                        .limit(counts.get(dimension)))
            .boxed()
            .toList();
    return ledByGraph(topology.with(new Outline(prominent, topology.scale())));
  }

  /** The scale at which nearly all of a barcode's landmarks have joined. */
  private static double spacingOfLandmarks(Topology topology) {
    List<Bar> pieces = topology.barcode().bars(0);
    return pieces
        .get(Math.min(pieces.size() - 1, topology.barcodeShape().get(0) + pieces.size() / 50))
        .death();
  }

  private static Topology ledByGraph(Topology topology) {
    return topology.with(topology.views().with(topology.views().graph().leading()));
  }

  private static long sum(List<Integer> shape) {
    return shape.stream().mapToLong(Integer::longValue).sum();
  }

  private static long holes(List<Integer> shape) {
    return sum(shape) - shape.get(0);
  }

  /** The features of a density, but for its lumps if the cloud is likely to have those. */
  private static long counted(Density density, boolean lumpy) {
    return density.features().stream().filter(feature -> !lumpy || !isLump(feature)).count();
  }

  private static boolean isLump(DensityFeature feature) {
    return feature.dimension() == 0
        && feature.birthDensity() <= DensityShape.DEEP_FALL * feature.deathDensity();
  }

  /** How many of the holes that stand out appear only once pieces that stand out have joined. */
  private static long gapsAmongPieces(Topology topology) {
    return holesBornFrom(topology, firstJoin(topology));
  }

  private static double firstJoin(Topology topology) {
    return prominent(topology)
        .filter(bar -> bar.dimension() == 0)
        .mapToDouble(Bar::death)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static long holesBornFrom(Topology topology, double scale) {
    BoxBars.LargestHole largest = topology.outline().box().largest();
    return DoubleStream.concat(
            prominent(topology).filter(bar -> bar.dimension() > 0).mapToDouble(Bar::birth),
            largest == null ? DoubleStream.empty() : DoubleStream.of(largest.birth()))
        .filter(birth -> birth >= scale)
        .count();
  }

  private static Stream<Bar> prominent(Topology topology) {
    return topology.outline().bars().stream().map(topology.barcode().bars()::get);
  }
}
