package io.divcover.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import io.divcover.testing.SharedData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DensestTest {
  @Test
  void theDensestPatchesAreThoseOfThePaper() {
    MetricSpace space = MetricSpace.named("euclidean", 8);

    Densest densest =
        Densest.of(MemoryCloud.of(space, SharedData.rows("patches-50000.csv")), 30, 300);

    assertThat(densest.reference()).isZero();
    assertThat(distinct(densest.kept()))
        .isEqualTo(distinct(MemoryCloud.of(space, SharedData.rows("patches-k300.csv"))));
    assertThat(densest.kept().size()).isEqualTo(15_000);
  }

  @Property(seed = "1", tries = 60)
  void keepsThePointsNearestToTheirKthNeighbour(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 100) int percent,
      @ForAll @IntRange(min = 1, max = 20) int k) {
    Random random = new Random(seed);
    String metric = RandomClouds.METRICS.get(random.nextInt(RandomClouds.METRICS.size()));
    double[][] points = RandomClouds.under(metric, random, 300);
    MetricSpace space = MetricSpace.named(metric, points[0].length);
    double[] scores = new double[points.length];
    Arrays.setAll(
        scores,
        i ->
            Arrays.stream(points)
                .mapToDouble(p -> space.distance(points[i], p))
                .sorted()
                .toArray()[k]);
    List<double[]> ranked =
        IntStream.range(0, points.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> scores[i])
                    .thenComparingLong(i -> space.hash(points[i], 0)))
            .map(i -> points[i])
            .toList();

    Densest densest = Densest.of(ScatteredCloud.of(space, points, random), percent, k);

    double[][] expected = ranked.subList(0, 3 * percent).toArray(double[][]::new);
    assertThat(distinct(densest.kept())).isEqualTo(distinct(MemoryCloud.of(space, expected)));
  }

  @Test
  void aLargeCloudIsRankedAgainstASampleAndLosesItsOutliers() {
    Random random = new Random(2);
    double[][] points = RandomClouds.sphere(random, 150_000, 2, 0.01);
    for (int i = 0; i < 1500; i++) {
      points[i] = new double[] {random.nextDouble() - 0.5, random.nextDouble() - 0.5};
    }

    Densest densest = Densest.of(MemoryCloud.of(MetricSpace.named("euclidean", 2), points), 90, 15);

    assertThat(densest.reference()).isEqualTo(100_000);
    assertThat(List.of(distinct(densest.kept())))
        .hasSize(135_000)
        .allMatch(point -> Math.hypot(point[0], point[1]) > 0.9);
  }

  @Test
  void moreNeighboursThanPointsAreRefused() {
    MemoryCloud cloud =
        MemoryCloud.of(MetricSpace.named("euclidean", 1), new double[][] {{1}, {2}});
    assertThatThrownBy(() -> Densest.of(cloud, 50, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("neighbors(2)");
  }

  private static double[][] distinct(PointCloud cloud) {
    return HashSample.of(cloud, (int) cloud.size()).points();
  }
}
