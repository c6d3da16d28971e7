package io.divcover.store;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Outline;
import io.divcover.analysis.Pick;
import io.divcover.analysis.Settings;
import io.divcover.bars.ExactCounts;
import io.divcover.run.Embedding;
import io.divcover.run.SpatialReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What summary.json says: a {@link Run} without its bars, cycles and sites, but with their counts.
 */
record Summary(
    Settings settings,
    List<String> columns,
    List<String> coordinates,
    List<String> keyColumns,
    long skippedRows,
    List<Entry> entries,
    List<String> notices,
    Map<String, Double> seconds,
    Embedding embedding,
    String idColumn,
    SpatialReference reference) {

  /** A group, with either its figures or its failure. */
  record Entry(List<String> keys, long inputPoints, Figures figures, String failure) {}

  /**
   * A topology with counts in place of its bars, cycles and sites.
   *
   * @param bars how many barcode.csv has in each dimension
   * @param cycleBars the bars that have a cycle
   * @param cycleSimplices the size of each of those cycles
   * @param exact the counts of an exact run, else null
   * @param density null without one, as are the views
   */
  record Figures(
      Guarantee guarantee,
      long points,
      double scale,
      int vertices,
      List<String> notices,
      int[] bars,
      int[] cycleBars,
      int[] cycleSimplices,
      int sites,
      int preview,
      int holes,
      Outline outline,
      Pick pick,
      ExactCounts exact,
      DensitySummary density,
      ViewSummary views) {
    Figures {
      if (bars.length == 0 || cycleBars.length != cycleSimplices.length) {
        throw new IllegalArgumentException("its counts of bars and cycles do not fit");
      }
      if (exact != null
          && Stream.of(exact.bars(), exact.certainBars(), exact.prominentBars(), exact.shorter())
              .anyMatch(counts -> counts.length != bars.length)) {
        throw new IllegalArgumentException("its counts of bars do not fit listedBars");
      }
      if (outline != null
          && outline.bars().stream().anyMatch(bar -> bar >= Arrays.stream(bars).sum())) {
        throw new IllegalArgumentException("a prominent bar is not among its bars");
      }
      if (outline != null && !fits(outline.box(), bars)) {
        throw new IllegalArgumentException("its box does not fit its bars");
      }
    }

    private static boolean fits(BoxBars box, int[] bars) {
      return box.own().stream().allMatch(bar -> bar < Arrays.stream(bars).sum())
          && (box.largest() == null || box.largest().dimension() < bars.length);
    }

    /** The bars that only barcode.parquet has. */
    long unlisted() {
      return exact == null ? 0 : exact.total() - Arrays.stream(bars).sum();
    }

    int dimensionOf(int bar) {
      long end = 0;
      for (int dimension = 0; dimension < bars.length; dimension++) {
        end += bars[dimension];
        if (bar < end) {
          return dimension;
        }
      }
      throw new IllegalArgumentException("there is no bar " + bar);
    }
  }

  /** The groups that have rows in the other files, in their order. */
  List<Entry> finished() {
    return entries.stream().filter(entry -> entry.figures() != null).toList();
  }
}
