package io.divcover.landmarks;

import static io.divcover.landmarks.LandmarksTest.greedyRadius;
import static io.divcover.landmarks.LandmarksTest.radius;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.testing.ScatteredCloud;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TwoReadsTest {
  @Property(seed = "1", tries = 20)
  void theRadiusCoversAllThePointsHoweverTheyAreSplit(@ForAll long seed) {
    Random random = new Random(seed);
    String metric = List.of("euclidean", "manhattan", "angular", "cosine").get(random.nextInt(4));
    MetricSpace space = MetricSpace.named(metric, 17);
    double[][] points =
        new WideCloud(WideSource.circle(17, random.nextDouble(0.3)), 800, seed).rows();
    System.arraycopy(points, 0, points, 700, 100);
    int count = 1 + random.nextInt(60);

    ChosenLandmarks whole = choose(MemoryCloud.of(space, points), 150, count);
    ChosenLandmarks split = choose(ScatteredCloud.of(space, points, random), 150, count);

    Landmarks landmarks = whole.landmarks();
    assertThat(split.landmarks().points()).isDeepEqualTo(landmarks.points());
    assertThat(split.landmarks().radius()).isEqualTo(landmarks.radius());
    assertThat(Arrays.stream(landmarks.points()).map(Arrays::toString).distinct()).hasSize(count);
    double exact = radius(space, points, landmarks.points());
    assertThat(landmarks.radius()).isBetween(exact, 1.5 * exact);
    assertThat(
            Arrays.stream(points)
                .mapToDouble(p -> space.distance(p, points[0]))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(whole.diameter());
  }

  @Test
  void theRadiusStaysNearThatOfAFullGreedyChoiceAmongFarRowsThatTheSampleMisses() {
    double[][] points = new WideCloud(WideSource.sphere(0.004), 20_000, 1).rows();
    for (int i = 0; i < 5; i++) {
      points[i][i] = -9999;
    }
    for (String metric : List.of("euclidean", "angular")) {
      MetricSpace space = MetricSpace.named(metric, 50);

      Landmarks landmarks = choose(MemoryCloud.of(space, points), 5000, 70).landmarks();

      assertThat(landmarks.radius())
          .isBetween(
              radius(space, points, landmarks.points()), 1.5 * greedyRadius(space, points, 70));
    }
  }

  private static ChosenLandmarks choose(PointCloud cloud, int sampleSize, int count) {
    HashSample sample = cloud.sample(sampleSize);
    assertThat(sample.isComplete()).isFalse();
    return TwoReads.choose(cloud, sample, count);
  }
}
