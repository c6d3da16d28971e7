package io.divcover.reduction;

import java.io.Serializable;

/**
 * A sum of simplices over a prime field. Internal.
 *
 * @param simplices the vertices of each simplex, whose order is its orientation
 * @param coefficients one per simplex, from 1 to p - 1
 */
public record Chain(int[][] simplices, int[] coefficients) implements Serializable {
  public Chain {
    if (simplices.length != coefficients.length) {
      throw new IllegalArgumentException("a chain needs one coefficient per simplex");
    }
  }
}
