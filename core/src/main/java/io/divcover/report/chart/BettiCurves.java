package io.divcover.report.chart;

import io.divcover.bars.BarHistogram;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How many bars of each dimension are alive, at evenly spaced scales. */
public final class BettiCurves {
  static final int SAMPLES = BarHistogram.SAMPLES;

  private final Plot plot;
  private final double[] scales = new double[SAMPLES];
  private final Double delta;

  /**
   * Samples a plot's axis.
   *
   * @param delta the δ of homology inference, or null for none
   */
  public BettiCurves(Plot plot, Double delta) {
    this.plot = plot;
    this.delta = delta;
    double start = plot.axis().start();
    double end =
        plot.histogram() != null
            ? plot.histogram().end()
            : Math.min(plot.axis().end(), plot.threshold());
    for (int i = 0; i < SAMPLES; i++) {
      scales[i] = start + (end - start) * (i / (SAMPLES - 1.0));
    }
  }

  double scale(int sample) {
    return scales[sample];
  }

  /** {@code Barcode.betti} at each scale. */
  long[] alive(int dimension) {
    return plot.histogram() != null
        ? plot.histogram().alive()[dimension]
        : count(dimension, Bar::death, scales);
  }

  /** {@code Barcode.inferredBetti} at each scale. */
  long[] inferred(int dimension) {
    double[] reaches = new double[SAMPLES];
    Arrays.setAll(reaches, i -> Math.min(scales[i] / delta, Double.MAX_VALUE));
    return count(dimension, Bar::death, reaches);
  }

  /** A lower bound on the Betti number of the points themselves. */
  long[] certain(int dimension) {
    return plot.histogram() != null
        ? alive(dimension)
        : count(dimension, Bar::certainUntil, scales);
  }

  /** For the page's script: the last scale, and each dimension's curves. */
  Map<String, Object> data() {
    List<long[][]> counts =
        IntStream.range(0, plot.marks().size())
            .mapToObj(
                dimension ->
                    delta == null
                        ? new long[][] {alive(dimension), certain(dimension)}
                        : new long[][] {alive(dimension), certain(dimension), inferred(dimension)})
            .toList();
    return JsonText.object("last", scales[SAMPLES - 1], "counts", counts);
  }

  /**
   * Counts the bars at each sample. A bar covers one range of samples, so a prefix sum over the
   * ranges' ends gives all the counts.
   */
  private long[] count(int dimension, ToDoubleFunction<Bar> end, double[] toOutlive) {
    long[] counts = new long[SAMPLES + 1];
    List<Plot.Mark> marks = plot.marks().get(dimension);
    for (Plot.Mark mark : marks) {
      int from = countBelow(scales, mark.bar().birth());
      int to = countBelow(toOutlive, end.applyAsDouble(mark.bar()));
      if (from < to) {
        counts[from]++;
        counts[to]--;
      }
    }
    for (int i = 1; i < SAMPLES; i++) {
      counts[i] += counts[i - 1];
    }
    return Arrays.copyOf(counts, SAMPLES);
  }

  /** How many values are below a limit; 0 if the limit is NaN. */
  private static int countBelow(double[] ascending, double limit) {
    // The scales are evenly spaced, so the answer lies at this guess or beside it.
    int count =
        (int)
            Math.min(
                SAMPLES,
                Math.max(
                    0,
                    (limit - ascending[0])
                        / (ascending[SAMPLES - 1] - ascending[0])
                        * (SAMPLES - 1)));
    while (count > 0 && !(ascending[count - 1] < limit)) {
      count--;
    }
    while (count < SAMPLES && ascending[count] < limit) {
      count++;
    }
    return count;
  }
}
