package io.divcover.drift;

import io.divcover.density.counts.Rung;
import io.divcover.density.counts.Windows;
import io.divcover.limits.Workers;
import io.divcover.persistence.ValueOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Compares the {@link Strengths} of a new period with a baseline's, in windows of one size. */
final class RungComparison {
  /** Enough rows make any change significant, so a strength must also change by this much. */
  static final double LEAST_CHANGE = 0.25;

  /** A window of the dense part holds at least so many rows. */
  private static final double LEAST_LEVEL = 7;

  /** A piece must rise above so many rows, and above this share of those of the whole cloud. */
  private static final double LEAST_PIECE = 10;

  private static final double PIECE_SHARE = 0.003;

  /** The dense part leaves out this share of the rows, if they are much sparser than most. */
  private static final double SPARSE_ROWS = 0.08;

  private static final double SPARSE_COUNT = 0.1;

  /** The most samples that are taken from one period, and from the whole baseline. */
  private static final int SAMPLES_OF_PERIOD = 3;

  private static final int SAMPLES_OF_BASELINE = 6;

  /** The pairs of disjoint samples from the baseline that show what chance does. */
  private static final int PAIRS = 12;

  /** The threshold is at least so many standard deviations among the earlier periods. */
  private static final double SPREADS = 4;

  /**
   * The feature of one dimension whose strength changed most, beside its threshold.
   *
   * @param gained whether it is stronger in the new period
   */
  record Gap(int dimension, double distance, double threshold, boolean gained) {
    double ratio() {
      return distance / threshold;
    }
  }

  private final View view;
  private final Windows windows;
  private final int size;
  private final Workers workers;
  private final double level;
  private final double pieceLevel;

  /** Those of each earlier period that has rows enough, and their mean. */
  private final List<Strengths> periods = new ArrayList<>();

  private final Strengths usual;
  private final Strengths current;

  /** The rows of a resample: those of a sample, or fewer if the baseline has no two of those. */
  private final int resampleSize;

  /** The variance of the difference between the two sides, over that of a single resample. */
  private final double varianceShare;

  /** Two after one another make a pair. Null until they are needed. */
  private List<Strengths> resamples;

  /**
   * Measures both sides.
   *
   * @param wholeSize the sample size of the whole cloud, of which the view may be a region
   */
  RungComparison(View view, Windows windows, int wholeSize, int threads) {
    pieceLevel = Math.max(LEAST_PIECE, PIECE_SHARE * wholeSize);
    this.view = view;
    this.windows = windows;
    size = view.sampleSize();
    workers = new Workers(threads);
    List<double[][]> fresh = View.samples(view.current(), size, SAMPLES_OF_PERIOD);
    level = Math.max(level(windows.count(view.drawn(size, 0))), level(windows.count(fresh.get(0))));
    current = Strengths.mean(strengths(fresh));
    int each =
        Math.max(1, Math.min(SAMPLES_OF_PERIOD, SAMPLES_OF_BASELINE / view.baseline().size()));
    List<List<double[][]>> earlier =
        view.baseline().stream()
            .map(rows -> View.samples(rows, size, each))
            .filter(samples -> !samples.isEmpty())
            .toList();
    List<Strengths> all = strengths(earlier.stream().flatMap(List::stream).toList());
    int from = 0;
    for (List<double[][]> samples : earlier) {
      periods.add(Strengths.mean(all.subList(from, from + samples.size())));
      from += samples.size();
    }
    usual = Strengths.mean(periods);
    resampleSize = Math.min(size, view.baselineRows() / 2);
    varianceShare = (1.0 / fresh.size() + 1.0 / all.size()) * resampleSize / size;
  }

  /** A bound on the ratio of a dimension's {@link #gap}, which takes no resampling. */
  double mostRatio(int dimension) {
    return ranks(dimension).mapToDouble(rank -> Math.abs(change(dimension, rank))).max().orElse(0)
        / LEAST_CHANGE;
  }

  /** The gap of a dimension, if chance may reach so many of its standard deviations. */
  Gap gap(int dimension, double deviations) {
    Gap widest = new Gap(dimension, 0, LEAST_CHANGE, false);
    for (int rank : ranks(dimension).toArray()) {
      double change = change(dimension, rank);
      double threshold =
          Math.max(deviations * byChance(dimension, rank), SPREADS * amongPeriods(dimension, rank));
      Gap gap = new Gap(dimension, Math.abs(change), Math.max(LEAST_CHANGE, threshold), change > 0);
      widest = gap.ratio() > widest.ratio() ? gap : widest;
    }
    return widest;
  }

  /** What happened to the feature of a gap, and where. */
  ShapeChange change(Gap gap) {
    int rows = Math.min(view.current().length, SAMPLES_OF_PERIOD * size);
    rows = Math.min(rows, view.baselineRows());
    Rung before = windows.count(view.drawn(rows, 0));
    Rung after = windows.count(Arrays.copyOf(view.current(), rows));
    return ShapeChange.of(gap.dimension, gap.gained, before, after, level * rows / size)
        .moved(view.toInput());
  }

  private IntStream ranks(int dimension) {
    return IntStream.range(0, Math.max(current.count(dimension), usual.count(dimension)));
  }

  private double change(int dimension, int rank) {
    return current.at(dimension, rank) - usual.at(dimension, rank);
  }

  /** The standard deviation of a change, were the new rows drawn as the baseline's were. */
  private double byChance(int dimension, int rank) {
    if (resamples == null) {
      resamples =
          strengths(
              IntStream.rangeClosed(1, PAIRS)
                  .boxed()
                  .flatMap(
                      seed ->
                          View.samples(view.drawn(2 * resampleSize, seed), resampleSize, 2)
                              .stream())
                  .toList());
    }
    double squares = 0;
    for (int i = 0; i < resamples.size(); i += 2) {
      double apart =
          resamples.get(i).at(dimension, rank) - resamples.get(i + 1).at(dimension, rank);
      squares += apart * apart;
    }
    return Math.sqrt(varianceShare * squares / resamples.size());
  }

  private double amongPeriods(int dimension, int rank) {
    double squares = 0;
    for (Strengths period : periods) {
      double off = period.at(dimension, rank) - usual.at(dimension, rank);
      squares += off * off;
    }
    return Math.sqrt(squares / Math.max(1, periods.size() - 1));
  }

  private List<Strengths> strengths(List<double[][]> samples) {
    Strengths[] all = new Strengths[samples.size()];
    double share = (double) samples.get(0).length / size;
    workers.run(
        all.length,
        () ->
            i ->
                all[i] =
                    Strengths.of(windows.count(samples.get(i)), share * level, share * pieceLevel));
    return List.of(all);
  }

  /** The count at which the dense part of a rung begins. */
  private static double level(Rung rung) {
    int[] nodes =
        IntStream.range(0, rung.counts().length).filter(n -> rung.rowsAt(n) > 0).toArray();
    double[] counts = Arrays.stream(nodes).mapToDouble(node -> rung.counts()[node]).toArray();
    double all = Arrays.stream(nodes).mapToDouble(rung::rowsAt).sum();
    double sparse = 0;
    double median = 0;
    double below = 0;
    for (int i : ValueOrder.of(counts)) {
      sparse = below <= SPARSE_ROWS * all ? counts[i] : sparse;
      median = below <= all / 2 ? counts[i] : median;
      below += rung.rowsAt(nodes[i]);
    }
    return Math.max(Math.max(LEAST_LEVEL, rung.floor()), Math.min(sparse, SPARSE_COUNT * median));
  }
}
