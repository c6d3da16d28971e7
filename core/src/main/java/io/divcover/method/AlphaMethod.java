package io.divcover.method;

import io.divcover.complex.alpha.AlphaCocycles;
import io.divcover.complex.alpha.AlphaLimits;
import io.divcover.delaunay.PointFormat;
import io.divcover.landmarks.GridCounts;
import io.divcover.landmarks.GridLandmarks;
import io.divcover.landmarks.GridSize;
import io.divcover.landmarks.GridSketch;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Cocycles;
import io.divcover.tiles.CloudSample;
import io.divcover.tiles.OneTile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The alpha filtration of landmarks on a grid, which has their Čech barcode. */
final class AlphaMethod implements Method {
  static final int USUAL_LANDMARKS = 250_000;

  private static final Option<Integer> MAX_DIM =
      SharedOptions.DIMENSION.byDefault("one less than the coordinates", choices -> null);

  static final Option<Integer> LANDMARKS =
      Option.of(
              "landmarks",
              "N",
              Range.atLeast(1),
              "At most N; with no more distinct points, the barcode is exact.")
          .byDefault(
              "" + USUAL_LANDMARKS,
              choices -> ExactAlpha.isChosen(choices) ? null : USUAL_LANDMARKS);

  @Override
  public Description description() {
    return new Description(
        "alpha",
        "The Cech barcode of points in the plane or in space, in fine detail and from one read.",
        "scan.las --landmarks 1000000 --out runs/scan",
        "landmark",
        "landmarks",
        "Pass more --landmarks.");
  }

  @Override
  public List<Option<?>> options() {
    return SharedOptions.with(
        MAX_DIM,
        SharedOptions.CYCLES,
        LANDMARKS,
        SharedOptions.THRESHOLD,
        ExactAlpha.EXACT,
        ExactAlpha.TILE_POINTS,
        SharedOptions.MIN_LENGTH,
        SharedOptions.SIGNIFICANCE,
        CellOptions.PERIODIC,
        CellOptions.CELL,
        AtomOptions.RADIUS,
        AtomOptions.RADII,
        AtomOptions.ELEMENTS,
        SharedOptions.KEEP_SITES);
  }

  @Override
  public Cocycles cocycles(MetricSpace space, double[][] landmarks, Choices choices, int count) {
    return AlphaCocycles.of(landmarks, choices.get(SharedOptions.THRESHOLD), count);
  }

  @Override
  public void check(Choices choices) {
    ExactAlpha.check(choices);
    if (!isEuclidean(choices)) {
      throw new BadInputException(
          "alpha needs Euclidean coordinates, not %s. Use rips, which takes any metric."
              .formatted(
                  choices.get(SharedOptions.METRIC).equals(SharedOptions.MATRIX)
                      ? "a distance matrix"
                      : "--metric " + choices.get(SharedOptions.METRIC)));
    }
  }

  @Override
  public Choices forCoordinates(Choices choices, int coordinates) {
    if (coordinates > SharedOptions.GRID_COORDINATES) {
      throw new BadInputException(
          "alpha takes up to %d coordinates, and these points have %s. Use rips, choose some with --columns, or pass --project 3."
              .formatted(SharedOptions.GRID_COORDINATES, Limits.count(coordinates)));
    }
    return choices.has(MAX_DIM) ? choices : choices.with(MAX_DIM, coordinates - 1);
  }

  @Override
  public boolean hasHoles() {
    return true;
  }

  @Override
  public int gridCells(Choices choices, int coordinates, int groups) {
    boolean onGrid = isOnGrid(choices, coordinates) && !ExactAlpha.isChosen(choices);
    return onGrid && choices.get(LANDMARKS) <= GridSketch.CELLS ? choices.get(LANDMARKS) : 0;
  }

  /** Whether nothing but {@code --exact} would keep it from taking its landmarks from a grid. */
  static boolean isOnGrid(Choices choices, int coordinates) {
    return SharedOptions.suitsGrid(choices, coordinates)
        && !ExactAlpha.isImplied(choices)
        && NamedBars.of(choices) == null;
  }

  static boolean isEuclidean(Choices choices) {
    return choices.get(SharedOptions.METRIC).equals("euclidean");
  }

  @Override
  public FiltrationPlan plan(PointCloud cloud, Request request) {
    request.progress().phase("read");
    NamedBars named = NamedBars.of(request.choices());
    if (named != null && named.known() != null) {
      return ExactCycles.ofKnown(cloud, request, named.known());
    }
    if (ExactAlpha.isChosen(request.choices())) {
      // The tiles leave bars on the cluster, so nothing that can fail comes after them.
      GridCounts counts = ExactAlpha.counts(cloud, request);
      return new ExactAlpha(cloud, CloudSample.of(cloud), request).plan().withCounts(counts);
    }
    return plan(cloud, GridLandmarks.of(cloud, size(cloud, request.get(LANDMARKS))), request);
  }

  /** The plan for landmarks that are already chosen. */
  static FiltrationPlan plan(PointCloud cloud, GridLandmarks landmarks, Request request) {
    request.progress().phase("landmarks");
    MetricSpace space = cloud.space();
    OneTile tile = new OneTile(landmarks.points(), new PointFormat(space.dimensions(), false));
    double[][] sites = new double[tile.count()][];
    Arrays.setAll(sites, vertex -> landmarks.point(tile.source(vertex)));

    double threshold = request.get(SharedOptions.THRESHOLD);
    double offset = 2 * landmarks.radius();
    boolean searchesStrays = !StrayNotice.isLeftToDensity(cloud.size(), request);
    return new FiltrationPlan(
            // The triangulation uses one thread, so the search for strays runs at the same time.
            () ->
                new Workers(request.threads())
                    .forSteps(10.0 * sites.length)
                    .beside(
                        () -> tile.reduce(request.reduction(), threshold, request.threads()),
                        () -> {
                          if (searchesStrays) {
                            StrayNotice.give(
                                space,
                                () -> landmarks.sample(StrayNotice.sampleSize(space)),
                                request);
                          }
                        }),
            new ErrorBound(0, 1, offset, death -> Math.min(death, threshold) - offset),
            landmarks.diagonal(),
            sites,
            null)
        .withCounts(landmarks.read())
        .withShares(
            () ->
                IntStream.range(0, sites.length)
                    .mapToDouble(vertex -> landmarks.counts()[tile.source(vertex)] / cloud.size())
                    .toArray());
  }

  /** The most landmarks of a cloud that fit in the memory and the limit. */
  static int most(PointCloud cloud) {
    return (int)
        Math.min(
            Limits.ALPHA_LANDMARKS,
            MemoryBudget.available() / AlphaLimits.bytesPerLandmark(cloud.space().dimensions()));
  }

  /**
   * The grid for so many landmarks. More than fit are refused only if the cloud turns out to have
   * that many distinct points.
   */
  private static GridSize size(PointCloud cloud, int wanted) {
    int most = most(cloud);
    if (wanted <= most) {
      return GridSize.atMost(wanted, null);
    }
    double bytes =
        AlphaLimits.bytesPerLandmark(cloud.space().dimensions())
            * Math.min(wanted, Limits.ALPHA_LANDMARKS);
    return GridSize.atMost(
        most,
        most == Limits.ALPHA_LANDMARKS
            ? Shortage.of(Resource.ALPHA_LANDMARKS, wanted, most, Change.lower(Parameter.LANDMARKS))
            : MemoryBudget.shortage(
                bytes, MemoryBudget.available(), List.of(AlphaLimits.fewerThan(most))));
  }
}
