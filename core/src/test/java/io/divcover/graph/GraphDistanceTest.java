package io.divcover.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.MetricSpace;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** The distances and modes of a neighbour graph, against their definitions in dense matrices. */
class GraphDistanceTest {
  @Property(seed = "1", tries = 40)
  void distancesAreThoseOfTheirFormulas(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.sphere(random, 2 + random.nextInt(30), 4, 0.3);
    int neighbors = 1 + random.nextInt(6);
    int n = points.length;
    DMatrixRMaj a = adjacency(points, neighbors);
    double[] d = CommonOps_DDRM.sumRows(a, null).data;
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    CommonOps_DDRM.pinv(CommonOps_DDRM.subtract(CommonOps_DDRM.diag(d), a, null), inverse);
    double[][] rows = walk(a, d, 8);
    // A walk that may also rest reaches just the vertices of its own component.
    double[][] reach = walk(CommonOps_DDRM.add(a, CommonOps_DDRM.identity(n), null), d, n);

    DistanceMatrix resistance = GraphDistance.RESISTANCE.among(points, neighbors);
    DistanceMatrix diffusion = GraphDistance.DIFFUSION.among(points, neighbors);

    double[][] expected = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double plain = inverse.get(i, i) + inverse.get(j, j) - 2 * inverse.get(i, j);
        double corrected = plain - 1 / d[i] - 1 / d[j] + 2 * a.get(i, j) / (d[i] * d[j]);
        expected[i][j] = reach[i][j] > 0 ? corrected : 0;
      }
    }
    double apart = 2 * new DistanceMatrix(expected).largest();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(resistance.between(i, j))
            .isCloseTo(reach[i][j] > 0 ? expected[i][j] : apart, within(1e-9));
        assertThat(diffusion.between(i, j))
            .isCloseTo(MetricSpace.euclidean(n).distance(rows[i], rows[j]), within(1e-7));
      }
    }
  }

  @Test
  void theRatesOfARingAreThoseOfItsWaves() {
    for (int size : new int[] {30, 900}) {
      double[][] ring = new double[size][];
      Arrays.setAll(
          ring,
          i -> new double[] {Math.cos(2 * Math.PI * i / size), Math.sin(2 * Math.PI * i / size)});

      GraphSpectrum spectrum = GraphSpectrum.of(NearestNeighbours.of(ring, 4).graph(4), 12);

      double[] rates =
          IntStream.range(0, size)
              .mapToDouble(waves -> 2 * Math.PI * waves / size)
              .map(step -> 1 - (Math.cos(step) + Math.cos(2 * step)) / 2)
              .sorted()
              .toArray();
      for (int mode = 1; mode < 12; mode++) {
        assertThat(spectrum.rates()[mode]).isCloseTo(rates[mode], within(0.02 * rates[mode]));
      }
    }
  }

  private static DMatrixRMaj adjacency(double[][] points, int neighbors) {
    MetricSpace space = MetricSpace.euclidean(points[0].length);
    DMatrixRMaj a = new DMatrixRMaj(points.length, points.length);
    for (int i = 0; i < points.length; i++) {
      int own = i;
      IntStream.range(0, points.length)
          .filter(j -> j != own)
          .boxed()
          .sorted(Comparator.comparingDouble(j -> space.distance(points[own], points[j])))
          .limit(neighbors)
          .forEach(
              j -> {
                a.set(own, j, 1);
                a.set(j, own, 1);
              });
    }
    return a;
  }

  /** The rows of (D⁻¹A)ᵗ D^(-1/2). */
  private static double[][] walk(DMatrixRMaj a, double[] degrees, int steps) {
    DMatrixRMaj step = a.copy();
    CommonOps_DDRM.divideRows(degrees, step);
    DMatrixRMaj power =
        CommonOps_DDRM.diag(Arrays.stream(degrees).map(d -> 1 / Math.sqrt(d)).toArray());
    for (int i = 0; i < steps; i++) {
      power = CommonOps_DDRM.mult(step, power, null);
    }
    return power.get2DData();
  }
}
