package io.divcover.report.drawing;

import java.util.List;

/**
 * Builds an SVG figure, with the look that all figures share. It is styled by attributes alone,
 * which every vector editor keeps.
 */
final class SvgFigure {
  static final double WIDTH = 400;

  final Markup svg = new Markup();

  /** An overestimate of a label's width, since no font is available to measure it. */
  static double widthOf(String label) {
    return 6.2 * label.length();
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    svg.shape("path", "d", "M" + Markup.lengths(x1, y1, x2, y2), "stroke", colour);
  }

  void dashes(double x1, double y1, double x2, double y2) {
    String path = "M" + Markup.lengths(x1, y1, x2, y2);
    svg.shape("path", "d", path, "stroke", Palette.MUTED, "stroke-dasharray", "3 3");
  }

  void box(double x, double y, double width, double height, String fill) {
    svg.shape("rect", "x", x, "y", y, "width", width, "height", height, "fill", fill);
  }

  /** Text whose anchor is {@code start}, {@code middle} or {@code end}. */
  void label(String text, double x, double y, String anchor) {
    svg.element("text", text, "x", x, "y", y, "text-anchor", anchor, "fill", Palette.MUTED)
        .raw("\n");
  }

  /** Draws a horizontal axis at y. Its ticks and title take 36 units below that. */
  void bottomAxis(List<Axis.Tick> ticks, double left, double width, double y, String title) {
    line(left, y, left + width, y, Palette.MUTED);
    for (Axis.Tick tick : ticks) {
      double x = left + width * tick.share();
      line(x, y, x, y + 4, Palette.MUTED);
      label(tick.label(), Math.min(x, WIDTH - widthOf(tick.label()) / 2), y + 16, "middle");
    }
    label(title, left + width / 2, y + 32, "middle");
  }

  /** Where a vertical axis must stand to leave room for its ticks and its title. */
  static double leftOf(List<Axis.Tick> ticks) {
    return 30 + ticks.stream().mapToDouble(tick -> widthOf(tick.label())).max().orElse(0);
  }

  /** Draws a vertical axis at x, which rises from its lower end. */
  void leftAxis(List<Axis.Tick> ticks, double x, double top, double height, String title) {
    line(x, top, x, top + height, Palette.MUTED);
    for (Axis.Tick tick : ticks) {
      double y = top + height * (1 - tick.share());
      line(x - 4, y, x, y, Palette.MUTED);
      label(tick.label(), x - 7, y + 4, "end");
    }
    svg.open("g", "transform", "rotate(-90)");
    label(title, -top - height / 2, x - leftOf(ticks) + 16, "middle");
    svg.close("g");
  }

  /** The path of a dimension's mark. */
  static String shape(int dimension, double x, double y) {
    return "M" + Markup.lengths(x, y) + Palette.SHAPES.get(dimension % Palette.SHAPES.size());
  }

  /** Draws the marks of a path of {@link #shape}s. */
  void marks(String path, String colour, boolean filled) {
    svg.shape("path", "d", path, "stroke", colour, "fill", filled ? colour : "#fff");
  }

  void mark(int dimension, double x, double y, String colour, boolean filled) {
    marks(shape(dimension, x, y), colour, filled);
  }

  /** The whole figure. */
  String finish(String title, double height) {
    String box = Markup.lengths(0, 0, WIDTH, height);
    return new Markup()
        .raw("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"")
        .raw(" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"11.5\" viewBox=\"")
        .raw(box + "\" width=\"400\" height=\"" + Markup.lengths(height) + "\">")
        .element("title", title)
        .shape("rect", "width", WIDTH, "height", height, "fill", "#fff")
        .raw(svg.toString())
        .close("svg")
        .raw("\n")
        .toString();
  }
}
