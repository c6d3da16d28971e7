package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.limits.Progress;
import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.points.Fold;
import io.divcover.points.Query;
import io.divcover.report.Report;
import io.divcover.report.TerminalSummary;
import io.divcover.run.Run;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.RedrawnCloud;
import io.divcover.testing.Runs;
import io.divcover.testing.ScatteredCloud;
import io.divcover.testing.TextbookHomology;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The shape of clouds with many noisy coordinates. {@link EmbeddingSurveyTest} has many more. */
class EmbeddingsTest {
  static Stream<Arguments> sources() {
    return Stream.of(
        Arguments.of(WideSource.circle(50, 0.25), 400, "From the neighbour graph; not proven."),
        Arguments.of(WideSource.clusters(8, 50, 7), 400, "From the neighbour graph; not proven."),
        Arguments.of(
            WideSource.clusters(2, 50, 6), 500, "From the density in 1 principal component;"),
        Arguments.of(WideSource.helix(1.5, 1.5, 0.02), 300, "nothing else stands out"),
        Arguments.of(WideSource.noises(4).get(9), 400, "From the"));
  }

  @ParameterizedTest
  @MethodSource("sources")
  void barcodeFindsTheShapeAndNamesItsView(WideSource source, int size, String basis) {
    Topology found = Analysis.of(new WideCloud(source, size, 1).rows(), Settings.barcode());

    assertThat(found.shape()).isEqualTo(source.shape());
    assertThat(
            summary(Settings.barcode(), found, source.coordinates())
                .lines()
                .findFirst()
                .orElseThrow())
        .contains(basis)
        .doesNotContain("certain");
  }

  @Test
  void aLargeCloudShowsItsVoidInTwoReadsWithoutACache() {
    WideCloud sphere = new WideCloud(WideSource.sphere(0.25), 30_000, 1);
    List<String> reads = new ArrayList<>();
    RedrawnCloud watched =
        new RedrawnCloud() {
          @Override
          public Supplier<double[]> drawing() {
            return sphere.drawing();
          }

          @Override
          public MetricSpace space() {
            return sphere.space();
          }

          @Override
          public long size() {
            return sphere.size();
          }

          @Override
          public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
            reads.add(purpose);
            return sphere.fold(purpose, fold);
          }

          @Override
          public <R extends Serializable> R answer(String purpose, Query<R> query) {
            throw new AssertionError("It needs a cache to " + purpose);
          }
        };

    Topology found = Analysis.of(watched, Settings.barcode(), Progress.NONE, 2);

