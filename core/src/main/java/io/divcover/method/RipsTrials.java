package io.divcover.method;

import io.divcover.complex.listed.SimplexLists;
import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.landmarks.Landmarks;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.metric.Distances;
import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Picks the landmarks and the threshold of a Rips filtration, by trials on a sample. Each trial has
 * more landmarks than the one before, and a threshold just above that one's latest death. The work
 * that a trial took predicts how many landmarks the remaining effort allows.
 *
 * <p>Work is counted, never timed, so that equal inputs give equal picks. Its unit is about a
 * nanosecond of two cores.
 */
final class RipsTrials {
  private static final int SAMPLE = 16_384;

  /**
   * The landmarks of the first trial, which is cheap without a threshold. Indexed by {@code
   * --max-dim}; the last also serves all higher dimensions.
   */
  private static final int[] FIRST_LANDMARKS = {250, 250, 120, 50, 30, 20, 16};

  private static final double STEP = 1.6;

  /** The landmarks of the small graph from which the size of a large one is estimated. */
  private static final int MODEL = 500;

  private static final int CLIQUE_TRIALS = 10_000;

  /** The most landmarks that are reduced to tell what many would take. */
  private static final int TRIAL = 3000;

  /**
   * The trials end once the remaining effort allows less than this multiple of the landmarks, since
   * another would use up most of it.
   */
  private static final double LAST_STEP = 2.6;

  /** So many points are measured against so many others, to tell whether landmarks help. */
  private static final int PROBES = 100;

  private static final int PROBED = 3500;
  private static final double LITTLE_NEARER = 0.8;

  private final MetricSpace space;
  private final Request request;
  private final int maxDim;
  private final double[][] sample;
  private final boolean complete;
  private final long mostLandmarks;

  /** A number of landmarks and a threshold, which may be infinite. */
  record Size(int landmarks, double threshold) {}

  private record Trial(Barcode barcode, double work) {}

  RipsTrials(PointCloud cloud, Request request) {
    space = cloud.space();
    this.request = request;
    maxDim = request.get(SharedOptions.MAX_DIM);
    HashSample drawn =
        cloud.sample(Math.min(SAMPLE, Math.max(1000, 4_000_000 / space.dimensions())));
    sample = drawn.points();
    complete = drawn.isComplete();
    mostLandmarks = complete ? sample.length : cloud.size();
  }

  /** An upper bound on the distinct points, and so on the landmarks. */
  long mostLandmarks() {
    return mostLandmarks;
  }

  /**
   * The largest size that so much work allows, trials included. The caller computes its barcode.
   */
  Size largestWithin(double effort) {
    // Work grows about as this power of the landmarks.
    double growth = maxDim == 0 ? 2 : 1.6 + 0.9 * maxDim;
    double left = effort;
    Size size = new Size(firstLandmarks(), Double.POSITIVE_INFINITY);
    Size done = size;
    if (isAllNoise(size.landmarks)) {
      return size;
    }
    while (size.landmarks < sample.length && left > 0) {
      request.progress().working("try " + Limits.count(size.landmarks), 1 - left / effort);
      Trial trial;
      try {
        trial = attempt(size);
      } catch (LimitException tooLarge) {
        return done;
      }
      done = size;
      left -= trial.work;
      double affordable =
          size.landmarks * StrictMath.pow(Math.max(1, left / trial.work), 1 / growth);
      if (complete && affordable >= sample.length && Double.isInfinite(size.threshold)) {
        return new Size(sample.length, size.threshold);
      }
      double cut = maxDim == 0 ? size.threshold : cutAbove(trial.barcode, size.threshold);
      if (affordable < LAST_STEP * size.landmarks) {
        return new Size((int) Math.min(sample.length, affordable), cut);
      }
      size = new Size((int) (STEP * size.landmarks), cut);
    }
    return new Size(Math.min(sample.length, size.landmarks), size.threshold);
  }

