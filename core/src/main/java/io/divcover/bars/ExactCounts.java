package io.divcover.bars;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The counts of all the bars of an exact run, whose barcode may list only the longest. Each array
 * has a count per dimension. Internal.
 *
 * @param shorter the bars below the minimum length, which no other count includes
 * @param listed the listed bars with their places; null for a stored run
 * @param where whether those are all the bars
 * @param checksum the sum of the hashes of the points; null for a run that was stored without it
 */
public record ExactCounts(
    long[] bars,
    long[] certainBars,
    long[] prominentBars,
    long[] shorter,
    BarRows listed,
    Bars where,
    Long checksum)
    implements Serializable {
  /** The same counts, for bars that are elsewhere. */
  public ExactCounts with(Bars other) {
    return new ExactCounts(bars, certainBars, prominentBars, shorter, null, other, checksum);
  }

  /** The same counts, with so many fewer that stand out in a dimension. */
  public ExactCounts withFewerProminent(int dimension, int fewer) {
    long[] prominent = prominentBars.clone();
    prominent[dimension] -= fewer;
    return new ExactCounts(bars, certainBars, prominent, shorter, listed, where, checksum);
  }

  /** The number of bars in all. */
  public long total() {
    return Arrays.stream(bars).sum();
  }
}
