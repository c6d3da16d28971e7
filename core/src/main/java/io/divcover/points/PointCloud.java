package io.divcover.points;

import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import java.io.Serializable;

/** A set of points that can be queried, whether it is in memory or on a cluster. */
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

  /**
   * Runs a job from the leaves of its tree to the root, in one pass over the points. By default it
   * runs in this process, on a thread for each task of its {@link #capacity}.
   */
  default <R extends Serializable> RowStore runBottomUp(String purpose, BottomUpJob<R> job) {
    return MemoryRowStore.of(this, purpose, job, new Workers(capacity().tasks()));
  }

  /** The memory and tasks that are available to the leaves of a {@link BottomUpJob}. */
  default Capacity capacity() {
    return new Capacity(MemoryBudget.available(), 1, 1);
  }

  /**
   * The processes that work on a cloud.
   *
   * @param bytes the memory that all the reductions in one process may take together
   * @param tasks how many tasks run at once in one process
   * @param allTasks how many tasks run at once in all processes
   */
  record Capacity(long bytes, int tasks, int allTasks) {}

  /** The distinct points of lowest hash, up to a number. */
  default HashSample sample(int capacity) {
    return HashSample.of(this, capacity);
  }

  /** A new cloud of the rewritten blocks, which lie in the given space. */
  PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite);

  /** Frees what the cloud has cached. It may be called again. */
  @Override
  void close();

  /** Makes one block from another. */
  @FunctionalInterface
  interface Rewrite extends Serializable {
    Block apply(Block block);
  }
}
