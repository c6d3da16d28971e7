package io.divcover.spark;

import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Function1;
import scala.Tuple2;

/** Aggregation in a tree, so that the driver hears from few tasks however many there are. */
public final class TreeAggregation {
  /** The size assumed for an answer whose size is not known beforehand. */
  public static final long ANSWER_BYTES = 50 << 20;

  /** The size assumed for an answer of a few numbers. */
  static final long SMALL_BYTES = 16 << 10;

  /** The answers that one task merges, one after another. Each level costs a shuffle. */
  private static final int FAN_IN = 32;

  private static final int MOST_TO_DRIVER = 128;
  private static final long DRIVER_BYTES = 200 << 20;

  private TreeAggregation() {}

  /** The bytes that one job may bring to the driver. */
  public static long driverBytes(SparkContext context) {
    long most = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    return most == 0 ? DRIVER_BYTES : Math.min(DRIVER_BYTES, most / 2);
  }

  /**
   * Summarises each partition, of which there must be at least one, and merges the summaries.
   * Executors merge them until the rest, at {@code bytes} each, fit the {@link #driverBytes}, or
   * only one is left.
   */
  public static <E, T extends Serializable> Serialized<T> aggregate(
      JavaRDD<E> rdd, long bytes, Function<Iterator<E>, T> summarise, Function2<T, T, T> merge) {
    long toDriver = Math.max(1, Math.min(MOST_TO_DRIVER, driverBytes(rdd.context()) / bytes));
    JavaRDD<Serialized<T>> parts =
        rdd.mapPartitions(items -> List.of(new Serialized<>(summarise.call(items))).iterator());
    while (parts.getNumPartitions() > toDriver) {
      int fewer = (parts.getNumPartitions() + FAN_IN - 1) / FAN_IN;
      parts =
          JavaPairRDD.fromJavaRDD(
                  parts.mapPartitionsWithIndex(
                      (index, one) -> List.of(new Tuple2<>(index % fewer, one.next())).iterator(),
                      false))
              .partitionBy(new HashPartitioner(fewer))
              .values()
              .mapPartitions(some -> List.of(merged(some, merge)).iterator());
    }
    return parts.reduce(
        (a, b) ->
            new Serialized<>(merge.call(a.value(), b.value())).alsoCounting(a).alsoCounting(b));
  }

  /** On one machine, more tasks than cores would only make more answers. */
  public static <E> JavaRDD<E> inFewTasks(JavaRDD<E> rdd) {
    return rdd.context().isLocal() ? rdd.coalesce(rdd.context().defaultParallelism()) : rdd;
  }

  /** Runs a job that adds up checksums. */
  static ReadChecksum sum(JavaRDD<ReadChecksum> checksums) {
    return aggregate(checksums, SMALL_BYTES, TreeAggregation::total, ReadChecksum::plus).value();
  }

  private static ReadChecksum total(Iterator<ReadChecksum> checksums) {
    ReadChecksum sum = ReadChecksum.NONE;
    while (checksums.hasNext()) {
      sum = sum.plus(checksums.next());
    }
    return sum;
  }

  /** Some of an RDD's partitions, by their numbers. */
  public static <E> JavaRDD<E> only(JavaRDD<E> rdd, BitSet wanted) {
    Function1<Object, Object> test =
        (Function1<Object, Object> & Serializable) index -> wanted.get((Integer) index);
    return JavaRDD.fromRDD(PartitionPruningRDD.create(rdd.rdd(), test), rdd.classTag());
  }

  /** Merges summaries, with only two in memory at a time. */
  private static <T extends Serializable> Serialized<T> merged(
      Iterator<Serialized<T>> parts, Function2<T, T, T> merge) throws Exception {
    T all = parts.next().value();
    while (parts.hasNext()) {
      all = merge.call(all, parts.next().value());
    }
    return new Serialized<>(all);
  }
}
