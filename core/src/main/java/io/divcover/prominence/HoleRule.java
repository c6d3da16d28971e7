package io.divcover.prominence;

import io.divcover.persistence.Bar;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which holes of one dimension stand out. A hole does so alone, if it is long for the spacing of
 * the sites where it is born; or with others, if a gap in length sets them apart from all shorter
 * ones. A bar's <em>score</em> is its length over that spacing. Here a bar is named by its rank,
 * from the longest down.
 */
final class HoleRule {
  /** A bar that is this many times as long as another is much longer. */
  private static final double MUCH = 2;

  /** A gap of this factor sets apart the bars above it that have the least score. */
  private static final double GAP = 2.25;

  /**
   * A gap of a factor g below k bars is no chance if k ln g reaches this. Even among lengths as
   * scattered as those of Cauchy noise, it has a chance of only g to the power of -k.
   */
  private static final double CLEAR_GAP = 6;

  /**
   * The same for k holes that are open at a threshold of g times the last death. Noise that left
   * them open would close many more just before.
   */
  private static final double CLEAR_OPEN_GAP = 1.5;

  /**
   * Above such a gap the least ratio is lower by this much. That still leaves out the cells of a
   * plain lattice, with √2 for a square and √1.5 for a cube.
   */
  private static final double GROUP_ALLOWANCE = 0.05;

  /** A gap ends at this share of a bar's birth, if the next bar is shorter still. */
  private static final double SHORTEST = 0.1;

  /** A bar that is longer than a prominent one needs only this share of the score. */
  private static final double LOWERED = 2.0 / 3;

  /**
   * With at most this many sites the spacing is not local, so a large ratio of death to birth also
   * counts.
   */
  private static final int FEW_SITES = 100;

  private static final double BEYOND_CHANCE = 3.5;

  /** Few sites with so many copies each are all there is, as in a periodic signal. */
  private static final int MANY_COPIES = 10;

  /** The gap below the longest bar that is enough among such sites. */
  private static final double ALONE = 7;

  private final int dimension;
  private final List<Bar> bars;
  private final IntToDoubleFunction spacing;
  private final Prominence.Sampling sampling;
  private final long sites;
  private final double leastRatio;
  private final double noise;

  /** By rank: the bar's position in the list, and its length up to the threshold. */
  private final int[] order;

  private final double[] lengths;

  /** The positions of the bars that {@link #lastsAtAll last at all}. Few do. */
  private final BitSet lasting = new BitSet();

  /**
   * A rule for bars that were built on the given number of sites.
   *
   * @param spacing gives the spacing at a bar, by its position in the list
   */
  HoleRule(
      int dimension,
      List<Bar> bars,
      IntToDoubleFunction spacing,
      Prominence.Sampling sampling,
      long sites) {
    this.dimension = dimension;
    this.bars = bars;
    this.spacing = spacing;
    this.sampling = sampling;
    this.sites = sites;
    // With few points per site, a bar no longer than the guarantee's factor may be just a gap
    // between points.
    boolean thin = sampling.points() < 4 * sites;
    leastRatio = Math.max(leastRatio(dimension), thin ? sampling.factor() : 1);
    noise = noise(dimension, sites);
    lengths = new double[bars.size()];
    order = new int[lengths.length];
    boolean sorted = true;
    for (int position = 0; position < lengths.length; position++) {
      Bar bar = bars.get(position);
      lengths[position] = end(bar) - bar.birth();
      order[position] = position;
      sorted &= position == 0 || lengths[position - 1] >= lengths[position];
      if (end(bar) / bar.birth() >= (1 + leastRatio) / 2) {
        lasting.set(position);
      }
    }
    if (!sorted) {
      double[] cut = lengths.clone();
      IntArrays.mergeSort(order, (a, b) -> Double.compare(cut[b], cut[a]));
      Arrays.setAll(lengths, rank -> cut[order[rank]]);
    }
  }

