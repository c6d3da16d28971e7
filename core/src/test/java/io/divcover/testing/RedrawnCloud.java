package io.divcover.testing;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;

/** Seeded rows that are drawn anew for each fold, so that there can be any number of them. */
public interface RedrawnCloud extends PointCloud {
  /** Gives one row after another, perhaps in an array that it uses again. */
  Supplier<double[]> drawing();

  /** All the rows. */
  default double[][] rows() {
    Supplier<double[]> rows = drawing();
    double[][] all = new double[(int) size()][];
    Arrays.setAll(all, i -> rows.get().clone());
    return all;
  }

  @Override
  default <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    Supplier<double[]> rows = drawing();
    R answer = fold.start();
    int width = space().dimensions();
    int most = 8192;
    double[] batch = new double[most * width];
    for (long from = 0; from < size(); from += most) {
      int count = (int) Math.min(most, size() - from);
      for (int i = 0; i < count; i++) {
        System.arraycopy(rows.get(), 0, batch, i * width, width);
      }
      fold.add(answer, batch, count);
    }
    return answer;
  }

  @Override
  default <R extends Serializable> R answer(String purpose, Query<R> query) {
    return MemoryCloud.of(space(), rows()).answer(purpose, query);
  }

  @Override
  default PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    return MemoryCloud.of(space(), rows()).rewrite(purpose, into, rewrite);
  }

  @Override
  default void close() {}
}
