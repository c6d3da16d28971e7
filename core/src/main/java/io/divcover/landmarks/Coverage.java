package io.divcover.landmarks;

import io.divcover.cover.survey.Extreme;
import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.HashSample;
import io.divcover.points.Query;
import io.divcover.points.Ruler;
import java.io.Serializable;

/**
 * Measures how far all the points lie from their nearest landmarks.
 *
 * <p>Only the largest distances matter, so a node or point is skipped as soon as any landmark is
 * near enough. The landmark near the previous point is usually near the next one too.
 *
 * @param reached a known lower bound on the covering radius
 * @param tolerated points beyond this distance are sampled
 */
record Coverage(
    MetricSpace space, NearbyLandmarks landmarks, double reached, double tolerated, int sampleSize)
    implements Query<Coverage.Uncovered> {
  /**
   * What the landmarks leave uncovered.
   *
   * @param farthest the farthest point, if it lies beyond the distance already reached
   * @param missed a sample of the points beyond the tolerated distance
   */
  record Uncovered(Extreme farthest, HashSample missed) implements Serializable {}

  static Coverage of(MetricSpace space, Landmarks chosen, double tolerated, int sampleSize) {
    return new Coverage(
        space, NearbyLandmarks.of(space, chosen.points()), chosen.radius(), tolerated, sampleSize);
  }

  @Override
  public Uncovered start() {
    return new Uncovered(new Extreme(), new HashSample(space, sampleSize));
  }

  @Override
  public void add(Uncovered uncovered, Block block) {
    if (block.size() > 0) {
      new Walk(uncovered, new Ruler(space, block)).visit(0);
    }
  }

  @Override
  public void merge(Uncovered uncovered, Uncovered other) {
    uncovered.farthest.merge(space, other.farthest);
    uncovered.missed.merge(other.missed);
  }

  private final class Walk {
    private final Uncovered uncovered;
    private final Ruler ruler;
    private final double[] points;
    private final NearbyLandmarks.Search search;

    /** A point this near a landmark can neither raise the radius nor be sampled. */
    private double nearEnough;

    Walk(Uncovered uncovered, Ruler ruler) {
      this.uncovered = uncovered;
      this.ruler = ruler;
      points = ruler.block().coordinates();
      search = landmarks.search(points);
      updateNearEnough();
    }

    private void updateNearEnough() {
      nearEnough = Math.min(tolerated, Math.max(reached, uncovered.farthest.score()));
    }

    void visit(int node) {
      Cancellation.check();
      Block block = ruler.block();
      int pivot = block.pivot(node);
      search.approach(pivot, nearEnough / 2);
      if (ruler.farthest(
              landmarks.block().coordinates(), search.landmark() * block.dimensions(), node)
          <= nearEnough) {
        return;
      }
      if (block.isOnePoint(node)) {
        measure(pivot);
      } else if (block.isChunk(node)) {
        for (int i = block.from(node); i < block.to(node); i++) {
          measure(i * block.dimensions());
        }
      } else {
        visit(node + 1);
        visit(block.second(node));
      }
    }

    private void measure(int at) {
      double distance = search.distance(at, nearEnough);
      if (distance <= nearEnough) {
        return;
      }
      if (distance > tolerated) {
        uncovered.missed.add(points, at, 1);
      }
      if (distance > reached) {
        uncovered.farthest.offer(space, points, at, distance);
        updateNearEnough();
      }
    }
  }
}