  /** Whether a bar stands out alone, among so many sites. */
  static boolean isAboveNoise(int dimension, double birth, double end, double spacing, long sites) {
    return end >= leastRatio(dimension) * birth
        && (end - birth) / Math.max(leastSpacing(dimension, birth), spacing)
            >= noise(dimension, sites);
  }

  /**
   * A hole that is born late has a wide opening in its wall, however dense the points beside that
   * are. So it is with the gaps between scan lines, and with a void that a stray point divides.
   */
  private static double leastSpacing(int dimension, double birth) {
    return dimension == 1 ? 0.75 * birth : birth;
  }

  /** The least ratio of death to birth. */
  static double leastRatio(int dimension) {
    return dimension == 1 ? 1.5 : 1.3;
  }

  private static double leastScore(int dimension) {
    return dimension == 1 ? 1 : 0.7;
  }

  /** The score that no gap between this many random sites reaches. */
  private static double noise(int dimension, long sites) {
    return Math.max(
        leastScore(dimension),
        (0.6 + 0.22 * StrictMath.log((double) sites)) / (dimension == 1 ? 1 : 2.5));
  }

  /**
   * The positions in the list of the prominent bars.
   *
   * @param unlisted the greatest length that a bar which is not in the list may have
   */
  IntStream prominent(double unlisted) {
    BitSet chosen = new BitSet();
    int[] lastingRanks = IntStream.range(0, order.length).filter(this::lastsAtAll).toArray();
    Arrays.stream(lastingRanks).filter(rank -> scores(rank, noise)).forEach(chosen::set);
    BitSet apart = aboveGaps(unlisted);
    stillOpen(lastingRanks, unlisted).forEach(apart::set);
    chosen.or(apart);
    IntStream.range(0, chosen.length())
        .filter(rank -> scores(rank, LOWERED * noise))
        .forEach(chosen::set);
    // To name a bar and not a much longer one misleads, unless the shorter is beyond doubt.
    double passedOver =
        IntStream.range(0, chosen.length())
            .filter(rank -> !chosen.get(rank) && ratio(rank) >= leastRatio)
            .mapToDouble(rank -> lengths[rank])
            .findFirst()
            .orElse(0);
    return chosen.stream()
        .filter(
            rank -> apart.get(rank) || MUCH * lengths[rank] > passedOver || scores(rank, 2 * noise))
        .map(rank -> order[rank]);
  }

  /** Whether a bar lasts long enough for its birth, and its score reaches a level. */
  private boolean scores(int rank, double level) {
    if (ratio(rank) < leastRatio) {
      return false;
    }
    // The first test of the level spares most bars the search for their neighbours.
    return (sites <= FEW_SITES && !sampling.stretched() && ratio(rank) >= BEYOND_CHANCE)
        || (lengths[rank] >= level * leastSpacing(dimension, birth(rank)) && width(rank) >= level);
  }

  private BitSet aboveGaps(double unlisted) {
    BitSet apart = new BitSet();
    int judged = 0;
    for (int last = 0; last < order.length; last++) {
      double next = Math.max(unlisted, last + 1 < order.length ? lengths[last + 1] : 0);
      if (isNoGap(last, lengths[last] / next)) {
        continue;
      }
      double gap = lengths[last] / Math.max(next, SHORTEST * birth(last));
      if (!(gap > 1)) {
        continue;
      }
      // The group reaches as far above the gap as the gap is wide.
      int first = last;
      while (first > 0 && lengths[first - 1] <= gap * lengths[last]) {
        first--;
      }
      int[] members = members(first, last, gap).toArray();
      if (members.length > 0) {
        Arrays.stream(members).forEach(apart::set);
        IntStream.range(judged, first).filter(this::hasLeastScore).forEach(apart::set);
        judged = last + 1;
      }
    }
    return apart;
  }

  /**
   * A quick test that nearly all bars pass: a gap of up to this factor below a bar is too narrow to
   * count alone, and too few bars lie within that factor above it to count as a group.
   */
  private boolean isNoGap(int last, double factor) {
    double enough = CLEAR_GAP / (factor - 1);
    return factor <= 1
        || (factor < GAP
            && (enough > last + 1 || lengths[last + 1 - (int) enough] > factor * lengths[last]));
  }

