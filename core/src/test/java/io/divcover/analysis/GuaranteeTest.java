package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.method.SharedOptions;
import io.divcover.metric.Distances;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.TextbookCech;
import io.divcover.testing.TextbookHomology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two rank inequalities, against the brute-force Rips barcode of all the points. */
class GuaranteeTest {
  /** Scales are tried just beside each end of a bar, where rounding cannot decide. */
  private static final double BESIDE = 1e-9;

  private static final Map<String, Barcode> RIPS = new HashMap<>();

  static List<Settings> methods() {
    List<Settings> methods = new ArrayList<>();
    for (String metric : RandomClouds.METRICS) {
      Settings nerve = Settings.nerve().metric(metric).cells(64).cycles(0);
      if (!metric.equals("angular") && !metric.equals("haversine")) {
        methods.add(nerve.division("decision").delta(0.35));
      }
      methods.add(nerve.division("ellipsoid").anchors("exact").delta(0.15));
      methods.add(nerve.division("ellipsoid").anchors("sweep").delta(0.15));
      methods.add(Settings.cech().metric(metric));
      methods.add(Settings.cech().metric(metric).delta(0.7));
      methods.add(Settings.rips().metric(metric).landmarks(14));
      methods.add(Settings.rips().metric(metric).landmarks(18).epsilon(0.3));
    }
    methods.add(Settings.rips().landmarks(16).threshold(1.2));
    methods.add(Settings.rips().landmarks(18).threshold(1.2).epsilon(0.2));
    return methods;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void bothRankInequalitiesHold(Settings settings) {
    String metric = settings.get(SharedOptions.METRIC);
    int certain = 0;
    for (int seed = 0; seed < 8; seed++) {
      double[][] points = RandomClouds.under(metric, new Random(seed * 7919L), 22);
      MetricSpace space = MetricSpace.named(metric, points[0].length);
      Topology found = Analysis.of(points, settings);
      Barcode rips =
          RIPS.computeIfAbsent(
              metric + seed, key -> TextbookHomology.rips(space.among(points), 1, 2));
      check(found, rips, settings);
      certain += found.barcode().bars().stream().filter(Bar::isCertain).count() - 1;
    }
    assertThat(certain).as("certain bars besides the last piece").isPositive();
  }

  static List<Settings> methodsThatCanProveAVoidOfFewPoints() {
    return List.of(
        Settings.rips().landmarks(12),
        Settings.rips().landmarks(20).epsilon(0.1),
        Settings.rips().landmarks(14).threshold(1.6),
        Settings.rips().metric("angular").landmarks(12).field(3),
        Settings.alpha().landmarks(22));
  }

  /** Two points near each corner of an icosahedron, whose void lasts from 1.05 to 1.7. */
  @ParameterizedTest
  @MethodSource("methodsThatCanProveAVoidOfFewPoints")
  void certainVoidsAreThoseOfBruteForce(Settings settings) {
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      double[][] points = new double[24][3];
      for (int i = 0; i < points.length; i++) {
        points[i][i % 3] = (i / 3 % 2 * 2 - 1) * 0.5257;
        points[i][(i + 1) % 3] = (i / 6 % 2 * 2 - 1) * 0.8507;
        for (int axis = 0; axis < 3; axis++) {
          points[i][axis] += 0.08 + 0.015 * random.nextGaussian();
        }
      }
      Topology found = Analysis.of(points, settings.maxDim(2));
      int field = settings.get(SharedOptions.FIELD);
      Distances all = MetricSpace.named(settings.get(SharedOptions.METRIC), 3).among(points);
      check(
          found,
          settings.command().equals("alpha")
              ? TextbookCech.barcode(points, 2, field)
              : TextbookHomology.rips(all, 2, field),
          settings);
      assertThat(found.barcode().certainBars().get(2)).isOne();
    }
  }

  /**
   * The factors of nerve and cech hide any void of so few points: this shows only that they invent
   * none.
   */
  @Property(seed = "5", tries = 25)
  void bothRankInequalitiesHoldForVoidsByAnyMethod(@ForAll long seed) {
    Random random = new Random(seed);
    Settings settings = methods().get(random.nextInt(methods().size())).maxDim(2);
    String metric = settings.get(SharedOptions.METRIC);
    double[][] points = RandomClouds.under(metric, random, 8 + random.nextInt(9));
    check(
        Analysis.of(points, settings),
        TextbookHomology.rips(MetricSpace.named(metric, points[0].length).among(points), 2, 2),
        settings);
  }

