package io.divcover.reduction;

/** What becomes of a column in a matrix of which only some columns are here. Internal. */
public enum Fate {
  /** It is a sum of earlier columns. */
  VANISHED,

  /** Its pivot is final, whatever the columns elsewhere are. */
  PAIRED,

  /** It has to meet the columns elsewhere. */
  HELD
}
