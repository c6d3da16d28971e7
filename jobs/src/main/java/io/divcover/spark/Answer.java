package io.divcover.spark;

import io.divcover.points.Query;
import java.io.Serializable;
import java.util.Iterator;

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

  Answer<R> merge(Query<R> query, Answer<R> other) {
    query.merge(result, other.result);
    return new Answer<>(result, tally.plus(other.tally));
  }
}
