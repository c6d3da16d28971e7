package io.divcover.points;

import io.divcover.limits.BadValue;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The paper's X(k, p): the p percent of the points that lie nearest to their k-th nearest other
 * point. The other points are those of a reference, which every machine gets: the whole cloud while
 * it is small, else a {@link HashSample}. Ties go to the lower hash; copies of a point stay
 * together.
 *
 * @param kept the subset, which the caller closes
 * @param reference how many distinct points the reference has, or 0 if it is the whole cloud
 */
public record Densest(PointCloud kept, int reference) {
  private static final int REFERENCE_COORDINATES = 4_000_000;

  /** The densest subset of a cloud. */
  public static Densest of(PointCloud cloud, double percent, int neighbors) {
    if (cloud.size() <= neighbors) {
      throw BadValue.NEIGHBORS.refusal(neighbors, cloud.size());
    }
    long wanted = Math.max(1, Math.round((double) cloud.size() * percent / 100));
    return upTo(cloud, neighbors, scored -> ScoreRank.select(scored, wanted));
  }

  /** A cloud without its strays, where a clear gap in density sets any apart. */
  public static Densest withoutStrays(PointCloud cloud, int neighbors) {
    return upTo(
        cloud,
        (int) Math.min(neighbors, cloud.size() - 1),
        scored ->
            ScoreRank.atScore(
                scored
                    .answer("densest: look for a gap", new CountScores())
                    .find()
                    .map(DensityGap.Cut::distance)
                    .orElse(Double.POSITIVE_INFINITY)));
  }

  /** Tells whether to keep the point at an offset of an array. */
  public interface Filter extends Serializable {
    boolean keeps(double[] points, int at);
  }

  /** The points that pass a filter, which the caller closes. */
  public static PointCloud where(PointCloud cloud, Filter filter) {
    MetricSpace space = cloud.space();
    return cloud.rewrite(
        "densest: drop the clutter",
        space,
        block ->
            keep(space, block, i -> filter.keeps(block.coordinates(), i * block.dimensions())));
  }

  /** The share of strays in a random sample of distinct points; 0 without a clear gap. */
  public static double strays(MetricSpace space, double[][] sample, int neighbors) {
    if (sample.length <= neighbors) {
      return 0;
    }
    Block block = BlockBuilder.index(space, sample);
    DensityGap gap = new DensityGap();
    gap.add(score(space, block, block, neighbors).scores());
    return gap.find().map(DensityGap.Cut::share).orElse(0.0);
  }

  private static Densest upTo(
      PointCloud cloud, int neighbors, Function<PointCloud, ScoreRank> cut) {
    MetricSpace space = cloud.space();
    int capacity = Limits.EXACT_DENSITY_POINTS;
    if (cloud.size() > capacity) {
      int affordable = Math.max(10 * neighbors, REFERENCE_COORDINATES / space.dimensions());
      capacity = Math.min(capacity, affordable);
    }
    HashSample sample = HashSample.of(cloud, capacity);
    Block reference = weighed(space, sample);
    try (PointCloud scored =
        cloud.rewrite(
            "densest: rank the points",
            space,
            block -> score(space, block, reference, neighbors))) {
      ScoreRank last = cut.apply(scored);
      PointCloud kept =
          scored.rewrite(
              "densest: keep the best",
              space,
              block -> keep(space, block, i -> last.admits(space, block, i)));
      return new Densest(kept, sample.isComplete() ? 0 : sample.size());
    }
  }

  /**
   * The sample's distinct points. If any has copies, each point's score is its number of copies.
   */
  private static Block weighed(MetricSpace space, HashSample sample) {
    double[][] points = sample.points();
    Block block = BlockBuilder.index(space, points);
    Map<DoubleArrayList, Long> copies = new HashMap<>();
    for (int i = 0; i < points.length; i++) {
      if (sample.copies(i) > 1) {
        copies.put(DoubleArrayList.wrap(points[i]), sample.copies(i));
      }
    }
    return copies.isEmpty()
        ? block
        : block.scored(
            IntStream.range(0, block.size())
                .mapToDouble(i -> copies.getOrDefault(DoubleArrayList.wrap(block.point(i)), 1L))
                .toArray());
  }

  private static Block score(MetricSpace space, Block block, Block reference, int k) {
    CopySearch search = new CopySearch(space, reference, k);
    double[] scores = new double[block.size()];
    Arrays.setAll(scores, i -> search.distance(block.coordinates(), i * block.dimensions()));
    return block.scored(scores);
  }

  private static Block keep(MetricSpace space, Block block, IntPredicate kept) {
    BlockBuilder builder = new BlockBuilder(space);
    for (int i = 0; i < block.size(); i++) {
      if (kept.test(i)) {
        builder.add(block.coordinates(), i * block.dimensions(), 1);
      }
    }
    return builder.build();
  }

  private record CountScores() implements Query<DensityGap> {
    @Override
    public DensityGap start() {
      return new DensityGap();
    }

    @Override
    public void add(DensityGap gap, Block block) {
      gap.add(block.scores());
    }

    @Override
    public void merge(DensityGap gap, DensityGap other) {
      gap.merge(other);
    }
  }
}
