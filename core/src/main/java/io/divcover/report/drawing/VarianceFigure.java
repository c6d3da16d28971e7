package io.divcover.report.drawing;

import java.util.List;

/** The share of the variance along each principal component, as columns. */
public final class VarianceFigure {
  private static final double TOP = 12;
  private static final double HEIGHT = 130;
  private static final int MOST_LABELS = 10;

  private VarianceFigure() {}

  /** The figure of some shares, the largest first. */
  public static String of(double[] shares) {
    SvgFigure figure = new SvgFigure();
    Axis percent = new Axis(Math.max(1e-3, 105 * shares[0]));
    List<Axis.Tick> ticks = percent.ticks();
    double left = SvgFigure.leftOf(ticks);
    double width = SvgFigure.WIDTH - 16 - left;
    double step = Math.min(40, width / shares.length);
    int every = (shares.length - 1) / MOST_LABELS + 1;
    for (int i = 0; i < shares.length; i++) {
      double tall = HEIGHT * percent.share(100 * shares[i]);
      figure.box(
          left + (i + 0.1) * step, TOP + HEIGHT - tall, 0.8 * step, tall, SvgFigure.colour(0));
      if (i % every == 0) {
        figure.label(Integer.toString(i + 1), left + (i + 0.5) * step, TOP + HEIGHT + 16, "middle");
      }
    }
    figure.bottomAxis(List.of(), left, width, TOP + HEIGHT, "component");
    figure.leftAxis(ticks, left, TOP, HEIGHT, "% of the variance");
    return figure.finish("The variance along each principal component", TOP + HEIGHT + 38);
  }
}
