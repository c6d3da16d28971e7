package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.bars.DistributedBars;
import io.divcover.limits.Progress;
import io.divcover.points.MemoryCloud;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A periodic box's own bars are no findings, and its largest hole is one. */
class PeriodicBoxTest {
  private static final Settings EXACT = Settings.alpha().exact().cycles(0);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "barcode | 2 | 1 | 2 | 3",
        "barcode | 2 | 1,inf | 1 | 1",
        "barcode | 3 | 1 | 3 | 7",
        "barcode | 3 | 1,1,inf | 2 | 3",
        "barcode | 3 | inf,1,inf | 2 | 1",
        "rips | 2 | 1 | 2 | 3",
        "rips | 3 | 1 | 1 | 3",
        "rips | 4 | 1,1,1,inf | 1 | 3"
      })
  void aFullBoxHasOnlyItsOwnBars(String command, int width, String sides, int maxDim, int own) {
    Settings settings = Settings.of(command).option("periodic", sides).maxDim(maxDim).cycles(0);
    Topology found = Analysis.barsOf(porous(width == 2 ? 150 : 300, width, 1, 0), settings);
    assertThat(found.barcodeShape()).startsWith(1).filteredOn(count -> count > 0).hasSize(1);
    assertThat(found.outline().box().own())
        .hasSize(own)
        .allMatch(bar -> found.barcode().bars().get(bar).death() >= 1 / 3.0);
  }

  @Test
  void untilItMeetsItsCopiesAMembraneHasOnlyTheBarsOfTheAxesThatItSpans() {
    double[][] points = porous(400, 3, 1, 0);
    Arrays.stream(points).forEach(point -> point[2] = 0.1 * Math.sin(2 * Math.PI * point[0]));
    Topology complete = Analysis.barsOf(points, EXACT.periodic(1));
    assertThat(complete.barcodeShape()).containsExactly(1, 0, 0);
    assertThat(complete.outline().box().own()).hasSize(6);

    Topology found = Analysis.barsOf(points, EXACT.periodic(1).threshold(0.49));
    assertThat(found.barcodeShape()).containsExactly(1, 0, 0);
    assertThat(found.outline().box().own())
        .map(bar -> found.barcode().bars().get(bar).dimension())
        .containsExactly(1, 1, 2);
  }

  @Test
  void theOnlyPoreOfASheetCountsThoughItHasNoBar() {
    double[][] points = new double[1200][];
    Random random = new Random(1);
    Arrays.setAll(
        points,
        i -> new double[] {random.nextDouble(), random.nextDouble(), random.nextDouble() / 100});
    double[][] sheet =
        Arrays.stream(points)
            .filter(p -> Math.hypot(p[0] - 0.4, p[1] - 0.7) > 0.2)
            .toArray(double[][]::new);
    Settings open = EXACT.periodic(1, 1, Double.POSITIVE_INFINITY);

    Topology found = Analysis.barsOf(sheet, open);

    assertThat(found.barcodeShape()).containsExactly(1, 1, 0);
    assertThat(found.outline().box().largest().death()).isBetween(0.4, 0.43);
    assertThat(found.outline().box().largest().centre()[0]).isBetween(0.38, 0.42);
    assertThat(Analysis.barsOf(points, open).barcodeShape()).containsExactly(1, 0, 0);
    assertThat(Analysis.barsOf(sheet, open.maxDim(1)).barcodeShape()).containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.3, 0", "2, 0.49, 2", "3, 0.3, 0"})
  void aHoleThatIsOpenAtTheThresholdIsAFinding(int width, double threshold, int own) {
    double[][] points = RandomClouds.sphere(new Random(1), 400, width, 0.005);
    Arrays.stream(points).forEach(point -> Arrays.setAll(point, axis -> 0.3 * point[axis]));
    Topology found = Analysis.barsOf(points, EXACT.periodic(1).threshold(threshold));
    assertThat(found.prominentBars().get(width - 1)).isOne();
    assertThat(found.barcode().bars().get(found.outline().bars().get(1)).birth()).isLessThan(0.2);
    assertThat(found.outline().box().own()).hasSize(own);
    assertThat(found.outline().box().largest()).isNull();
  }

  @Test
  void theOnlyPoreHasNoBarAndStandsOut() {
    double[][] points = porous(600, 2, 1, 0.4);
    Topology exact = Analysis.barsOf(points, EXACT.periodic(1));
    Topology rips = Analysis.barsOf(points, Settings.rips().periodic(1).landmarks(300));
    for (Topology found : new Topology[] {exact, rips}) {
      assertThat(found.prominentBars()).containsExactly(1, 0);
      assertThat(found.barcodeShape()).containsExactly(1, 1);
      assertThat(found.outline().box().largest().centre())
          .containsExactly(new double[] {0.5, 0.5}, within(0.03));
    }
    assertThat(exact.outline().box().largest().death()).isBetween(0.4, 0.43);
    assertThat(rips.outline().box().largest().death()).isBetween(0.34, 0.39);
  }

  @ParameterizedTest
  @CsvSource({"0.3, true", "0.5, false"})
  void poresAreCountedAmongBarsThatAreNotAllListed(double threshold, boolean open) {
    double[][] points = porous(12_000, 2, 3, 0.4);
    Settings settings = EXACT.periodic(3).threshold(threshold).tilePoints(8000);
    Topology found =
        Analysis.of(MemoryCloud.of(Spaces.of(settings, 2), points), settings, Progress.NONE, 2);
    assertThat(found.bars()).isInstanceOf(DistributedBars.class);
    assertThat(found.barcodeShape()).containsExactly(1, 9);
    assertThat(Double.isInfinite(found.outline().box().largest().death())).isEqualTo(open);
  }

  @Test
  void manyPoresStandOutAtAThresholdJustAboveTheNoise() {
    Topology found = Analysis.barsOf(porous(4000, 2, 5, 0.7), EXACT.periodic(5).threshold(0.3));
    assertThat(found.barcodeShape()).containsExactly(1, 25);
  }

  /** Uniform points in a box, but for a ball in the middle of each unit cube. */
  private static double[][] porous(int size, int width, int side, double diameter) {
    Random random = new Random(size);
    return Stream.generate(() -> random.doubles(width, 0, side).toArray())
        .filter(
            point ->
                Arrays.stream(point).map(x -> Math.pow(x % 1 - 0.5, 2)).sum()
                    >= diameter * diameter / 4)
        .limit(size)
        .toArray(double[][]::new);
  }
}
