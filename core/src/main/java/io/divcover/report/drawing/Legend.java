package io.divcover.report.drawing;

/** A figure's key: entries that flow in lines. */
final class Legend {
  private static final double LEFT = 14;
  private static final double LINE = 17;

  /** Draws a sample in the 16 units around a point. */
  interface Sample {
    void draw(double x, double y);
  }

  private final SvgFigure figure;
  private double x = LEFT;
  private double y;

  Legend(SvgFigure figure, double top) {
    this.figure = figure;
    y = top + LINE / 2;
  }

  void add(String label, Sample sample) {
    if (x + 20 + SvgFigure.widthOf(label) > SvgFigure.WIDTH) {
      newLine();
    }
    sample.draw(x + 8, y);
    figure.label(label, x + 20, y + 4, "start");
    x += 26 + SvgFigure.widthOf(label);
  }

  /** Adds the mark of a dimension. */
  void addDimension(int dimension, String label) {
    add(label, (cx, cy) -> figure.mark(dimension, cx, cy, Palette.colour(dimension), true));
  }

  /** Adds words on the entries that follow. */
  void addHeading(String text) {
    figure.label(text, x, y + 4, "start");
    x += SvgFigure.widthOf(text);
  }

  void newLine() {
    x = LEFT;
    y += LINE;
  }

  /**
   * Adds the box, the error band and the threshold where a plot shows them, and returns the lower
   * edge.
   */
  double finish(Plot plot) {
    if (!plot.box().own().isEmpty()) {
      add("the box's own", (cx, cy) -> figure.box(cx - 8, cy - 2.5, 16, 5, Palette.PALE));
    }
    if (plot.hasErrorBand()) {
      add("error band", (cx, cy) -> figure.box(cx - 8, cy - 5, 16, 10, Palette.BAND));
    }
    if (plot.threshold() <= plot.axis().end()) {
      add("threshold", (cx, cy) -> figure.dashes(cx - 8, cy, cx + 8, cy));
    }
    return y + LINE;
  }
}
