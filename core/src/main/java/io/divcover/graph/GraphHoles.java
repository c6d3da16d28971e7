package io.divcover.graph;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.labels.Labeller;
import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Barcode;
import io.divcover.reduction.Cocycles;
import io.divcover.reduction.ReductionSettings;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The loops and voids of one piece of a neighbour graph: the Rips barcode of its slowest modes, in
 * the root of the effective resistance. Lengths are in units of the piece's own radius there, in
 * which a clean ring's loop is about 1.5 long.
 */
final class GraphHoles {
  /** Voids are the last that are looked for. */
  static final int HIGHEST_DIMENSION = 2;

  private static final int MODES = 12;
  private static final int LANDMARKS = 120;
  private static final RipsSettings WHOLE = new RipsSettings(Double.POSITIVE_INFINITY, 0, 1);

  private final MetricSpace space;
  private final double[][] points;
  private final double[][] landmarks;
  private final Barcode barcode;
  private final int field;

  /** Reduces a connected graph. */
  GraphHoles(NeighbourGraph graph, int maxDim, int field) {
    this(GraphSpectrum.of(graph, MODES).resistanceCoordinates(), vertex -> true, maxDim, field);
  }

  private GraphHoles(double[][] points, IntPredicate kept, int maxDim, int field) {
    this.points = points;
    this.field = field;
    space = MetricSpace.euclidean(points[0].length);
    double[][] candidates =
        IntStream.range(0, points.length)
            .filter(kept)
            .mapToObj(i -> points[i])
            .toArray(double[][]::new);
    GreedyOrder order = GreedyOrder.of(space.among(candidates), 0, LANDMARKS, true);
    // Vertices with the same neighbours coincide, and landmarks must be distinct.
    int distinct = 1;
    while (distinct < order.chosen().length && order.radii()[distinct] > 0) {
      distinct++;
    }
    landmarks =
        Arrays.stream(order.chosen(), 0, distinct)
            .mapToObj(i -> candidates[i])
            .toArray(double[][]::new);
    ReductionSettings settings =
        new ReductionSettings(Math.min(HIGHEST_DIMENSION, maxDim), field, 0);
    barcode = Rips.reduce(space.among(landmarks), WHOLE, settings).barcode();
  }

  /** The holes of only some of the vertices, at the same places. */
  GraphHoles among(IntPredicate kept) {
    return new GraphHoles(points, kept, barcode.maxDim(), field);
  }

  /** The number of holes of a dimension that are at least so long. */
  int count(int dimension, double length) {
    return (int) barcode.bars(dimension).stream().filter(bar -> bar.length() >= length).count();
  }

  /** For each of the longest loops, up to so many, the angle of each vertex round it. */
  double[][] angles(int loops) {
    Cocycles all = Rips.cocycles(space.among(landmarks), WHOLE, loops);
    Cocycles lifted =
        new Cocycles(
            all.ends(),
            all.scales(),
            all.loops().stream().filter(loop -> loop.values() != null).toList());
    Function<double[], Labeller.Label> labels =
        new Labeller(space, landmarks, Double.POSITIVE_INFINITY, Double.NaN, lifted, true).start();
    double[][] angles = new double[lifted.loops().size()][points.length];
    for (int vertex = 0; vertex < points.length; vertex++) {
      double[] own = labels.apply(points[vertex]).angles();
      for (int loop = 0; loop < own.length; loop++) {
        angles[loop][vertex] = own[loop];
      }
    }
    return angles;
  }
}
