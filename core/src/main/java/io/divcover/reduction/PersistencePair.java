package io.divcover.reduction;

/**
 * A critical simplex that gives birth to a class, and the cofacet that kills it.
 *
 * @param death {@link Filtration#NONE} if the class never dies
 * @param pivot the coefficient of the death in the coboundary of the cocycle
 * @param cocycle terms, ascending from the birth; the death is the first simplex on which their
 *     coboundary is not zero
 */
record PersistencePair(long birth, long death, int pivot, long[] cocycle) {
  boolean dies() {
    return death != Filtration.NONE;
  }
}
