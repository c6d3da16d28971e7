package io.divcover.census;

import io.divcover.points.Ledger;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What is known of all the bars of an exact run, whose own barcode may list only the longest. Each
 * array has a count per dimension. Internal.
 *
 * @param shorter the bars that {@code --min-length} left out, which no other count includes
 * @param crowd null if every bar is listed
 * @param listed the rows of the listed bars; null for a stored run
 * @param ledger the rows of all the bars; null if they are all listed, and for a stored run
 */
public record Census(
    long[] bars,
    long[] certainBars,
    long[] prominentBars,
    long[] shorter,
    Crowd crowd,
    BarRows listed,
    Ledger ledger)
    implements Serializable {
  /** Whether some bars are not listed. */
  public boolean isPartial() {
    return crowd != null;
  }

  /** Its counts alone, with a crowd or with null. */
  public Census with(Crowd other) {
    return new Census(bars, certainBars, prominentBars, shorter, other, null, null);
  }

  /** The number of bars in all. */
  public long total() {
    return Arrays.stream(bars).sum();
  }
}
