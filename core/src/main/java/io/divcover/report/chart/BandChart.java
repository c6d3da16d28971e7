package io.divcover.report.chart;

import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.report.drawing.Palette;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The persistence diagram of a density, with its confidence band. A feature appears at a high
 * density and ends at a lower one, so the first is drawn upwards and marks lie above the diagonal.
 * The axes rise as a square root, on which the noise of a count is about the same everywhere.
 */
public final class BandChart {
  private static final int BAND_STEPS = 80;

  private final Density density;
  private final double end;

  /** The diagram of a density that has features. */
  public BandChart(Density density) {
    this.density = density;
    end =
        1.1
            * Stream.concat(density.features().stream(), density.others().stream())
                .mapToDouble(DensityFeature::birthDensity)
                .max()
                .orElse(0);
  }

  /** Whether an axis can end at a density. In extreme units that can overflow, or vanish. */
  static boolean canEndAt(double density) {
    return density >= Double.MIN_NORMAL && density < Double.MAX_VALUE / 2;
  }

  /** Whether the densities are numbers that an axis can hold. */
  public boolean canDraw() {
    return canEndAt(end);
  }

  /** The chart. */
  public Chart chart() {
    Chart chart =
        new Chart(
            "Persistence diagram of the density",
            Chart.axis("density at which it ends", 0, end, "scale", "sqrt"),
            Chart.axis("density at which it appears", 0, end, "scale", "sqrt"),
            "aspect",
            1);
    chart.paths("area", List.of(band()), Palette.BAND, "name", "band", "label", "confidence band");
    chart.paths("line", List.of(Chart.shares(0, 0, 1, 1)), Palette.MUTED);
    for (int dimension :
        density.others().stream().map(DensityFeature::dimension).distinct().toList()) {
      List<double[]> places =
          density.others().stream()
              .filter(bar -> bar.dimension() == dimension)
              .limit(FeatureMarks.MOST)
              .map(this::place)
              .toList();
      FeatureMarks.marks(chart, places, dimension, "hollow", true, "opacity", 0.55);
    }
    FeatureMarks.add(chart, density, this::place);
    if (!density.others().isEmpty()) {
      chart.key("marks", "colour", Palette.MUTED, "hollow", true, "label", "not counted");
    }
    return chart;
  }

  private float[] band() {
    DoubleStream edge =
        IntStream.rangeClosed(0, BAND_STEPS)
            .mapToDouble(step -> (double) step / BAND_STEPS)
            .flatMap(x -> DoubleStream.of(x, share(density.band().leastBirth(x * x * end))));
    return Chart.shares(DoubleStream.concat(DoubleStream.of(1, 1, 0, 0), edge).toArray());
  }

  private double[] place(DensityFeature bar) {
    return new double[] {share(bar.deathDensity()), share(bar.birthDensity())};
  }

  private double share(double value) {
    return Math.min(1, Math.sqrt(value / end));
  }
}
