package io.divcover.density;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.density.shape.DensityShape;
import io.divcover.landmarks.GridCounts;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.testing.DegenerateClouds;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OddDensitiesTest {
  private static final double[] UNITS = {1e-300, 1e-9, 1, 1e290};
  private static final double[] FAR = {-9999, 3.4e38, -1e300};

  /** Lattices, flats and copies, at extreme scales, with far rows, and in boxes of any size. */
  @Property(tries = 80, seed = "24")
  void anyCloudGetsFeaturesThatAreSignificantFiniteAndOnTheMap(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(3);
    double unit = UNITS[random.nextInt(UNITS.length)];
    double[][] rows = DegenerateClouds.any(random).points(random, 50 + random.nextInt(3000), width);
    Arrays.setAll(
        rows,
        i ->
            Arrays.stream(rows[i]).map(x -> Math.max(-1e300, Math.min(1e300, x * unit))).toArray());
    for (int far = random.nextInt(3) * random.nextInt(30); far > 0; far--) {
      rows[random.nextInt(rows.length)][random.nextInt(width)] = FAR[random.nextInt(FAR.length)];
    }
    boolean periodic = random.nextInt(3) == 0;
    double[] sides =
        random
            .doubles(width, -3, 5)
            .map(x -> periodic && x < 4 ? unit * Math.pow(10, x) : Double.POSITIVE_INFINITY)
            .toArray();

    Density density =
        DensityShape.of(
            GridCounts.read(MemoryCloud.of(MetricSpace.named("euclidean", width), rows)),
            sides,
            0,
            width - 1,
            0.01);

    assertThat(density.allowances().copiedShare()).isBetween(0.0, 1.0);
    assertThat(density.clutter().share()).isBetween(0.0, 1.0);
    assertThat(density.map() == null).isEqualTo(density.features().isEmpty());
    for (DensityFeature feature : density.features()) {
      assertThat(feature.pValue()).isBetween(0.0, 0.01);
      assertThat(feature.birthDensity()).isFinite().isGreaterThan(feature.deathDensity());
      assertThat(Arrays.stream(feature.place())).hasSize(width).allMatch(Double::isFinite);
      if (feature.dimension() == 0) {
        assertThat(density.map().pieceAt(feature.place(), 0)).isLessThan(density.counts(0).get(0));
      }
    }
  }
}
