package io.divcover.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.drift.Periods.Oddity;
import io.divcover.testing.Changing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How often a monitor errs. It prints the figures of {@code docs/accuracy.md}, with {@code
 * -Dsurvey.seeds=N}. {@code -Dsurvey.first=S} starts at another seed.
 */
@EnabledIfSystemProperty(named = "survey.seeds", matches = ".+")
class DriftSurveyTest {
  private static final int SEEDS = Integer.getInteger("survey.seeds", 1);
  private static final long FIRST = Long.getLong("survey.first", 1_000_000);

  /** The quiet periods of a trial, which take the oddities in turn. */
  private static final int QUIET = 3;

  /**
   * One baseline, with some quiet periods and then the change.
   *
   * @param told whether the change was told in the right words, and near its place
   */
  private record Trial(int falseAlarms, boolean rang, boolean told, double nearestMiss) {}

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 64})
  void ringsForChangesAndRarelyElse(int width) {
    List<Changing> kinds = Changing.all(width, 0);
    List<List<Trial>> all = new ArrayList<>();
    for (int kind : IntStream.range(0, kinds.size()).toArray()) {
      List<Trial> trials =
          LongStream.range(FIRST, FIRST + SEEDS)
              .parallel()
              .mapToObj(seed -> trial(width, kind, seed))
              .toList();
      System.out.printf(
          "%d coordinates | %s | rang in %d of %d, told rightly in %d | %d false alarms of %d, up to %.2f of the threshold%n",
          width,
          kinds.get(kind).what(),
          trials.stream().filter(Trial::rang).count(),
          SEEDS,
          trials.stream().filter(Trial::told).count(),
          trials.stream().mapToInt(Trial::falseAlarms).sum(),
          SEEDS * QUIET,
          trials.stream().mapToDouble(Trial::nearestMiss).max().orElseThrow());
      all.add(trials);
    }

    assertThat(all)
        .allMatch(trials -> 20 * trials.stream().filter(Trial::rang).count() >= 19 * SEEDS);
    assertThat(50 * all.stream().flatMap(List::stream).mapToInt(Trial::falseAlarms).sum())
        .isLessThanOrEqualTo(kinds.size() * SEEDS * QUIET);
  }

  /** The baseline has 1 to 7 periods, of 1,000 to 30,000 rows. */
  private static Trial trial(int width, int kind, long seed) {
    Random random = new Random(new Random(seed).nextLong() + 100L * width + kind);
    Changing source = Changing.all(width, random.nextLong()).get(kind);
    int size = (int) (1000 * Math.pow(30, random.nextDouble()));
    List<double[][]> baseline =
        Periods.baseline(source.before(), random.nextInt(1, 8), size, random);
    String name = "  seed %d, %d periods of %d rows".formatted(seed, baseline.size(), size);
    int falseAlarms = 0;
    double nearest = 0;
    for (int i = 0; i < QUIET; i++) {
      Oddity oddity =
          Oddity.values()[Math.floorMod(QUIET * seed + i + kind, Oddity.values().length)];
      Drift quiet =
          Drift.of(baseline, Periods.of(source.before(), size, oddity, random), 0, 0.01, 1);
      nearest = Math.max(nearest, quiet.distance() / quiet.threshold());
      if (!quiet.changes().isEmpty()) {
        falseAlarms++;
        System.out.println(name + ", " + oddity + ": " + words(quiet));
      }
    }
    Drift drift =
        Drift.of(baseline, Periods.of(source.after(), size, Oddity.NONE, random), 0, 0.01, 1);
    boolean told =
        drift.changes().size() == 1
            && drift.changes().get(0).what().equals(source.what())
            && Changing.distance(drift.changes().get(0).place(), source.place()) <= source.reach();
    if (!told) {
      System.out.println(name + ", " + source.what() + ": " + words(drift));
    }
    return new Trial(falseAlarms, !drift.changes().isEmpty(), told, nearest);
  }

  private static String words(Drift drift) {
    return "%.2f against %.2f %s"
        .formatted(
            drift.distance(),
            drift.threshold(),
            drift.changes().stream().map(ShapeChange::what).toList());
  }
}
