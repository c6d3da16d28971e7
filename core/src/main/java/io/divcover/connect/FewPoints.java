package io.divcover.connect;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.Fold;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Counts the points, and keeps them all for as long as they are few.
 *
 * @param most the most coordinates that it keeps
 */
record FewPoints(MetricSpace space, long most) implements Fold<FewPoints.Kept> {
  /** The points so far: in blocks, which keep their scores, or as they were read. */
  static final class Kept implements Serializable {
    private static final long serialVersionUID = 1;

    private final ArrayList<Block> blocks = new ArrayList<>();
    private final ArrayList<double[]> loose = new ArrayList<>();
    private long points;

    long points() {
      return points;
    }
  }

  @Override
  public Kept start() {
    return new Kept();
  }

  @Override
  public void add(Kept kept, double[] coordinates, int points) {
    if (grow(kept, points)) {
      kept.loose.add(Arrays.copyOf(coordinates, points * space.dimensions()));
    }
  }

  @Override
  public void add(Kept kept, Block block) {
    if (grow(kept, block.size())) {
      kept.blocks.add(block);
    }
  }

  @Override
  public void merge(Kept kept, Kept other) {
    if (grow(kept, other.points)) {
      kept.blocks.addAll(other.blocks);
      kept.loose.addAll(other.loose);
    }
  }

  @Override
  public long bytes() {
    return 2 * Double.BYTES * most;
  }

  /** The cloud of all the points, unless they were too many. */
  Optional<PointCloud> cloud(Kept kept) {
    if (!fits(kept)) {
      return Optional.empty();
    }
    return Optional.of(
        kept.loose.isEmpty() ? new MemoryCloud(space, kept.blocks) : cloud(space, kept.loose));
  }

  /** The cloud of the points in some arrays. */
  static PointCloud cloud(MetricSpace space, List<double[]> arrays) {
    BlockBuilder builder = new BlockBuilder(space);
    arrays.forEach(some -> builder.add(some, 0, some.length / space.dimensions()));
    return new MemoryCloud(space, List.of(builder.build()));
  }

  /** Counts more points, and tells whether they are to be kept. */
  private boolean grow(Kept kept, long points) {
    kept.points += points;
    if (!fits(kept)) {
      kept.blocks.clear();
      kept.loose.clear();
    }
    return fits(kept);
  }

  private boolean fits(Kept kept) {
    return kept.points * space.dimensions() <= most;
  }
}
