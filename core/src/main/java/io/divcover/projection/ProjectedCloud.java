package io.divcover.projection;

import io.divcover.metric.MetricSpace;
import io.divcover.points.BlockBuilder;
import io.divcover.points.BottomUpJob;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import io.divcover.points.RowStore;
import java.io.Serializable;

/**
 * The components of another cloud's points. A fold projects them as they are read. Any other pass
 * has them cached, in place of the wider points. Internal.
 */
public final class ProjectedCloud implements PointCloud {
  private final PointCloud input;
  private final Projection projection;
  private final MetricSpace space;
  private PointCloud cached;

  /** Reads nothing yet. The space is that of the components. */
  public ProjectedCloud(PointCloud input, Projection projection, MetricSpace space) {
    this.input = input;
    this.projection = projection;
    this.space = space;
  }

  @Override
  public MetricSpace space() {
    return space;
  }

  @Override
  public long size() {
    return input.size();
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    return cached != null
        ? cached.fold(purpose, fold)
        : input.fold(purpose, new ProjectedFold<>(projection, fold));
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    return cache().answer(purpose, query);
  }

  @Override
  public <R extends Serializable> RowStore runBottomUp(String purpose, BottomUpJob<R> job) {
    return cache().runBottomUp(purpose, job);
  }

  @Override
  public Capacity capacity() {
    return input.capacity();
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return cache().rewrite(purpose, into, rewrite);
  }

  @Override
  public void close() {
    if (cached != null) {
      cached.close();
    }
    input.close();
  }

  private PointCloud cache() {
    if (cached == null) {
      cached = input.rewrite("read: project and cache the points", space, onto(projection, space));
    }
    return cached;
  }

  private static Rewrite onto(Projection projection, MetricSpace space) {
    return block -> {
      BlockBuilder builder = new BlockBuilder(space);
      builder.add(projection.apply(block.coordinates(), 0, block.size()), 0, block.size());
      return builder.build();
    };
  }
}
