package io.divcover.report.drawing;

import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Topology;
import io.divcover.bars.BarHistogram;
import io.divcover.bars.ExactCounts;
import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * What the barcode and the diagram show.
 *
 * @param marks for each dimension, longest first
 * @param guarantee null where the marks come from many groups, each with its own
 * @param threshold the scale at which the computation stopped, or infinity
 * @param exact the counts of an exact run, whose marks may be only its longest bars; else null
 * @param box what a periodic box adds to the bars of one cloud, and hides from them
 */
public record Plot(
    List<List<Mark>> marks,
    Axis axis,
    Guarantee guarantee,
    double threshold,
    String units,
    ExactCounts exact,
    PeriodicBars box) {
  /** Marks coincide if they share one of so many squares across the diagram. */
  private static final int SQUARES = 350;

  private static final int UNSHADED = 2_000;

  /**
   * A bar to draw.
   *
   * @param number as in barcode.csv
   * @param group its group's name among many, else null
   */
  public record Mark(int number, Bar bar, String group) {
    String title() {
      String name = Words.feature(bar.dimension()) + ", bar " + number + ": " + Words.span(bar);
      return group == null ? name : group + ": " + name;
    }
  }

  /** The listed bars of one cloud. */
  public static Plot of(Topology topology, double threshold, String units) {
    List<Bar> bars = topology.barcode().bars();
    List<List<Mark>> marks = new ArrayList<>();
    for (int dimension = 0, first = 0; dimension <= topology.barcode().maxDim(); dimension++) {
      marks.add(new Marks(first, topology.barcode().bars(dimension)));
      first += marks.get(dimension).size();
    }
    PeriodicBars box = PeriodicBars.of(topology, threshold);
    Axis axis = box.widen(Axis.holding(bars, topology.scale()));
    return new Plot(
        marks,
        topology.bars().histogram().map(all -> axis.upTo(all.end())).orElse(axis),
        topology.guarantee(),
        threshold,
        units,
        topology.exact(),
        box);
  }

  /** The histogram of all the bars, if the marks are only the longest; else null. */
  public BarHistogram histogram() {
    return exact == null ? null : exact.where().histogram().orElse(null);
  }

  /**
   * The bars in each square of the diagram, for an exact run with too many to mark; else null. All
   * its marks are filled, so those of one dimension would hide the others.
   */
  public BarHistogram shading() {
    if (exact == null || histogram() != null || exact.total() <= UNSHADED) {
      return histogram();
    }
    return BarHistogram.of(
        marks.stream().flatMap(List::stream).map(Mark::bar),
        marks.size() - 1,
        axis.start(),
        axis.end());
  }

  /** Chosen bars of many groups. */
  public static Plot ofGroups(List<Mark> chosen, int maxDim, double threshold, String units) {
    List<List<Mark>> marks = empty(maxDim);
    chosen.forEach(mark -> marks.get(mark.bar().dimension()).add(mark));
    marks.forEach(list -> list.sort(Comparator.comparingDouble(mark -> -mark.bar().length())));
    Axis axis = Axis.holding(chosen.stream().map(Mark::bar).toList(), 1);
    return new Plot(marks, axis, null, threshold, units, null, PeriodicBars.NONE);
  }

  /** The number of bars of a dimension, whether or not they have a mark. */
  public long count(int dimension) {
    return exact == null ? marks.get(dimension).size() : exact.bars()[dimension];
  }

  /** Whether a mark is one of a periodic box's own loops and voids. */
  boolean isOfBox(Mark mark) {
    return box.own().contains(mark.number());
  }

  /** The colour of a mark: that of its dimension, unless it is the box's own. */
  String colour(Mark mark) {
    return isOfBox(mark) ? Palette.PALE : Palette.colour(mark.bar().dimension());
  }

  String title(Mark mark) {
    return mark.title() + (isOfBox(mark) ? "; the box's own" : "");
  }

  /** Whether the marks are those of many groups. */
  public boolean isOfGroups() {
    return guarantee == null;
  }

  /** Whether the band in which a bar is too short to be certain is wide enough to be seen. */
  public boolean hasErrorBand() {
    return guarantee != null
        && guarantee.shownBy(axis.end()) + guarantee.floor() - axis.end()
            > (axis.end() - axis.start()) / 1000;
  }

  /**
   * The ranks of about so many of a dimension's marks: the longest, and of those that would be
   * drawn on top of each other, the first certain and the first uncertain one.
   */
  public BitSet thinned(int dimension, int most, int longest) {
    List<Mark> all = marks.get(dimension);
    BitSet kept = new BitSet();
    kept.set(0, most <= longest ? Math.min(most, all.size()) : all.size());
    for (double squares = Math.min(SQUARES, most);
        kept.cardinality() > most && squares > 1;
        squares /= 1.5) {
      BitSet taken = new BitSet();
      for (int rank = kept.nextSetBit(0); rank >= 0; rank = kept.nextSetBit(rank + 1)) {
        Bar bar = all.get(rank).bar();
        int row =
            Double.isInfinite(bar.death())
                ? SQUARES + 1
                : (int) (squares * axis.share(bar.death()));
        int square =
            2 * ((SQUARES + 2) * (int) (squares * axis.share(bar.birth())) + row)
                + (bar.isCertain() ? 1 : 0);
        kept.set(rank, rank < longest || !taken.get(square));
        taken.set(square);
      }
    }
    return kept;
  }

  private static List<List<Mark>> empty(int maxDim) {
    List<List<Mark>> marks = new ArrayList<>();
    while (marks.size() <= maxDim) {
      marks.add(new ArrayList<>());
    }
    return marks;
  }

  /** Marks that are made as they are read, since a cloud may have millions of bars. */
  private static final class Marks extends AbstractList<Mark> {
    private final int first;
    private final List<Bar> bars;

    Marks(int first, List<Bar> bars) {
      this.first = first;
      this.bars = bars;
    }

    @Override
    public Mark get(int index) {
      return new Mark(first + index, bars.get(index), null);
    }

    @Override
    public int size() {
      return bars.size();
    }
  }
}
