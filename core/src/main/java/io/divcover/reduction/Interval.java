package io.divcover.reduction;

import io.divcover.persistence.Bar;
import java.util.Comparator;

/** A bar, and the pair of simplices that it comes from. */
record Interval(Bar bar, PersistencePair pair) {
  /** The order of a barcode. A bar comes after all that are born no later and die later. */
  static final Comparator<Interval> LONGEST_FIRST =
      Comparator.<Interval>comparingDouble(interval -> -interval.bar.length())
          .thenComparingDouble(interval -> interval.bar.birth())
          .thenComparingDouble(interval -> -interval.bar.death());
}
