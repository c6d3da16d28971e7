package io.divcover.method;

import io.divcover.complex.alpha.AlphaLimits;
import io.divcover.landmarks.GridCounts;
import io.divcover.landmarks.GridLandmarks;
import io.divcover.landmarks.GridSize;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import io.divcover.metric.MetricSpace;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import io.divcover.points.PointCloud;
import io.divcover.tiles.CloudSample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.LongSummaryStatistics;

/** Picks another method and its settings: alpha where that applies, and else Rips. */
final class BarcodeMethod implements Method {

  /** The landmarks of alpha that the groups of a run share, and the least that each gets. */
  private static final int SHARED_LANDMARKS = 1_000_000;

  private static final int LEAST_LANDMARKS = 500;

  /**
   * The most points of a periodic or weighted cloud that get the exact barcode, and of all groups.
   */
  private static final int EXACT_POINTS = 1_000_000;

  private static final int EXACT_POINTS_OF_GROUPS = 4_000_000;

  /** Each time that a triangulation is too large, the landmarks are divided by this. */
  private static final int THINNING = 3;

  private static final Option<Integer> MAX_DIM =
      SharedOptions.DIMENSION.byDefault(
          "one less than the coordinates, for up to three Euclidean ones; else 1", choices -> null);

  static final Option<Double> ERROR =
      Option.of(
          "error",
          "E",
          Range.numbers("a scale, 0 or more", x -> x >= 0 && Double.isFinite(x)),
          "Refine until no feature longer than E can be missed, or exit 3 saying what that needs.");

  @Override
  public Description description() {
    return new Description(
        "barcode",
        "Start here: the shape of a cloud, with the method and its settings picked for you.",
        "points.parquet --out runs/first",
        "landmark",
        "landmarks",
        "Ask for more detail with --error, or analyse fewer columns.");
  }

  @Override
  public List<Option<?>> options() {
    return SharedOptions.with(
        MAX_DIM,
        SharedOptions.CYCLES,
        ERROR,
        SharedOptions.SIGNIFICANCE,
        CellOptions.PERIODIC,
        CellOptions.CELL,
        AtomOptions.RADIUS,
        AtomOptions.RADII,
        AtomOptions.ELEMENTS,
        SharedOptions.KEEP_SITES);
  }

  @Override
  public Choices forCoordinates(Choices choices, int coordinates) {
    if (AtomOptions.isWeighted(choices) && coordinates > SharedOptions.GRID_COORDINATES) {
      throw new BadInputException(
          "Points with radii may have up to %d coordinates, and these have %s. Choose some with --columns."
              .formatted(SharedOptions.GRID_COORDINATES, Limits.count(coordinates)));
    }
    return choices.withFitted(
        MAX_DIM, SharedOptions.suitsGrid(choices, coordinates) ? coordinates - 1 : 1);
  }

  @Override
  public Choices forGroups(Choices choices, LongSummaryStatistics points) {
    return choices.withFitted(
        ExactAlpha.EXACT,
        points.getMax() <= AlphaMethod.USUAL_LANDMARKS
            && points.getSum() <= EXACT_POINTS_OF_GROUPS);
  }

  @Override
  public int gridCells(Choices choices, int coordinates, int groups) {
    return AlphaMethod.isOnGrid(choices, coordinates) && !choices.has(ERROR)
        ? landmarks(groups)
        : 0;
  }

  /** The usual landmarks of alpha for one of so many groups. */
  private static int landmarks(int groups) {
    return Math.min(
        AlphaMethod.USUAL_LANDMARKS, Math.max(LEAST_LANDMARKS, SHARED_LANDMARKS / groups));
  }

  @Override
  public void check(Choices choices) {
    if (needsAlpha(choices) && !AlphaMethod.isEuclidean(choices)) {
      throw new BadInputException(
          "Radii and --cell need Euclidean coordinates. Leave out --metric.");
    }
    if (choices.has(ERROR) && SharedOptions.isOnGraph(choices)) {
      throw new BadInputException(
          "--metric %s has no bound on its error. Leave out --error."
              .formatted(choices.get(SharedOptions.METRIC)));
    }
  }

