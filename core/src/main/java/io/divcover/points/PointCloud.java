package io.divcover.points;

import io.divcover.metric.MetricSpace;
import java.io.Serializable;

/** Points that answer queries, wherever they live. */
public interface PointCloud extends AutoCloseable {
  /** The space that the points lie in. */
  MetricSpace space();

  /** The number of points, duplicates included. */
  long size();

  /** One pass over the points, whose purpose is shown to the user. */
  <R extends Serializable> R answer(String purpose, Query<R> query);

  /** One pass that needs no cache, and makes none. */
  default <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    return answer(purpose, fold);
  }

  /** A new cloud of the rewritten blocks. */
  PointCloud rewrite(String purpose, Rewrite rewrite);

  /** Frees what the cloud has cached. It may be called again. */
  @Override
  void close();

  /** Makes one block from another. */
  @FunctionalInterface
  interface Rewrite extends Serializable {
    Block apply(Block block);
  }
}
