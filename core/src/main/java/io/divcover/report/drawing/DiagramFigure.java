package io.divcover.report.drawing;

import io.divcover.analysis.Guarantee;
import io.divcover.bars.BarHistogram;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

  private final SvgFigure figure = new SvgFigure();
  private final Plot plot;
  private final int most;

  /** Null if the marks suffice. */
  private final BarHistogram shading;

  private final double left;
  private final double side;

  /** By the power of ten of their bars: the path of the histogram's squares. */
  private final Map<Integer, StringBuilder> shades = new TreeMap<>();

  private DiagramFigure(Plot plot, int most) {
    this.plot = plot;
    shading = plot.shading();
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
    if (shading != null) {
      histogram(shading);
    }
    axes();
    boolean merged = false;
    for (int dimension = 0; dimension < plot.marks().size(); dimension++) {
      List<Plot.Mark> all = plot.marks().get(dimension);
      BitSet ranks =
          shading == null
              ? plot.thinned(dimension, most, NAMED)
              : plot.thinned(dimension, ABOVE_HISTOGRAM, ABOVE_HISTOGRAM);
      List<Plot.Mark> shown =
          ranks.stream()
              .mapToObj(all::get)
              .filter(
                  mark -> shading == null || mark.number() == 0 || !shading.isCrowded(mark.bar()))
              .toList();
      merged |= shading == null && shown.size() < all.size();
      marks(dimension, shown);
    }
    if (plot.box().largest() != null) {
      largest(plot.box().largest());
    }
    if (merged) {
      figure.label("one mark stands for", left + side - 6, TOP + side - 22, "end");
      figure.label("all that lie close to it", left + side - 6, TOP + side - 8, "end");
    }
    if (shading != null) {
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
    figure.svg.shape("polygon", "points", corners, "fill", Palette.BAND);
  }

  /**
   * A square for each part of the diagram that has bars, shaded by the power of ten of their
   * number.
   */
  private void histogram(BarHistogram histogram) {
    double start = histogram.start();
    double step = (histogram.end() - start) / BarHistogram.BINS;
    double width = x(start + step) - x(start);
    String square = "h%1$sv%1$sh-%1$sz".formatted(Markup.lengths(width));
    for (int birth = 0; birth < BarHistogram.BINS; birth++) {
      for (int death = birth; death <= BarHistogram.BINS; death++) {
        long bars = Arrays.stream(histogram.inSquare(birth, death)).sum();
        if (bars > 0) {
          double top =
              death == BarHistogram.BINS ? ENDLESS - width / 2 : y(start + (death + 1) * step);
          shades
              .computeIfAbsent(
                  Math.min(Palette.SHADES.size(), Long.toString(bars).length()) - 1,
                  power -> new StringBuilder())
              .append('M')
              .append(Markup.lengths(x(start + birth * step), top))
              .append(square);
        }
      }
    }
    shades.forEach(
        (power, path) -> figure.svg.shape("path", "d", path, "fill", Palette.SHADES.get(power)));
  }

  private void axes() {
    figure.leftAxis(plot.axis().ticks(), left, TOP, side, "death");
    figure.line(left, ENDLESS, left + side, ENDLESS, Palette.GRID);
    figure.label("∞", left - 7, ENDLESS + 4, "end");
    figure.line(left, TOP + side, left + side, TOP, Palette.MUTED);
    if (plot.threshold() <= plot.axis().end()) {
      figure.dashes(left, y(plot.threshold()), x(plot.threshold()), y(plot.threshold()));
    }
    figure.bottomAxis(plot.axis().ticks(), left, side, TOP + side, "birth, in " + plot.units());
  }

  /**
   * Draws the short bars as two paths, certain and uncertain, and the longest on top of them, each
   * with a title.
   */
  private void marks(int dimension, List<Plot.Mark> marks) {
    String colour = Palette.colour(dimension);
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
      figure.svg.open("g", "data-bar", mark.number());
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
        hole.dimension(), x, yOfDeath(hole), Palette.colour(hole.dimension()), hole.isCertain());
    figure.label("largest", Math.min(x + 7, SvgFigure.WIDTH - 44), yOfDeath(hole) + 4, "start");
    figure.svg.close("g");
  }

  private double legend() {
    Legend legend = new Legend(figure, TOP + side + 42);
    for (int i = 0; i < plot.marks().size(); i++) {
      legend.addDimension(i, Words.count(plot.count(i), Words.feature(i)) + " (H" + i + ")");
    }
    legend.newLine();
    if (!shades.isEmpty()) {
      legend.addHeading("Bars in a square, at least:");
      shades
          .keySet()
          .forEach(
              power ->
                  legend.add(
                      Limits.count((long) StrictMath.pow(10, power)),
                      (x, y) -> figure.box(x - 8, y - 5, 16, 10, Palette.SHADES.get(power))));
      legend.newLine();
    }
    legend.add("certain", (x, y) -> figure.mark(0, x, y, Palette.MUTED, true));
    legend.add("not proven", (x, y) -> figure.mark(0, x, y, Palette.MUTED, false));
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
