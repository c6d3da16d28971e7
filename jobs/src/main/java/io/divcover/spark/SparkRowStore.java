package io.divcover.spark;

import io.divcover.limits.Limits;
import io.divcover.limits.MemoryBudget;
import io.divcover.metric.MetricSpace;
import io.divcover.points.BottomUpJob;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.RowStore;
import io.divcover.rows.Batch;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * The rows of a {@link BottomUpJob}, on the disks of the executors that made them.
 *
 * <p>One shuffle takes the points to the leaves, a task each. Each level above is a small shuffle
 * of remainders. A lost executor's nodes are computed again from those shuffles, and give the same
 * rows. Spark frees it all on {@link #close}, or once nothing refers to it.
 *
 * <p>Spark may read any partition of the input again for that first shuffle, even after some leaves
 * are done. So each partition sends its checksum to every leaf, and a leaf runs only if their sum
 * equals the checksum of the first read.
 */
public final class SparkRowStore implements RowStore {
  private static final Logger LOG = LoggerFactory.getLogger(SparkRowStore.class);
  private static final String SHUFFLED =
      "{}: {} points and {} bytes shuffled to the {} nodes of level {}";

  /** By level. Each partition is a node: its load, its remainder, and arrays of its rows. */
  private final List<JavaRDD<Object>> levels = new ArrayList<>();

  private final RunProgress progress;
  private final int width;

  /** Each array holds several rows. */
  private JavaRDD<double[]> rows;

  private SparkRowStore(RunProgress progress, int width) {
    this.progress = progress;
    this.width = width;
  }

  /** A store over existing rows of a given width. Closing it frees nothing. */
  public static RowStore of(JavaRDD<double[]> rows, int width, RunProgress progress) {
    SparkRowStore store = new SparkRowStore(progress, width);
    store.rows = rows;
    return store;
  }

  /** The batches of a cloud, and the checksum that they must have. */
  record Points(JavaRDD<Batch> batches, MetricSpace space, ReadChecksum checksum) {}

  /** Runs a job on batches of points, with one Spark job for each level of its tree. */
  static <R extends Serializable> RowStore of(
      String purpose, Points points, BottomUpJob<R> job, RunProgress progress) {
    SparkRowStore store = new SparkRowStore(progress, job.rowWidth());
    Serialized<BottomUpJob<R>> work = Serialized.packed(job);
    SparkContext context = points.batches.context();
    boolean done = false;
    try {
      LongAccumulator dealt = context.longAccumulator();
      long[] loads =
          store.compute(
              "%s: reduce %s".formatted(purpose, Limits.count(job.leaves(), "tile")),
              leaves(points, work, job.leaves(), dealt));
      LOG.info(SHUFFLED, purpose, points.checksum.points(), dealt.value(), loads.length, 0);
      for (int number = 0; loads.length > 1; ) {
        BottomUpJob.Level level = job.after(number, loads);
        number = level.number();
        long load = Arrays.stream(loads).sum();
        LongAccumulator bytes = context.longAccumulator();
        loads =
            store.compute(
                "%s: join %s into %s"
                    .formatted(purpose, Limits.count(loads.length), Limits.count(level.nodes())),
                joins(store.levels.get(store.levels.size() - 1), work, level, bytes));
        LOG.info(SHUFFLED, purpose, load, bytes.value(), loads.length, number);
      }
      store.rows = store.rowsOfLevels();
      done = true;
      return store;
    } finally {
      if (!done) {
        store.close();
      }
    }
  }

  private JavaRDD<double[]> rowsOfLevels() {
    List<JavaRDD<Object>> stored =
        levels.stream().map(level -> level.mapPartitions(SparkRowStore::skipToRows)).toList();
    // The joins make fewer rows, so they share partitions.
    return stored.stream()
        .skip(1)
        .reduce(JavaRDD::union)
        .map(joins -> stored.get(0).union(joins.coalesce(1 + joins.getNumPartitions() / 4)))
        .orElse(stored.get(0))
        .map(item -> numbersOf((byte[]) item));
  }

  private static Iterator<Object> skipToRows(Iterator<Object> node) {
    node.next();
    node.next();
    return node;
  }

  /** Java's serialization copies bytes in bulk, but numbers one at a time. */
  private static byte[] bytesOf(double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
    return bytes.array();
  }

  private static double[] numbersOf(byte[] bytes) {
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
    return numbers;
  }

  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    int numbers = width;
    return progress.job(
        purpose,
        () ->
            PartialAnswer.folded(
                    rows,
                    fold,
                    (same, arrays) -> {
                      R answer = same.start();
                      arrays.forEachRemaining(
                          some -> same.add(answer, some, some.length / numbers));
                      return new PartialAnswer<>(answer, ReadChecksum.NONE);
                    })
                .result());
  }

  @Override
  public void fetch(String purpose, Extract extract, Consumer<double[]> action) {
    progress.job(
        purpose,
        () -> {
          rows.map(extract::from).toLocalIterator().forEachRemaining(action);
          return rows;
        });
  }

  /** The rows of a store as an RDD. Those in the driver's memory are sent to the tasks. */
  public static JavaRDD<double[]> rows(JavaSparkContext context, RowStore store) {
    if (store instanceof SparkRowStore own) {
      return own.rows;
    }
    List<double[]> arrays = new ArrayList<>();
    store.fetch("bars: send", some -> some, arrays::add);
    return context.parallelize(arrays, Math.max(1, Math.min(arrays.size(), 200)));
  }

  @Override
  public void close() {
    levels.forEach(level -> level.unpersist(true));
  }

  /** Runs the nodes of a level, and returns their loads. */
  private long[] compute(String purpose, JavaRDD<Object> level) {
    levels.add(level.persist(StorageLevel.DISK_ONLY()).setName("divcover bars"));
    JavaRDD<Long> loads = level.mapPartitions(stored -> List.of((Long) stored.next()).iterator());
    return progress.job(purpose, loads::collect).stream().mapToLong(load -> load).toArray();
  }

  private static <R extends Serializable> JavaRDD<Object> leaves(
      Points points, Serialized<BottomUpJob<R>> work, int count, LongAccumulator bytes) {
    Serialized<MetricSpace> hashed = Serialized.packed(points.space);
    Serialized<ReadChecksum> first = Serialized.packed(points.checksum);
    return points
        .batches
        .mapPartitionsToPair(
            batches -> new LeafShuffle(batches, work.value(), hashed.value(), count, bytes))
        .partitionBy(new HashPartitioner(count))
        .values()
        .mapPartitionsWithIndex(
            (leaf, dealt) ->
                node(
                    work.value(),
                    count == 1,
                    rows ->
                        work.value().leaf(leaf, LeafShuffle.checked(dealt, first.value()), rows)),
            false);
  }

  private static <R extends Serializable> JavaRDD<Object> joins(
      JavaRDD<Object> below,
      Serialized<BottomUpJob<R>> work,
      BottomUpJob.Level level,
      LongAccumulator bytes) {
    int[] parents = level.parents();
    int number = level.number();
    boolean root = level.nodes() == 1;
    return below
        .mapPartitionsWithIndex(
            (node, stored) -> {
              stored.next();
              byte[] remainder = (byte[]) stored.next();
              bytes.add(remainder.length);
              return List.of(new Tuple2<>(parents[node], remainder)).iterator();
            },
            false)
        .mapToPair(keyed -> keyed)
        .partitionBy(new HashPartitioner(level.nodes()))
        .values()
        .mapPartitions(
            packed -> {
              List<R> children = new ArrayList<>();
              packed.forEachRemaining(child -> children.add(Serialized.<R>ofBytes(child).value()));
              return node(work.value(), root, rows -> work.value().join(number, children, rows));
            });
  }

  /** Runs a node. The rows come last, so that a reader of the rest need not load them. */
  private static <R extends Serializable> Iterator<Object> node(
      BottomUpJob<R> job, boolean root, Function<Consumer<double[]>, R> work) {
    List<Object> items = new ArrayList<>();
    R remainder = work.apply(rows -> items.add(bytesOf(rows)));
    byte[] packed = root ? new byte[0] : Serialized.packed(remainder).toBytes();
    items.addAll(0, List.of(job.load(remainder), packed));
    return items.iterator();
  }

  /** The memory and tasks that a context's executors offer. */
  static PointCloud.Capacity capacity(SparkContext context) {
    int cores = context.defaultParallelism();
    if (context.isLocal()) {
      return new PointCloud.Capacity(MemoryBudget.available(), cores, cores);
    }
    // A standalone cluster gives an executor all of a worker's cores, unless it is told otherwise.
    int executors = Math.max(1, context.statusTracker().getExecutorInfos().length - 1);
    SparkConf conf = context.getConf();
    int own = conf.getInt("spark.executor.cores", Math.max(1, cores / executors));
    return new PointCloud.Capacity(
        MemoryBudget.availableIn((long) context.executorMemory() << 20),
        Math.max(1, own / conf.getInt("spark.task.cpus", 1)),
        cores);
  }
}
