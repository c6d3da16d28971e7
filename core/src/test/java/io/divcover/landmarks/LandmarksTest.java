package io.divcover.landmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LandmarksTest {
  @Property(seed = "1", tries = 40)
  void radiusIsThatOfAllThePointsHoweverTheyAreSplit(@ForAll long seed, @ForAll boolean sampled) {
    Random random = new Random(seed);
    String metric = RandomClouds.METRICS.get(random.nextInt(RandomClouds.METRICS.size()));
    double[][] points = RandomClouds.under(metric, random, 2500);
    MetricSpace space = MetricSpace.named(metric, points[0].length);
    int count = 1 + random.nextInt(90);
    int sampleSize = sampled ? 100 : points.length;

    Landmarks whole = choose(MemoryCloud.of(space, points), sampleSize, count);
    Landmarks split = choose(ScatteredCloud.of(space, points, random), sampleSize, count);

    assertThat(whole.radius()).isEqualTo(radius(space, points, whole.points()));
    assertThat(split).usingRecursiveComparison().isEqualTo(whole);
    assertThat(whole.points().length).isEqualTo(count);
  }

  @Test
  void outliersAndAThinFilamentThatTheSampleMissesAreFound() {
    Random random = new Random(2);
    double[][] points = RandomClouds.sphere(random, 150_000, 3, 0.01);
    for (int i = 0; i < 40; i++) {
      points[i] = new double[] {2 + i, 0, 0};
      points[40 + i] = RandomClouds.sphere(random, 1, 3, 30)[0];
    }
    checkNearGreedy(MetricSpace.named("euclidean", 3), points, 150);
  }

  @Test
  void pointsAtEveryScaleNeedNoCoverOfEveryDepth() {
    double[][] points = new double[20_000][];
    Arrays.setAll(points, i -> new double[] {i < 600 ? Math.pow(3, i) : 1.0 / i});
    MetricSpace space = MetricSpace.named("euclidean", 1);

    Landmarks landmarks = choose(MemoryCloud.of(space, points), 19_000, 10);

    assertThat(landmarks.radius()).isEqualTo(radius(space, points, landmarks.points()));
  }

  private static void checkNearGreedy(MetricSpace space, double[][] points, int count) {
    MemoryCloud cloud = MemoryCloud.of(space, points);
    HashSample sample = Landmarks.sample(cloud, count);

    Landmarks landmarks = Landmarks.choose(cloud, sample, count);

    assertThat(sample.isComplete()).isFalse();
    assertThat(landmarks.radius())
        .isEqualTo(radius(space, points, landmarks.points()))
        .isLessThan(1.5 * greedyRadius(space, points, count));
  }

  private static Landmarks choose(PointCloud cloud, int sampleSize, int count) {
    return Landmarks.choose(cloud, HashSample.of(cloud, sampleSize), count);
  }

  static double radius(MetricSpace space, double[][] points, double[][] landmarks) {
    return Arrays.stream(points)
        .mapToDouble(
            p ->
                Arrays.stream(landmarks).mapToDouble(l -> space.distance(p, l)).min().orElseThrow())
        .max()
        .orElseThrow();
  }

  static double greedyRadius(MetricSpace space, double[][] points, int count) {
    double[] nearest = new double[points.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    int farthest = 0;
    for (int chosen = 0; chosen < count; chosen++) {
      double[] landmark = points[farthest];
      Arrays.setAll(nearest, i -> Math.min(nearest[i], space.distance(points[i], landmark)));
      for (int i = 0; i < points.length; i++) {
        farthest = nearest[i] > nearest[farthest] ? i : farthest;
      }
    }
    return nearest[farthest];
  }
}
