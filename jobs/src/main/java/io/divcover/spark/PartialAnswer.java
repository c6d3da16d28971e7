package io.divcover.spark;

import io.divcover.points.Fold;
import io.divcover.points.Query;
import io.divcover.rows.ReadChecksum;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** A query's answer for some of the points, with their checksum. */
record PartialAnswer<R extends Serializable>(R result, ReadChecksum checksum)
    implements Serializable {
  static <R extends Serializable> PartialAnswer<R> of(
      Query<R> query, Iterator<CachedBlock> blocks) {
    R result = query.start();
    ReadChecksum checksum = ReadChecksum.NONE;
    while (blocks.hasNext()) {
      CachedBlock cached = blocks.next();
      query.add(result, cached.block());
      checksum = checksum.plus(cached.checksum());
    }
    return new PartialAnswer<>(result, checksum);
  }

  /**
   * Runs a fold in each task by means of a reader, and merges the answers on their way to the
   * driver.
   */
  static <E, R extends Serializable> PartialAnswer<R> folded(
      JavaRDD<E> items, Fold<R> fold, Function2<Fold<R>, Iterator<E>, PartialAnswer<R>> reader) {
    Serialized<Fold<R>> question = Serialized.packed(fold);
    return TreeAggregation.aggregate(
            TreeAggregation.inFewTasks(items),
            fold.bytes(),
            some -> reader.call(question.value(), some),
            (a, b) -> a.merge(question.value(), b))
        .value();
  }

  PartialAnswer<R> merge(Query<R> query, PartialAnswer<R> other) {
    query.merge(result, other.result);
    return new PartialAnswer<>(result, checksum.plus(other.checksum));
  }
}
