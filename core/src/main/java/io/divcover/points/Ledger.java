package io.divcover.points;

import java.io.Serializable;

/** The rows that an {@link Ascent} gave, wherever they live. */
public interface Ledger extends AutoCloseable {
  /** One pass over the rows, which a fold takes as it would points. */
  <R extends Serializable> R fold(String purpose, Fold<R> fold);

  /** Frees the rows. */
  @Override
  void close();
}
