package io.divcover.analysis;

import io.divcover.limits.BadInputException;
import io.divcover.method.CellOptions;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;

/** The metric spaces that settings put points in. Internal. */
public final class Spaces {
  private Spaces() {}

  /** The space that some settings give to rows of so many numbers, as they are read. */
  public static MetricSpace of(Settings settings, int numbers) {
    MetricSpace centres = ofCentres(settings, settings.coordinatesOf(numbers));
    return settings.isWeighted() ? centres.withRadii() : centres;
  }

  /** The same for so many coordinates without a radius. */
  public static MetricSpace ofCentres(Settings settings, int dimensions) {
    settings.check();
    if (settings.isOfMatrix()) {
      throw new BadInputException(
          "The distances of a matrix say nothing about points with coordinates. To read a matrix,"
              + " pass --format distance-matrix.");
    }
    String metric = settings.get(SharedOptions.METRIC);
    if (settings.isProjected() && !metric.equals("cosine")) {
      return MetricSpace.euclidean(dimensions);
    }
    if (CellOptions.isTilted(settings.choices())) {
      return CellOptions.lattice(settings.choices(), dimensions).space();
    }
    MetricSpace space = MetricSpace.named(metric, dimensions);
    return settings.isPeriodic()
        ? ((NormedSpace) space).periodic(CellOptions.box(settings.choices(), dimensions))
        : space;
  }

  /** The space that some settings give to so many principal components. */
  public static MetricSpace ofComponents(Settings settings, int components) {
    return MetricSpace.ofComponents(settings.get(SharedOptions.METRIC), components);
  }
}
