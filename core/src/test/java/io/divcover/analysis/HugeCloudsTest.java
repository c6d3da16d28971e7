package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.limits.Progress;
import io.divcover.metric.MetricSpace;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.io.Serializable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Clouds too large to hold, made by repeating a block. */
class HugeCloudsTest {
  /** So many doublings of a block. Its answer is merged with a copy of itself once for each. */
  private record Repeated(PointCloud block, int doublings) implements PointCloud {
    @Override
    public MetricSpace space() {
      return block.space();
    }

    @Override
    public long size() {
      return block.size() << doublings;
    }

    @Override
    public <R extends Serializable> R answer(String purpose, Query<R> query) {
      R answer = block.answer(purpose, query);
      for (int i = 0; i < doublings; i++) {
        query.merge(answer, ScatteredCloud.shipped(answer));
      }
      return answer;
    }

    @Override
    public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
      return new Repeated(block.rewrite(purpose, into, rewrite), doublings);
    }

    @Override
    public void close() {}
  }

  static List<Settings> methods() {
    return List.of(
        Settings.nerve().cells(32),
        Settings.nerve().division("ellipsoid").cells(16),
        Settings.rips().landmarks(40),
        Settings.alpha().landmarks(40),
        Settings.alpha(),
        Settings.barcode(),
        Settings.cech().maxDim(0));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void morePointsThanAnIntCountsGiveTheBarcodeOfTheDistinctOnes(Settings settings) {
    double[][] points = RandomClouds.sphere(new Random(1), 200, 2, 0.05);
    Topology found = Analysis.of(repeated(points, 32), settings, Progress.NONE, 1);
    assertThat(found.points()).isEqualTo(200L << 32);
    assertThat(found.barcode()).isEqualTo(Analysis.of(points, settings).barcode());
    assertThat(found.prominentBars()).startsWith(1);
  }

  /** As copies, the points that it ranks against would take 13 GB. */
  @Test
  void densestCountsCopiesWithoutMakingThem() {
    double[][] points = RandomClouds.sphere(new Random(1), 2500, 64, 0);
    Topology found =
        Analysis.of(
            repeated(points, 24),
            Settings.rips().landmarks(5).densest(50, 10_000),
            Progress.NONE,
            1);
    assertThat(found.points()).isEqualTo(1250L << 24);
  }

  private static PointCloud repeated(double[][] points, int doublings) {
    return new Repeated(
        MemoryCloud.of(MetricSpace.named("euclidean", points[0].length), points), doublings);
  }
}