  @Override
  public boolean hasHoles() {
    return true;
  }

  @Override
  public FiltrationPlan plan(PointCloud cloud, Request request) {
    if (SharedOptions.isOnGraph(request.choices())) {
      return GraphDistanceRips.picked(cloud, request);
    }
    if (!SharedOptions.suitsGrid(request.choices(), cloud.space().centres().dimensions())) {
      return rips(cloud, request);
    }
    return ExactAlpha.isImplied(request.choices()) ? exact(cloud, request) : alpha(cloud, request);
  }

  private static boolean needsAlpha(Choices choices) {
    return AtomOptions.isWeighted(choices)
        || (CellOptions.isPeriodic(choices) && !choices.has(CellOptions.PERIODIC));
  }

  /**
   * Alpha handles a periodic cell and radii only when it is exact. That is used where it fits, and
   * otherwise Rips, which takes a box.
   */
  private static FiltrationPlan exact(PointCloud cloud, Request request) {
    Choices choices = request.choices();
    // Asking for the size caches the points, so nothing that follows reads the input again.
    long size = cloud.size();
    GridCounts counts = ExactAlpha.counts(cloud, request);
    Object shared = choices.fitted().get(ExactAlpha.EXACT.flag());
    boolean fits =
        shared != null
            ? shared.equals(true)
            : request.groups() == 1
                && size <= (request.selects() ? EXACT_POINTS : AlphaMethod.USUAL_LANDMARKS);
    boolean suitsRips = !AtomOptions.isWeighted(choices) && !CellOptions.isTilted(choices);
    if (fits) {
      Request picked = request.with(ExactAlpha.EXACT, true);
      try {
        return new ExactAlpha(cloud, CloudSample.of(cloud), picked)
            .plan()
            .as(new FiltrationPlan.Picked(new AlphaMethod(), picked.choices(), 0), e -> e)
            .withCounts(counts);
      } catch (LimitException refusal) {
        if (!suitsRips || request.groups() > 1 || refusal.isRetryable()) {
          throw reworded(refusal, "alpha", "every point");
        }
      }
    }
    if (!suitsRips) {
      throw new LimitException(
          "With radii or a tilted cell every point counts, and barcode takes up to %s, or %s in groups of up to %s. Use `divcover alpha`, which takes any number."
              .formatted(
                  Limits.count(EXACT_POINTS),
                  Limits.count(EXACT_POINTS_OF_GROUPS),
                  Limits.count(AlphaMethod.USUAL_LANDMARKS)));
    }
    request
        .notices()
        .accept("In a periodic box, alpha --exact --periodic shows much finer detail than this.");
    String sides = CellOptions.text(CellOptions.box(choices, cloud.space().dimensions()));
    return rips(cloud, needsAlpha(choices) ? request.with(CellOptions.PERIODIC, sides) : request)
        .withCounts(counts);
  }

  private static FiltrationPlan alpha(PointCloud cloud, Request request) {
    request.progress().phase("read");
    int most = AlphaMethod.most(cloud);
    int usual = Math.min(most, landmarks(request.groups()));
    Double error = request.get(ERROR);
    GridLandmarks landmarks =
        GridLandmarks.of(
            cloud,
            error == null
                ? GridSize.atMost(usual, null)
                : new GridSize(usual, most, error / 2 / (1 + 2 * MetricSpace.SLACK), null));
    int count = landmarks.counts().length;
    if (error != null && 2 * landmarks.radius() > error) {
      int coordinates = cloud.space().dimensions();
      double needed =
          Math.min(
              (double) cloud.size(),
              2 * count * StrictMath.pow(2 * landmarks.radius() / error, coordinates));
      Change coarser = Change.to(Parameter.ERROR, roundedUp(2 * landmarks.radius()));
      Change heap = MemoryBudget.heapFor(needed * AlphaLimits.bytesPerLandmark(coordinates));
      throw LimitException.of(
          Shortage.of(Resource.LANDMARKS_FOR_ERROR, needed, most)
              .at(Parameter.ERROR, error)
              .with(needed > Limits.ALPHA_LANDMARKS ? List.of(coarser) : List.of(coarser, heap)));
    }
    return alpha(
        cloud, landmarks, request.with(AlphaMethod.LANDMARKS, Math.max(usual, count)), error);
  }

