package io.divcover.method;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.cover.DivisiveCover;
import io.divcover.landmarks.ChosenLandmarks;
import io.divcover.landmarks.Landmarks;
import io.divcover.landmarks.SingleRead;
import io.divcover.landmarks.TwoReads;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Cocycles;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The Vietoris–Rips filtration of landmarks, whose covering radius holds for all the points. */
final class RipsMethod implements Method {
  /** Indexed by {@code --max-dim}. The last also serves all higher dimensions. */
  private static final int[] USUAL_LANDMARKS = {1000, 1000, 300, 100};

  /** How far a measured offset may exceed that of a metric before it is worth a notice. */
  private static final double TOLERATED = 1.5;

  static final Option<Integer> LANDMARKS =
      Option.of("landmarks", "N", Range.atLeast(1), "More are sharper and slower.")
          .byDefault(
              "%s; %s at --max-dim 2; %s above"
                  .formatted(USUAL_LANDMARKS[1], USUAL_LANDMARKS[2], USUAL_LANDMARKS[3]),
              choices -> USUAL_LANDMARKS[Math.min(3, choices.get(SharedOptions.MAX_DIM))]);

  static final Option<Double> EPSILON =
      Option.of(
              "epsilon",
              "E",
              Range.numbers("at least 0 and below 1", x -> x >= 0 && x < 1),
              "Sparse Rips, within a factor 1/(1-E).")
          .byDefault(0.0);

  @Override
  public Description description() {
    return new Description(
        "rips",
        "The Vietoris-Rips barcode of all the points, within a measured error.",
        "points.parquet --max-dim 2 --landmarks 500 --out runs/rips",
        "landmark",
        "landmarks",
        "Run `divcover barcode`, which picks finer settings, or pass more --landmarks.");
  }

  @Override
  public List<Option<?>> options() {
    return SharedOptions.and(
        SharedOptions.CYCLES,
        LANDMARKS,
        SharedOptions.THRESHOLD,
        EPSILON,
        CellOptions.PERIODIC,
        SharedOptions.KEEP_SITES);
  }

  @Override
  public void check(Choices choices) {
    if (choices.get(EPSILON) > 0 && SharedOptions.needsRips(choices)) {
      throw new BadInputException(
          "--epsilon needs the triangle inequality, which --metric %s does not promise. Leave it out."
              .formatted(choices.get(SharedOptions.METRIC)));
    }
  }

  @Override
  public Cocycles cocycles(MetricSpace space, double[][] landmarks, Choices choices, int count) {
    int threads = Runtime.getRuntime().availableProcessors();
    return Rips.cocycles(
        space.scalesAmong(landmarks),
        new RipsSettings(choices.get(SharedOptions.THRESHOLD), choices.get(EPSILON), threads),
        count);
  }

  @Override
  public FiltrationPlan plan(PointCloud cloud, Request request) {
    return SharedOptions.isOnGraph(request.choices())
        ? GraphDistanceRips.plan(cloud, request)
        : plan(cloud, landmarks(cloud, request), request);
  }

  /** The landmarks that a request asks for. */
  static ChosenLandmarks landmarks(PointCloud cloud, Request request) {
    int wanted = Math.min(request.get(LANDMARKS), Limits.LANDMARKS + 1);
    if (SingleRead.suit(cloud.space(), wanted)) {
      request.progress().phase("read");
      SingleRead read = new SingleRead(cloud, wanted);
      request.progress().phase("landmarks");
      int count = fitting(Math.min(wanted, read.candidates()), request);
      return read.choose(count, StrayNotice.sampleSize(cloud.space()));
    }
    request.progress().phase("landmarks");
    if (cloud.space().isWide()) {
      HashSample sample = TwoReads.sample(cloud, wanted);
      return TwoReads.choose(cloud, sample, fitting(Math.min(wanted, sample.size()), request));
    }
    HashSample sample = Landmarks.sample(cloud, wanted);
    int count = fitting(Math.min(wanted, sample.size()), request);
    return ChosenLandmarks.of(
        Landmarks.choose(cloud, sample, count), cloud.space(), DivisiveCover.rootValue(cloud));
  }

  /** Refuses too many landmarks before the work of choosing them. */
  private static int fitting(int count, Request request) {
    if (count > Limits.LANDMARKS) {
      throw new LimitException(
          "The limit is %s landmarks. Pass a lower --landmarks."
              .formatted(Limits.count(Limits.LANDMARKS)));
    }
    Rips.checkFits(count, settings(request), request.reduction());
    return count;
  }

  /** The plan for landmarks that are already chosen. */
  static FiltrationPlan plan(PointCloud cloud, ChosenLandmarks choice, Request request) {
    Landmarks landmarks = choice.landmarks();
    RipsSettings rips = settings(request);
    MetricSpace space = cloud.space();
    double offset = landmarks.offset(space);
    if (!space.obeysTriangleInequality() && offset > TOLERATED * 2 * landmarks.radius()) {
      request
          .notices()
          .accept(
              "The matrix breaks the triangle inequality, so the error of its landmarks is larger than their spacing suggests. It was measured on all pairs. For the exact barcode, run rips with --landmarks %d."
                  .formatted(landmarks.sample().length));
    }
    StrayNotice.give(space, landmarks::sample, request);
    double moved = space.obeysTriangleInequality() ? 2 * landmarks.radius() : offset;
    DoubleUnaryOperator certainUntil =
        death -> {
          double end = space.distanceAt((1 - rips.epsilon()) * Math.min(death, rips.threshold()));
          return space.scaleOf(Math.max(0, end - moved));
        };
    return new FiltrationPlan(
            () -> Rips.reduce(space.scalesAmong(landmarks.points()), rips, request.reduction()),
            new ErrorBound(0, 1 / (1 - rips.epsilon()), offset, certainUntil),
            space.scaleOf(choice.diameter()),
            landmarks.points(),
            null)
        .withShares(choice.shares());
  }

  private static RipsSettings settings(Request request) {
    return new RipsSettings(
        request.get(SharedOptions.THRESHOLD), request.get(EPSILON), request.threads());
  }
}
