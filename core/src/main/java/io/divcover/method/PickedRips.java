package io.divcover.method;

import io.divcover.landmarks.ChosenLandmarks;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.points.PointCloud;
import java.util.Optional;

/**
 * The Rips run of {@code barcode}: on the landmarks that a {@link RipsTrials} picks, or on as many
 * more as {@code --error} takes. An error that is out of reach is refused with one that was
 * measured.
 */
final class PickedRips {
  /** The work of a whole run, as {@link RipsTrials} counts it: about ten seconds. */
  private static final double EFFORT = 1e10;

  /**
   * The share of it for the pieces and loops of a wide cloud of many rows. Each landmark then also
   * slows the second read, and the projection and the neighbour graph see through more noise.
   */
  private static final double WIDE_SHARE = 0.1;

  private static final int MANY_ROWS = 20_000;

  /** The heap that a reduction of that effort is sure to fit in. */
  private static final double EFFORT_BYTES = 1.2e9;

  /** The most landmarks that {@code --error} may lead to. */
  private static final int MOST_LANDMARKS = 50_000;

  private static final String TOO_LARGE = "their reduction is too large";

  private final PointCloud cloud;
  private final Request request;
  private final RipsTrials trials;
  private final RipsTrials.Size size;

  /** The value of {@code --error}, or null. */
  private final Double error;

  /** Runs the trials, which settle the landmarks and the threshold. */
  PickedRips(PointCloud cloud, Request request) {
    this.cloud = cloud;
    this.request = request;
    error = request.get(BarcodeMethod.ERROR);
    trials = new RipsTrials(cloud, request);
    double effort =
        EFFORT * Math.min(1.0 / request.groups(), MemoryBudget.available() / EFFORT_BYTES);
    boolean costly =
        cloud.space().isWide()
            && cloud.size() > MANY_ROWS
            && request.get(SharedOptions.MAX_DIM) <= 1;
    size = trials.largestWithin((costly ? WIDE_SHARE : 1) * effort);
  }

  FiltrationPlan plan() {
    if (error == null) {
      return plan(choose(size.landmarks()), size.landmarks(), request);
    }
    double count =
        Math.max(size.landmarks(), trials.landmarksFor(cloud.space().growthOfDistance(error) / 2));
    for (; ; count *= 1.5) {
      long needed = (long) Math.min(count, (double) trials.mostLandmarks());
      Optional<String> obstacle =
          needed > MOST_LANDMARKS
              ? Optional.of("barcode takes up to " + Limits.count(MOST_LANDMARKS))
              : needed > size.landmarks() ? trials.obstacle((int) needed, size) : Optional.empty();
      if (obstacle.isPresent()) {
        return usualOrRefusal(needed, obstacle.get(), request);
      }
      int asked = (int) Math.min(count, MOST_LANDMARKS);
      ChosenLandmarks choice;
      try {
        choice = choose(asked);
      } catch (LimitException refusal) {
        return usualOrRefusal(needed, TOO_LARGE, request);
      }
      if (choice.landmarks().offset(cloud.space()) <= error) {
        return plan(choice, asked, request)
            .orElse(
                refusal -> {
                  if (refusal.isRetryable() || needed <= size.landmarks()) {
                    throw refusal;
                  }
                  return usualOrRefusal(needed, TOO_LARGE, request.silent());
                });
      }
    }
  }

  /**
   * The run without {@code --error} if that meets it after all, since the number of landmarks is an
   * estimate. Otherwise a refusal names the error that it has.
   */
  private FiltrationPlan usualOrRefusal(long needed, String obstacle, Request asking) {
    ChosenLandmarks usual = choose(size.landmarks());
    double offset = usual.landmarks().offset(cloud.space());
    if (offset <= error) {
      return plan(usual, size.landmarks(), asking);
    }
    throw new LimitException(
        "--error %s needs about %s, and %s. Pass --error %s, which %s reach."
            .formatted(
                Limits.scale(error),
                Limits.count(needed, "landmark"),
                obstacle,
                Limits.scale(BarcodeMethod.roundedUp(offset)),
                Limits.count(size.landmarks())));
  }

  private ChosenLandmarks choose(int count) {
    try {
      return RipsMethod.landmarks(cloud, picked(request, count));
    } catch (LimitException e) {
      throw reworded(e, count);
    }
  }

  private FiltrationPlan plan(ChosenLandmarks choice, int count, Request asking) {
    Request picked = picked(asking, count);
    FiltrationPlan.Picked pick =
        new FiltrationPlan.Picked(
            new RipsMethod(),
            picked.choices(),
            trials.offsetAbove(choice.landmarks(), size.threshold()));
    return RipsMethod.plan(cloud, choice, picked).as(pick, e -> reworded(e, count));
  }

  private Request picked(Request asking, int count) {
    return asking.with(RipsMethod.LANDMARKS, count).with(SharedOptions.THRESHOLD, size.threshold());
  }

  private LimitException reworded(LimitException refusal, int count) {
    return BarcodeMethod.reworded(refusal, "rips", (int) Math.min(count, trials.mostLandmarks()));
  }
}
