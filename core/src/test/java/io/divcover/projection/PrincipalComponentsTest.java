package io.divcover.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.metric.NormedSpace;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PrincipalComponentsTest {
  /** Wide rows take subspace iteration, and narrow ones the whole decomposition. */
  @Property(seed = "1", tries = 20)
  void axesAreTheLeadingEigenvectorsOfTheLiteralCovariance(
      @ForAll long seed, @ForAll boolean wide) {
    Random random = new Random(seed);
    int width = wide ? 60 + random.nextInt(40) : 3 + random.nextInt(10);
    double[][] rows =
        new WideCloud(WideSource.shapeless("", width, 2, RandomGenerator::nextDouble), 150, seed)
            .rows();
    double[][] covariance = covariance(rows);
    double total = IntStream.range(0, width).mapToDouble(i -> covariance[i][i]).sum();

    Projection found = PrincipalComponents.of(rows, 3, false).leading();

    for (int k = 0; k < 3; k++) {
      double[] axis = largestEigenvector(covariance);
      double variance = NormedSpace.dot(axis, times(covariance, axis), 0);
      assertThat(Math.abs(NormedSpace.dot(axis, found.axes()[k], 0))).isCloseTo(1, within(1e-6));
      assertThat(found.shares()[k]).isCloseTo(variance / total, within(1e-6));
      for (int i = 0; i < width; i++) {
        NormedSpace.addTo(covariance[i], axis, -variance * axis[i]);
      }
    }
  }

  @Test
  void theNoiseEdgeCountsTheSignal() {
    assertThat(signal(WideSource.circle(50, 0.45), 1000).kept()).isEqualTo(2);
    assertThat(signal(WideSource.circle(300, 0.2), 250).kept()).isEqualTo(2);
    assertThat(signal(WideSource.doughnut(0), 500).kept()).isEqualTo(3);
    assertThat(signal(WideSource.clusters(3, 50, 8), 2000).kept()).isEqualTo(2);
    assertThat(signal(WideSource.noises(100).get(0), 500).components().signal()).isZero();
  }

  @Test
  void onlyAShapeThatFitsThreeComponentsIsTrustedWithVoids() {
    assertThat(signal(WideSource.sphere(0.3), 1000).fitsSpace()).isTrue();
    assertThat(signal(WideSource.flatTorus(0.1), 1000).fitsSpace()).isFalse();
  }

  @Test
  void aTightlyWoundCurveIsNotTakenForNoise() {
    double[][] rows = new double[400][22];
    Random random = new Random(1);
    for (double[] row : rows) {
      double t = 3 * Math.PI * random.nextDouble();
      Arrays.setAll(
          row, k -> k < 2 ? Math.sin(t + k * Math.PI / 2) : 0.2 * Math.cos((k + 5) * t / 3));
    }
    assertThat(Signal.of(rows, false).kept()).isEqualTo(22);
  }

  @Test
  void norAreRingsWithLittleElseBesideThem() {
    double[][] rows = new double[60][];
    Random random = new Random(1);
    Arrays.setAll(
        rows,
        i -> new double[] {Math.cos(i), Math.sin(i), 3 * (i % 2), 0.01 * random.nextGaussian()});
    assertThat(Signal.of(rows, false).kept()).isGreaterThanOrEqualTo(3);
  }

  @Test
  void aFewFarRowsTakeNoComponent() {
    double[][] rows = new WideCloud(WideSource.circle(20, 0.1), 500, 1).rows();
    for (int i = 0; i < 3; i++) {
      rows[i][i] = -9999;
    }
    assertThat(Signal.of(rows, false).kept()).isEqualTo(2);
  }

  @Test
  void theUnitAndTheOriginChangeNoShare() {
    double[][] rows = new WideCloud(WideSource.circle(20, 0.1), 200, 1).rows();
    double[] shares = PrincipalComponents.of(rows, 4, false).leading().shares();
    for (double unit : List.of(1e-290, 1e290)) {
      double[][] moved =
          Arrays.stream(rows)
              .map(row -> Arrays.stream(row).map(x -> unit * (x + 1e6)).toArray())
              .toArray(double[][]::new);
      assertThat(PrincipalComponents.of(moved, 4, false).leading().shares())
          .containsExactly(shares, within(1e-8));
    }
  }

  private static Signal signal(WideSource source, int rows) {
    return Signal.of(new WideCloud(source, rows, 1).rows(), false);
  }

  private static double[][] covariance(double[][] rows) {
    int width = rows[0].length;
    double[] mean = new double[width];
    Arrays.setAll(
        mean, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).average().orElseThrow());
    double[][] covariance = new double[width][width];
    for (double[] row : rows) {
      for (int i = 0; i < width; i++) {
        for (int j = 0; j < width; j++) {
          covariance[i][j] += (row[i] - mean[i]) * (row[j] - mean[j]);
        }
      }
    }
    return covariance;
  }

  private static double[] largestEigenvector(double[][] matrix) {
    double[] vector = new Random(1).doubles(matrix.length).toArray();
    for (int round = 0; round < 100; round++) {
      vector = NormedSpace.unit(times(matrix, vector));
    }
    return vector;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> NormedSpace.dot(row, vector, 0)).toArray();
  }
}
