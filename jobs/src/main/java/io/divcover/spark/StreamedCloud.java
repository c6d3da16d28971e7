package io.divcover.spark;

import io.divcover.input.Batch;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Ascent;
import io.divcover.points.Fold;
import io.divcover.points.Ledger;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;
import java.util.Iterator;

/**
 * A cloud that is cached only once a query needs that. Until then a {@link Fold} reads the input
 * itself: each task folds its rows as they come, and keeps nothing but its answer.
 */
public final class StreamedCloud implements PointCloud {
  private final Intake intake;
  private final Monitor monitor;
  private SparkCloud cached;
  private Tally streamed;

  public StreamedCloud(Intake intake, Monitor monitor) {
    this.intake = intake;
    this.monitor = monitor;
  }

  /** The bad rows that were left out. */
  public long skippedRows() {
    return tally().skipped();
  }

  @Override
  public MetricSpace space() {
    return intake.space();
  }

  @Override
  public long size() {
    return tally().points();
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    if (cached != null) {
      return cached.fold(purpose, fold);
    }
    Answer<R> answer =
        intake.read(
            purpose, monitor, () -> Answer.folded(intake.batches(), fold, StreamedCloud::read));
    intake.admit(answer.tally());
    remember(answer.tally());
    return answer.result();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    return cache().answer(purpose, query);
  }

  @Override
  public <R extends Serializable> Ledger ascend(String purpose, Ascent<R> ascent) {
    return cached != null
        ? cached.ascend(purpose, ascent)
        : SparkLedger.of(purpose, intake.batches(), ascent, monitor);
  }

  @Override
  public Capacity capacity() {
    return SparkLedger.capacity(intake.batches().context());
  }

  @Override
  public PointCloud rewrite(String purpose, Rewrite rewrite) {
    return cache().rewrite(purpose, rewrite);
  }

  @Override
  public void close() {
    if (cached != null) {
      cached.close();
    }
  }

  private static <R extends Serializable> Answer<R> read(Fold<R> fold, Iterator<Batch> batches) {
    R result = fold.start();
    Tally tally = Tally.NONE;
    while (!tally.faulty() && batches.hasNext()) {
      Batch batch = batches.next();
      fold.add(result, batch.coordinates(), batch.rows());
      tally = tally.plus(Intake.leftOut(batch)).plus(Tally.of(batch.rows(), 0));
    }
    return new Answer<>(result, tally);
  }

  private void remember(Tally tally) {
    if (streamed != null) {
      Tally.of(streamed.points(), 0).requireSame(Tally.of(tally.points(), 0));
    }
    streamed = tally;
  }

  private Tally tally() {
    if (streamed == null) {
      cache();
    }
    return streamed;
  }

  private SparkCloud cache() {
    if (cached == null) {
      cached = monitor.during("read", () -> SparkCloud.load(intake, monitor));
      remember(cached.tally());
    }
    return cached;
  }
}
