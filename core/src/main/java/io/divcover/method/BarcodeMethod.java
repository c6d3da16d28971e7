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

/** Picks another method and its settings: alpha where that applies, and else Rips. */
final class BarcodeMethod implements Method {

  /** The landmarks of alpha that the groups of a run share, and the least that each gets. */
  private static final int SHARED_LANDMARKS = 1_000_000;

  private static final int LEAST_LANDMARKS = 500;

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
        SharedOptions.PERIODIC,
        SharedOptions.KEEP_SITES);
  }

  @Override
  public Choices forCoordinates(Choices choices, int coordinates) {
    return choices.withFitted(
        MAX_DIM, SharedOptions.suitsGrid(choices, coordinates) ? coordinates - 1 : 1);
  }

  @Override
  public void check(Choices choices) {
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
    if (!SharedOptions.suitsGrid(request.choices(), cloud.space().dimensions())) {
      return rips(cloud, request);
    }
    if (!request.choices().has(SharedOptions.PERIODIC)) {
      return alpha(cloud, request);
    }
    // Asking for the size caches the points, so nothing that follows reads the input again.
    long size = cloud.size();
    GridCounts counts = request.wantsDensity() ? GridCounts.read(cloud) : null;
    return periodic(cloud, size, request).withCounts(counts);
  }

  /**
   * Alpha handles a periodic box only when it is exact. That is used for a single cloud that is
   * small enough, and Rips otherwise.
   */
  private static FiltrationPlan periodic(PointCloud cloud, long size, Request request) {
    CloudSample cloudSample =
        request.groups() == 1 && size <= AlphaMethod.USUAL_LANDMARKS ? CloudSample.of(cloud) : null;
    double threshold =
        cloudSample == null
            ? 0
            : new ExactAlpha(cloud, cloudSample, request)
                .thresholdFor(2 * AlphaMethod.USUAL_LANDMARKS);
    if (threshold == 0) {
      request
          .notices()
          .accept("In a periodic box, alpha --exact --periodic shows much finer detail than this.");
      return rips(cloud, request);
    }
    Request picked = request.with(ExactAlpha.EXACT, true).with(SharedOptions.THRESHOLD, threshold);
    return new ExactAlpha(cloud, cloudSample, picked)
        .plan()
        .as(new FiltrationPlan.Picked(new AlphaMethod(), picked.choices(), 0), e -> e);
  }

  private static FiltrationPlan alpha(PointCloud cloud, Request request) {
    request.progress().phase("read");
    int most = AlphaMethod.most(cloud);
    int usual =
        Math.min(
            Math.min(most, AlphaMethod.USUAL_LANDMARKS),
            Math.max(LEAST_LANDMARKS, SHARED_LANDMARKS / request.groups()));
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
    return refusal.after(
        "This needs %s on %s, which was refused; the options that follow are those of `divcover %s`. "
            .formatted(command, Limits.count(landmarks, "landmark"), command));
  }

  /** A scale rounded up to two digits. */
  static double roundedUp(double scale) {
    return BigDecimal.valueOf(scale).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }
}
