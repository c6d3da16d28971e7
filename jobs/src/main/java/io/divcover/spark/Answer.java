package io.divcover.spark;

import io.divcover.points.Fold;
import io.divcover.points.Query;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** A query's answer for some of the points, with their tally. */
record Answer<R extends Serializable>(R result, Tally tally) implements Serializable {
  static <R extends Serializable> Answer<R> of(Query<R> query, Iterator<CachedBlock> blocks) {
    R result = query.start();
    Tally tally = Tally.NONE;
    while (blocks.hasNext()) {
      CachedBlock cached = blocks.next();
      query.add(result, cached.block());
      tally = tally.plus(cached.tally());
    }
    return new Answer<>(result, tally);
  }

  /** Folds each task's items by a reader, and merges the answers on their way to the driver. */
  static <E, R extends Serializable> Answer<R> folded(
      JavaRDD<E> items, Fold<R> fold, Function2<Fold<R>, Iterator<E>, Answer<R>> reader) {
    Parcel<Fold<R>> question = Parcel.packed(fold);
    // On one machine, more tasks than cores would only make more answers.
    JavaRDD<E> tasks =
        items.context().isLocal() ? items.coalesce(items.context().defaultParallelism()) : items;
    return Trees.aggregate(
            tasks,
            fold.bytes(),
            some -> reader.call(question.value(), some),
            (a, b) -> a.merge(question.value(), b))
        .value();
  }

  Answer<R> merge(Query<R> query, Answer<R> other) {
    query.merge(result, other.result);
    return new Answer<>(result, tally.plus(other.tally));
  }
}
