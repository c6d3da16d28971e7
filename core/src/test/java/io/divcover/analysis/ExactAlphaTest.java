package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.divcover.bars.BarHistogram;
import io.divcover.bars.ExactCounts;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Progress;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.points.MemoryCloud;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactAlphaTest {
  private static final Settings EXACT = Settings.alpha().exact();

  @Property(seed = "1", tries = 15)
  void theBarsTheCyclesAndTheShapeAreThoseOfAlphaOnEveryPoint(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points =
        RandomClouds.sphere(random, 100 + random.nextInt(300), 2 + random.nextInt(2), 0.03);

    Topology exact = Analysis.of(points, EXACT);

    Topology plain = Analysis.of(points, Settings.alpha());
    assertThat(exact.barcode()).isEqualTo(plain.barcode());
    assertThat(exact.prominentBars()).isEqualTo(plain.prominentBars());
    assertThat(exact.cycles()).isNotEmpty().usingRecursiveComparison().isEqualTo(plain.cycles());
  }

  @Test
  void aCensusCountsAllTheBarsThatItDoesNotList() {
    double[][] points = cube(5000, 3);
    Settings settings = EXACT.threshold(0.1).tilePoints(3000).minLength(1e-5);
    List<Bar> every = Analysis.of(points, Settings.alpha().threshold(0.1)).barcode().bars();
    Barcode all = new Barcode(2, every.stream().filter(bar -> bar.length() >= 1e-5).toList());

    Topology partial =
        Analysis.of(
            MemoryCloud.of(MetricSpace.named("euclidean", 3), points), settings, Progress.NONE, 2);

    assertThat(partial.barcode().bars(1)).isEqualTo(all.bars(1).subList(0, 10_000));
    ExactCounts exact = partial.exact();
    assertThat(Arrays.stream(exact.shorter()).sum())
        .isPositive()
        .isEqualTo(every.size() - all.bars().size());
    for (int dimension = 0; dimension < 3; dimension++) {
      assertThat(exact.bars()[dimension])
          .isEqualTo(all.bars(dimension).size())
          .isEqualTo(
              Arrays.stream(partial.bars().histogram().orElseThrow().density()[dimension]).sum());
      for (int sample = 0; sample < BarHistogram.SAMPLES; sample += 8) {
        assertThat(partial.bars().histogram().orElseThrow().alive()[dimension][sample])
            .isEqualTo(
                all.betti(
                    dimension,
                    partial.bars().histogram().orElseThrow().end()
                        * (sample / (BarHistogram.SAMPLES - 1.0))));
      }
    }
    Topology gathered = partial.withAll(all);
    Topology whole = Analysis.of(points, settings.tilePoints(9000));
    assertThat(gathered.outline()).isEqualTo(whole.outline());
    assertThat(gathered.cycles()).isNotEmpty().usingRecursiveComparison().isEqualTo(whole.cycles());
    assertThat(gathered.holes())
        .extracting(Hole::bar)
        .isEqualTo(whole.holes().stream().map(Hole::bar).toList());
  }

  @Test
  void aVoidAcrossTheCornerOfAPeriodicBoxStandsOutWithItsWallAndVolume() {
    MetricSpace torus = Spaces.of(Settings.rips().periodic(1), 3);
    double[][] points =
        Arrays.stream(cube(4000, 3))
            .filter(point -> torus.distance(point, new double[3]) > 0.2)
            .filter(point -> torus.distance(point, new double[] {0.5, 0.5, 0.5}) > 0.22)
            .toArray(double[][]::new);

    Topology found = Analysis.of(points, EXACT.periodic(1).cycles(4));

    assertThat(found.prominentBars()).containsExactly(1, 0, 1);
    assertThat(found.barcodeShape()).containsExactly(1, 0, 2);
    assertThat(found.notices()).isEmpty();
    BoxBars.LargestHole largest = found.outline().box().largest();
    assertThat(torus.distance(largest.centre(), new double[] {0.5, 0.5, 0.5})).isLessThan(0.02);
    assertThat(largest.death()).isBetween(0.44, 0.48);
    assertThat(Analysis.of(points, EXACT.periodic(1).maxDim(3).cycles(0)).barcode().bars(3))
        .singleElement()
        .satisfies(box -> assertThat(box.birth()).isEqualTo(largest.death()));
    assertThat(found.cycles())
        .filteredOn(cycle -> cycle.simplices()[0].length == 3)
        .singleElement()
        .satisfies(
            wall -> {
              Hole hole =
                  found.holes().stream()
                      .filter(own -> own.bar() == wall.bar())
                      .findAny()
                      .orElseThrow();
              assertThat(torus.distance(hole.centre(), new double[3])).isLessThan(0.02);
              assertThat(hole.volume()).isCloseTo(4 * Math.PI / 3 * 0.008, within(0.012));
            });
  }

  @Test
  void grainsTooManyForASampleAllStandOut() {
    double[][] points =
        IntStream.range(0, 27_000)
            .mapToObj(i -> new double[] {i / 9 % 60 * 5 + i % 3, i / 540 * 5 + i / 3 % 3})
            .toArray(double[][]::new);
    assertThat(
            Analysis.of(points, EXACT.threshold(2).cycles(0).tilePoints(4000))
                .prominentBars()
                .get(0))
        .isEqualTo(3000);
  }

  @Test
  void ripsAndBarcodeSeeATorusInAPeriodicSquare() {
    double[][] points = cube(2000, 2);
    assertThat(
            Analysis.of(points, Settings.rips().periodic(1, 1).landmarks(200))
                .barcode()
                .certainBars())
        .containsExactly(1, 2);
    assertThat(
            Analysis.of(
                    points, Settings.rips().periodic(1, Double.POSITIVE_INFINITY).landmarks(200))
                .barcode()
                .certainBars())
        .containsExactly(1, 1);
    Topology picked = Analysis.of(points, Settings.barcode().periodic(1));
    assertThat(picked.prominentBars()).containsExactly(1, 0);
    assertThat(picked.outline().box().own()).containsExactly(2000, 2001);
    assertThat(Analysis.of(points, picked.pick().settings()).barcode()).isEqualTo(picked.barcode());
  }

  @Property(seed = "2", tries = 50)
  void aPeriodicDistanceIsThatToTheNearestCopy(@ForAll long seed) {
    Random random = new Random(seed);
    String metric = List.of("euclidean", "manhattan", "chebyshev").get(random.nextInt(3));
    double[] a = random.doubles(2, -5, 5).toArray();
    double[] b = random.doubles(2, -5, 5).toArray();
    double nearest =
        IntStream.range(0, 21 * 21)
            .mapToDouble(
                copy ->
                    MetricSpace.named(metric, 2)
                        .distance(
                            a,
                            new double[] {
                              b[0] + 2 * (copy % 21 - 10), b[1] + 3 * (copy / 21 - 10)
                            }))
            .min()
            .orElseThrow();
    assertThat(Spaces.of(Settings.rips().metric(metric).periodic(2, 3), 2).distance(a, b))
        .isCloseTo(nearest, within(1e-12));
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefused() {
    Map.of(
            Settings.alpha().periodic(1).option("exact", "false"), "only with exact()",
            Settings.alpha().minLength(1), "only with exact()",
            EXACT.landmarks(5), "Leave out landmarks(...)",
            EXACT.cell(new double[] {1, 2}, new double[] {2, 4}), "span no cell",
            EXACT.periodic(1).option("cell", "1,0,0,1"), "both give the cell",
            EXACT.option("cell", "1,0,0,0,1,0,0,0,1"), "vectors of 3 numbers",
            EXACT.periodic(1, 2, 3), "3 sides, and the points have 2",
            Settings.rips().periodic(1).metric("angular"), "periodic(...) needs")
        .forEach(
            (settings, words) ->
                assertThatThrownBy(() -> Analysis.of(cube(5, 2), settings))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(words));
  }

  private static double[][] cube(int size, int width) {
    Random random = new Random(size);
    return Stream.generate(() -> random.doubles(width).toArray())
        .limit(size)
        .toArray(double[][]::new);
  }
}
