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
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A cloud in a cached RDD of blocks.
 *
 * <p>For each query the driver broadcasts the question, each task folds its blocks into one small
 * answer, and the answers are merged in a tree. No point leaves its executor, unless it is the
 * answer. Counts travel with the answers rather than in accumulators, so a task that runs twice
 * counts once.
 */
public final class SparkCloud implements PointCloud {
  private static final Logger LOG = LoggerFactory.getLogger(SparkCloud.class);

  private final JavaRDD<CachedBlock> blocks;
  private final MetricSpace space;
  private final RunProgress progress;

  /**
   * The broadcast function that made the blocks, or null. Spark needs it to recompute a lost one.
   */
  private final Broadcast<?> rewriteFunction;

  private ReadChecksum checksum;

  private SparkCloud(
      JavaRDD<CachedBlock> blocks,
      MetricSpace space,
      RunProgress progress,
      Broadcast<?> rewriteFunction) {
    this.blocks = blocks.persist(StorageLevel.MEMORY_AND_DISK()).setName("divcover points");
    this.space = space;
    this.progress = progress;
    this.rewriteFunction = rewriteFunction;
  }

  /** Reads, indexes and caches the points of an input, in one pass. */
  public static SparkCloud load(CheckedInput input, RunProgress progress) {
    SparkCloud cloud = new SparkCloud(blocksOf(input), input.space(), progress, null);
    return cloud.closeOnFailure(
        () -> {
          cloud.checksum = input.read("read: index and cache the points", progress, cloud::sum);
          input.admit(cloud.checksum);
        });
  }

  /** The points of an input in blocks, which are not cached. */
  static JavaRDD<CachedBlock> blocksOf(CheckedInput input) {
    MetricSpace space = input.space();
    return input.batches().mapPartitions(batches -> new Blocks(space, batches));
  }

  /** The checksum of the first pass. */
  public ReadChecksum checksum() {
    return checksum;
  }

  @Override
  public MetricSpace space() {
    return space;
  }

  @Override
  public long size() {
    return checksum.points();
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    Serialized<Query<R>> question = Serialized.packed(query);
    Broadcast<Serialized<Query<R>>> asked =
        JavaSparkContext.fromSparkContext(blocks.context()).broadcast(question);
    try {
      Serialized<PartialAnswer<R>> answer =
          progress.job(
              purpose,
              () ->
                  TreeAggregation.aggregate(
                      perTask(),
                      TreeAggregation.ANSWER_BYTES,
                      some -> PartialAnswer.of(asked.value().value(), some),
                      (a, b) -> a.merge(asked.value().value(), b)));
      LOG.info(
          "{}: {} bytes broadcast, {} bytes returned", purpose, question.bytes(), answer.bytes());
      checksum.requireSame(answer.value().checksum());
      return answer.value().result();
    } finally {
      asked.destroy();
    }
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    PartialAnswer<R> answer =
        progress.job(purpose, () -> PartialAnswer.folded(blocks, fold, PartialAnswer::of));
    checksum.requireSame(answer.checksum());
    return answer.result();
  }

  @Override
  public <R extends Serializable> RowStore runBottomUp(String purpose, BottomUpJob<R> job) {
    JavaRDD<Batch> batches =
        blocks.map(
            cached ->
                new Batch(cached.block().coordinates(), cached.block().size(), null, 0, null));
    return SparkRowStore.of(
        purpose, new SparkRowStore.Points(batches, space, checksum), job, progress);
  }

  @Override
  public Capacity capacity() {
    return SparkRowStore.capacity(blocks.context());
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return rewritten(purpose, blocks, checksum, into, rewrite, progress);
  }

  /** Rewrites and caches some blocks, which must have a given checksum. */
  static SparkCloud rewritten(
      String purpose,
      JavaRDD<CachedBlock> blocks,
      ReadChecksum expected,
      MetricSpace into,
      Rewrite rewrite,
      RunProgress progress) {
    Broadcast<Serialized<Rewrite>> how =
        JavaSparkContext.fromSparkContext(blocks.context()).broadcast(Serialized.packed(rewrite));
    JavaRDD<CachedBlock> rewritten = blocks.map(old -> old.rewritten(how.value().value()));
    SparkCloud cloud = new SparkCloud(rewritten, into, progress, how);
    return cloud.closeOnFailure(
        () -> {
          cloud.checksum = progress.job(purpose, cloud::sum);
          expected.requireSame(
              progress.job(purpose, () -> TreeAggregation.sum(rewritten.map(CachedBlock::origin))));
        });
  }

  @Override
  public void close() {
    if (blocks.getStorageLevel().isValid()) {
      // Waits, since a session that stops in the middle of this prints a stack trace.
      blocks.unpersist(true);
    }
    if (rewriteFunction != null) {
      // Not destroyed: a cloud made from this one may have to compute a lost block again.
      rewriteFunction.unpersist(true);
    }
  }

  /** On one machine nothing is gained by more tasks than cores, and each costs milliseconds. */
  private JavaRDD<CachedBlock> perTask() {
    boolean few = blocks.getNumPartitions() <= 4 * blocks.context().defaultParallelism();
    return few || !blocks.context().isLocal()
        ? blocks
        : blocks.coalesce(blocks.context().defaultParallelism());
  }

  private ReadChecksum sum() {
    return TreeAggregation.sum(blocks.map(CachedBlock::checksum));
  }

  private SparkCloud closeOnFailure(Runnable firstPass) {
    boolean done = false;
    try {
      firstPass.run();
      done = true;
      return this;
    } finally {
      if (!done) {
        close();
      }
    }
  }
}
