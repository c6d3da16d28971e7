package io.divcover.method;

import io.divcover.bars.BarSelector;
import io.divcover.bars.DistributedBars;
import io.divcover.delaunay.PointFormat;
import io.divcover.landmarks.GridCounts;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import io.divcover.points.PointCloud;
import io.divcover.points.RowStore;
import io.divcover.prominence.PeriodicBox;
import io.divcover.prominence.Prominence;
import io.divcover.reduction.Homology;
import io.divcover.tiles.CloudSample;
import io.divcover.tiles.TilePlanner;
import io.divcover.tiles.TiledAlpha;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.TileSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * {@code alpha --exact}: every point, in tiles. Its plan lists the longest bars, and has the counts
 * of all.
 */
final class ExactAlpha {
  static final Option<Boolean> EXACT =
      Option.toggle(
              "exact",
              "Use every point, in tiles across the cluster. All bars go to barcode.parquet.")
          .byDefault(
              "on with a periodic cell or radii", choices -> isImplied(choices) ? true : null);
  static final Option<Integer> TILE_POINTS =
      Option.of(
              "tile-points",
              "N",
              Range.atLeast(1),
              "With --exact: the most points of a tile. Never changes the bars.")
          .byDefault("from the executors' memory", choices -> null);

  /** The bars of one dimension that a run lists. */
  private static final int LISTED = 10_000;

  /** The bars of one dimension that a group may have, all of which are listed. */
  private static final int OF_GROUP = 2_000_000;

  private static final int SITES = 20_000;

  /**
   * The points of a usual tile. Larger tiles lose more time to cache misses than their smaller
   * share of border saves.
   */
  private static final int USUAL_TILE = 400_000;

  private static final int LEAST_TILE = 30_000;

  /** The triangulation of so few points is within the limit, however they lie. */
  private static final int SAFE_LOAD = 1200;

  private final PointCloud cloud;
  private final Request request;
  private final CloudSample cloudSample;
  private final double threshold;
  private final TileSettings settings;

  /** The space of the points, and the sample, both without radii. */
  private final MetricSpace space;

  private final double[][] centres;

  ExactAlpha(PointCloud cloud, CloudSample cloudSample, Request request) {
    this.cloud = cloud;
    this.cloudSample = cloudSample;
    this.request = request;
    threshold = request.get(SharedOptions.THRESHOLD);
    space = cloud.space().centres();
    int width = space.dimensions();
    PointFormat format = new PointFormat(width, AtomOptions.isWeighted(request.choices()));
    centres =
        format.weighted()
            ? Arrays.stream(cloudSample.sample())
                .map(point -> Arrays.copyOf(point, width))
                .toArray(double[][]::new)
            : cloudSample.sample();
    PeriodicCell lattice = CellOptions.lattice(request.choices(), width);
    Domain domain = Domain.of(format, lattice, cloudSample.box(), cloudSample.sample());
    Double minLength = request.get(SharedOptions.MIN_LENGTH);
    settings =
        new TileSettings(
            domain,
            Math.min(threshold, domain.lastScale()),
            request.get(SharedOptions.MAX_DIM),
            request.get(SharedOptions.FIELD),
            minLength == null ? 0 : minLength,
            cloudSample.distinct(),
            lattice.rounding(centres));
  }

  static boolean isChosen(Choices choices) {
    return Boolean.TRUE.equals(choices.get(EXACT));
  }

  /** Whether the points have what only an exact run can take: a periodic cell, or radii. */
  static boolean isImplied(Choices choices) {
    return CellOptions.isPeriodic(choices) || AtomOptions.isWeighted(choices);
  }

  /** Refuses the options that belong to one kind of alpha run in the other. */
  static void check(Choices choices) {
    for (Option<?> option : List.of(TILE_POINTS, SharedOptions.MIN_LENGTH)) {
      if (choices.has(option) && !isChosen(choices)) {
        throw new BadInputException(
            "alpha takes --" + option.flag() + " only with --exact. Pass both.");
      }
    }
    if (isImplied(choices) && !isChosen(choices)) {
      throw new BadInputException(
          "alpha takes a periodic cell and radii only with --exact. Pass that.");
    }
    if (isChosen(choices) && choices.has(AlphaMethod.LANDMARKS)) {
      throw new BadInputException(
          (choices.has(EXACT) ? "--exact" : "With a periodic cell or radii, alpha")
              + " uses every point. Leave out --landmarks.");
    }
  }

  /** Reads the counts for the density; null if that is not wanted, or these points have none. */
  static GridCounts counts(PointCloud cloud, Request request) {
    return request.wantsDensity()
            && SharedOptions.hasDensity(request.choices(), cloud.space().dimensions())
        ? GridCounts.read(cloud)
        : null;
  }

