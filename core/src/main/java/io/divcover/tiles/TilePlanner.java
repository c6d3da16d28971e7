package io.divcover.tiles;

import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import io.divcover.tiles.node.TileSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the tiles from a sample, by cutting at medians, and refuses a cloud too much of which
 * would reach one join. Internal.
 *
 * @param most the most points that a tile can take
 * @param usual a tile with more is halved too, unless most points would then go up to the root
 * @param joined the most points that a join can take
 * @param widest the most points of a join of more than two nodes
 */
public record TilePlanner(
    CloudSample cloudSample, TileSettings settings, int most, int usual, int joined, int widest) {
  /** The memory for each point of a tile or a join, in space. The plane takes a third. */
  public static final int POINT_BYTES = 2400;

  /** The fewest points of a partial sample from which a cut is chosen. */
  private static final int FEW = 8;

  /** The tiles, or a refusal that names a threshold that works. */
  TileTree plan() {
    double[][] sample = sample();
    TileTree tree = divide(sample, usual);
    if (tree == null) {
      throw LimitException.of(
          sized(Shortage.of(Resource.TILES, (double) cloudSample.distinct(), most)));
    }
    JoinLoads loads = new JoinLoads(settings, tree, sample, weight());
    long points = cloudSample.distinct();
    int bearable = (int) Math.min(joined, points <= most ? points / 2 : Long.MAX_VALUE);
    if (tree.isTile()
        || (points > most && points <= joined)
        || settings.span() <= loads.safeSpan(bearable)) {
      return tree;
    }
    double load = loads.forecast();
    if (load <= bearable) {
      return tree;
    }
    if (points <= most) {
      return TileTree.TILE;
    }
    double advised = advisedThreshold(joined);
    throw LimitException.of(
        sized(Shortage.of(Resource.JOIN, Math.min(load, (double) points), joined))
            .with(advised > 0 ? List.of(Change.to(Parameter.THRESHOLD, advised)) : List.of()));
  }

  /** The same with tiles of at most so many points. */
  public TilePlanner upTo(int points) {
    return new TilePlanner(
        cloudSample,
        settings,
        Math.min(most, points),
        Math.min(usual, points),
        joined,
        Math.min(widest, points));
  }

  /** Whether the sample is fine enough to cut tiles of the allowed size. */
  public boolean canCut() {
    return divide(sample(), usual) != null;
  }

  /**
   * The highest threshold of two digits at which no join gets more than so many points, however
   * they lie; 0 if there is none.
   */
  public double advisedThreshold(int load) {
    double[][] sample = sample();
    TileTree tree = divide(sample, usual);
    double span = tree == null ? 0 : new JoinLoads(settings, tree, sample, weight()).safeSpan(load);
    double threshold =
        Math.min(settings.threshold(), settings.domain().radii().scaleOf(0.99 * span));
    return threshold > 0
        ? BigDecimal.valueOf(threshold).round(new MathContext(2, RoundingMode.DOWN)).doubleValue()
        : 0;
  }

  private Shortage sized(Shortage shortage) {
    Shortage withSize = shortage.at(Parameter.POINTS, (double) cloudSample.distinct());
    return cloudSample.isComplete()
        ? withSize
        : withSize.at(Parameter.SAMPLE, cloudSample.sample().length);
  }

  /** The sample, where the tiles have it. */
  private double[][] sample() {
    double[][] sample =
        Arrays.stream(cloudSample.sample()).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(sample).forEach(point -> settings.domain().lattice().take(point, 0));
    return sample;
  }

  /** How many points of the cloud each point of the sample represents. */
  private double weight() {
    return (double) cloudSample.distinct() / cloudSample.sample().length;
  }

  /** Cuts until the tiles have up to so many points; null if one stays above the most. */
  private TileTree divide(double[][] points, int wanted) {
    if (points.length * weight() <= wanted) {
      return TileTree.TILE;
    }
    int axis = -1;
    double cut = 0;
    double widest = -1;
    for (int a = 0;
        a < settings.domain().width() && points.length >= (cloudSample.isComplete() ? 2 : FEW);
        a++) {
      int tried = a;
      double[] sorted =
          Arrays.stream(points).limit(1001).mapToDouble(point -> point[tried]).sorted().toArray();
      // Across the longest side a cut meets the fewest points. Strays have no say in which that is.
      double spread = sorted[sorted.length - 1 - sorted.length / 10] - sorted[sorted.length / 10];
      if (spread > widest && sorted[0] < sorted[sorted.length - 1]) {
        axis = a;
        cut = median(sorted);
        widest = spread;
      }
    }
    if (axis < 0) {
      return points.length * weight() <= most ? TileTree.TILE : null;
    }
    TileTree below = divide(side(points, axis, cut, false), wanted);
    TileTree above = below == null ? null : divide(side(points, axis, cut, true), wanted);
    return above == null ? null : TileTree.split(axis, cut, below, above);
  }

  /** The points on one side of a cut. */
  static double[][] side(double[][] points, int axis, double cut, boolean above) {
    return Arrays.stream(points)
        .filter(point -> (point[axis] >= cut) == above)
        .toArray(double[][]::new);
  }

  /**
   * A place in the gap below the median of some numbers that are not all equal, or above it if none
   * lies below. A cut at the median itself would pass through all the points that share it, such as
   * a whole line or plane.
   */
  private static double median(double[] sorted) {
    int above = sorted.length / 2;
    while (sorted[above] == sorted[0]) {
      above++;
    }
    int below = above;
    while (sorted[below] == sorted[above]) {
      below--;
    }
    return Math.max(Math.nextUp(sorted[below]), (sorted[below] + sorted[above]) / 2);
  }
}
