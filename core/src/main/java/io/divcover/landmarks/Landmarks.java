package io.divcover.landmarks;

import io.divcover.cover.Divider;
import io.divcover.cover.DivisiveCover;
import io.divcover.limits.Cancellation;
import io.divcover.limits.LimitException;
import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.HashSample;
import io.divcover.points.MemoryCloud;
import io.divcover.points.NeighborSearch;
import io.divcover.points.PointCloud;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Points of a cloud that all its other points lie near.
 *
 * <p>The candidates are the whole cloud while it is small. Otherwise a divisive cover without
 * overlap, grown on a hash sample, gives one candidate per cell. The landmarks are the first of the
 * candidates in greedy order. A pass over all the points then measures the covering radius, and
 * brings back points that the sample missed, such as outliers or a thin filament; while those make
 * a difference they join the candidates and the choice is made again.
 *
 * @param points in greedy farthest-point order, but for those that {@link TwoReads} adds last
 * @param radius no point of the cloud is farther than this from its nearest landmark
 * @param sample distinct points of the cloud, in random order
 */
public record Landmarks(double[][] points, double radius, double[][] sample) {
  /** Under a norm, a cloud of up to this many distinct points is sampled whole. */
  static final int SAMPLE = 65_536;

  private static final int WEIGHING_POINTS = 1000;
  private static final int CELLS_PER_LANDMARK = 8;
  private static final int LEAST_CELLS = 4096;
  private static final int ROUNDS = 6;

  /** How far the cloud's radius may exceed the candidates' before another round is worth a pass. */
  private static final double TOLERATED = 1.15;

  /** The sample from which to {@link #choose} a number of landmarks. */
  public static HashSample sample(PointCloud cloud, int count) {
    MetricSpace space = cloud.space();
    int usual = space instanceof NormedSpace ? SAMPLE : 32_768;
    int affordable = Math.min(usual, 4_000_000 / space.dimensions());
    return cloud.sample(Math.max(affordable, 4 * count));
  }

  /** The given number of landmarks, or all the distinct points if they are fewer. */
  public static Landmarks choose(PointCloud cloud, HashSample sample, int count) {
    MetricSpace space = cloud.space();
    double[][] drawn = sample.points();
    if (sample.isComplete()) {
      Landmarks chosen = among(space, drawn, count);
      return new Landmarks(chosen.points, chosen.radius, drawn);
    }
    double[][] candidates = cellCentres(space, drawn, count);
    Landmarks best = null;
    for (int round = 1; round <= ROUNDS; round++) {
      Landmarks chosen = among(space, candidates, count);
      double tolerated = TOLERATED * chosen.radius();
      Coverage.Uncovered uncovered =
          cloud.answer(
              "landmarks: measure the radius, round " + round,
              Coverage.of(space, chosen, tolerated, Math.max(LEAST_CELLS, count)));
      double radius = Math.max(chosen.radius(), uncovered.farthest().score());
      if (best == null || radius < best.radius) {
        best = new Landmarks(chosen.points(), radius, drawn);
      }
      if (radius <= tolerated) {
        break;
      }
      double[][] farthest = {uncovered.farthest().point()};
      candidates = distinct(space, candidates, uncovered.missed().points(), farthest);
    }
    return best;
  }

  /** By how much a scale can grow when its ends move to their nearest landmarks. */
  public double offset(MetricSpace space) {
    return space.obeysTriangleInequality()
        ? space.growthOfScale(2 * radius)
        : Math.max(2 * radius, measuredOffset(space));
  }

  /**
   * Without the triangle inequality, the largest of d(πx, πy) - d(x, y) and d(x, πy) - d(x, y) over
   * all pairs, where π gives the nearest landmark. Only a matrix lacks it, whose sample is
   * complete.
   */
  private double measuredOffset(MetricSpace space) {
    if (points.length == sample.length) {
      return 0;
    }
    // In the order of the rows, so that the matrix is read as it lies in memory.
    double[][] all = sample.clone();
    Arrays.sort(all, Arrays::compare);
    double[][] nearest = new double[all.length][];
    Arrays.setAll(nearest, x -> nearest(space, all[x]));
    double offset = 0;
    for (int x = 0; x < all.length; x++) {
      Cancellation.check();
      for (int y = 0; y <= x; y++) {
        double moved =
            Math.max(
                space.distance(nearest[x], nearest[y]),
                Math.max(space.distance(all[x], nearest[y]), space.distance(nearest[x], all[y])));
        offset = Math.max(offset, moved - space.distance(all[x], all[y]));
      }
    }
    return offset;
  }

  /** The landmark nearest to a point. A landmark is its own, even if another is as near. */
  private double[] nearest(MetricSpace space, double[] point) {
    double[] nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (double[] landmark : points) {
      double distance = Arrays.equals(landmark, point) ? -1 : space.distance(landmark, point);
      if (distance < least) {
        least = distance;
        nearest = landmark;
      }
    }
    return nearest;
  }

  /**
   * Estimates the share of the distinct points that is nearest to each landmark. In a cloud of
   * under 1,000 points the shares sum to less than 1.
   */
  public double[] shares(MetricSpace space) {
    Map<DoubleArrayList, Integer> numbers = new HashMap<>();
    for (int i = 0; i < points.length; i++) {
      numbers.put(DoubleArrayList.wrap(points[i]), i);
    }
    Block block = BlockBuilder.index(space, points);
    NeighborSearch search = new NeighborSearch(space, block, 1);
    double[] shares = new double[points.length];
    for (int i = 0; i < Math.min(WEIGHING_POINTS, sample.length); i++) {
      search.find(sample[i], 0);
      shares[numbers.get(DoubleArrayList.wrap(block.point(search.neighbor(0))))] +=
          1.0 / WEIGHING_POINTS;
    }
    return shares;
  }

  /** The greedy order of some candidates, from the first in the space's order on. */
  static GreedyOrder greedy(MetricSpace space, double[][] candidates, int count) {
    int first = 0;
    for (int i = 1; i < candidates.length; i++) {
      first = space.compare(candidates[i], 0, candidates[first], 0) < 0 ? i : first;
    }
    return GreedyOrder.of(space.among(candidates), first, count, space.obeysTriangleInequality());
  }

  /** The landmarks of the candidates alone. */
  private static Landmarks among(MetricSpace space, double[][] candidates, int count) {
    GreedyOrder order = greedy(space, candidates, count);
    return new Landmarks(
        Arrays.stream(order.chosen()).mapToObj(i -> candidates[i]).toArray(double[][]::new),
        order.coveringRadius(),
        candidates);
  }

  private static double[][] cellCentres(MetricSpace space, double[][] sample, int count) {
    int cells = Math.max(LEAST_CELLS, CELLS_PER_LANDMARK * count);
    if (2 * cells > sample.length) {
      return sample;
    }
    PointCloud cloud = MemoryCloud.of(space, sample);
    try {
      DivisiveCover cover = DivisiveCover.of(cloud, Divider.partition(space), 0, cells);
      // Where values tie, a cover can stop far short of its cells; the sample then fills in.
      return distinct(space, cover.representatives(), Arrays.copyOf(sample, count));
    } catch (LimitException tooDeep) {
      // Each division peeled off only a few points, so the cover would not thin the sample anyway.
      return sample;
    }
  }

  private static double[][] distinct(MetricSpace space, double[][]... lists) {
    HashSample all = new HashSample(space, Stream.of(lists).mapToInt(list -> list.length).sum());
    Stream.of(lists).flatMap(Stream::of).forEach(point -> all.add(point, 0, 1));
    return all.points();
  }
}
