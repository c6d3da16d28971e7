package io.divcover.report.drawing;

import io.divcover.analysis.Guarantee;
import io.divcover.bars.BarHistogram;
import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The persistence diagram: a shape per dimension, filled where certain. Of the bars that would be
 * drawn on top of each other only the longest is, so the size of the figure has a bound.
 */
public final class DiagramFigure {
  private static final double TOP = 30;
  private static final double ENDLESS = 14;
  private static final int NAMED = 25;
  private static final int ABOVE_HISTOGRAM = 100;
  private static final int SHADES = 6;

  private final SvgFigure figure = new SvgFigure();
  private final Plot plot;
  private final int most;
  private final double left;
  private final double side;

  private DiagramFigure(Plot plot, int most) {
    this.plot = plot;
    this.most = Math.max(NAMED, most / plot.marks().size());
    left = SvgFigure.leftOf(plot.axis().ticks());
    side = SvgFigure.WIDTH - 16 - left;
  }

  /** The figure as SVG, with at most about this many marks. */
  public static String of(Plot plot, int most) {
    return new DiagramFigure(plot, most).draw();
  }

  private String draw() {
    if (plot.hasErrorBand()) {
      band(plot.guarantee());
    }
    if (plot.histogram() != null) {
      histogram(plot.histogram());
    }
    axes();
    boolean merged = false;
    for (int dimension = 0; dimension < plot.marks().size(); dimension++) {
      List<Plot.Mark> all = plot.marks().get(dimension);
      List<Plot.Mark> shown =
          plot.histogram() == null ? all : all.subList(0, Math.min(all.size(), ABOVE_HISTOGRAM));
      for (double square = 1; shown.size() > most; square *= 1.5) {
        shown = thinned(shown, square);
        merged = true;
      }
      marks(dimension, shown);
    }
    if (plot.box().largest() != null) {
      largest(plot.box().largest());
    }
    if (merged) {
      figure.label("one mark stands for", left + side - 6, TOP + side - 22, "end");
      figure.label("all that lie close to it", left + side - 6, TOP + side - 8, "end");
    }
    if (plot.histogram() != null) {
      figure.label("shading: all the bars", left + side - 6, TOP + side - 22, "end");
      figure.label("marks: the longest of them", left + side - 6, TOP + side - 8, "end");
    }
    return figure.finish("Persistence diagram", legend());
  }

  /**
   * Draws the error band, from the diagonal up to the scale by which the guarantee says that a
   * feature must appear.
   */
  private void band(Guarantee guarantee) {
    double end = plot.axis().end();
    double knee = Math.max(0, guarantee.floor() / guarantee.factor() - guarantee.offset());
    double exit = Math.max(knee, end / guarantee.factor() - guarantee.offset());
    double start = y(guarantee.shownBy(0));
    String corners =
        Markup.lengths(x(0), y(0), x(0), start, x(knee), start, x(exit), TOP, x(end), TOP);
    figure.svg.shape("polygon", "points", corners, "fill", SvgFigure.BAND);
  }

  /**
   * A square for each part of the diagram that has bars, darker by the logarithm of their number.
   */
  private void histogram(BarHistogram histogram) {
    double start = histogram.start();
    double step = (histogram.end() - start) / BarHistogram.BINS;
    double width = x(start + step) - x(start);
    String square = "h%1$sv%1$sh-%1$sz".formatted(Markup.lengths(width));
    for (int dimension = 0; dimension < histogram.density().length; dimension++) {
      double fullest =
          StrictMath.log1p(
              (double) Arrays.stream(histogram.density()[dimension]).max().orElseThrow());
      Map<Integer, StringBuilder> shades = new TreeMap<>();
      for (int birth = 0; birth < BarHistogram.BINS; birth++) {
        for (int death = birth; death <= BarHistogram.BINS; death++) {
          long bars = histogram.inSquare(dimension, birth, death);
          if (bars > 0) {
            double top =
                death == BarHistogram.BINS ? ENDLESS - width / 2 : y(start + (death + 1) * step);
            shades
                .computeIfAbsent(
                    (int) Math.ceil(SHADES * StrictMath.log1p((double) bars) / fullest),
                    shade -> new StringBuilder())
                .append('M')
                .append(Markup.lengths(x(start + birth * step), top))
                .append(square);
          }
        }
      }
      String colour = SvgFigure.colour(dimension);
      shades.forEach(
          (shade, path) ->
              figure.svg.shape(
                  "path", "d", path.toString(), "fill", colour, "opacity", "0." + shade));
    }
  }

