package io.divcover.spark;

import io.divcover.metric.MetricSpace;
import io.divcover.points.BottomUpJob;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import io.divcover.points.RowStore;
import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.util.Iterator;

/**
 * A cloud that is cached only once a query needs that. Until then a {@link Fold} reads the input
 * itself: each task folds its rows as they come, and keeps nothing but its answer. Every read must
 * find the points of the first.
 */
public final class StreamedCloud implements PointCloud {
  private final CheckedInput input;
  private final RunProgress progress;
  private final boolean readAgain;
  private SparkCloud cached;
  private ReadChecksum streamed;

  /**
   * Reads nothing yet.
   *
   * @param readAgain whether the caller will read the input again itself, and compare that read
   *     with the {@link #checksum}
   */
  public StreamedCloud(CheckedInput input, RunProgress progress, boolean readAgain) {
    this.readAgain = readAgain;
    this.input = input;
    this.progress = progress;
  }

  /**
   * The counts and checksum of the points. The sum of the hashes may be left at 0, unless {@code
   * readAgain} was set.
   */
  public ReadChecksum checksum() {
    if (streamed == null) {
      cache();
    }
    return streamed;
  }

  @Override
  public MetricSpace space() {
    return input.space();
  }

  @Override
  public long size() {
    return checksum().points();
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    if (cached != null) {
      return cached.fold(purpose, fold);
    }
    // Hashing would be a large part of a run that reads only once, and nothing would use it.
    boolean onlyRead = fold.isLastPass() && streamed == null && !readAgain;
    MetricSpace hashed = onlyRead ? null : space();
    PartialAnswer<R> answer =
        input.read(
            purpose,
            progress,
            () ->
                PartialAnswer.folded(
                    input.batches(), fold, (same, batches) -> read(same, batches, hashed)));
    input.admit(answer.checksum());
    remember(answer.checksum());
    return answer.result();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    return cache().answer(purpose, query);
  }

  @Override
  public <R extends Serializable> RowStore runBottomUp(String purpose, BottomUpJob<R> job) {
    ReadChecksum first = checksum();
    return cached != null
        ? cached.runBottomUp(purpose, job)
        : SparkRowStore.of(
            purpose, new SparkRowStore.Points(input.batches(), space(), first), job, progress);
  }

  @Override
  public Capacity capacity() {
    return SparkRowStore.capacity(input.batches().context());
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    // After a fold the rows are known to be sound, so only the rewritten ones need be cached.
    return cached == null && streamed != null
        ? SparkCloud.rewritten(
            purpose, SparkCloud.blocksOf(input), streamed, into, rewrite, progress)
        : cache().rewrite(purpose, into, rewrite);
  }

  @Override
  public void close() {
    if (cached != null) {
      cached.close();
    }
  }

  /** Folds some batches and counts their points. It hashes them unless the space is null. */
  private static <R extends Serializable> PartialAnswer<R> read(
      Fold<R> fold, Iterator<Batch> batches, MetricSpace space) {
    R result = fold.start();
    ReadChecksum checksum = ReadChecksum.NONE;
    while (!checksum.faulty() && batches.hasNext()) {
      Batch batch = batches.next();
      fold.add(result, batch.coordinates(), batch.rows());
      ReadChecksum own =
          space == null
              ? ReadChecksum.of(batch.rows(), 0)
              : ReadChecksum.of(space, batch.coordinates(), batch.rows());
      checksum = checksum.plus(batch.leftOut()).plus(own);
    }
    return new PartialAnswer<>(result, checksum);
  }

  private void remember(ReadChecksum checksum) {
    if (streamed != null) {
      streamed.requireSame(checksum);
    }
    streamed = checksum;
  }

  private SparkCloud cache() {
    if (cached == null) {
      cached = progress.during("read", () -> SparkCloud.load(input, progress));
      remember(cached.checksum());
    }
    return cached;
  }
}
