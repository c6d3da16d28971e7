package io.divcover.tiles;

import static io.divcover.tiles.Tilings.sorted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.bars.BarRows;
import io.divcover.delaunay.PointFormat;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reduction.ReductionSettings;
import io.divcover.testing.DegenerateClouds;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Many tiles in open space against one, which {@link OneTileTest} holds to the definition. */
class TiledAlphaTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  @Property(seed = "1", tries = 150)
  void anyTilingGivesTheBarcodeOfOneWholeReduction(@ForAll long seed) {
    Random random = new Random(seed);
    int width = Math.min(3, 1 + random.nextInt(5));
    double[][] points = DegenerateClouds.any(random).points(random, 2 + random.nextInt(400), width);
    assertTilingChangesNothing(points, width, random.nextBoolean() ? 2 : 3, random);
  }

  /** Some tiles then have a frame that needs zoom, and others the usual one. */
  @Property(seed = "4", tries = 40)
  void anyTilingGivesThatBarcodeBesideFarRows(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double[][] points =
        DegenerateClouds.any(random).withFarRows(random, 2 + random.nextInt(80), width);
    assertTilingChangesNothing(points, width, 3, random);
  }

  @Property(seed = "5", tries = 100)
  void anyTilingGivesThatBarcodeWithRadii(@ForAll long seed) {
    Random random = new Random(seed);
    int width = Math.min(3, 1 + random.nextInt(5));
    double[][] points = DegenerateClouds.any(random).points(random, 2 + random.nextInt(300), width);
    double largest = Math.scalb(1.0, -random.nextInt(8));
    assertTilingChangesNothing(Tilings.withRadii(points, largest, random), width, 3, random);
  }

  /** Only in a cloud this large are most points finished below the root. */
  @ParameterizedTest
  @EnumSource(names = {"GENERAL", "LATTICE", "CLUSTERS", "LATTICE_PLANE"})
  void anyTilingGivesThatBarcodeOfALargerCloud(DegenerateClouds kind) {
    Random random = new Random(7);
    double[][] points = kind.points(random, 5000, 3);
    assertTilingChangesNothing(points, 3, ENDLESS, 3, random);
  }

  private static void assertTilingChangesNothing(
      double[][] points, int width, int field, Random random) {
    double threshold =
        random.nextBoolean() ? ENDLESS : someScale(whole(points, width, ENDLESS, field), random);
    assertTilingChangesNothing(points, width, threshold, field, random);
  }

  private static void assertTilingChangesNothing(
      double[][] points, int width, double threshold, int field, Random random) {
    Tilings tilings = new Tilings(points, PeriodicCell.none(width), threshold, width - 1, field);

    BarRows tiled = tilings.rows(4, random);

    assertThat(sorted(tiled.bars()))
        .isEqualTo(sorted(whole(points, width, threshold, field).bars()));
    assertThat(tiled.numbers()).isEqualTo(tilings.rows(0, random).numbers());
  }

  @Test
  void aBarDiesAtTheCentreOfAnEmptyBall() {
    Random random = new Random(1);
    double[][] points = DegenerateClouds.GENERAL.points(random, 600, 3);
    MetricSpace space = MetricSpace.named("euclidean", 3);

    BarRows rows = new Tilings(points, PeriodicCell.none(3), 0.9, 2, 2).rows(3, random);

    assertThat(rows.size()).isGreaterThan(1000);
    for (int row = 0; row < rows.size(); row++) {
      double[] place = rows.point(row, 3);
      double nearest =
          Arrays.stream(points)
              .mapToDouble(point -> space.distance(point, place))
              .min()
              .orElseThrow();
      assertThat(2 * nearest)
          .isCloseTo(
              Double.isFinite(rows.death(row)) ? rows.death(row) : rows.birth(row), within(1e-10));
    }
  }

  private static Barcode whole(double[][] points, int width, double threshold, int field) {
    return new OneTile(
            DegenerateClouds.flat(points), new PointFormat(width, points[0].length > width))
        .reduce(new ReductionSettings(width - 1, field, 0), threshold, 1)
        .barcode();
  }

  /** A birth or a death, since a threshold that equals one is the hardest. */
  private static double someScale(Barcode barcode, Random random) {
    Bar bar = barcode.bars().get(random.nextInt(barcode.bars().size()));
    double scale = random.nextBoolean() && bar.birth() > 0 ? bar.birth() : bar.death();
    return Double.isFinite(scale) && scale > 0 ? scale : 1;
  }
}