  FiltrationPlan plan() {
    double offset = 2 * settings.rounding();
    StrayNotice.give(space, () -> centres, request);
    tellOfRounding();
    List<double[]> sites =
        new ArrayList<>(Arrays.asList(centres).subList(0, Math.min(SITES, centres.length)));
    BarSelector selector = selector(sites.toArray(double[][]::new), offset);
    request.progress().phase("tiles");
    RowStore rowStore = reduce(planner());
    BarSelector.Taken taken = null;
    try {
      request.progress().phase("bars");
      BarSelector.Taken all = selector.take(rowStore, request.selects() ? LISTED : OF_GROUP);
      if (all.exact().where() instanceof DistributedBars && !request.selects()) {
        throw new LimitException(
            "A group, or a cloud in memory, may have up to %s bars of one dimension. Pass --min-length, or analyse it on its own with Spark."
                .formatted(Limits.count(OF_GROUP)));
      }
      request.progress().phase("cycles");
      Homology homology =
          new ExactCycles(cloud, request, settings.domain(), settings.rounding(), sites)
              .of(all.barcode(), all.exact().listed(), cloudSample);
      taken = all;
      return new FiltrationPlan(
              () -> homology,
              new ErrorBound(0, 1, offset, death -> Math.min(death, threshold) - offset),
              cloudSample.diagonal(space.dimensions()),
              sites.toArray(double[][]::new),
              null)
          .withExactBars(taken);
    } finally {
      if (taken == null) {
        rowStore.close();
      }
    }
  }

  /**
   * Reduces the tiles. Where a tile's triangulation grows faster than its points, as that of two
   * skew lines does, it starts again with smaller ones. Only a threshold makes a join smaller.
   */
  private RowStore reduce(TilePlanner planner) {
    try {
      return cloud.runBottomUp("tiles", TiledAlpha.of(planner, cloud.capacity().allTasks()));
    } catch (LimitException e) {
      Map<Parameter, Double> given = e.shortage().map(Shortage::given).orElse(Map.of());
      int tile =
          Math.min(planner.most(), given.getOrDefault(Parameter.TILE_POINTS, 0.0).intValue());
      TilePlanner smaller = planner.upTo(Math.max(SAFE_LOAD, tile / 4));
      if (tile > SAFE_LOAD && smaller.canCut()) {
        return reduce(smaller);
      }
      int join = given.getOrDefault(Parameter.JOIN_POINTS, 0.0).intValue();
      if (join == 0) {
        throw e;
      }
      // This threshold works even if every size of tile down to the safe one is refused.
      double safe = planner.upTo(SAFE_LOAD).advisedThreshold(SAFE_LOAD);
      boolean quadratic = e.shortage().orElseThrow().resource() == Resource.TETRAHEDRA;
      double advised =
          quadratic && safe > 0
              ? safe
              : planner.advisedThreshold(Math.min(join, planner.joined()) / 4);
      throw advised == 0 || advised >= threshold
          ? e
          : e.amended(shortage -> shortage.preferring(Change.to(Parameter.THRESHOLD, advised)));
    }
  }

  private void tellOfRounding() {
    if (settings.rounding() > 0) {
      request
          .notices()
          .accept(
              "A periodic box holds coordinates to 15 digits of its side, and some of these points are so close together that this shows. The stated error covers it. If an axis is not meant to wrap round, give its side as inf.");
    }
  }

  private BarSelector selector(double[][] sites, double offset) {
    Domain domain = settings.domain();
    return new BarSelector(
        settings.maxDim(),
        threshold,
        offset,
        settings.minLength(),
        new BarSelector.Cloud(
            cloud.size(),
            cloudSample.distinct(),
            space.dimensions(),
            Prominence.pieces(space, sites, cloud.size()),
            PeriodicBox.ofAlpha(domain.lattice(), centres, domain.radii().plain(threshold)),
            domain.radii(),
            cloudSample.checksum()));
  }

  private TilePlanner planner() {
    PointCloud.Capacity capacity = cloud.capacity();
    double pointBytes = TilePlanner.POINT_BYTES / (space.dimensions() == 3 ? 1.0 : 3.0);
    // A task that finds the heap taken waits until it can have it alone.
    int alone = (int) Math.min(Limits.ALPHA_LANDMARKS, capacity.bytes() / pointBytes);
    Integer given = request.get(TILE_POINTS);
    if (given != null) {
      int most = Math.min(given, Limits.ALPHA_LANDMARKS);
      return new TilePlanner(cloudSample, settings, most, most, alone, most);
    }
    // A tile for each task, with some room for a median that the sample misses.
    double share = Math.max(LEAST_TILE, 1.1 * cloudSample.distinct() / capacity.allTasks());
    int beside = alone / capacity.tasks();
    int usual = (int) Math.min(Math.min(USUAL_TILE, share), beside);
    return new TilePlanner(cloudSample, settings, alone, usual, alone, beside);
  }
}
