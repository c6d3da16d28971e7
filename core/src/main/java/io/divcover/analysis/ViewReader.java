package io.divcover.analysis;

import io.divcover.density.Density;
import io.divcover.density.shape.DensityShape;
import io.divcover.graph.GraphReading;
import io.divcover.graph.GraphSettings;
import io.divcover.graph.NearestNeighbours;
import io.divcover.landmarks.GridCounts;
import io.divcover.method.CellOptions;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.points.SampledCloud;
import io.divcover.projection.Projection;
import io.divcover.projection.RoundedColumns;
import io.divcover.projection.Signal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Finds the {@link Views} of a cloud. The sample of the first read gives the components and the
 * graph, and the density goes along with the read that measures the landmarks.
 */
final class ViewReader {
  /** Fewer distinct rows are left to the barcode, unless the metric is on the graph. */
  private static final int LEAST_ROWS = 50;

  private final Settings settings;
  private final MetricSpace space;
  private final double[][] sample;
  private final RoundedColumns rounded;

  /** Null if the metric is on the graph, which is then built in the coordinates as they are. */
  private final Signal signal;

  private final int ofDensity;
  private final Supplier<GridCounts> pendingCounts;

  /** Null without a density. */
  private GridCounts counts;

  /** The first rows of the sample, in the coordinates of the graph. */
  private double[][] vertices;

  private GraphReading graph;
  private Density density;

  private ViewReader(SampledCloud cloud, Settings settings, double[][] sample) {
    this.settings = settings;
    this.sample = sample;
    space = cloud.space();
    rounded = RoundedColumns.of(sample);
    signal = settings.isOnGraph() ? null : Signal.of(sample, space.ignoresLength());
    // Rows that were picked for their density are not independent.
    ofDensity =
        signal == null || settings.get(SharedOptions.DENSEST) != null ? 0 : signal.forDensity();
    pendingCounts =
        ofDensity == 0 ? () -> null : GridCounts.withNextFold(cloud, densityProjection());
  }

  /** Whether a run on points of so many coordinates has views. */
  static boolean applies(Settings settings, int coordinates) {
    String metric = settings.get(SharedOptions.METRIC);
    return settings.isOnGraph()
        || (settings.command().equals("barcode")
            && !settings.isPeriodic()
            && !settings.isWeighted()
            && (coordinates > SharedOptions.GRID_COORDINATES
                ? metric.matches("euclidean|angular|cosine")
                : metric.equals("cosine")));
  }

  /** Draws the sample and finds its components. Null if the rows are too few. */
  static ViewReader start(SampledCloud cloud, Settings settings) {
    double[][] sample = cloud.sample(HashSample.usualCapacity(cloud.space())).points();
    return sample.length < LEAST_ROWS && !settings.isOnGraph()
        ? null
        : new ViewReader(cloud, settings, sample);
  }

  /** Counts the rows for the density, unless that has been done in passing. */
  void finishReading() {
    counts = pendingCounts.get();
  }

  /** Reads the neighbour graph. */
  void readGraph(int threads) {
    double[][] rows =
        rounded.dithered(Arrays.copyOf(sample, Math.min(sample.length, GraphReading.ROWS)));
    vertices = signal == null ? rows : signal.projection().apply(rows);
    boolean chosen = settings.isOnGraph() && settings.choices().has(SharedOptions.NEIGHBORS);
    graph =
        GraphReading.of(
            vertices,
            new GraphSettings(
                chosen ? settings.get(SharedOptions.NEIGHBORS) : null,
                settings.get(SharedOptions.MAX_DIM),
                settings.get(SharedOptions.FIELD),
                threads));
  }

  /**
   * Reads the density, which may be done while the graph is read.
   *
   * @param alone whether the cloud is the run's only one. Voids cost its density nothing, so they
   *     are then looked for unless {@code --max-dim} was given.
   */
  void readDensity(boolean alone) {
    if (counts == null) {
      return;
    }
    boolean open = alone && !settings.choices().has(SharedOptions.MAX_DIM);
    int maxDim =
        Math.min(open ? 2 : settings.get(SharedOptions.MAX_DIM), signal.fitsSpace() ? 2 : 1);
    density =
        DensityShape.of(
            counts,
            CellOptions.box(settings.choices(), ofDensity),
            rounded.widestIn(densityProjection()),
            maxDim,
            settings.get(SharedOptions.SIGNIFICANCE));
  }

  /** A topology with all that was read, led by its best witness. */
  Topology weighed(Topology topology, Consumer<String> notices) {
    Views views =
        signal == null
            ? new Views(null, 0, 0, graph.shape())
            : new Views(
                signal.projection(), signal.components().signal(), ofDensity, graph.shape());
    if (signal == null) {
      return Witnesses.ofGraphDistance(topology.with(views));
    }
    Density closed = density == null ? null : withClosedLoops(notices);
    return Witnesses.weighed(topology.with(views).with(closed), graph, this::spacing);
  }

  private Projection densityProjection() {
    return signal.components().leading().first(ofDensity);
  }

  /** The density without its loops that do not close, and with its places in the coordinates. */
  private Density withClosedLoops(Consumer<String> notices) {
    double[][] some = Arrays.copyOf(vertices, Math.min(vertices.length, GraphReading.SAMPLE));
    Shadows shadows = new Shadows(some, densityProjection().components());
    Density closed = shadows.without(density);
    shadows.tell(notices);
    return closed.moved(densityProjection()::pointAt);
  }

  /** How far apart the neighbours of the graph can be, by the cloud's own metric. */
  private double spacing() {
    int rows = Math.min(vertices.length, graph.shape().rows());
    int[][] nearest =
        NearestNeighbours.of(Arrays.copyOf(vertices, rows), graph.shape().neighbors()).numbers();
    double[] radii = new double[rows];
    Arrays.setAll(
        radii, row -> space.distance(sample[row], sample[nearest[row][nearest[row].length - 1]]));
    Arrays.sort(radii);
    return space.scaleOf(radii[rows * 9 / 10]);
  }
}