  /** The bars from one rank to another that stand out by the gap below them. */
  private IntStream members(int first, int last, double gap) {
    int[] group = IntStream.rangeClosed(first, last).toArray();
    if (!sampling.stretched() && count(group) * StrictMath.log(gap) >= CLEAR_GAP) {
      if (!lastsAsGroup(group)) {
        return IntStream.empty();
      }
      int top = first;
      while (top > 0 && lengths[top - 1] <= gap * lengths[top]) {
        top--;
      }
      return IntStream.rangeClosed(top, last).filter(this::lastsAtAll);
    }
    if (last == 0 && gap >= GAP) {
      boolean repeated =
          sites <= FEW_SITES && sampling.isExact() && sampling.points() >= MANY_COPIES * sites;
      // The only hole may have wide openings, as a ring of a few clusters does.
      boolean wide = (repeated && gap >= ALONE) || width(0) >= leastScore(dimension);
      return IntStream.of(0)
          .filter(rank -> hasLeastScore(rank) || (wide && ratio(rank) >= leastRatio));
    }
    return gap >= GAP && mostly(group, this::hasLeastScore)
        ? Arrays.stream(group).filter(this::hasLeastScore)
        : IntStream.empty();
  }

  /**
   * The holes that are open at the threshold, if all others closed well before. Their lengths are
   * cut short, and may show no gap.
   */
  private IntStream stillOpen(int[] ranks, double unlisted) {
    int[] open = Arrays.stream(ranks).filter(rank -> Double.isInfinite(death(rank))).toArray();
    if (open.length == 0 || !sampling.euclidean() || sampling.stretched()) {
      return IntStream.empty();
    }
    double lastDeath =
        Arrays.stream(ranks)
            .mapToDouble(this::death)
            .filter(Double::isFinite)
            .reduce(birth(open[0]) + Math.max(unlisted, SHORTEST * birth(open[0])), Math::max);
    double gap = sampling.threshold() / lastDeath;
    return count(open) * StrictMath.log(gap) >= CLEAR_OPEN_GAP && lastsAsGroup(open)
        ? Arrays.stream(open)
        : IntStream.empty();
  }

  /** Most of a group decide for all, so that bars which are alike share one fate. */
  private boolean lastsAsGroup(int[] ranks) {
    return mostly(ranks, rank -> ratio(rank) >= leastRatio - GROUP_ALLOWANCE);
  }

  private boolean hasLeastScore(int rank) {
    return scores(rank, leastScore(dimension));
  }

  /** The number of some bars. Where ties may come from rounding, they count once. */
  private long count(int[] ranks) {
    if (sampling.euclidean() && sampling.points() == sites) {
      return ranks.length;
    }
    return 1
        + IntStream.range(1, ranks.length)
            .filter(i -> lengths[ranks[i - 1]] > lengths[ranks[i]] * (1 + 1e-4))
            .count();
  }

  private static boolean mostly(int[] ranks, IntPredicate test) {
    return 2 * Arrays.stream(ranks).filter(test).count() >= ranks.length;
  }

  /** A member of a group needs half the excess of death over birth that a single bar does. */
  private boolean lastsAtAll(int rank) {
    return lasting.get(order[rank]);
  }

  /** A bar's length in spacings. */
  private double width(int rank) {
    // With a factor above 1, even a short gap can give a bar as long as its birth.
    double least = sampling.stretched() ? birth(rank) : 0;
    return lengths[rank] / Math.max(least, spacing.applyAsDouble(order[rank]));
  }

  private double ratio(int rank) {
    return end(bars.get(order[rank])) / birth(rank);
  }

  private double birth(int rank) {
    return bars.get(order[rank]).birth();
  }

  private double death(int rank) {
    return bars.get(order[rank]).death();
  }

  private double end(Bar bar) {
    return Math.min(bar.death(), sampling.threshold());
  }
}
