package io.divcover.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.drift.Periods.Oddity;
import io.divcover.testing.Changing;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One case of each kind. {@link DriftSurveyTest} counts how often they go wrong. */
class DriftTest {
  private static final int ROWS = 3000;

  private final Random random = new Random(5);

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 1", "2, 2", "3, 3", "16, 0", "16, 2"})
  void aChangeIsToldWithItsPlace(int width, int kind) {
    assertTold(Changing.all(width, 11).get(kind));
  }

  @Test
  void soIsItsReverse() {
    assertTold(Changing.all(3, 12).get(2).undone("a loop closed"));
    assertTold(Changing.all(3, 12).get(3).undone("a void closed"));
  }

  @Test
  void soAreNewPiecesAndFilledHoles() {
    Changing arrival =
        new Changing(
            "a piece appeared",
            blobs(0, 0, 0, 10, 10, 10),
            blobs(0, 0, 10, 10, 30),
            new double[] {30, 0},
            1);
    Changing filling = new Changing("a loop filled in", disc(0.7), disc(0), new double[2], 0.6);

    assertTold(arrival);
    assertTold(arrival.undone("a piece vanished"));
    assertTold(filling);
    assertTold(filling.undone("a loop formed round a new hole"));
  }

  @ParameterizedTest
  @EnumSource(Oddity.class)
  void oddPeriodsOfTheSameShapeAreSteady(Oddity oddity) {
    for (int width : new int[] {2, 8}) {
      Changing source = Changing.all(width, 13).get(oddity.ordinal() % 3);

      assertThat(
              drift(source.before(), Periods.of(source.before(), ROWS, oddity, random)).changes())
          .isEmpty();
    }
  }

  @Test
  void soArePiecesThatMoveOrChangeTheirShares() {
    double[][] other = Periods.of(blobs(1, 1, 1, 12), ROWS, Oddity.NONE, random);

    assertThat(drift(blobs(0, 10), other).changes()).isEmpty();
  }

  @Test
  void soAreRoundedRowsAndRowsThatCameSeveralTimes() {
    double[][] rounded = Changing.rows(disc(0.5), ROWS, random);
    Stream.of(rounded).forEach(row -> Arrays.setAll(row, axis -> Math.rint(10 * row[axis]) / 10));
    double[][] repeated =
        Stream.of(Changing.rows(disc(0.5), ROWS / 3, random))
            .flatMap(row -> Stream.generate(() -> row).limit(20))
            .toArray(double[][]::new);

    assertThat(Periods.kept(repeated).length).isBetween(ROWS / 4, ROWS / 2);
    assertThat(drift(disc(0.5), Periods.kept(rounded)).changes()).isEmpty();
    assertThat(drift(disc(0.5), Periods.kept(repeated)).changes()).isEmpty();
  }

  @Test
  void theThresholdGrowsWithTheSpreadAmongEarlierPeriods() {
    Function<Double, double[][]> apart =
        gap -> Periods.of(blobs(0, gap), 20_000, Oddity.NONE, random);
    double[][] wide = apart.apply(4.8);
    List<double[][]> calm = DoubleStream.of(3.2, 3.2, 3.2, 3.2).boxed().map(apart).toList();
    List<double[][]> restless = DoubleStream.of(2.4, 3.9, 2.6, 3.9).boxed().map(apart).toList();

    assertThat(Drift.of(calm, wide, 0, 0.01, 2).changes()).isNotEmpty();
    assertThat(Drift.of(restless, wide, 0, 0.01, 2).changes()).isEmpty();
  }

  @Test
  void aProjectionHidesWhatLiesOutsideIt() {
    Function<Double, Function<RandomGenerator, double[]>> rods =
        gap ->
            r -> new double[] {r.nextDouble(40), r.nextGaussian() + (r.nextBoolean() ? gap : -gap)};
    List<double[][]> baseline = Periods.baseline(rods.apply(0.0), 2, ROWS, random);
    double[][] split = Periods.of(rods.apply(4.0), ROWS, Oddity.NONE, random);

    assertThat(Drift.of(baseline, split, 0, 0.01, 2).changes()).isNotEmpty();
    assertThat(Drift.of(baseline, split, 1, 0.01, 2).changes()).isEmpty();
  }

  private void assertTold(Changing source) {
    Drift drift = drift(source.before(), Periods.of(source.after(), ROWS, Oddity.NONE, random));

    assertThat(drift.distance()).isGreaterThan(drift.threshold());
    assertThat(drift.changes()).map(ShapeChange::what).containsExactly(source.what());
    assertThat(Changing.distance(drift.changes().get(0).place(), source.place()))
        .isLessThan(source.reach());
  }

  private Drift drift(Function<RandomGenerator, double[]> before, double[][] current) {
    return Drift.of(Periods.baseline(before, 2, ROWS, random), current, 0, 0.01, 2);
  }

  /** Equal clusters along the first axis. */
  private static Function<RandomGenerator, double[]> blobs(double... centres) {
    return r ->
        new double[] {centres[r.nextInt(centres.length)] + r.nextGaussian(), r.nextGaussian()};
  }

  /** The unit disc, with a hole of some radius. */
  private static Function<RandomGenerator, double[]> disc(double hole) {
    return r -> {
      double radius = Math.sqrt(r.nextDouble(hole * hole, 1));
      double angle = r.nextDouble(2 * Math.PI);
      return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    };
  }
}