  @Property(seed = "1", tries = 100)
  void bothRankInequalitiesHoldForAnyCloudAndMethod(@ForAll long seed) {
    Random random = new Random(seed);
    Settings settings = methods().get(random.nextInt(methods().size())).field(3);
    String metric = settings.get(SharedOptions.METRIC);
    double[][] points = RandomClouds.under(metric, random, 2 + random.nextInt(22));
    MetricSpace space = MetricSpace.named(metric, points[0].length);

    check(
        Analysis.of(points, settings), TextbookHomology.rips(space.among(points), 1, 3), settings);
  }

  @Property(seed = "3", tries = 100)
  void bothRankInequalitiesHoldForAlphaAgainstCech(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double[][] points = RandomClouds.any(random, 2 + random.nextInt(width == 2 ? 20 : 13), width);
    Settings settings = Settings.alpha().landmarks(1 + random.nextInt(points.length));
    settings = random.nextBoolean() ? settings : settings.threshold(1.3);
    check(Analysis.of(points, settings), TextbookCech.barcode(points, width - 1, 2), settings);
  }

  /** Enough points that fewer landmarks still prove something. With all of them, alpha is exact. */
  @Property(seed = "4", tries = 6)
  void alphaOnLandmarksIsWithinItsOffsetOfAlphaOnAllPoints(
      @ForAll long seed, @ForAll boolean flat) {
    double[][] points = RandomClouds.sphere(new Random(seed), 3000, flat ? 2 : 3, 0.02);
    Settings settings = Settings.alpha().landmarks(flat ? 60 : 900);
    Topology found = Analysis.of(points, settings);
    Barcode exact = Analysis.of(points, Settings.alpha()).barcode();
    assertThat(found.barcode().certainBars()).isEqualTo(flat ? List.of(1, 1) : List.of(1, 0, 1));
    for (int dimension = 0; dimension <= exact.maxDim(); dimension++) {
      assertThat(found.barcode().bottleneckDistance(exact, dimension))
          .isLessThanOrEqualTo(found.guarantee().offset());
    }
  }

  /** A member of value t lies in a ball of value 2t; a ball of value t has diameter t at most. */
  @Property(seed = "2", tries = 60)
  void nerveAndCechAreInterleaved(@ForAll long seed, @ForAll boolean decision) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.any(random, 25, 2);
    Settings settings = Settings.nerve().division(decision ? "decision" : "ellipsoid");
    Topology found = Analysis.of(points, settings.delta(decision ? 0.4 : 0.15).cells(64).cycles(0));
    Barcode nerve = found.barcode();
    Barcode cech = Analysis.of(points, Settings.cech()).barcode();
    Guarantee guarantee = found.guarantee();

    for (int dimension = 0; dimension <= 1; dimension++) {
      double[] scales = scales(nerve, cech, dimension);
      for (int i = 0; i < scales.length; i++) {
        for (int j = i; j < scales.length; j++) {
          double s = scales[i];
          double t = scales[j];
          assertThat(nerve.rank(dimension, s, guarantee.shownBy(2 * t)))
              .isLessThanOrEqualTo(cech.rank(dimension, 2 * s, 2 * t));
          assertThat(cech.rank(dimension, s, 2 * guarantee.shownBy(t)))
              .isLessThanOrEqualTo(
                  nerve.rank(dimension, guarantee.shownBy(s), guarantee.shownBy(t)));
        }
      }
    }
  }

  static void check(Topology found, Barcode rips, Settings settings) {
    double threshold = settings.get(SharedOptions.THRESHOLD);
    for (int dimension = 0; dimension <= rips.maxDim(); dimension++) {
      List<Bar> bars = found.barcode().bars(dimension);
      double[] scales = scales(found.barcode(), rips, dimension);
      for (int i = 0; i < scales.length; i++) {
        for (int j = i; j < scales.length; j++) {
          double s = scales[i];
          double t = scales[j];
          long rank = rips.rank(dimension, s, t);
          long certain = bars.stream().filter(b -> b.birth() <= s && b.certainUntil() > t).count();
          double shown = found.guarantee().shownBy(s);
          boolean applies = shown <= t && t <= threshold;
          if (certain > rank || (applies && rank > found.barcode().rank(dimension, shown, t))) {
            throw new AssertionError(
                "%s, dimension %d, %s to %s: %s against Rips %s"
                    .formatted(settings, dimension, s, t, bars, rips.bars(dimension)));
          }
        }
      }
    }
  }

  private static double[] scales(Barcode a, Barcode b, int dimension) {
    return Stream.concat(a.bars(dimension).stream(), b.bars(dimension).stream())
        .flatMapToDouble(bar -> DoubleStream.of(bar.birth(), bar.death(), bar.certainUntil()))
        .filter(Double::isFinite)
        .flatMap(x -> DoubleStream.of(x * (1 - BESIDE), x * (1 + BESIDE)))
        .distinct()
        .sorted()
        .toArray();
  }
}