  /**
   * Whether more than a few landmarks are of no use in a wide cloud that is too large to take
   * whole. That is so when noise leaves a row hardly nearer to any of thousands than to one of
   * those few.
   */
  private boolean isAllNoise(int few) {
    if (!space.isWide() || sample.length < PROBED + PROBES) {
      return false;
    }
    int helped = 0;
    for (int probe = PROBED; probe < PROBED + PROBES; probe++) {
      helped += nearest(probe, PROBED) < LITTLE_NEARER * nearest(probe, few) ? 1 : 0;
    }
    return helped < PROBES / 20;
  }

  /** The distance from a point of the sample to the nearest of the first so many. */
  private double nearest(int point, int among) {
    return Arrays.stream(sample, 0, among)
        .mapToDouble(other -> space.distance(sample[point], other))
        .min()
        .orElseThrow();
  }

  /**
   * Estimates how many landmarks have a given covering radius, from how the radius falls with the
   * first few.
   */
  double landmarksFor(double radius) {
    int count = complete ? sample.length : sample.length / 8;
    double[] radii = greedy(sample.length, count).radii();
    for (int landmarks = 1; landmarks <= count; landmarks++) {
      if (radii[landmarks] <= radius) {
        return landmarks;
      }
    }
    double dimension =
        Math.min(
            space.dimensions(),
            StrictMath.log(4) / StrictMath.log(radii[count / 4] / radii[count]));
    return count * StrictMath.pow(radii[count] / radius, dimension);
  }

  /** Why so many landmarks cannot be reduced, if a model with far fewer shows that. */
  Optional<String> obstacle(int landmarks, Size size) {
    if (maxDim == 0) {
      return Optional.empty();
    }
    Distances model = model(landmarks, MODEL);
    double last = model.enclosingRadius(size.threshold);
    double edges = meanDegree(model, last) / model.size() * landmarks * landmarks / 2;
    double bytes = Rips.leastBytes(landmarks, edges);
    if (bytes > MemoryBudget.available()) {
      return Optional.of(
          "their edges alone take about %s of the %s that the memory limit leaves"
              .formatted(
                  Limits.megabytes(bytes), Limits.megabytes((double) MemoryBudget.available())));
    }
    double simplices = cliqueShare(model, last) * SimplexLists.subsets(landmarks, maxDim);
    if (simplices > Limits.RIPS_SIMPLICES) {
      return Optional.of(
          "they have more than the limit of %s simplices of one dimension"
              .formatted(Limits.count(Limits.RIPS_SIMPLICES)));
    }
    int tried = Math.min(TRIAL, size.landmarks);
    boolean worthTrial =
        tried > 2 * MODEL && landmarks > 2 * tried && 8 * bytes > MemoryBudget.available();
    return worthTrial && !fitsToScale(landmarks, tried, size.threshold)
        ? Optional.of(
            "a trial on %s shows that their reduction takes more than the %s that the memory limit leaves"
                .formatted(
                    Limits.count(tried), Limits.megabytes((double) MemoryBudget.available())))
        : Optional.empty();
  }

  /**
   * Whether a scaled-down trial fits: a few landmarks get the same memory per edge as all would
   * have, and a little more. The tables and cycles of a reduction take several times the edges
   * themselves, and grow in step with them.
   */
  private boolean fitsToScale(int landmarks, int few, double threshold) {
    double share = (double) few / landmarks;
    try {
      Rips.reduce(
          model(landmarks, few),
          new RipsSettings(threshold, 0, 1),
          new ReductionSettings(
              maxDim, request.get(SharedOptions.FIELD), request.get(SharedOptions.CYCLES)),
          (long) (1.15 * share * share * MemoryBudget.available()));
      return true;
    } catch (LimitException tooLarge) {
      return tooLarge.isRetryable();
    }
  }

  /**
   * A few landmarks that are distributed as the larger number would be. The greedy order spreads
   * them apart, but only as far as it has points to choose from.
   */
  private Distances model(int landmarks, int few) {
    double choice = Math.min(4, (double) mostLandmarks / landmarks);
    return points(sample, greedy((int) Math.min(sample.length, choice * few), few));
  }

