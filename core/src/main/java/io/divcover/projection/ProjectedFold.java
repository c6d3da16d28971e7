package io.divcover.projection;

import io.divcover.points.Fold;
import java.io.Serializable;

/** A fold over the components of the points. Internal. */
public record ProjectedFold<R extends Serializable>(Projection projection, Fold<R> fold)
    implements Fold<R> {
  @Override
  public R start() {
    return fold.start();
  }

  @Override
  public void add(R answer, double[] coordinates, int points) {
    fold.add(answer, projection.apply(coordinates, 0, points), points);
  }

  @Override
  public void merge(R answer, R other) {
    fold.merge(answer, other);
  }

  @Override
  public long bytes() {
    return fold.bytes();
  }
}
