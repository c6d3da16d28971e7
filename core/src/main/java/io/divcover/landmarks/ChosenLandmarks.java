package io.divcover.landmarks;

import io.divcover.metric.MetricSpace;
import java.util.function.Supplier;

/**
 * Landmarks, with what else their choice has shown of the cloud.
 *
 * @param diameter a bound on that of the cloud
 * @param shares about what share of the points is nearest to each landmark
 */
public record ChosenLandmarks(Landmarks landmarks, double diameter, Supplier<double[]> shares) {
  /** With the shares that the landmarks' own sample gives. */
  public static ChosenLandmarks of(Landmarks landmarks, MetricSpace space, double diameter) {
    return new ChosenLandmarks(landmarks, diameter, () -> landmarks.shares(space));
  }
}
