package io.divcover.reduction;

/**
 * How the loops of a complex were filled. Each edge that joins no two pieces closes a loop, and is
 * the pivot of the column that fills it. Internal.
 */
public interface Fillings {
  /** Takes the entries of a column. */
  interface Entries {
    void add(int edge, int coefficient);
  }

  /** Whether an edge belongs to the spanning forest. */
  boolean joinsPieces(int edge);

  /** Whether the loop of one edge was filled before that of another, which must have been. */
  boolean isFilledBefore(int edge, int other);

  /**
   * Hands over the column that has an edge as its pivot, if there is one. It may lack the edges
   * that join pieces.
   */
  void entries(int edge, Entries entries);
}
