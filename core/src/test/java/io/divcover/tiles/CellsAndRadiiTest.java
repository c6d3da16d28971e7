package io.divcover.tiles;

import static io.divcover.tiles.Tilings.sorted;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.metric.NormedSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.TextbookBalls;
import io.divcover.testing.TextbookCech;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tiles in periodic cells and with radii. */
class CellsAndRadiiTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  @Property(seed = "1", tries = 150)
  void withRadiiTheBarcodeIsThatOfTheBalls(@ForAll long seed) {
    Random random = new Random(seed);
    int width = Math.min(3, 1 + random.nextInt(5));
    double[][] points =
        distinct(DegenerateClouds.any(random).points(random, 1 + random.nextInt(11), width));
    double extent =
        new Tilings(points, PeriodicCell.none(width), ENDLESS, 0, 2).settings().threshold() / 2;
    double largest = Math.scalb(1.0, Math.getExponent(extent) - random.nextInt(4));
    double[][] balls = Tilings.withRadii(points, largest, random);

    List<Bar> found =
        new Tilings(balls, PeriodicCell.none(width), ENDLESS, width - 1, 3).rows(2, random).bars();

    assertClose(
        found,
        TextbookBalls.barcode(balls, new double[0][], 0, width - 1, Double.MAX_VALUE),
        extent);
  }

  /** With so few points, each neighbours its own copies. */
  @Property(seed = "2", tries = 60)
  void inASmallTiltedCellTheBarcodeIsThatOfTheBalls(@ForAll long seed) {
    Random random = new Random(seed);
    int width = random.nextInt(3) == 0 ? 3 : 2;
    double[][] cell = cell(width, random);
    double[][] vectors =
        Arrays.stream(cell)
            .filter(vector -> Arrays.stream(vector).anyMatch(x -> x != 0))
            .toArray(double[][]::new);
    // On a coarse grid many points share a sphere, and lie on the cell's faces.
    double step = random.nextBoolean() ? 0.25 : 0x1p-30;
    double[][] points =
        distinct(
            Stream.generate(
                    () ->
                        random
                            .doubles(width, 0, 0.7)
                            .map(x -> Math.floor(x / step) * step)
                            .toArray())
                .limit(1 + random.nextInt(width == 3 ? 2 : 5))
                .toArray(double[][]::new));
    double[][] balls = Tilings.withRadii(points, 0.25 * random.nextInt(2), random);

    List<Bar> found =
        new Tilings(
                balls[0][width] == 0 ? points : balls, PeriodicCell.of(cell), ENDLESS, width - 1, 3)
            .rows(random.nextInt(3), random)
            .bars();

    double last =
        found.stream()
            .flatMapToDouble(bar -> DoubleStream.of(bar.birth(), bar.death()))
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    assertClose(
        found,
        TextbookBalls.barcode(
            balls, vectors, 3, width - 1, TextbookBalls.power(1.05 * last) + 0.01),
        1);
    assertThat(found.stream().filter(bar -> bar.dimension() == 1 && bar.death() == ENDLESS))
        .hasSize(vectors.length);
  }

  @Property(seed = "3", tries = 60)
  void inAPeriodicCellNeitherTheTilingNorTheBasisChangesAnything(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double[][] cell = cell(width, random);
    Arrays.stream(cell).forEach(vector -> Arrays.setAll(vector, axis -> 4 * vector[axis]));
    DegenerateClouds kind =
        random.nextBoolean() ? DegenerateClouds.LATTICE : DegenerateClouds.GENERAL;
    double[][] points =
        kind.points(random, 1 + random.nextInt(random.nextInt(4) == 0 ? 800 : 100), width);
    points = random.nextBoolean() ? points : Tilings.withRadii(points, 0.25, random);
    double threshold = random.nextBoolean() ? ENDLESS : random.nextDouble(0.5, 3);
    Tilings tilings = new Tilings(points, PeriodicCell.of(cell), threshold, width, 3);
    double[][] skew = Arrays.stream(cell).map(double[]::clone).toArray(double[][]::new);
    for (int change = 0; change < 4; change++) {
      int j = random.nextInt(width);
      NormedSpace.addTo(
          skew[j], skew[(j + 1) % width], skew[j][j] == 0 ? 0 : random.nextInt(-3, 4));
    }

    List<Bar> ofSkew =
        new Tilings(points, PeriodicCell.of(skew), threshold, width, 3).rows(2, random).bars();

    assertThat(tilings.rows(3, random).numbers()).isEqualTo(tilings.rows(0, random).numbers());
    assertClose(
        ofSkew, TextbookBalls.inPowers(new Barcode(width, tilings.rows(0, random).bars())), 4);
  }

  /** Below half a side, points that lie close together have the Čech complex of open space. */
  @Property(seed = "3", tries = 40)
  void aSmallCloudAcrossACornerHasTheCechBarcodeThatItHasInTheOpen(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 2 + random.nextInt(2);
    double[][] points = RandomClouds.sphere(random, 11, width, 0.1);

    List<Bar> found = new Tilings(points, cube(width, 8), 3.9, width - 1, 3).rows(2, random).bars();

    assertClose(found, TextbookBalls.inPowers(TextbookCech.barcode(points, width - 1, 3)), 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.35, 1 1", "2, 0.35, 1 2 1", "3, 0.35, 1 3 3 1", "3, Infinity, 1 3 3 1"})
  void aDensePeriodicBoxIsATorusWhereverItStarts(int width, double threshold, String betti) {
    Random random = new Random(width);
    double[][] points = new double[1500][];
    Arrays.setAll(
        points, point -> random.ints(width, 0, 1 << 20).mapToDouble(x -> x * 0x1p-20).toArray());
    double[][] shifted =
        Arrays.stream(points)
            .map(point -> Arrays.stream(point).map(x -> x - 2.375).toArray())
            .toArray(double[][]::new);

    Barcode barcode =
        new Barcode(
            width, new Tilings(points, cube(width, 1), threshold, width, 3).rows(3, random).bars());

    assertThat(
            IntStream.rangeClosed(0, width).mapToObj(dimension -> "" + barcode.betti(dimension, 1)))
        .containsExactly(betti.split(" "));
    assertThat(
            sorted(
                new Tilings(shifted, cube(width, 1), threshold, width, 3).rows(2, random).bars()))
        .isEqualTo(sorted(barcode.bars()));
  }

  @Test
  void radiiOfZeroChangeNothingAndASmallBallInALargeOneHasNoBar() {
    Random random = new Random(1);
    double[][] points = DegenerateClouds.DECIMAL_LATTICE.points(random, 300, 3);
    assertThat(
            new Tilings(Tilings.withRadii(points, 0, random), PeriodicCell.none(3), ENDLESS, 2, 2)
                .rows(2, random)
                .numbers())
        .isEqualTo(
            new Tilings(points, PeriodicCell.none(3), ENDLESS, 2, 2).rows(2, random).numbers());

    double[][] balls = {{0, 0, 1}, {0, 0, 0.5}, {-0.25, 0, 0.5}, {10, 0, 1}};
    assertThat(new Tilings(balls, PeriodicCell.none(2), ENDLESS, 1, 2).rows(2, random).bars())
        .containsExactly(new Bar(0, -2, ENDLESS), new Bar(0, -2, 2 * Math.sqrt(24)));
  }

  /**
   * Vectors in eighths, about 1 long. Some cells are boxes, and some are open along the last axis.
   */
  private static double[][] cell(int width, Random random) {
    boolean tilted = random.nextInt(4) > 0;
    int rank = random.nextInt(4) == 0 ? width - 1 : width;
    double[][] cell = new double[width][width];
    for (int j = 0; j < rank; j++) {
      for (int axis = 0; axis < rank; axis++) {
        cell[j][axis] =
            (axis == j ? random.nextInt(8, 11) : tilted ? random.nextInt(-2, 3) : 0) / 8.0;
      }
    }
    return cell;
  }

  private static PeriodicCell cube(int width, double side) {
    return PeriodicCell.box(DoubleStream.generate(() -> side).limit(width).toArray());
  }

  private static double[][] distinct(double[][] points) {
    return Arrays.stream(points)
        .map(DoubleArrayList::new)
        .distinct()
        .map(DoubleArrayList::toDoubleArray)
        .toArray(double[][]::new);
  }

  private static void assertClose(List<Bar> found, Barcode powers, double extent) {
    Barcode own = TextbookBalls.inPowers(new Barcode(powers.maxDim(), found));
    for (int dimension = 0; dimension <= powers.maxDim(); dimension++) {
      assertThat(own.bottleneckDistance(powers, dimension)).isLessThan(1e-10 * extent * extent);
    }
  }
}
