package io.divcover.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;

/** Aggregation in a tree, so that the driver hears from few tasks however many there are. */
public final class Trees {
  /** Each level costs a shuffle, which is not worth it for fewer answers than this. */
  private static final int FAN_IN = 128;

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
}