  /** Of random sets of one point more than the highest dimension, the share that are simplices. */
  private double cliqueShare(Distances points, double scale) {
    SplittableRandom random = new SplittableRandom(0);
    int cliques = 0;
    for (int trial = 0; trial < CLIQUE_TRIALS; trial++) {
      int[] set =
          random
              .ints(0, points.size())
              .distinct()
              .limit(Math.min(points.size(), maxDim + 1L))
              .toArray();
      boolean joined = true;
      for (int i = 1; i < set.length; i++) {
        for (int j = 0; j < i && joined; j++) {
          joined = points.between(set[i], set[j]) <= scale;
        }
      }
      cliques += joined ? 1 : 0;
    }
    return (double) cliques / CLIQUE_TRIALS;
  }

  /**
   * How long a feature of all the points can last above a threshold. The first landmarks, whose
   * filtration is cheap at all scales, prove that nothing longer than their own error lives there.
   */
  double offsetAbove(Landmarks landmarks, double threshold) {
    if (Double.isInfinite(threshold)) {
      return 0;
    }
    GreedyOrder first = GreedyOrder.of(space.among(landmarks.points()), 0, firstLandmarks(), false);
    double[][] few =
        Arrays.stream(first.chosen()).mapToObj(i -> landmarks.points()[i]).toArray(double[][]::new);
    Landmarks coarse =
        new Landmarks(few, first.coveringRadius() + landmarks.radius(), landmarks.sample());
    Barcode barcode = reduce(space.scalesAmong(few), Double.POSITIVE_INFINITY).barcode();
    return Math.max(coarse.offset(space), lastDeath(barcode) - threshold);
  }

  private int firstLandmarks() {
    return FIRST_LANDMARKS[Math.min(maxDim, FIRST_LANDMARKS.length - 1)];
  }

  private Trial attempt(Size size) {
    int count = size.landmarks;
    Distances landmarks = points(sample, greedy(Math.min(sample.length, 4 * count), count));
    Homology homology = reduce(landmarks, size.threshold);
    double work = (double) count * count * (25 + 3 * space.dimensions());
    if (maxDim > 0) {
      double degree = meanDegree(landmarks, landmarks.enclosingRadius(size.threshold));
      double edges = count * degree / 2;
      work +=
          maxDim == 1
              ? 600 * edges + 800.0 * homology.steps()
              : 5 * edges * degree + (2000 + 10 * degree) * homology.steps();
    }
    return new Trial(homology.barcode(), work);
  }

  private Homology reduce(Distances landmarks, double threshold) {
    return Rips.reduce(
        landmarks,
        new RipsSettings(threshold, 0, request.threads()),
        new ReductionSettings(maxDim, request.get(SharedOptions.FIELD), 0));
  }

  private GreedyOrder greedy(int candidates, int count) {
    return GreedyOrder.of(
        space.among(Arrays.copyOf(sample, candidates)), 0, count, space.obeysTriangleInequality());
  }

  private Distances points(double[][] candidates, GreedyOrder order) {
    return space.scalesAmong(
        Arrays.stream(order.chosen()).mapToObj(i -> candidates[i]).toArray(double[][]::new));
  }

  /** The mean number of neighbours within a scale, among the last hundred landmarks. */
  private static double meanDegree(Distances landmarks, double scale) {
    int rows = Math.min(100, landmarks.size());
    long edges = 0;
    for (int i = landmarks.size() - rows; i < landmarks.size(); i++) {
      for (int j = 0; j < landmarks.size(); j++) {
        edges += landmarks.between(i, j) <= scale ? 1 : 0;
      }
    }
    return (double) edges / rows;
  }

  /** A round scale a little above the latest death; higher if some bar was still open. */
  private static double cutAbove(Barcode barcode, double threshold) {
    double last = lastDeath(barcode);
    double cut = Double.isInfinite(last) ? 1.15 * threshold : Math.min(threshold, 1.05 * last);
    return cut > 0 && Double.isFinite(cut)
        ? BigDecimal.valueOf(cut).round(new MathContext(3, RoundingMode.UP)).doubleValue()
        : threshold;
  }

  private static double lastDeath(Barcode barcode) {
    return barcode.bars().stream().skip(1).mapToDouble(Bar::death).max().orElse(0);
  }
}
