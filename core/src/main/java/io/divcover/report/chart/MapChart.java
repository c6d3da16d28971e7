package io.divcover.report.chart;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.DensityMap;
import io.divcover.report.drawing.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One picture of a density, with its features marked: a curve on a line, or a heat map. */
final class MapChart {
  private static final String CLUTTER = "clutter or less";

  /** A side is stretched where true proportions would make it a smaller share of the other. */
  private static final double LEAST_SIDE = 0.25;

  private MapChart() {}

  /** The density along its one coordinate that varies. */
  static Chart curve(Density density, NodeAxis across) {
    double peak = density.map().peak();
    Chart chart =
        new Chart(
            "Density",
            across.axis(),
            BandChart.canEndAt(peak) ? Chart.axis("density", 0, peak) : JsonText.object(),
            "height",
            200);
    chart.paths("area", List.of(outline(density, across, false)), "#9bd7d3");
    if (density.clutter().share() > 0) {
      chart.paths(
          "area", List.of(outline(density, across, true)), Shades.CLUTTER_COLOUR, "label", CLUTTER);
    }
    breaks(chart, across.breaks(), new double[0]);
    FeatureMarks.add(
        chart,
        density,
        feature -> {
          double x = feature.place()[across.coordinate()];
          return new double[] {across.share(x), level(density, across.node(x))};
        });
    return chart;
  }

  /**
   * A heat map of two coordinates.
   *
   * @param pixels the {@link Shades} of the nodes, row by row from the top
   * @param caption written above it
   * @param marked which features are marked
   */
  static Chart heat(
      Density density,
      NodeAxis across,
      NodeAxis up,
      byte[] pixels,
      String caption,
      Predicate<DensityFeature> marked) {
    double peak = density.map().peak();
    Chart chart =
        new Chart(
            ("Density " + caption).strip(),
            across.axis(),
            up.axis(),
            "aspect",
            Math.max(LEAST_SIDE, Math.min(1 / LEAST_SIDE, up.length() / across.length())),
            "caption",
            caption,
            "ramp",
            BandChart.canEndAt(peak) ? JsonText.object("uri", Shades.scale(), "end", peak) : null);
    chart.layer("image", "uri", Shades.picture(pixels, across.size()));
    if (density.clutter().share() > 0) {
      chart.key("area", "colour", Shades.CLUTTER_COLOUR, "label", CLUTTER);
    }
    breaks(chart, across.breaks(), up.breaks());
    FeatureMarks.add(
        chart,
        density,
        feature ->
            marked.test(feature)
                ? new double[] {
                  across.share(feature.place()[across.coordinate()]),
                  up.share(feature.place()[up.coordinate()])
                }
                : null);
    return chart;
  }

  /** The area under the curve: that of the clutter, or all the rest. */
  private static float[] outline(Density density, NodeAxis across, boolean clutter) {
    double nodes = across.size();
    DoubleStream steps =
        IntStream.range(0, across.size())
            .boxed()
            .flatMapToDouble(
                node -> {
                  boolean drawn = clutter == (density.map().pieces()[node] == DensityMap.CLUTTER);
                  double y = drawn ? level(density, node) : 0;
                  return DoubleStream.of(node / nodes, y, (node + 1) / nodes, y);
                });
    return Chart.shares(DoubleStream.concat(steps, DoubleStream.of(1, 0, 0, 0)).toArray());
  }

  /** A node's density, as a share of the peak. */
  private static double level(Density density, int node) {
    double root = Byte.toUnsignedInt(density.map().shades()[node]) / 255.0;
    return root * root;
  }

  private static void breaks(Chart chart, double[] xs, double[] ys) {
    List<float[]> lines = new ArrayList<>();
    DoubleStream.of(xs).forEach(x -> lines.add(Chart.shares(x, 0, x, 1)));
    DoubleStream.of(ys).forEach(y -> lines.add(Chart.shares(0, y, 1, y)));
    chart.paths(
        "line", lines, Palette.MUTED, "dashed", true, "label", "a near-empty stretch left out");
  }
}
