package io.divcover.complex.rips;

import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.metric.Distances;
import io.divcover.metric.Graph;
import io.divcover.reduction.PrimeField;
import io.divcover.reduction.ReductionSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Whether a Rips reduction is within the limits, and which options would bring it within them.
 *
 * @param lengths the lengths of the edges, once they are known
 * @param memory the bytes that the reduction may take
 */
record RipsLimits(
    int points,
    Optional<Distances> lengths,
    RipsSettings rips,
    ReductionSettings reduction,
    long memory) {

  /** Shares of all edges and of all simplices that the enclosing radius leaves in most clouds. */
  private static final double EDGES_LEFT = 0.5;

  private static final double SIMPLICES_LEFT = 0.1;

  /** On spheres, dimensions 2 to 4 took 1 to 3 bytes for each simplex of the top dimension. */
  private static final int SIMPLEX_BYTES = 4;

  private static final int SAMPLED_PAIRS = 200_000;

  /** For more points, finding out whether a sparse filtration fits would delay the refusal. */
  private static final int MOST_FOR_TRIAL = 20_000;

  /** Refuses what can be refused before any distance is known. */
  void checkBeforehand() {
    if (points > Limits.LANDMARKS) {
      throw new LimitException(
          Limits.count(points)
              + " landmarks are above the limit. Pass --landmarks "
              + Limits.LANDMARKS
              + " or fewer.");
    }
    if (reduction.maxDim() == 0) {
      return;
    }
    checkNumbers(0);
    if (isFull()) {
      double edges = EDGES_LEFT * choose(points, 2);
      MemoryBudget.check(RankedGraph.leastBytes(points, edges), memory, this::remedy);
      checkSimplices(SIMPLICES_LEFT * choose(points, reduction.maxDim() + 1));
    }
  }

  /** Refuses a graph whose simplices cannot all be given a number. */
  void checkNumbers(long edges) {
    if (!numbersFit(points, edges)) {
      throw new LimitException(
          "The simplices of "
              + Limits.count(points)
              + " landmarks at --max-dim "
              + reduction.maxDim()
              + " pass the limit of what 64 bits can number. Pass "
              + (isGraph() ? "" : "--landmarks " + fewerLandmarks(1) + " or ")
              + "a lower --max-dim.");
    }
  }

  /** Refuses so many simplices of one dimension if they would take too long to visit. */
  void checkSimplices(double simplices) {
    if (simplices > Limits.RIPS_SIMPLICES) {
      throw new LimitException(
          "The Rips complex has about "
              + rounded(simplices).toString().replace("E+", "e")
              + " simplices or more in one dimension, and the limit is "
              + Limits.count(Limits.RIPS_SIMPLICES)
              + ". "
              + remedy(Limits.RIPS_SIMPLICES / simplices)
              + ".");
    }
  }

  /** The options that would shrink the reduction to well within a share of its size. */
  String remedy(double share) {
    double target = share / 3;
    if (isGraph()) {
      return "Pass a lower --threshold"
          + lowerThreshold(lengths.orElseThrow(), target)
          + (reduction.maxDim() > 1 ? ", or lower --max-dim" : "");
    }
    return "Pass --landmarks "
        + fewerLandmarks(target)
        + (rips.threshold() == Double.POSITIVE_INFINITY ? ", or a" : ", or a lower")
        + " --threshold"
        + lengths.map(known -> lowerThreshold(known, target)).orElse("")
        + (lengths.isPresent() && rips.epsilon() == 0 && sparseIsModest()
            ? ", or --epsilon 0.5"
            : "")
        + (reduction.maxDim() > 1 ? "; or lower --max-dim" : "");
  }

  /** Landmarks whose complex is that share of this one, and has room to spare if it is full. */
  private int fewerLandmarks(double share) {
    double growth = rips.epsilon() > 0 ? 1 : reduction.maxDim() + 1;
    double count = points * StrictMath.pow(share, 1 / (isFull() ? growth : Math.min(growth, 2)));
    while (count > 2) {
      double edges = choose(count, 2);
      if (numbersFit((int) count, (long) edges) && (!isFull() || isModest(count, edges))) {
        break;
      }
      count *= 0.95;
    }
    return rounded(Math.max(2, count)).intValue();
  }

  /** A threshold whose complex is that share of this one, going by a sample of the pairs. */
  private String lowerThreshold(Distances known, double share) {
    double[] sample = sampleOfEdges(known);
    double kept = sample.length * StrictMath.pow(share, 1.0 / reduction.maxDim());
    while (kept >= 1 && !isModest(points, kept / SAMPLED_PAIRS * choose(points, 2))) {
      kept *= 0.9;
    }
    return sample.length == 0 ? "" : " such as " + rounded(sample[(int) kept]).doubleValue();
  }

  /** In many dimensions the sparse filtration keeps nearly every edge. */
  private boolean sparseIsModest() {
    return points <= MOST_FOR_TRIAL
        && isModest(
            points,
            (double) sampleOfEdges(new SparseDistances(lengths.orElseThrow(), 0.5)).length
                / SAMPLED_PAIRS
                * choose(points, 2));
  }

  /** The lengths, ascending, of those of some random pairs that are edges. */
  private double[] sampleOfEdges(Distances known) {
    SplittableRandom random = new SplittableRandom(0);
    return DoubleStream.generate(
            () -> known.between(random.nextInt(points), random.nextInt(points)))
        .limit(SAMPLED_PAIRS)
        .filter(length -> length > 0 && length <= rips.threshold() && Double.isFinite(length))
        .sorted()
        .toArray();
  }

  /** Whether a graph surely fits, if a lens holds half of a vertex's neighbours. */
  private boolean isModest(double vertices, double edges) {
    double lens = edges / vertices;
    double simplices = edges * choose(lens, (int) Math.min(reduction.maxDim() - 1, lens / 2));
    return 3 * RankedGraph.leastBytes(vertices, edges) + SIMPLEX_BYTES * simplices <= memory
        && simplices <= Limits.RIPS_SIMPLICES / 10.0;
  }

  private boolean isFull() {
    return !isGraph() && rips.epsilon() == 0 && rips.threshold() == Double.POSITIVE_INFINITY;
  }

  private boolean isGraph() {
    return lengths.orElse(null) instanceof Graph;
  }

  private boolean numbersFit(int vertices, long edges) {
    return SimplexNumbers.bits(vertices, edges, reduction.maxDim() + 1)
        <= PrimeField.simplexBits(reduction.field());
  }

  private static double choose(double n, int k) {
    return SimplexNumbers.choose((long) n, k).doubleValue();
  }

  private static BigDecimal rounded(double value) {
    return new BigDecimal(value, new MathContext(2, RoundingMode.DOWN));
  }
}
