package io.divcover.report.chart;

import io.divcover.monitor.Verdict;
import io.divcover.report.drawing.Palette;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Charts with a value for each of a row of things: components, periods or frames. */
public final class SeriesCharts {
  private SeriesCharts() {}

  /** The share of the variance along each principal component, the largest first. */
  public static Chart variance(double[] shares) {
    double top = Math.max(1e-5, 1.05 * shares[0]);
    int room = Math.max(8, shares.length);
    Chart chart =
        new Chart(
            "The variance along each principal component",
            Chart.axis("component", 0.5, room + 0.5, "whole", true),
            Chart.axis("% of the variance", 0, 100 * top),
            "height",
            130);
    List<float[]> columns = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      columns.add(Chart.box((i + 0.1) / room, 0, (i + 0.9) / room, shares[i] / top));
      chart.target(
          "box",
          slot(i, room),
          "tip",
          "pc" + (i + 1) + ": " + Words.percent(shares[i]) + " of the variance.");
    }
    chart.paths("area", columns, Palette.colour(0));
    return chart;
  }

  /** The distance of each period from its baseline as a column, with its threshold across it. */
  public static Chart history(List<Verdict> periods) {
    List<Object> ticks = new ArrayList<>();
    Chart chart =
        new Chart(
            "The distance of each period from its baseline",
            JsonText.object("title", "period", "ticks", ticks),
            Chart.axis("distance", 0, 1, "fixed", true),
            "height",
            150);
    List<float[]> steady = new ArrayList<>();
    List<float[]> drifted = new ArrayList<>();
    List<float[]> thresholds = new ArrayList<>();
    List<float[]> starts = new ArrayList<>();
    double half = Math.min(0.03, 0.4 / periods.size());
    for (int i = 0; i < periods.size(); i++) {
      Verdict period = periods.get(i);
      double x = (i + 0.5) / periods.size();
      ticks.add(List.of((float) x, Words.printable(period.period(), 16)));
      chart.target("box", slot(i, periods.size()), "tip", tip(period));
      if (Double.isNaN(period.distance())) {
        starts.add(Chart.shares(x, 0, x, 1));
      } else {
        double limit = Math.min(1, period.threshold());
        (period.drifted() ? drifted : steady)
            .add(Chart.box(x - half, 0, x + half, period.distance()));
        thresholds.add(Chart.shares(x - 1.2 * half, limit, x + 1.2 * half, limit));
      }
    }
    chart.paths("area", steady, Palette.PALE, "label", "steady");
    chart.paths("area", drifted, Palette.colour(1), "label", "drift");
    chart.paths("line", thresholds, Palette.INK, "label", "threshold");
    chart.paths("line", starts, Palette.MUTED, "dashed", true, "label", "a baseline starts");
    return chart;
  }

  /**
   * The counts of loops and voids over at least two frames, each of which can be opened.
   *
   * @param names their numbers, ascending
   * @param shapes the counts of each, by dimension
   */
  public static Chart frames(List<String> names, List<List<Integer>> shapes) {
    double[] frames = names.stream().mapToDouble(Double::parseDouble).toArray();
    double from = frames[0] - 0.5;
    double length = frames[frames.length - 1] + 0.5 - from;
    double top =
        Math.max(
            2, 1.1 * shapes.stream().flatMap(shape -> shape.stream().skip(1)).reduce(0, Math::max));
    Chart chart =
        new Chart(
            "The loops and voids of each frame",
            Chart.axis("frame", from, from + length, "whole", true),
            Chart.axis("count", 0, top, "whole", true, "fixed", true),
            "height",
            170);
    for (int dimension = 1; dimension < shapes.get(0).size(); dimension++) {
      double[] line = new double[2 * frames.length];
      for (int i = 0; i < frames.length; i++) {
        line[2 * i] = (frames[i] - from) / length;
        line[2 * i + 1] = shapes.get(i).get(dimension) / top;
      }
      // Where the lines coincide, the thinner shows on the thicker.
      chart.paths(
          "line",
          List.of(Chart.shares(line)),
          Palette.colour(dimension),
          "width",
          dimension == 1 ? 3 : 1.5,
          "label",
          Words.feature(dimension) + "s");
    }
    for (int i = 0; i < frames.length; i++) {
      double left = (frames[i] - 0.5 - from) / length;
      long[] counts = shapes.get(i).stream().mapToLong(count -> count).toArray();
      chart.target(
          "box",
          Chart.shares(left, 0, left + 1 / length, 1),
          "tip",
          "Frame " + names.get(i) + ": " + Words.features(counts) + ".",
          "choice",
          Map.of("group", names.get(i)));
    }
    return chart;
  }

  private static String tip(Verdict period) {
    String distance =
        Double.isNaN(period.distance())
            ? ""
            : " Distance %s, threshold %s."
                .formatted(Words.number(period.distance()), Words.number(period.threshold()));
    return "%s: %s, with %s%s.%s"
        .formatted(
            Words.printable(period.period(), 60),
            period.verdict(),
            period.shape(),
            period.change().isEmpty() ? "" : "; " + period.change(),
            distance);
  }

  /** The box of one among so many equal columns. */
  private static float[] slot(int i, double count) {
    return Chart.shares(i / count, 0, (i + 1) / count, 1);
  }
}
