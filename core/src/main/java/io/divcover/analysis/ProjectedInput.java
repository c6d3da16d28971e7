package io.divcover.analysis;

import io.divcover.density.Density;
import io.divcover.graph.GraphReading;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.ProjectedCloud;
import io.divcover.projection.Projection;
import io.divcover.projection.RoundedColumns;
import io.divcover.projection.Signal;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Applies {@code --project}: one read for a sample, whose principal components all the rows are
 * then seen in.
 *
 * @param sample the first rows of that sample
 * @param whole the components that hold all but the noise, and at least those of the projection
 */
record ProjectedInput(Projection projection, Projection whole, double[][] sample) {
  /** Refuses the options that a projection would make meaningless. */
  static void check(Settings settings) {
    String metric = settings.get(SharedOptions.METRIC);
    if (settings.isOfMatrix()) {
      throw new BadInputException("A distance matrix has no coordinates. Leave out --project.");
    }
    if (settings.isPeriodic()) {
      throw new BadInputException(
          "A periodic box has no principal components. Leave out --project.");
    }
    if (settings.isWeighted()) {
      throw new BadInputException("A projection does not keep the radii. Leave out --project.");
    }
    if (metric.equals("haversine")) {
      throw new BadInputException(
          "Latitudes and longitudes cannot be projected. Leave out --project.");
    }
    if (metric.equals("angular")) {
      throw new BadInputException(
          "A projection does not keep angles. Pass --metric cosine, which projects the points' directions.");
    }
  }

  /** The number of components as far as it is known before any row is read. */
  static int plannedWidth(Settings settings, int coordinates) {
    if (!(settings.get(SharedOptions.PROJECT) instanceof Integer given)) {
      return Math.min(coordinates, SharedOptions.GRID_COORDINATES);
    }
    if (given > coordinates) {
      throw new BadInputException(
          "The points have only %s. Pass --project %d at most."
              .formatted(Limits.count(coordinates, "coordinate"), coordinates));
    }
    if (given > SharedOptions.GRID_COORDINATES && settings.command().equals("alpha")) {
      throw new BadInputException("alpha takes up to 3 components. Pass --project 3, or use rips.");
    }
    return given;
  }

  /**
   * Reads a cloud's sample.
   *
   * @param alone whether it is the run's only cloud. All groups need as many components.
   */
  static ProjectedInput of(
      PointCloud input, Settings settings, boolean alone, Consumer<String> notices) {
    double[][] sample =
        HashSample.streamed(input, HashSample.usualCapacity(input.space())).points();
    boolean unitLength = input.space().ignoresLength();
    Signal signal = Signal.of(sample, unitLength);
    int width = plannedWidth(settings, input.space().dimensions());
    if (alone && SharedOptions.AUTO.equals(settings.get(SharedOptions.PROJECT))) {
      width = settings.command().equals("alpha") ? Math.min(width, signal.kept()) : signal.kept();
      tell(signal, width, input.space().dimensions(), notices);
    }
    Projection all =
        width <= signal.components().leading().components()
            ? signal.components().leading()
            : PrincipalComponents.of(sample, width, unitLength).leading();
    return new ProjectedInput(
        all.first(width),
        all.first(Math.max(width, signal.kept())),
        Arrays.copyOf(sample, Math.min(sample.length, GraphReading.SAMPLE)));
  }

  private static void tell(Signal signal, int width, int coordinates, Consumer<String> notices) {
    int above = signal.components().signal();
    if (width != above || above == PrincipalComponents.MOST_SIGNAL) {
      notices.accept(
          (width < signal.kept()
                  ? "--project auto kept %s of %s, the most that alpha takes. The others are not all noise."
                  : "--project auto found no clear edge between signal and noise, and kept %s of %s.")
              .formatted(Limits.count(width), Limits.count(coordinates, "component")));
    }
  }

  /** The components of a cloud's points, which the caller closes. */
  PointCloud of(PointCloud input, Settings settings) {
    return new ProjectedCloud(
        input, projection, Spaces.ofComponents(settings, projection.components()));
  }

  /** The spacing of any stripes that rounded columns leave in the projection. */
  double roundingStep() {
    return RoundedColumns.of(sample).widestIn(projection);
  }

  /** The topology of the projection, without the loops that are only shadows. */
  Topology withoutShadows(Topology topology, Consumer<String> notices) {
    Topology projected = topology.with(projection);
    if (whole.components() == projection.components()) {
      return projected;
    }
    Shadows shadows = new Shadows(whole.apply(sample), projection.components());
    Density density = topology.density();
    Topology tested =
        projected
            .with(density == null ? null : shadows.without(density))
            .withoutProminent(shadows.among(topology));
    shadows.tell(notices);
    return tested;
  }
}
