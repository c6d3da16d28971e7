package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.divcover.persistence.Bar;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row that stands for "no data" lies far from the rest, and must leave their bars alone. */
class FarRowsTest {
  private static final Settings EXACT = Settings.alpha().exact();
  private static final double[][] RING = ring(300, 1e-6);

  @ParameterizedTest
  @ValueSource(doubles = {-9999, 1e20, -3.4028234663852886e38, 1e300})
  void aFarRowAddsOnePieceAndChangesNothingElse(double far) {
    for (Settings settings :
        List.of(
            Settings.alpha(),
            Settings.barcode(),
            Settings.rips(),
            EXACT,
            EXACT.threshold(3e-6),
            EXACT.threshold(2e-7).tilePoints(100))) {
      Topology alone = Analysis.of(RING, settings);

      Topology found = Analysis.of(with(RING, far, far), settings);

      assertThat(found.guarantee()).isEqualTo(new Guarantee(0, 1, 0));
      assertThat(found.barcode().bars(1)).as("%s", settings).isEqualTo(alone.barcode().bars(1));
      assertThat(found.barcode().bars(0)).hasSize(301).containsAll(alone.barcode().bars(0));
      assertThat(found.cycles()).hasSameSizeAs(alone.cycles());
      assertThat(found.prominentBars()).as("%s", settings).isEqualTo(alone.prominentBars());
      if (!alone.holes().isEmpty()) {
        assertThat(found.holes().get(0).volume())
            .isCloseTo(alone.holes().get(0).volume(), withinPercentage(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-9999, 1e20, -3.4028234663852886e38, 1e300})
  void onFewerLandmarksTheStatedErrorHolds(double far) {
    double[][] points = with(RING, far, far);
    for (Settings settings :
        List.of(
            Settings.alpha().landmarks(60),
            Settings.rips().landmarks(60),
            Settings.nerve().cells(60))) {
      Settings whole = settings.command().equals("alpha") ? Settings.alpha() : Settings.rips();
      Bar loop = Analysis.of(RING, whole).barcode().bars(1).get(0);

      Topology found = Analysis.of(points, settings);

      double shown = found.guarantee().shownBy(loop.birth());
      assertThat(shown).as("%s", settings).isLessThan(1e-4);
      if (found.guarantee().factor() == 1) {
        assertThat(found.barcode().betti(0, 1e-6)).isEqualTo(2);
        assertThat(found.barcode().bars(1).get(0).birth()).isBetween(loop.birth(), shown);
        assertThat(found.barcode().bars(1).get(0).certainUntil()).isLessThanOrEqualTo(loop.death());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e20, 1e300})
  void theLandmarksOfALargeCloudStillCoverItsRing(double far) {
    Topology found = Analysis.of(with(ring(70_000, 1), far, far), Settings.rips().landmarks(100));

    assertThat(found.guarantee().offset()).isLessThan(0.2);
    assertThat(found.prominentBars()).containsExactly(1, 1);
  }

  @Test
  void manyTilesNeedNoThresholdBesideAFarRow() {
    double[][] points = with(RING, -3.4e38, -3.4e38);
    assertThat(Analysis.of(points, EXACT.tilePoints(100)).barcode())
        .isEqualTo(Analysis.of(points, Settings.alpha()).barcode());
  }

  @Test
  void inAPeriodicBoxAFarRowIsItsCopyInTheBox() {
    double side = 0.3;
    double[][] ring = ring(100, 0.1);
    for (Settings settings : List.of(EXACT.periodic(side), Settings.rips().periodic(side))) {
      Topology expected = Analysis.of(with(ring, 1e20 % side, -3.4e38 % side), settings);

      Topology found = Analysis.of(with(ring, 1e20, -3.4e38), settings);

      assertThat(found.guarantee().offset()).isZero();
      assertThat(found.barcode().wassersteinDistance(expected.barcode(), 0)).isLessThan(1e-13);
      assertThat(found.barcode().wassersteinDistance(expected.barcode(), 1)).isLessThan(1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e5, 1e7, 1e20})
  void aPeriodicBoxThatRoundsItsPointsStatesAnErrorThatCoversBothWays(double side) {
    Bar loop = Analysis.of(RING, Settings.alpha()).barcode().bars(1).get(0);

    Topology found = Analysis.of(RING, EXACT.periodic(side));

    double offset = found.guarantee().offset();
    assertThat(offset).isBetween(Math.ulp(side), 50 * Math.ulp(side));
    assertThat(found.notices()).anyMatch(notice -> notice.contains("give its side as inf"));
    assertThat(Arrays.stream(found.exact().certainBars()).mapToInt(Math::toIntExact).boxed())
        .isEqualTo(found.barcode().certainBars());
    if (offset < loop.length()) {
      // The first two are the box's own.
      Bar rounded = found.barcode().bars(1).get(2);
      assertThat(rounded.birth()).isBetween(loop.birth(), loop.birth() + offset);
      assertThat(rounded.certainUntil())
          .isLessThanOrEqualTo(loop.death())
          .isCloseTo(loop.death(), within(offset));
      assertThat(found.cycles()).isNotEmpty();
    }
    Topology open = Analysis.of(RING, EXACT.periodic(Double.POSITIVE_INFINITY));
    assertThat(open.barcode().bars(1).get(0)).isEqualTo(loop);
  }

  private static double[][] ring(int size, double radius) {
    return Arrays.stream(RandomClouds.sphere(new Random(1), size, 2, 0.02))
        .map(point -> new double[] {radius * point[0], radius * point[1]})
        .toArray(double[][]::new);
  }

  private static double[][] with(double[][] points, double... row) {
    double[][] all = Arrays.copyOf(points, points.length + 1);
    all[points.length] = row;
    return all;
  }
}
