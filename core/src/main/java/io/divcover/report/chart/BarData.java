package io.divcover.report.chart;

import io.divcover.bars.BarHistogram;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.Plot;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The bars from which the page's script draws the barcode, the diagram and the Betti curves. */
public final class BarData {
  /** What the address calls a periodic box's largest hole, which has no number. */
  public static final String LARGEST = "largest";

  private static final MathContext DIGITS = new MathContext(6);

  private final Plot plot;
  private final Map<String, Object> fields;

  /**
   * Selects the bars: the longest, some that show where the others lie, and any that are named.
   *
   * @param most about how many, in all dimensions
   * @param named numbers of bars that the page speaks of
   * @param prominent the numbers of those that stand out
   */
  public BarData(Plot plot, int most, Set<Integer> named, Collection<Integer> prominent) {
    this.plot = plot;
    BarHistogram shading = plot.shading();
    int each = most / plot.marks().size();
    fields =
        JsonText.object(
            "start", plot.axis().start(),
            "end", plot.axis().end(),
            "units", plot.units(),
            "ofGroups", plot.isOfGroups(),
            "threshold", plot.threshold() <= plot.axis().end() ? plot.threshold() : null,
            "band", plot.hasErrorBand() ? band() : null,
            "prominent", prominent.stream().filter(named::contains).toList(),
            "own", plot.box().own(),
            "histogram", shading == null ? null : histogram(shading));
    fields.put(
        "dimensions",
        IntStream.range(0, plot.marks().size()).mapToObj(d -> dimension(d, each, named)).toList());
  }

  /** Whether the diagram counts the bars in each of its squares. */
  public boolean isShaded() {
    return fields.get("histogram") != null;
  }

  /** The same with Betti curves. */
  public BarData with(BettiCurves curves) {
    fields.put("betti", curves.data());
    return this;
  }

  /** The text for bars.js. */
  public String json() {
    return JsonText.of(fields);
  }

  private Map<String, Object> band() {
    return JsonText.object(
        "floor", plot.guarantee().floor(),
        "factor", plot.guarantee().factor(),
        "offset", plot.guarantee().offset());
  }

  private Map<String, Object> dimension(int dimension, int most, Set<Integer> named) {
    List<Plot.Mark> marks = plot.marks().get(dimension);
    int longest = Math.min(200, most / 2);
    BitSet ranks = plot.thinned(dimension, most, longest);
    for (int number : marks.isEmpty() ? Set.<Integer>of() : named) {
      int rank = number - marks.get(0).number();
      if (rank >= 0 && rank < marks.size()) {
        ranks.set(rank);
      }
    }
    List<Object> rows = new ArrayList<>();
    if (plot.box().largestIn(dimension) != null) {
      rows.add(row(LARGEST, -1, plot.box().largest(), null));
    }
    ranks.stream()
        .forEach(
            rank -> {
              Plot.Mark mark = marks.get(rank);
              rows.add(row(mark.number(), rank, mark.bar(), mark.group()));
            });
    return JsonText.object("count", plot.count(dimension), "rows", rows);
  }

  /** A bar that is certain to its end has true in place of that scale. */
  private static List<Object> row(Object number, int rank, Bar bar, String group) {
    MathContext digits =
        bar.length() > 1e-4 * Math.abs(bar.birth()) ? DIGITS : MathContext.DECIMAL64;
    Object certain =
        bar.certainUntil() >= bar.death() ? (Object) true : rounded(bar.certainUntil(), digits);
    List<Object> row =
        Arrays.asList(
            number,
            rank,
            rounded(bar.birth(), digits),
            rounded(bar.death(), digits),
            bar.isCertain() ? certain : null,
            group);
    return group == null ? row.subList(0, 5) : row;
  }

  private static Object rounded(double scale, MathContext digits) {
    return Double.isFinite(scale) ? new BigDecimal(scale, digits).stripTrailingZeros() : null;
  }

  /** For each square that has bars: its steps of birth and death, and a count per dimension. */
  private static Map<String, Object> histogram(BarHistogram all) {
    List<long[]> squares = new ArrayList<>();
    for (int birth = 0; birth < BarHistogram.BINS; birth++) {
      for (int death = birth; death <= BarHistogram.BINS; death++) {
        long[] counts = all.inSquare(birth, death);
        if (Arrays.stream(counts).sum() > 0) {
          squares.add(
              LongStream.concat(LongStream.of(birth, death), Arrays.stream(counts)).toArray());
        }
      }
    }
    return JsonText.object(
        "start",
        all.start(),
        "end",
        all.end(),
        "bins",
        BarHistogram.BINS,
        "crowded",
        BarHistogram.CROWDED,
        "squares",
        squares);
  }
}
