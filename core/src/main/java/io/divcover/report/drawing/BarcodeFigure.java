package io.divcover.report.drawing;

import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.util.List;

/** The longest bars of each dimension: thick where certain, thin where not. */
public final class BarcodeFigure {
  private static final int ROWS = 44;
  private static final int LEAST_ROWS = 14;
  private static final double RIGHT = SvgFigure.WIDTH - 16;
  private static final double HEADING = 24;
  private static final double LARGEST = 24;

  private final SvgFigure figure = new SvgFigure();
  private final Plot plot;
  private final double left;
  private final int most;
  private final double pitch;

  private BarcodeFigure(Plot plot) {
    this.plot = plot;
    long filled = plot.marks().stream().filter(marks -> !marks.isEmpty()).count();
    most = plot.isOfGroups() ? LEAST_ROWS : (int) Math.max(LEAST_ROWS, ROWS / Math.max(1, filled));
    int rows = plot.marks().stream().mapToInt(marks -> Math.min(most, marks.size())).sum();
    pitch = plot.isOfGroups() ? 13 : Math.max(7, Math.min(22, 320.0 / Math.max(1, rows)));
    left = plot.isOfGroups() ? 116 : 14;
  }

  /** The figure as SVG. Each bar of a single cloud carries its number in {@code data-bar}. */
  public static String of(Plot plot) {
    return new BarcodeFigure(plot).draw();
  }

  private String draw() {
    double y = 0;
    for (int dimension = 0; dimension < plot.marks().size(); dimension++) {
      y = panel(dimension, y);
    }
    figure.bottomAxis(plot.axis().ticks(), left, RIGHT - left, y + 4, "scale, in " + plot.units());
    Legend legend = new Legend(figure, y + 46);
    legend.add("certain", (x, at) -> figure.box(x - 8, at - 2.5, 16, 5, Palette.MUTED));
    legend.add("not proven", (x, at) -> figure.box(x - 8, at - 0.7, 16, 1.4, Palette.MUTED));
    return figure.finish("Barcode", legend.finish(plot));
  }

  private double panel(int dimension, double top) {
    List<Plot.Mark> all = plot.marks().get(dimension);
    List<Plot.Mark> shown = all.subList(0, Math.min(most, all.size()));
    String heading = Words.heading(dimension) + " (H" + dimension + ")";
    figure.svg.element(
        "text", heading, "x", 14, "y", top + 17, "font-weight", "bold", "fill", Palette.INK);
    figure.label(caption(plot.count(dimension), shown.size()), RIGHT, top + 17, "end");
    Bar largest = plot.box().largestIn(dimension);
    double first = top + HEADING + (largest == null ? 0 : LARGEST);
    double bottom = first + pitch * shown.size();
    for (int row = 0; row < shown.size() && plot.hasErrorBand(); row++) {
      double birth = shown.get(row).bar().birth();
      double width = x(plot.guarantee().shownBy(birth)) - x(birth);
      // Rows overlap a little, or a viewer shows seams between them.
      figure.box(x(birth), first + pitch * row, width, pitch + 0.4, Palette.BAND);
    }
    for (Axis.Tick tick : plot.axis().ticks()) {
      double x = left + (RIGHT - left) * tick.share();
      figure.line(x, first, x, bottom, Palette.GRID);
    }
    if (plot.threshold() <= plot.axis().end()) {
      figure.dashes(x(plot.threshold()), first, x(plot.threshold()), bottom);
    }
    if (largest != null) {
      figure.svg.open("g").element("title", plot.box().largestTitle());
      figure.label("the largest, which has no bar", left, first - 14, "start");
      span(largest, Palette.colour(dimension), first - 7);
      figure.svg.close("g");
    }
    for (int row = 0; row < shown.size(); row++) {
      bar(shown.get(row), first + pitch * (row + 0.5));
    }
    return bottom;
  }

  private String caption(long all, int shown) {
    String part = shown < all ? shown + " longest of " : "";
    if (all == 0) {
      return "none found";
    }
    return (plot.isOfGroups() ? "one per group, " : "") + part + Words.count(all, "bar");
  }

  private void bar(Plot.Mark mark, double y) {
    if (plot.isOfGroups()) {
      figure.svg.open("g");
      figure.label(Words.printable(mark.group(), 15), left - 6, y + 4, "end");
    } else {
      figure.svg.open("g", "data-bar", mark.number());
    }
    figure.svg.element("title", plot.title(mark));
    span(mark.bar(), plot.colour(mark), y);
    figure.svg.close("g");
  }

  private void span(Bar bar, String colour, double y) {
    double from = x(bar.birth());
    figure.box(from, y - 0.7, Math.max(1, x(bar.death()) - from), 1.4, colour);
    if (bar.isCertain()) {
      figure.box(from, y - 2.3, Math.max(1, x(bar.certainUntil()) - from), 4.6, colour);
    }
    if (Double.isInfinite(bar.death())) {
      String arrow = Markup.lengths(RIGHT, y - 4, RIGHT + 8, y, RIGHT, y + 4);
      figure.svg.shape("polygon", "points", arrow, "fill", colour);
    }
  }

  private double x(double scale) {
    return left + (RIGHT - left) * plot.axis().share(scale);
  }
}
