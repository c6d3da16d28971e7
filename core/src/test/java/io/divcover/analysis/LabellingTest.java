package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.labels.Labeller;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.reduction.UnionFind;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.SharedData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabellingTest {
  @Property(seed = "1", tries = 60)
  void theLandmarkIsTheNearestAndThePiecesAreThoseOfAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    Settings settings =
        Settings.rips()
            .maxDim(0)
            .landmarks(300)
            .metric(RandomClouds.METRICS.get(random.nextInt(6)));
    double[][] points =
        RandomClouds.under(settings.get(SharedOptions.METRIC), random, 1 + random.nextInt(500));
    MetricSpace space = Spaces.of(settings, points[0].length);
    Topology topology = Analysis.of(points, settings);
    double[][] sites = topology.sites();
    List<Bar> bars = topology.barcode().bars(0);
    double scale = Math.min(1e9, bars.get(random.nextInt(bars.size())).death()) * (1 + 1e-9);
    UnionFind joined = new UnionFind(sites.length);
    for (int i = 0; i < sites.length * sites.length; i++) {
      if (space.distance(sites[i / sites.length], sites[i % sites.length]) <= scale) {
        joined.attach(joined.root(i / sites.length), joined.root(i % sites.length));
      }
    }

    Function<double[], Labeller.Label> label =
        Labelling.of(topology, settings, space, scale, 0).start();

    Map<Integer, Integer> pieceOfRoot = new HashMap<>();
    for (double[] point : points) {
      Labeller.Label found = label.apply(point);
      assertThat(found.distance())
          .isEqualTo(space.distance(point, sites[found.landmark()]))
          .isEqualTo(
              Arrays.stream(sites)
                  .mapToDouble(site -> space.distance(point, site))
                  .min()
                  .orElseThrow());
      assertThat(found.piece())
          .isEqualTo(
              found.distance() > scale
                  ? -1
                  : (int)
                      pieceOfRoot.computeIfAbsent(
                          joined.root(found.landmark()), root -> found.piece()));
    }
    assertThat(pieceOfRoot.values())
        .doesNotHaveDuplicates()
        .hasSize(topology.barcode().betti(0, scale));
  }

  /**
   * The rings are three times as dense on one side, and nearer to each other than their loops are
   * long.
   */
  @ParameterizedTest
  @CsvSource({
    "rips, landmarks, 300",
    "rips, epsilon, 0.3",
    "rips, threshold, 1",
    "alpha, landmarks, 1000",
    "alpha, threshold, 1",
    "barcode, cycles, 0"
  })
  void onTwoNoisyRingsEveryRowGetsItsPieceAndItsAngle(String command, String flag, String value) {
    Random random = new Random(5);
    double[] truth =
        random.doubles(6000, 0, 2 * Math.PI).map(angle -> angle + Math.sin(angle) / 2).toArray();
    double[][] points =
        IntStream.range(0, truth.length)
            .mapToObj(
                i -> {
                  double radius = (i % 2 == 0 ? 1 : 0.8) + 0.04 * random.nextGaussian();
                  return new double[] {
                    i % 2 * 2.6 + radius * Math.cos(truth[i]), radius * Math.sin(truth[i])
                  };
                })
            .toArray(double[][]::new);

    List<Labeller.Label> labels = labels(points, Settings.of(command).option(flag, value), 0.35, 2);

    assertThat(labels.get(0).piece() + labels.get(1).piece()).isOne();
    for (int ring = 0; ring < 2; ring++) {
      int own = ring;
      // Endless loops are in the order of their births.
      int loop = flag.equals("threshold") ? 1 - ring : ring;
      int[] rows = IntStream.range(0, truth.length).filter(i -> i % 2 == own).toArray();
      assertThat(Arrays.stream(rows).mapToObj(labels::get))
          .allMatch(
              label ->
                  label.piece() == labels.get(own).piece()
                      && Double.isNaN(label.angles()[1 - loop]));
      assertThat(worstError(rows, row -> labels.get(row).angles()[loop], row -> truth[row]))
          .isLessThan(0.3);
    }
  }

  @Test
  void theAngleOfImagePatchesGoesOnceRoundThePrimaryCircle() {
    double[][] patches = SharedData.rows("patches-k300.csv");
    List<Labeller.Label> labels = labels(patches, Settings.rips().landmarks(300), Double.NaN, 1);
    // The first two coordinates are the gradients.
    assertThat(
            worstError(
                IntStream.range(0, patches.length).toArray(),
                row -> labels.get(row).angles()[0],
                row -> Math.atan2(patches[row][1], patches[row][0])))
        .isLessThan(0.7);
  }

  @Test
  void aPointFarFromEveryLandmarkHasNoPieceAndNoAngle() {
    Topology circle =
        Analysis.of(RandomClouds.sphere(new Random(1), 200, 2, 0.01), Settings.rips());
    Labeller.Label far =
        Labelling.of(circle, Settings.rips(), MetricSpace.named("euclidean", 2), 0.5, 1)
            .start()
            .apply(new double[] {9, 0});
    assertThat(far.distance()).isCloseTo(8, within(0.1));
    assertThat(far.piece()).isEqualTo(-1);
    assertThat(far.angles()[0]).isNaN();
  }

  private static List<Labeller.Label> labels(
      double[][] points, Settings settings, double scale, int angles) {
    Topology topology = Analysis.of(points, settings);
    Settings used = topology.pick() == null ? settings : topology.pick().settings();
    return Arrays.stream(points)
        .map(
            Labelling.of(topology, used, Spaces.of(settings, points[0].length), scale, angles)
                .start())
        .toList();
  }

  /** In radians, after the best turn and reflection. */
  private static double worstError(
      int[] rows, IntToDoubleFunction found, IntToDoubleFunction truth) {
    return IntStream.of(1, -1)
        .mapToDouble(
            sign -> {
              double[] apart =
                  Arrays.stream(rows)
                      .mapToDouble(
                          row -> found.applyAsDouble(row) - sign * truth.applyAsDouble(row))
                      .toArray();
              double turn =
                  Math.atan2(
                      Arrays.stream(apart).map(Math::sin).sum(),
                      Arrays.stream(apart).map(Math::cos).sum());
              return Arrays.stream(apart)
                  .map(angle -> Math.abs(Math.IEEEremainder(angle - turn, 2 * Math.PI)))
                  .max()
                  .orElseThrow();
            })
        .min()
        .orElseThrow();
  }
}
