package io.divcover.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.data.Percentage.withPercentage;

import io.divcover.density.shape.DensityShape;
import io.divcover.landmarks.GridCounts;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.testing.DrawnCloud;
import io.divcover.testing.ScatteredCloud;
import io.divcover.testing.Source;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DensityShapeTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final Random random = new Random(24);

  private static Density of(PointCloud cloud, double side) {
    double[] sides = new double[cloud.space().dimensions()];
    Arrays.fill(sides, side);
    return DensityShape.of(GridCounts.read(cloud), sides, 0, sides.length - 1, 0.01);
  }

  private static Density of(double[][] rows, double side) {
    return of(MemoryCloud.of(MetricSpace.named("euclidean", rows[0].length), rows), side);
  }

  private static Density of(int size, Supplier<double[]> row) {
    return of(Stream.generate(row).limit(size).toArray(double[][]::new), OPEN);
  }

  private double[] noisy(double deviation, double... centre) {
    return Arrays.stream(centre).map(x -> x + deviation * random.nextGaussian()).toArray();
  }

  private double[] ring(double deviation) {
    double angle = random.nextDouble(2 * Math.PI);
    return noisy(deviation, Math.cos(angle), Math.sin(angle));
  }

  private static double[] rounded(double step, double[] row) {
    return Arrays.stream(row).map(x -> Math.rint(x / step) * step).toArray();
  }

  private static boolean isFaint(Source source) {
    return source == Source.CIRCLE_NOISE_05 || source == Source.DOUGHNUT_IN_CLUTTER;
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void eachSourceHasItsShapeAtAnyScaleOffsetAndRotation(Source source) {
    int dimensions = source.isShapeless() ? 2 : source.dimensions();
    int size =
        source.isShapeless()
            ? 10_000
            : Math.min(source.usualRows(), isFaint(source) ? 300_000 : 30_000);
    Density density = of(new DrawnCloud(source, dimensions, size, source.ordinal(), true), OPEN);
    assertThat(density.counts(dimensions - 1)).isEqualTo(source.shape(dimensions));
    assertThat(density.features()).allMatch(feature -> feature.pValue() <= 0.01);
    assertThat(density.clutter().density() > 0)
        .isEqualTo(source.name().endsWith("IN_CLUTTER") || source == Source.THIRTY_GAUSSIANS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-130, 1, 1e130})
  void featuresHaveTheirPlacesAndDensities(double unit) {
    Density density =
        of(
            40_000,
            () ->
                Arrays.stream(random.nextBoolean() ? ring(0.2) : noisy(0.5, 5, 3))
                    .map(x -> x * unit)
                    .toArray());
    assertThat(density.counts(1)).containsExactly(2, 1);
    DensityFeature cluster = density.features().get(0);
    assertThat(cluster.place())
        .containsExactly(new double[] {5 * unit, 3 * unit}, within(0.2 * unit));
    assertThat(cluster.birthDensity() * unit * unit)
        .isCloseTo(0.5 / (2 * Math.PI * 0.25), withPercentage(15));
    assertThat(density.features().get(2).place())
        .containsExactly(new double[2], within(0.1 * unit));
  }

  /** A turned box of clutter is so wide that the grid must close in on the doughnut. */
  @Test
  void aDoughnutIsSeenInClutterThatIsTurned() {
    Density density = of(new DrawnCloud(Source.DOUGHNUT_IN_CLUTTER, 3, 300_000, 2, true), OPEN);
    assertThat(density.counts(2)).containsExactly(1, 2, 1);
    assertThat(density.clutter().share()).isBetween(0.2, 0.35);
  }

  @Test
  void aLoopInSpaceLiesInTheMiddleOfItsRingAmongClutter() {
    Density density =
        of(
            10_000,
            () ->
                random.nextInt(3) == 0
                    ? random.doubles(3, -2, 2).toArray()
                    : noisy(0.15, Arrays.copyOf(ring(0), 3)));
    assertThat(density.counts(2)).containsExactly(1, 1, 0);
    assertThat(density.features().get(1).place()).containsExactly(new double[3], within(0.25));
  }

  @Test
  void rowsGetTheirClusterAndClutterGetsNone() {
    IntFunction<double[]> row =
        kind -> kind == 3 ? random.doubles(2, -12, 24).toArray() : noisy(1, 6 * kind, 0);
    Density density = of(40_000, () -> row.apply(random.nextInt(4)));
    assertThat(density.clutter().share()).isBetween(0.2, 0.3);
    for (int kind = 0; kind < 4; kind++) {
      int drawn = kind;
      int expected =
          kind == 3 ? DensityMap.CLUTTER : density.map().pieceAt(new double[] {6 * kind, 0}, 0);
      assertThat(
              Stream.generate(() -> row.apply(drawn))
                  .limit(1000)
                  .filter(x -> density.map().pieceAt(x, 0) == expected)
                  .count())
          .as("kind %d", kind)
          .isGreaterThan(900);
      if (kind < 3) {
        assertThat(density.features().get(expected).place()[0]).isCloseTo(6 * kind, within(0.5));
      }
    }
  }

  @Test
  void theGapAmongClustersIsNoLoopAndAnUnevenRingIsOnePiece() {
    Density square = of(100_000, () -> noisy(1, 4 * random.nextInt(2), 4 * random.nextInt(2)));
    assertThat(square.counts(1)).containsExactly(4, 0);
    assertThat(square.others()).anyMatch(bar -> bar.dimension() == 1 && bar.pValue() < 1e-6);
    Density uneven =
        of(
            50_000,
            () -> {
              double even = random.nextDouble(2 * Math.PI);
              double angle = even + 0.24 * Math.sin(2 * even);
              return noisy(0.15, Math.cos(angle), Math.sin(angle));
            });
    assertThat(uneven.counts(1)).containsExactly(1, 1);
    assertThat(uneven.others())
        .anyMatch(
            bar ->
                bar.dimension() == 0
                    && bar.birthDensity() > 2 * bar.deathDensity()
                    && bar.pValue() < 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {5000, 10_000, 20_000, 40_000})
  void wideWindowsDoNotCloseASpiralIntoALoop(int size) {
    Density spiral =
        of(
            size,
            () -> {
              double turn = 30 * Math.sqrt(random.nextDouble(0.01, 1));
              return new double[] {turn * Math.cos(turn), turn * Math.sin(turn)};
            });
    assertThat(spiral.counts(1)).containsExactly(1, 0);
  }

  @Test
  void shapesAreFoundFarApartAndInWideClutter() {
    Supplier<double[]> twoRings =
        () -> {
          double[] row = ring(0.3);
          row[0] += 1e5 * random.nextInt(2);
          return row;
        };
    assertThat(of(20_000, twoRings).counts(1)).containsExactly(2, 2);
    // The clutter takes all the cells of the read, so the ring is seen in the sample of rows.
    assertThat(
            of(
                    600_000,
                    () ->
                        random.nextInt(4) > 0 ? random.doubles(2, -300, 300).toArray() : ring(0.3))
                .counts(1))
        .containsExactly(1, 1);
  }

  @ParameterizedTest
  @CsvSource({"20000, 50, 0", "100000, 30, 0.01", "1200000, 3, 0"})
  void copiedRowsAreDiscounted(int size, int copies, double step) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] fresh = random.doubles(2).toArray();
      rows[i] =
          i > 0 && random.nextInt(copies) > 0
              ? rows[i - 1]
              : step > 0 ? rounded(step, fresh) : fresh;
    }
    Density density = of(rows, OPEN);
    assertThat(density.counts(1)).containsExactly(1, 0);
    assertThat(density.allowances().copiedShare()).isCloseTo(1 - 1.0 / copies, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 500_000})
  void aValueForNoDataIsNoPiece(int size) {
    double[][] missing = {{0, 0}, {-9999, -9999}, {3, 3}};
    Density density =
        of(size, () -> random.nextInt(4) == 0 ? missing[random.nextInt(3)] : noisy(1, 2, 2));
    assertThat(density.counts(1)).containsExactly(1, 0);
    assertThat(density.allowances().copiedShare()).isCloseTo(0.25, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.013, 0.05, 0.15})
  void roundingMakesNoFeatureAndHidesNone(double step) {
    assertThat(of(100_000, () -> rounded(step, random.doubles(2, 0, 3).toArray())).counts(1))
        .containsExactly(1, 0);
    Density ring = of(100_000, () -> rounded(step, ring(0.3)));
    assertThat(ring.counts(1)).containsExactly(1, 1);
    assertThat(ring.allowances().copiedShare()).isLessThan(0.02);
    assertThat(ring.band().window()).isGreaterThanOrEqualTo(2 * step);
  }

  @Test
  void rowsThatAreTooFewOrTooCoarseShowNothing() {
    assertThat(of(30, () -> ring(0.1)).features()).isEmpty();
    assertThat(of(1000, () -> new double[] {4, 2}).features()).isEmpty();
    Density coarse = of(1000, () -> rounded(1, random.doubles(2, 0, 3).toArray()));
    assertThat(coarse.features()).isEmpty();
    assertThat(coarse.allowances().roundingStep()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aPeriodicBoxShowsItsOnePoreAndNothingOfItsOwn(int dimensions) {
    double[][] full =
        Stream.generate(() -> random.doubles(dimensions, 0, 10).toArray())
            .limit(20_000)
            .toArray(double[][]::new);
    assertThat(of(full, 10).features()).hasSize(1);
    // The pore is round a corner, so it lies across every face.
    double[][] porous =
        Arrays.stream(full)
            .filter(x -> Arrays.stream(x).map(y -> Math.pow(Math.min(y, 10 - y), 2)).sum() > 9)
            .toArray(double[][]::new);
    Density density = of(porous, 10);
    assertThat(density.features())
        .extracting(DensityFeature::dimension)
        .containsExactly(0, dimensions - 1);
    assertThat(
            Arrays.stream(density.features().get(1).place())
                .map(y -> Math.min(y, 10 - y))
                .toArray())
        .containsExactly(new double[dimensions], within(0.7));
  }

  @ParameterizedTest
  @ValueSource(ints = {5000, 400_000})
  void theOrderAndPartitionsOfTheRowsChangeNoDigit(int size) {
    double[][] rows = DrawnCloud.rows(Source.CIRCLE_IN_CLUTTER, size, 1);
    Density scattered =
        of(ScatteredCloud.of(MetricSpace.named("euclidean", 2), rows, random), OPEN);
    assertThat(scattered)
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, int[].class)
        .withEqualsForType(Arrays::equals, byte[].class)
        .isEqualTo(of(rows, OPEN));
  }
}
