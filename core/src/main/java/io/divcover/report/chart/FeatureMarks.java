package io.divcover.report.chart;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.report.drawing.Palette;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Marks and numbers a density's features in a chart, where the reader can choose them. */
public final class FeatureMarks {
  /** Of each dimension, so many of the strongest are marked and listed. */
  public static final int MOST = 1_000;

  private FeatureMarks() {}

  /** Adds each feature at its place in the chart, unless that is null. */
  static void add(Chart chart, Density density, Function<DensityFeature, double[]> place) {
    List<DensityFeature> features = density.features();
    List<double[]> all = new ArrayList<>();
    List<String> numbers = new ArrayList<>();
    for (int dimension : features.stream().map(DensityFeature::dimension).distinct().toList()) {
      int first = all.size();
      for (int number :
          IntStream.range(0, features.size())
              .filter(i -> features.get(i).dimension() == dimension)
              .limit(MOST)
              .toArray()) {
        double[] at = place.apply(features.get(number));
        if (at != null) {
          all.add(at);
          numbers.add(Integer.toString(number));
          chart.target(
              "x", (float) at[0], "y", (float) at[1], "choice", Map.of("feature", "" + number));
        }
      }
      if (all.size() > first) {
        marks(
            chart,
            all.subList(first, all.size()),
            dimension,
            "rim",
            true,
            "label",
            Words.feature(dimension));
      }
    }
    chart.layer("labels", "points", flat(all), "texts", numbers);
  }

  /** A layer with a dimension's mark at some places. */
  static void marks(Chart chart, List<double[]> places, int dimension, Object... more) {
    List<Object> fields = new ArrayList<>(List.of("points", flat(places), "dimension", dimension));
    fields.addAll(List.of("colour", Palette.colour(dimension)));
    fields.addAll(Arrays.asList(more));
    chart.layer("marks", fields.toArray());
  }

  private static float[] flat(List<double[]> places) {
    return Chart.shares(places.stream().flatMapToDouble(Arrays::stream).toArray());
  }
}
