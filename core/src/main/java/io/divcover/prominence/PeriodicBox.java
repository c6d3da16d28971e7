package io.divcover.prominence;

import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Bar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a periodic box's own bars from those of the cloud. A cloud has one only where it winds
 * round the box: a full cube has three loops and three voids, a membrane two and one, and a ring in
 * the middle none. Such a bar lasts as long as the filtration can show, and it is born when the
 * winding begins. Internal.
 */
public final class PeriodicBox {
  /** Open space. */
  public static final PeriodicBox NONE =
      new PeriodicBox(null, new double[0], null, Double.POSITIVE_INFINITY, false);

  private static final int MOST_GRID_AXES = 3;

  /** A void of Rips is born up to this share earlier than the balls close round it. */
  private static final double RIPS_EARLIER = 1.0 / 3;

  private final MetricSpace space;
  private final double[] sides;
  private final double[][] sites;
  private final double threshold;
  private final boolean rips;

  /** The scale that the box's own bars are sure to reach. */
  private final double lasting;

  private DistanceGrid grid;

  private PeriodicBox(
      MetricSpace space, double[] sides, double[][] sites, double threshold, boolean rips) {
    this.space = space;
    this.sides = sides;
    this.sites = sites;
    this.threshold = threshold;
    this.rips = rips;
    // From a third of a side on, a triangle of Rips can reach round the box.
    double third = Arrays.stream(sides).min().orElse(Double.POSITIVE_INFINITY) / 3;
    lasting = rips ? Math.min(threshold, third) : threshold;
  }

  /** For the alpha filtration of a cloud, given a sample. */
  public static PeriodicBox ofAlpha(PeriodicCell lattice, double[][] sample, double threshold) {
    double[][] sites =
        lattice.isTilted()
            ? Arrays.stream(sample).map(lattice::alongEdges).toArray(double[][]::new)
            : sample;
    return new PeriodicBox(lattice.spaceAlongEdges(), lattice.sides(), sites, threshold, false);
  }

  /** For the Rips filtration of some sites. */
  public static PeriodicBox ofRips(
      MetricSpace space, double[] sides, double[][] sites, double threshold) {
    return new PeriodicBox(space, sides, sites, threshold, true);
  }

  /** The positions of the box's own among the bars of a dimension above 0. */
  List<Integer> own(int dimension, List<Bar> bars) {
    if (dimension > Arrays.stream(sides).filter(Double::isFinite).count()) {
      return List.of();
    }
    List<Integer> lasters =
        new ArrayList<>(
            IntStream.range(0, bars.size())
                .filter(bar -> bars.get(bar).death() >= lasting * (1 - MetricSpace.SLACK))
                .boxed()
                .toList());
    // A complete alpha filtration fills the box, and so only the box's own bars are endless.
    if (Double.isInfinite(lasting)) {
      return lasters;
    }
    if (lasters.isEmpty() || dimension == sides.length || sides.length > MOST_GRID_AXES) {
      long count = dimension == sides.length ? 1 : spanningChoose(dimension);
      return lasters.stream().limit(count).toList();
    }
    List<Integer> own = new ArrayList<>();
    for (double birth :
        dimension == sides.length - 1 ? grid().spaceStopsWinding() : grid().ballsWind()) {
      double error = grid().error() + (rips && dimension > 1 ? RIPS_EARLIER * birth : 0);
      Comparator<Integer> likeliest =
          Comparator.<Integer>comparingDouble(
                  bar -> Math.max(error, Math.abs(bars.get(bar).birth() - birth)))
              .thenComparingDouble(bar -> -bars.get(bar).length())
              .thenComparingDouble(bar -> Math.abs(bars.get(bar).birth() - birth));
      lasters.stream()
          .min(likeliest)
          .filter(bar -> birth <= lasting || Math.abs(bars.get(bar).birth() - birth) <= error)
          .ifPresent(
              bar -> {
                lasters.remove(bar);
                own.add(bar);
              });
    }
    return own;
  }

  /**
   * Whether so many own bars of a dimension cut the empty space into cavities. The largest of those
   * then has no bar.
   */
  boolean enclosesCavities(int dimension, int own) {
    int axes = isSheet() ? 2 : sides.length;
    return axes <= MOST_GRID_AXES && dimension == axes - 1 && own == axes;
  }

  /**
   * Whether this is the complete alpha filtration of a cell in space with one open axis. Its loops
   * are then windows through a sheet, of which the widest closes where the cell's own void is born.
   */
  public boolean isSheet() {
    return Double.isInfinite(lasting)
        && sides.length == 3
        && Arrays.stream(sides).filter(Double::isFinite).count() == 2;
  }

  /** About where and when the Rips complex of the sites fills the largest cavity. */
  Findings.Filling filling() {
    Findings.Filling ball = grid().largestBall();
    // The edge of a regular simplex in that ball.
    double scale = ball.scale() * Math.sqrt((sides.length + 1) / (2.0 * sides.length));
    return new Findings.Filling(
        scale > threshold ? Double.POSITIVE_INFINITY : scale, ball.centre());
  }

  /** The ways to choose so many of the axes along which the sites leave no lasting gap. */
  private long spanningChoose(int chosen) {
    long axes = IntStream.range(0, sides.length).filter(this::spans).count();
    long ways = 1;
    for (int i = 0; i < chosen; i++) {
      ways = ways * (axes - i) / (i + 1);
    }
    return ways;
  }

  private boolean spans(int axis) {
    double side = sides[axis];
    if (Double.isInfinite(side)) {
      return false;
    }
    double[] sorted =
        Arrays.stream(sites)
            .mapToDouble(site -> (site[axis] % side + side) % side)
            .sorted()
            .toArray();
    double gap = sorted[0] + side - sorted[sorted.length - 1];
    for (int i = 1; i < sorted.length; i++) {
      gap = Math.max(gap, sorted[i] - sorted[i - 1]);
    }
    return gap <= Math.min(threshold, side / 3);
  }

  private DistanceGrid grid() {
    if (grid == null) {
      grid = new DistanceGrid(space, sides, sites);
    }
    return grid;
  }
}
