package io.divcover.points;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import java.io.Serializable;
import java.util.List;

/** Blocks in this process: a small group, a sample, or a caller's array. */
public record MemoryCloud(MetricSpace space, List<Block> blocks) implements PointCloud {
  /** The cloud of the given points. */
  public static MemoryCloud of(MetricSpace space, double[][] points) {
    return new MemoryCloud(space, List.of(BlockBuilder.index(space, points)));
  }

  @Override
  public long size() {
    return blocks.stream().mapToLong(Block::size).sum();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    R answer = query.start();
    for (Block block : blocks) {
      Cancellation.check();
      query.add(answer, block);
    }
    return answer;
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return new MemoryCloud(into, blocks.stream().map(rewrite::apply).toList());
  }

  @Override
  public void close() {}
}
