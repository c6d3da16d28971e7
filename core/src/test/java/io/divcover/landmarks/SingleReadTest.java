package io.divcover.landmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.cover.DivisiveCover;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.testing.DegenerateClouds;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SingleReadTest {
  @Property(seed = "1", tries = 8)
  void theRadiusCoversEveryPointHoweverTheyAreSplit(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(3);
    int count = 1 + random.nextInt(40);
    double scale = Math.scalb(1.0, 900 * (random.nextInt(3) - 1));
    double[][] points = DegenerateClouds.any(random).points(random, 160_000, width);
    Arrays.stream(points).forEach(point -> Arrays.setAll(point, axis -> scale * point[axis]));
    MetricSpace space = MetricSpace.named("euclidean", width);
    PointCloud cloud = MemoryCloud.of(space, points);

    ChosenLandmarks chosen = new SingleRead(cloud, count).choose(count, 1000);
    Landmarks scattered =
        new SingleRead(ScatteredCloud.of(space, points, random), count)
            .choose(count, 1000)
            .landmarks();

    Landmarks landmarks = chosen.landmarks();
    double measured =
        Arrays.stream(points)
            .mapToDouble(p -> gap(space, p, landmarks.points()))
            .max()
            .orElseThrow();
    assertThat(landmarks.radius()).isBetween(measured, 1.1 * measured);
    assertThat(Arrays.stream(landmarks.points()).map(Arrays::toString))
        .hasSize(count)
        .doesNotHaveDuplicates();
    assertThat(Arrays.stream(landmarks.points()))
        .allMatch(landmark -> gap(space, landmark, points) == 0);
    assertThat(scattered.points()).isDeepEqualTo(landmarks.points());
    assertThat(scattered.radius()).isEqualTo(landmarks.radius());
    assertThat(Arrays.stream(chosen.shares().get()).sum()).isCloseTo(1, within(1e-9));
    assertThat(chosen.diameter()).isEqualTo(DivisiveCover.rootValue(cloud));
  }

  @Property(seed = "2", tries = 30)
  void aSmallCloudGetsItsFirstPointsInFarthestPointOrder(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.any(random, 1 + random.nextInt(500), 1 + random.nextInt(3));
    PointCloud cloud = MemoryCloud.of(MetricSpace.named("euclidean", points[0].length), points);

    Landmarks found = new SingleRead(cloud, 50).choose(50, 1000).landmarks();

    assertThat(found).usingRecursiveComparison().isEqualTo(byPasses(cloud, 50));
  }

  @Test
  void theRadiusIsSmallerThanSeveralPassesMakeIt() {
    double[][] points = RandomClouds.sphere(new Random(3), 400_000, 3, 0);
    PointCloud cloud = MemoryCloud.of(MetricSpace.named("euclidean", 3), points);

    assertThat(new SingleRead(cloud, 100).choose(100, 1000).landmarks().radius())
        .isLessThan(0.95 * byPasses(cloud, 100).radius());
  }

  private static Landmarks byPasses(PointCloud cloud, int count) {
    return Landmarks.choose(cloud, Landmarks.sample(cloud, count), count);
  }

  private static double gap(MetricSpace space, double[] point, double[][] others) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] other : others) {
      least = Math.min(least, space.distance(point, other));
    }
    return least;
  }
}