  private void axes() {
    figure.leftAxis(plot.axis().ticks(), left, TOP, side, "death");
    figure.line(left, ENDLESS, left + side, ENDLESS, SvgFigure.GRID);
    figure.label("∞", left - 7, ENDLESS + 4, "end");
    figure.line(left, TOP + side, left + side, TOP, SvgFigure.MUTED);
    if (plot.threshold() <= plot.axis().end()) {
      figure.dashes(left, y(plot.threshold()), x(plot.threshold()), y(plot.threshold()));
    }
    figure.bottomAxis(plot.axis().ticks(), left, side, TOP + side, "birth, in " + plot.units());
  }

  /**
   * Keeps the longest bars, and the first certain and the first uncertain bar in each square of a
   * given size.
   */
  private List<Plot.Mark> thinned(List<Plot.Mark> marks, double square) {
    List<Plot.Mark> kept = new ArrayList<>();
    BitSet taken = new BitSet();
    for (Plot.Mark mark : marks) {
      Bar bar = mark.bar();
      int column = (int) (x(bar.birth()) / square);
      int row = (int) (yOfDeath(bar) / square);
      int key = 2 * (512 * column + row) + (bar.isCertain() ? 1 : 0);
      if (!taken.get(key) || kept.size() < NAMED - 2) {
        taken.set(key);
        kept.add(mark);
      }
    }
    return kept;
  }

  /**
   * Draws the short bars as two paths, certain and uncertain, and the longest on top of them, each
   * with a title.
   */
  private void marks(int dimension, List<Plot.Mark> marks) {
    String colour = SvgFigure.colour(dimension);
    int named = Math.min(NAMED, marks.size());
    for (boolean certain : new boolean[] {false, true}) {
      StringBuilder path = new StringBuilder();
      for (Plot.Mark mark : marks.subList(named, marks.size())) {
        if (mark.bar().isCertain() == certain) {
          path.append(SvgFigure.shape(dimension, x(mark.bar().birth()), yOfDeath(mark.bar())));
        }
      }
      if (!path.isEmpty()) {
        // Hollow marks are drawn pale, since many that overlap would look filled.
        figure.svg.open("g", "opacity", certain ? "1" : "0.4");
        figure.marks(path.toString(), colour, certain);
        figure.svg.close("g");
      }
    }
    for (int i = named - 1; i >= 0; i--) {
      Plot.Mark mark = marks.get(i);
      Bar bar = mark.bar();
      if (plot.isOfGroups()) {
        figure.svg.open("g");
      } else {
        figure.svg.open("g", "data-bar", mark.number());
      }
      figure.svg.element("title", plot.title(mark));
      figure.mark(dimension, x(bar.birth()), yOfDeath(bar), plot.colour(mark), bar.isCertain());
      figure.svg.close("g");
    }
  }

  /** Marks a periodic box's largest hole, which has no bar. */
  private void largest(Bar hole) {
    double x = x(hole.birth());
    figure.svg.open("g").element("title", plot.box().largestTitle());
    figure.mark(
        hole.dimension(), x, yOfDeath(hole), SvgFigure.colour(hole.dimension()), hole.isCertain());
    figure.label("largest", Math.min(x + 7, SvgFigure.WIDTH - 44), yOfDeath(hole) + 4, "start");
    figure.svg.close("g");
  }

  private double legend() {
    Legend legend = new Legend(figure, TOP + side + 42);
    for (int i = 0; i < plot.marks().size(); i++) {
      String name = i < 3 ? Words.heading(i).toLowerCase(Locale.ROOT) + " (H" + i + ")" : "H" + i;
      legend.addDimension(i, name);
    }
    legend.newLine();
    legend.add("certain", (x, y) -> figure.mark(0, x, y, SvgFigure.MUTED, true));
    legend.add("not proven", (x, y) -> figure.mark(0, x, y, SvgFigure.MUTED, false));
    return legend.finish(plot);
  }

  private double x(double scale) {
    return left + side * plot.axis().share(scale);
  }

  private double y(double scale) {
    return TOP + side * (1 - plot.axis().share(scale));
  }

  private double yOfDeath(Bar bar) {
    return Double.isInfinite(bar.death()) ? ENDLESS : y(bar.death());
  }
}
