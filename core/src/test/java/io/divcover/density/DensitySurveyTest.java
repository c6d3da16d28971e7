package io.divcover.density;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.Progress;
import io.divcover.testing.DrawnCloud;
import io.divcover.testing.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * How often the first line of {@code barcode} is wrong on noisy sources. It prints the figures of
 * {@code docs/accuracy.md}, with {@code -Dsurvey.seeds=N}. Each seed also turns, scales and shifts
 * its cloud. {@code -Dsurvey.first=S} starts at another seed.
 */
@EnabledIfSystemProperty(named = "survey.seeds", matches = ".+")
class DensitySurveyTest {
  private static final int SEEDS = Integer.getInteger("survey.seeds", 1);
  private static final long FIRST = Long.getLong("survey.first", 1000);

  @Test
  void shapesAreRightInNineteenOfTwenty() {
    List<Source> failed = new ArrayList<>();
    for (Source source : Source.values()) {
      if (!source.isShapeless()
          && 20 * wrong(source, source.dimensions(), source.usualRows(), SEEDS) > SEEDS) {
        failed.add(source);
      }
    }
    assertThat(failed).isEmpty();
  }

  /** Larger clouds take longer, and get fewer seeds. */
  @Test
  void noiseShowsAFeatureInOneRunOfAHundredAtMost() {
    long wrong = 0;
    long runs = 0;
    for (Source source : Source.values()) {
      for (int dimensions = 2; dimensions <= 3 && source.isShapeless(); dimensions++) {
        int[] sizes = {300, 3000, 30_000, 1_000_000};
        int[] seeds = {5 * SEEDS, 2 * SEEDS, SEEDS / 2, SEEDS / 10};
        for (int i = 0; i < sizes.length; i++) {
          wrong += wrong(source, dimensions, sizes[i], seeds[i]);
          runs += seeds[i];
        }
      }
    }
    assertThat(100 * wrong).isLessThanOrEqualTo(runs);
  }

  @Test
  void whatIsRightStaysRightWithMoreRows() {
    assertThat(Stream.of(Source.values()).parallel().filter(DensitySurveyTest::relapses).toList())
        .isEmpty();
  }

  private static boolean relapses(Source source) {
    boolean wasRight = false;
    boolean relapsed = false;
    for (long size : new long[] {10_000, 100_000, 1_000_000, 100_000_000}) {
      boolean right = wrong(source, source.isShapeless() ? 3 : source.dimensions(), size, 1) == 0;
      relapsed |= wasRight && !right;
      wasRight |= right;
    }
    return relapsed;
  }

  /** Prints a line on some runs, and returns how many gave a wrong shape. */
  private static int wrong(Source source, int dimensions, long size, int seeds) {
    List<String> wrong =
        LongStream.range(FIRST, FIRST + seeds)
            .parallel()
            .mapToObj(
                seed ->
                    fault(
                        new DrawnCloud(
                            source,
                            dimensions,
                            size,
                            31 * seed + size + 1009L * source.ordinal(),
                            true)))
            .filter(fault -> !fault.isEmpty())
            .toList();
    System.out.printf(
        "%s | %d coordinates | %d rows | %d wrong of %d %s%n",
        source, dimensions, size, wrong.size(), seeds, String.join("; ", wrong));
    return wrong.size();
  }

  private static String fault(DrawnCloud cloud) {
    Topology found = Analysis.of(cloud, Settings.barcode().cycles(0), Progress.NONE, 1);
    return found.shape().equals(cloud.source().shape(cloud.dimensions()))
        ? ""
        : found.shape() + " from the " + found.shapeFrom();
  }
}