  /**
   * Plans alpha on some landmarks. If that is refused it takes fewer, as far as the error allows,
   * which may be null.
   */
  private static FiltrationPlan alpha(
      PointCloud cloud, GridLandmarks landmarks, Request picked, Double error) {
    int count = landmarks.counts().length;
    return AlphaMethod.plan(cloud, landmarks, picked)
        .as(
            new FiltrationPlan.Picked(new AlphaMethod(), picked.choices(), 0),
            e -> reworded(e, "alpha", count))
        .orElse(
            refusal -> {
              // A heap that ran out does not follow from the points, so it must not shape a result.
              if (refusal.isRetryable() || count <= LEAST_LANDMARKS) {
                throw refusal;
              }
              return thinned(cloud, landmarks, picked, error);
            });
  }

  private static FiltrationPlan thinned(
      PointCloud cloud, GridLandmarks refused, Request request, Double error) {
    int count = refused.counts().length;
    GridLandmarks fewer = refused.atMost().apply(count / THINNING);
    if (error != null && 2 * fewer.radius() > error) {
      fewer = coarsestWithin(refused, error);
    }
    int taken = fewer.counts().length;
    if (taken == count) {
      throw new LimitException(
          "--error %s needs %s, whose triangulation is too large, as that of two skew lines is. Pass --error %s, which fits."
              .formatted(
                  Limits.scale(error),
                  Limits.count(count, "landmark"),
                  Limits.scale(
                      roundedUp(reached(thinned(cloud, refused, request.silent(), null))))));
    }
    request
        .notices()
        .accept(
            "barcode took only %s. The triangulation of more was too large, as that of two skew lines is."
                .formatted(Limits.count(taken, "landmark")));
    return alpha(cloud, fewer, request.with(AlphaMethod.LANDMARKS, taken), error);
  }

  /** Takes ever coarser grids of landmarks, for as long as they stay within an error. */
  private static GridLandmarks coarsestWithin(GridLandmarks landmarks, double error) {
    int count = landmarks.counts().length;
    GridLandmarks next = count == 1 ? null : landmarks.atMost().apply(count - 1);
    return next == null || 2 * next.radius() > error ? landmarks : coarsestWithin(next, error);
  }

  /** The error of a plan, or that of its first fallback that is not refused. */
  @SuppressWarnings("ReturnValueIgnored") // All that counts is whether the reduction is refused.
  private static double reached(FiltrationPlan plan) {
    try {
      plan.reduction().get();
      return plan.error().offset();
    } catch (LimitException refusal) {
      return reached(plan.instead().apply(refusal));
    }
  }

  private static FiltrationPlan rips(PointCloud cloud, Request request) {
    request.progress().phase("pick");
    return new PickedRips(cloud, request).plan();
  }

  /** Says which method was refused, since its advice names options that barcode does not have. */
  static LimitException reworded(LimitException refusal, String command, int landmarks) {
    return reworded(refusal, command, Limits.count(landmarks, "landmark"));
  }

  private static LimitException reworded(LimitException refusal, String command, String points) {
    return refusal.after(
        "This needs %s on %s, which was refused; the options that follow are those of `divcover %s`. "
            .formatted(command, points, command));
  }

  /** A scale rounded up to two digits. */
  static double roundedUp(double scale) {
    return BigDecimal.valueOf(scale).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }
}
