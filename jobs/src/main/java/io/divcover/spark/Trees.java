package io.divcover.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/** Aggregation in a tree, so that the driver hears from few tasks however many there are. */
public final class Trees {
  /** Each level costs a shuffle, which is not worth it for fewer answers than this. */
  private static final int FAN_IN = 128;

  /** The bytes of large answers that the driver takes in at most. */
  private static final long INTAKE_BYTES = 200 << 20;

  private Trees() {}

  /** Summarises each partition, of which there must be one at least, and merges the summaries. */
  public static <E, T extends Serializable> Parcel<T> aggregate(
      JavaRDD<E> rdd, Function<Iterator<E>, T> summarise, Function2<T, T, T> merge) {
    int depth = 1;
    for (long reach = FAN_IN; reach < rdd.getNumPartitions(); reach *= FAN_IN) {
      depth++;
    }
    return rdd.mapPartitions(items -> List.of(new Parcel<>(summarise.call(items))).iterator())
        .treeReduce(
            (a, b) ->
                new Parcel<>(merge.call(a.value(), b.value())).alsoCounting(a).alsoCounting(b),
            depth);
  }

  /**
   * The same for summaries of up to so many bytes, which may be many megabytes. Whatever the
   * partitions, the driver gets no more than {@link #INTAKE_BYTES}, or else one summary.
   */
  static <E, T extends Serializable> Parcel<T> aggregateLarge(
      JavaRDD<E> rdd, long bytes, Function<Iterator<E>, T> summarise, Function2<T, T, T> merge) {
    int toDriver = (int) Math.max(1, Math.min(FAN_IN, INTAKE_BYTES / bytes));
    int fanIn = Math.max(8, toDriver);
    // On one machine, more tasks than cores would only make more summaries.
    JavaRDD<E> tasks =
        rdd.context().isLocal() ? rdd.coalesce(rdd.context().defaultParallelism()) : rdd;
    JavaRDD<Parcel<T>> parts =
        tasks.mapPartitions(items -> List.of(new Parcel<>(summarise.call(items))).iterator());
    while (parts.getNumPartitions() > toDriver) {
      int fewer = (parts.getNumPartitions() + fanIn - 1) / fanIn;
      parts =
          JavaPairRDD.fromJavaRDD(
                  parts.mapPartitionsWithIndex(
                      (index, one) -> List.of(new Tuple2<>(index % fewer, one.next())).iterator(),
                      false))
              .partitionBy(new HashPartitioner(fewer))
              .values()
              .mapPartitions(some -> List.of(merged(some, merge)).iterator());
    }
    return parts.reduce((a, b) -> new Parcel<>(merge.call(a.value(), b.value())));
  }

  /** Holds two summaries at a time. */
  private static <T extends Serializable> Parcel<T> merged(
      Iterator<Parcel<T>> parts, Function2<T, T, T> merge) throws Exception {
    T all = parts.next().value();
    while (parts.hasNext()) {
      all = merge.call(all, parts.next().value());
    }
    return new Parcel<>(all);
  }
}
