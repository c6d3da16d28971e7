package io.divcover.spark;

import io.divcover.rows.Batch;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Stops a read soon after any task meets a fault, and then finds the earliest one.
 *
 * <p>A fault cannot be thrown, since Spark would log it and retry the task. So each partition
 * reports how it ended, and the driver cancels the stage. The earlier partitions that had not
 * finished are then read again, in case one has an earlier fault.
 */
final class FirstFault implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long POLL_MILLISECONDS = 500;

  /** A batch's fault, with the partition that it arose in before any shuffle. */
  record LocatedFault(Serializable fault, int partition, int stage) implements Serializable {}

  private final CollectionAccumulator<Serialized<LocatedFault>> faults;
  private final CollectionAccumulator<Integer> cleanPartitions;
  private final transient JavaRDD<Batch> batches;

  /** Watches the batches of a source for faults. */
  FirstFault(JavaRDD<Batch> source) {
    faults = source.context().collectionAccumulator();
    cleanPartitions = source.context().collectionAccumulator();
    batches =
        source.mapPartitionsWithIndex((partition, rest) -> new Reporting(partition, rest), false);
  }

  /** The same batches, whose faults are now {@link LocatedFault}. */
  JavaRDD<Batch> batches() {
    return batches;
  }

  /**
   * Runs jobs that read the batches, and throws the refusal of the earliest fault if there is one.
   */
  <T> T guard(Supplier<T> jobs, Function<Serializable, RuntimeException> refusal) {
    T result = untilFault(jobs);
    LocatedFault first = null;
    while (!faults.isZero()) {
      LocatedFault found =
          faults.value().stream()
              .map(Serialized::value)
              .min(Comparator.comparingInt(LocatedFault::partition))
              .orElseThrow();
      faults.reset();
      first = first == null || found.partition < first.partition ? found : first;
      BitSet unread = new BitSet();
      unread.set(0, first.partition);
      cleanPartitions.value().forEach(unread::clear);
      untilFault(TreeAggregation.only(batches, unread)::count);
    }
    if (first != null) {
      throw refusal.apply(first.fault);
    }
    return result;
  }

  /** Runs jobs and cancels them at the first fault, in which case it returns null. */
  private <T> T untilFault(Supplier<T> jobs) {
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    Future<?> polling =
        watch.scheduleWithFixedDelay(
            this::cancelFaulty, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    try {
      return jobs.get();
    } catch (Exception e) { // Spark throws its checked exception undeclared.
      if (faults.isZero()) {
        throw e;
      }
      return null;
    } finally {
      polling.cancel(false);
      watch.shutdown();
    }
  }

  private void cancelFaulty() {
    faults
        .value()
        .forEach(
            fault -> batches.context().cancelStage(fault.value().stage, "because of a bad row"));
  }

  private final class Reporting implements Iterator<Batch> {
    private final int partition;
    private final Iterator<Batch> rest;
    private boolean ended;

    Reporting(int partition, Iterator<Batch> rest) {
      this.partition = partition;
      this.rest = rest;
    }

    @Override
    public boolean hasNext() {
      if (!ended && !rest.hasNext()) {
        ended = true;
        cleanPartitions.add(partition);
      }
      return !ended;
    }

    @Override
    public Batch next() {
      if (TaskContext.get().isInterrupted()) {
        throw new TaskKilledException();
      }
      Batch batch = rest.next();
      if (batch.fault() == null) {
        return batch;
      }
      ended = true;
      LocatedFault fault = new LocatedFault(batch.fault(), partition, TaskContext.get().stageId());
      faults.add(Serialized.packed(fault));
      return new Batch(batch.coordinates(), batch.rows(), batch.keys(), batch.skipped(), fault);
    }
  }
}