    assertThat(reads).hasSize(2);
    assertThat(found.shape()).containsExactly(1, 0, 1);
    assertThat(found.prominentBars()).containsExactly(1, 0);
    assertThat(found.density().features().get(1).place())
        .containsExactly(new double[50], within(0.15));
    assertThat(Analysis.of(sphere, found.pick().settings(), Progress.NONE, 2).barcode())
        .isEqualTo(found.barcode());
    assertThat(summary(Settings.barcode(), found, 50))
        .startsWith("Shape: 1 piece, 1 void. From the density in 3 principal components;")
        .contains("proves nothing of the original distances");
  }

  @Test
  void theShadowOfAnOpenCurveIsNoLoopButThatOfAClosedOneIs() {
    Settings flat = Settings.barcode().project(2);
    double[][] helix = new WideCloud(WideSource.helix(1.5, 1.5, 0.03), 1500, 1).rows();
    double[][] torus = new WideCloud(WideSource.doughnut(0.03), 3000, 1).rows();

    Topology shadow = Analysis.of(helix, flat);

    assertThat(Analysis.of(shadow.projection().apply(helix), Settings.barcode()).shape())
        .containsExactly(1, 1);
    assertThat(shadow.shape()).containsExactly(1, 0);
    assertThat(shadow.densityShape()).containsExactly(1, 0);
    assertThat(shadow.notices()).singleElement().asString().contains("shadow");
    Topology ring = Analysis.of(torus, flat);
    assertThat(ring.shape()).containsExactly(1, 1);
    assertThat(summary(flat, ring, 50))
        .contains("the projected points")
        .doesNotContain("these points");
  }

  @Test
  void neitherTheOrderOfTheRowsNorTheThreadsChangeAView() {
    double[][] rows = new WideCloud(WideSource.linkedCircles(0.08), 300, 1).rows();
    Topology whole = Analysis.onThreads(rows, Settings.barcode(), 1);
    Topology split =
        Analysis.of(
            ScatteredCloud.of(MetricSpace.euclidean(50), rows, new Random(1)),
            Settings.barcode(),
            Progress.NONE,
            2);

    assertThat(whole.shape()).containsExactly(2, 2);
    assertThat(Arrays.deepToString(split.views().graph().sites().angles()))
        .isEqualTo(Arrays.deepToString(whole.views().graph().sites().angles()));
    assertThat(split.views().components().axes()).isDeepEqualTo(whole.views().components().axes());
  }

  @Property(seed = "1", tries = 10)
  void everyMethodSeesInAProjectionWhatItSeesInThoseComponents(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = RandomClouds.sphere(random, 25, 6, 0.1);
    int components = 1 + random.nextInt(3);
    for (Settings plain :
        List.of(
            Settings.alpha(),
            Settings.alpha().exact(),
            Settings.rips().densest(80, 3),
            Settings.nerve().cells(6),
            Settings.cech().maxDim(0))) {
      Topology projected = Analysis.of(rows, plain.project(components));

      assertThat(projected.barcode())
          .isEqualTo(Analysis.of(projected.projection().apply(rows), plain).barcode());
    }
  }

  @Property(seed = "1", tries = 30)
  void cosineIsOneLessTheCosineAndItsCertainBarsAreReal(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = RandomClouds.sphere(random, 22, 2 + random.nextInt(2), 0.2);
    double[][] lower = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] own = NormedSpace.unit(rows[i].clone());
      lower[i] =
          Arrays.stream(rows, 0, i)
              .mapToDouble(row -> 1 - NormedSpace.dot(own, NormedSpace.unit(row.clone()), 0))
              .toArray();
    }
    Barcode truth = TextbookHomology.rips(new DistanceMatrix(lower), 1, 2);

    Barcode exact = Analysis.of(rows, Settings.rips().metric("cosine")).barcode();
    Topology coarse = Analysis.of(rows, Settings.rips().metric("cosine").landmarks(12));

    for (int dimension = 0; dimension < 2; dimension++) {
      assertThat(exact.bottleneckDistance(truth, dimension)).isLessThan(1e-12);
      assertThat(coarse.barcode().bottleneckDistance(truth, dimension))
          .isLessThanOrEqualTo(coarse.guarantee().offset());
    }
    for (Bar bar : coarse.barcode().bars().stream().filter(Bar::isCertain).toList()) {
      assertThat(truth.bars(bar.dimension()))
          .anyMatch(
              real ->
                  real.birth() <= bar.birth() + 1e-12
                      && real.death() >= bar.certainUntil() - 1e-12);
    }
  }

  @Test
  void squaringTheChordMakesNoNoiseStandOut() {
    double[][] rows = RandomClouds.sphere(new Random(1), 400, 3, 0);
    assertThat(Analysis.of(rows, Settings.rips().metric("cosine")).prominentBars())
        .containsExactly(1, 0);
  }

  @Test
  void aMetricOnTheGraphMarksTheLoopAndProvesNothing() {
    double[][] rows = new WideCloud(WideSource.circle(50, 0.15), 250, 1).rows();
    for (String metric : List.of("resistance", "diffusion")) {
      Topology found = Analysis.of(rows, Settings.barcode().metric(metric));

      List<Bar> loops = found.barcode().bars(1);
      assertThat(loops.get(0).length()).isGreaterThan(3 * loops.get(1).length());
      assertThat(found.shapeFrom()).isEqualTo("graph");
      assertThat(found.prominentBars()).isEqualTo(found.shape()).containsExactly(1, 1);
      assertThat(found.barcode().certainBars()).containsExactly(1, 0);
    }
  }

  /** Lattices, copies, flat clouds and extreme units, from one row up. */
  @Property(seed = "1", tries = 60)
  void anyOddCloudGetsAShapeAndAReport(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 4 + random.nextInt(16);
    double[][] rows =
        RandomClouds.any(random, 1 + random.nextInt(random.nextBoolean() ? 10 : 90), width);
    double unit = List.of(1.0, 1e-200, 1e200).get(random.nextInt(3));
    boolean flat = random.nextInt(4) == 0;
    Arrays.setAll(
        rows, i -> Arrays.stream(rows[i]).map(x -> unit * (flat ? rows[i][0] : x)).toArray());
    Settings settings =
        List.of(
                Settings.barcode(),
                Settings.barcode().maxDim(0),
                Settings.barcode().projectAuto().maxDim(1),
                Settings.alpha().project(2),
                Settings.rips().metric("resistance").neighbors(1 + random.nextInt(5)),
                Settings.barcode().metric("diffusion").project(1))
            .get(random.nextInt(6));

    Topology found = Analysis.of(rows, settings);

    assertThat(found.shape().get(0)).isBetween(1, rows.length);
    String page = Report.html(Runs.wide(settings, found, width));
    // A chart holds null for a number that is not finite.
    assertThat(page.substring(0, page.indexOf("</main>")))
        .doesNotContain("\"NaN", " NaN ")
        .doesNotContainPattern("\"(points|parts|stretches|centre|extent)\":[^\"]*null");
  }

  private static String summary(Settings settings, Topology topology, int coordinates) {
    Run run = Runs.wide(settings, topology, coordinates);
    return TerminalSummary.of(run).replaceAll("(?<![.:])\n", " ");
  }
}
