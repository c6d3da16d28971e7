package io.divcover.points;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.metric.MetricSpace;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BlockTest {
  @Property(seed = "1", tries = 40)
  void indexKeepsEveryPointInATightBox(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int d) {
    Random random = new Random(seed);
    checkIndex(RandomClouds.any(random, 1 + random.nextInt(3000), d));
  }

  @Test
  void aLargeBlockIsIndexedAsTightly() {
    checkIndex(RandomClouds.sphere(new Random(1), 200_000, 2, 0.1));
  }

  @Test
  void indexCopesWithPointsAtEveryScale() {
    double[][] points = new double[8000][];
    Arrays.setAll(
        points, i -> new double[] {Math.scalb(1.0, 990 - i / 4), i % 2 * Double.MIN_VALUE});
    checkIndex(points);
  }

  @Property(seed = "2", tries = 40)
  void boundsAndSearchesAgreeWithTheDistances(@ForAll long seed) {
    Random random = new Random(seed);
    String metric = RandomClouds.METRICS.get(random.nextInt(RandomClouds.METRICS.size()));
    double[][] points = RandomClouds.under(metric, random, 1500);
    MetricSpace space = MetricSpace.named(metric, points[0].length);
    Block block = BlockBuilder.index(space, Arrays.copyOfRange(points, 1, points.length));
    double[] distances = new double[block.size()];
    Arrays.setAll(distances, i -> space.distance(points[0], block.point(i)));

    Ruler ruler = new Ruler(space, block);
    for (int node = 0; node < block.nodes().length / 3; node++) {
      DoubleSummaryStatistics range =
          Arrays.stream(distances, block.from(node), block.to(node)).summaryStatistics();
      assertThat(ruler.nearest(points[0], 0, node)).isLessThanOrEqualTo(range.getMin());
      assertThat(ruler.farthest(points[0], 0, node)).isGreaterThanOrEqualTo(range.getMax());
    }
    NeighborSearch search = new NeighborSearch(space, block, 9);
    search.find(points[0], 0);
    assertThat(
            IntStream.range(0, 9)
                .mapToDouble(n -> distances[search.neighbor(n)])
                .sorted()
                .toArray())
        .isEqualTo(Arrays.stream(distances).sorted().limit(9).toArray());
  }

  @Property(seed = "3", tries = 60)
  void sampleHoldsTheDistinctPointsOfLowestHash(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 900) int capacity) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.any(random, 700, 2);
    MetricSpace space = MetricSpace.named("euclidean", 2);
    List<String> byHash =
        Arrays.stream(points)
            .sorted(Comparator.comparingLong(point -> space.hash(point, 0)))
            .map(Arrays::toString)
            .toList();
    List<String> distinct = byHash.stream().distinct().toList();

    HashSample sample = HashSample.of(ScatteredCloud.of(space, points, random), capacity);

    assertThat(Arrays.stream(sample.points()).map(Arrays::toString))
        .containsExactlyElementsOf(distinct.subList(0, Math.min(capacity, distinct.size())));
    assertThat(sample.isComplete()).isEqualTo(distinct.size() <= capacity);
    for (int i = 0; i < sample.size(); i++) {
      assertThat(sample.copies(i))
          .isEqualTo(byHash.stream().filter(distinct.get(i)::equals).count());
    }
  }

  private static void checkIndex(double[][] points) {
    int d = points[0].length;
    Block block = BlockBuilder.index(MetricSpace.named("euclidean", d), points);
    double[][] stored =
        IntStream.range(0, block.size()).mapToObj(block::point).toArray(double[][]::new);
    assertThat(Arrays.stream(stored).sorted(Arrays::compare).toArray())
        .isEqualTo(Arrays.stream(points).sorted(Arrays::compare).toArray());
    assertThat(block.to(0) - block.from(0)).isEqualTo(points.length);
    for (int node = 0; node < block.nodes().length / 3; node++) {
      if (block.isChunk(node)) {
        assertThat(block.to(node) - block.from(node)).isBetween(1, Block.CHUNK);
      } else {
        assertThat(List.of(block.from(node + 1), block.to(node + 1), block.to(block.second(node))))
            .containsExactly(block.from(node), block.from(block.second(node)), block.to(node));
      }
      for (int axis = 0; axis < d; axis++) {
        int a = axis;
        DoubleSummaryStatistics range =
            Arrays.stream(stored, block.from(node), block.to(node))
                .mapToDouble(p -> p[a])
                .summaryStatistics();
        assertThat(new double[] {block.low(node, axis), block.high(node, axis)})
            .containsExactly(range.getMin(), range.getMax());
      }
    }
  }
}
