package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.limits.Progress;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * How often the first line of {@code barcode} is wrong in many coordinates. It prints the figures
 * of {@code docs/accuracy.md}, with {@code -Dsurvey.seeds=N}. {@code -Dsurvey.first=S} starts at
 * another seed.
 */
@EnabledIfSystemProperty(named = "survey.seeds", matches = ".+")
class EmbeddingSurveyTest {
  private static final int SEEDS = Integer.getInteger("survey.seeds", 1);
  private static final long FIRST = Long.getLong("survey.first", 1_000_000);

  private static final List<WideSource> SHAPES =
      List.of(
          WideSource.circle(50, 0.45),
          WideSource.linkedCircles(0.2),
          WideSource.sphere(0.3),
          WideSource.doughnut(0.25));

  @Test
  void shapesAreRightInEighteenOfTwenty() {
    List<Integer> wrong = new ArrayList<>();
    SHAPES.forEach(source -> wrong.add(wrong(source, 200_000, SEEDS)));
    wrong.add(wrong(WideSource.circle(50, 0.25), 1000, SEEDS));
    wrong.add(wrong(WideSource.circle(50, 0.31), 1000, SEEDS));
    assertThat(wrong).allMatch(count -> 10 * count <= SEEDS);
  }

  /** Raises the noise in steps of 0.05, until most runs are wrong. Voids are asked for. */
  @Test
  void moreRowsBearMoreNoise() {
    for (WideSource source : SHAPES) {
      double few = lastNoise(source, 0.05, 1000, SEEDS / 2 + 1);
      double many = lastNoise(source, source.noise() + 0.05, 200_000, 3);
      System.out.printf("%s is mostly right up to %.2f and %.2f%n", source.name(), few, many);
      assertThat(many).isGreaterThan(few);
    }
  }

  @Test
  void clustersAreRightAtEverySize() {
    int wrong = 0;
    for (int count : new int[] {2, 3, 5, 10, 20}) {
      WideSource source = WideSource.clusters(count, 50, 7);
      wrong += wrong(source, 1000, SEEDS / 2);
      wrong += wrong(source, 40_000, SEEDS / 5);
      wrong += wrong(source, 1_000_000, SEEDS / 10);
    }
    assertThat(wrong).isLessThanOrEqualTo(SEEDS / 20);
  }

  @Test
  void noiseShowsAFeatureInTwoRunsOfAHundredAtMost() {
    List<WideSource> narrow = new ArrayList<>(WideSource.noises(4));
    narrow.addAll(WideSource.noises(12));
    narrow.addAll(WideSource.noises(64));
    assertRare(narrow, new int[] {100, 1000}, new int[] {SEEDS, SEEDS / 5});
    assertRare(WideSource.noises(64), new int[] {50_000}, new int[] {SEEDS / 10});
    assertRare(WideSource.noises(768), new int[] {300, 25_000}, new int[] {SEEDS / 5, SEEDS / 20});
  }

  @Test
  void soDoOpenCurves() {
    assertRare(
        WideSource.openCurves(),
        new int[] {300, 1000, 50_000},
        new int[] {SEEDS, SEEDS / 2, SEEDS / 5});
  }

  private static void assertRare(List<WideSource> sources, int[] sizes, int[] seeds) {
    int wrong = 0;
    int runs = 0;
    for (WideSource source : sources) {
      for (int i = 0; i < sizes.length; i++) {
        wrong += wrong(source, sizes[i], seeds[i]);
        runs += seeds[i];
      }
    }
    assertThat(50 * wrong).isLessThanOrEqualTo(runs);
  }

  private static double lastNoise(WideSource source, double first, int size, int seeds) {
    long steps = Math.round(20 * first);
    Settings settings = Settings.barcode().maxDim(source.shape().size() - 1);
    while (2 * wrong(source.withNoise(steps / 20.0), size, seeds, settings) < seeds) {
      steps++;
    }
    return (steps - 1) / 20.0;
  }

  private static int wrong(WideSource source, int size, int seeds) {
    return wrong(source, size, seeds, Settings.barcode());
  }

  /** Prints a line on some runs, and returns how many gave a wrong shape. */
  private static int wrong(WideSource source, int size, int seeds, Settings settings) {
    List<String> wrong =
        LongStream.range(FIRST, FIRST + seeds)
            .parallel()
            .mapToObj(
                seed ->
                    new WideCloud(source, size, 31 * seed + size + source.toString().hashCode()))
            .map(cloud -> Analysis.of(cloud, settings.cycles(0), Progress.NONE, 1))
            .filter(found -> !found.shape().equals(source.shape()))
            .map(found -> found.shape() + " from the " + found.shapeFrom())
            .toList();
    System.out.printf(
        "%s | %d rows | %d wrong of %d %s%n",
        source, size, wrong.size(), seeds, String.join("; ", wrong));
    return wrong.size();
  }
}
