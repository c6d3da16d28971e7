package io.divcover.report.drawing;

import io.divcover.monitor.Verdict;
import io.divcover.run.Words;
import java.util.List;

/** The distance of each period from its baseline as a column, with its threshold as a dash. */
public final class HistoryFigure {
  private static final double TOP = 12;
  private static final double HEIGHT = 130;
  private static final String STEADY = "#9aa5b1";
  private static final String DRIFT = "#d55e00";

  private HistoryFigure() {}

  /** The figure of one cloud's periods, in their order. */
  public static String of(List<Verdict> periods) {
    SvgFigure figure = new SvgFigure();
    Axis distance = new Axis(1);
    List<Axis.Tick> ticks = distance.ticks();
    double left = SvgFigure.leftOf(ticks);
    double width = SvgFigure.WIDTH - 16 - left;
    double step = width / periods.size();
    double half = Math.min(14, 0.4 * step);
    double bottom = TOP + HEIGHT;
    for (int i = 0; i < periods.size(); i++) {
      Verdict period = periods.get(i);
      double x = left + (i + 0.5) * step;
      if (Double.isNaN(period.distance())) {
        figure.dashes(x, TOP, x, bottom);
      } else {
        double tall = HEIGHT * period.distance();
        double limit = bottom - HEIGHT * Math.min(1, period.threshold());
        figure.box(x - half, bottom - tall, 2 * half, tall, period.drifted() ? DRIFT : STEADY);
        figure.line(x - 1.2 * half, limit, x + 1.2 * half, limit, "#1f2933");
      }
    }
    figure.label(Words.printable(periods.get(0).period(), 24), left, bottom + 16, "start");
    if (periods.size() > 1) {
      String last = periods.get(periods.size() - 1).period();
      figure.label(Words.printable(last, 24), left + width, bottom + 16, "end");
    }
    figure.bottomAxis(List.of(), left, width, bottom, "period");
    figure.leftAxis(ticks, left, TOP, HEIGHT, "distance");
    return figure.finish("The distance of each period from its baseline", bottom + 38);
  }
}
