package io.divcover.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.divcover.delaunay.PointFormat;
import io.divcover.limits.LimitException;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.TextbookCech;
import io.divcover.testing.TextbookCycles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OneTileTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  @Property(seed = "1", tries = 250)
  void theBarcodeIsThatOfCech(@ForAll long seed) {
    Random random = new Random(seed);
    int width = Math.min(3, 1 + random.nextInt(5));
    int field = random.nextBoolean() ? 2 : 3;
    double[][] points =
        DegenerateClouds.any(random)
            .points(random, 1 + random.nextInt(width == 3 ? 12 : 18), width);
    assertClose(
        reduce(points, field, ENDLESS).barcode(), TextbookCech.barcode(points, width - 1, field));
  }

  /** On a logarithmic axis, so that the longest bar cannot hide an error in the shortest. */
  @Property(seed = "4", tries = 80)
  void besideFarRowsEveryScaleIsStillThatOfCech(@ForAll long seed) {
    Random random = new Random(seed);
    int width = Math.min(3, 1 + random.nextInt(5));
    double[][] points =
        DegenerateClouds.any(random).withFarRows(random, 2 + random.nextInt(8), width);
    Barcode found = logarithmic(reduce(points, 3, ENDLESS).barcode());
    Barcode expected = logarithmic(TextbookCech.barcode(points, width - 1, 3));
    for (int dimension = 0; dimension < width; dimension++) {
      assertThat(found.bottleneckDistance(expected, dimension)).isLessThan(1e-10);
    }
  }

  private static Barcode logarithmic(Barcode barcode) {
    DoubleUnaryOperator log = scale -> scale == 0 ? 0 : 800 + Math.log(scale);
    return new Barcode(
        barcode.maxDim(),
        barcode.bars().stream()
            .map(
                bar ->
                    new Bar(
                        bar.dimension(),
                        log.applyAsDouble(bar.birth()),
                        log.applyAsDouble(bar.death())))
            .toList());
  }

  @Property(seed = "2", tries = 40)
  void eachCycleIsAliveWithItsBarAndIsFilledAtItsDeath(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double[][] points = RandomClouds.sphere(random, 13, width, 0.15);
    OneTile tile = tile(points);
    double[][] sites =
        IntStream.range(0, 13).mapToObj(v -> points[tile.source(v)]).toArray(double[][]::new);
    TextbookCycles oracle = new TextbookCycles(TextbookCech.simplices(sites, width), 5);
    Homology homology = reduce(points, 5, ENDLESS);
    List<Bar> bars = homology.barcode().bars();
    assertThat(homology.cycles()).hasSize(bars.size() - 13);
    homology.cycles().forEach((bar, cycle) -> oracle.assertLivesAndDiesWith(bars.get(bar), cycle));
  }

  /** Too large for the oracle, so against the same cloud in another frame, which rounds alike. */
  @ParameterizedTest
  @EnumSource(DegenerateClouds.class)
  void turningAndScalingALargerCloudChangesOnlyTheScale(DegenerateClouds kind) {
    double[][] points = kind.points(new Random(1), 1500, 3);
    Homology plain = reduce(points, 3, ENDLESS);
    plain
        .cycles()
        .values()
        .forEach(cycle -> assertThat(TextbookCycles.boundary(cycle, 3)).isEmpty());
    for (double scale : new double[] {0x1p-900, 0x1p900}) {
      double[][] turned =
          Arrays.stream(points)
              .map(p -> new double[] {-scale * p[1], scale * p[2], scale * p[0]})
              .toArray(double[][]::new);
      List<Bar> back =
          reduce(turned, 2, ENDLESS).barcode().bars().stream()
              .map(bar -> new Bar(bar.dimension(), bar.birth() / scale, bar.death() / scale))
              .toList();
      assertClose(new Barcode(2, back), plain.barcode());
    }
  }

  @Property(seed = "3", tries = 30)
  void aThresholdOpensTheBarsThatReachBeyondIt(@ForAll long seed) {
    double[][] points = RandomClouds.sphere(new Random(seed), 150, 3, 0.05);
    List<Bar> cut =
        reduce(points, 2, ENDLESS).barcode().bars().stream()
            .filter(bar -> bar.birth() <= 0.5)
            .map(bar -> bar.death() > 0.5 ? new Bar(bar.dimension(), bar.birth(), ENDLESS) : bar)
            .toList();
    assertThat(reduce(points, 2, 0.5).barcode()).isEqualTo(new Barcode(2, cut));
  }

  @Test
  void aHollowInALatticeHasItsWallCentreAndVolume() {
    double[][] points =
        IntStream.range(0, 9 * 9 * 9)
            .mapToObj(i -> new double[] {i % 9 - 4, i / 9 % 9 - 4, i / 81 - 4})
            .filter(p -> Arrays.stream(p).anyMatch(x -> Math.abs(x) >= 3))
            .map(p -> new double[] {p[0] + 5e6, 0.5 * p[1] + 7, 0.5 * p[2]})
            .toArray(double[][]::new);
    Homology homology = reduce(points, 2, ENDLESS);
    int bar = homology.barcode().bars().size() - homology.barcode().bars(2).size();
    Hole hole = homology.holes().stream().filter(h -> h.bar() == bar).findAny().orElseThrow();
    assertThat(hole.centre()[0]).isCloseTo(5e6, within(2.0));
    assertThat(Arrays.copyOfRange(hole.centre(), 1, 3))
        .containsExactly(new double[] {7, 0}, within(0.25));
    // The box is 6 by 3 by 3. Balls roll into neither its edges nor its corners.
    assertThat(hole.volume()).isBetween(45.0, 54.0);
    assertThat(homology.cycles().get(bar).simplices().length).isBetween(6 * 16 * 2, 6 * 36 * 2);
  }

  @Test
  void twoSkewLinesAreRefusedAndTheAdviceWorks() {
    assertThatThrownBy(() -> reduce(skewLines(200_000), 2, ENDLESS))
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll("square of the points", "landmarks(1200)");
    assertThat(reduce(skewLines(1200), 2, ENDLESS).barcode().bars(0)).hasSize(1200);
  }

  private static double[][] skewLines(int size) {
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                i % 2 == 0
                    ? new double[] {i - size / 2.0, 0, 0}
                    : new double[] {0, i - size / 2.0, size})
        .toArray(double[][]::new);
  }

  private static Homology reduce(double[][] points, int field, double threshold) {
    return tile(points)
        .reduce(new ReductionSettings(points[0].length - 1, field, 100), threshold, 2);
  }

  private static OneTile tile(double[][] points) {
    return new OneTile(DegenerateClouds.flat(points), new PointFormat(points[0].length, false));
  }

  private static void assertClose(Barcode found, Barcode expected) {
    for (int dimension = 0; dimension <= expected.maxDim(); dimension++) {
      for (boolean births : new boolean[] {true, false}) {
        assertThat(logarithms(found.bars(dimension), births))
            .containsExactly(logarithms(expected.bars(dimension), births), within(1e-10));
      }
      double scale =
          expected.bars().stream().mapToDouble(Bar::death).filter(Double::isFinite).max().orElse(0);
      assertThat(found.bottleneckDistance(expected, dimension)).isLessThanOrEqualTo(1e-10 * scale);
    }
  }

  /** One end of each bar that is clear of rounding, so that small scales are compared too. */
  private static double[] logarithms(List<Bar> bars, boolean births) {
    return bars.stream()
        .filter(bar -> bar.length() > 1e-9 * bar.birth())
        .mapToDouble(bar -> births ? bar.birth() : bar.death())
        .filter(x -> x > 0 && Double.isFinite(x))
        .map(Math::log)
        .sorted()
        .toArray();
  }
}
