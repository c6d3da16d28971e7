package io.divcover.drift;

import io.divcover.density.counts.Windows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How far the shape of a new period is from that of a baseline. Internal.
 *
 * @param distance the change in strength, from 0 to 1, of the feature that came nearest to its
 *     threshold or passed it farthest
 * @param threshold that feature's
 * @param changes for each dimension that passed a threshold, the farthest first; none if the shape
 *     is steady
 */
public record Drift(double distance, double threshold, List<ShapeChange> changes) {
  /** Finer rungs cost more, and their windows are mostly too empty to tell. */
  private static final int MOST_NODES = 70_000;

  /** A rung is compared if some window holds so many rows of both sides together. */
  private static final double LEAST_PEAK = 40;

  private record Finding(RungComparison rung, RungComparison.Gap gap) {}

  /**
   * Compares rows that {@link DenseRows} gave.
   *
   * @param baseline the rows of each of its periods
   * @param components how many principal components to look at, or 0 for all
   * @param significance the chance allowed for a false alarm
   */
  public static Drift of(
      List<double[][]> baseline,
      double[][] current,
      int components,
      double significance,
      int threads) {
    List<RungComparison> rungs = new ArrayList<>();
    View whole = new View(baseline, current, place -> place);
    for (View view : NarrowViews.of(whole, components, threads)) {
      for (Windows windows :
          Windows.ladder(view.pooled(view.sampleSize()), MOST_NODES, LEAST_PEAK)) {
        rungs.add(new RungComparison(view, windows, whole.sampleSize(), threads));
      }
    }
    // A normal variable is beyond √(2 ln(1/p)) deviations with a chance below p.
    double deviations =
        Math.sqrt(2 * StrictMath.log(Strengths.DIMENSIONS * rungs.size() / significance));
    List<Finding> findings = new ArrayList<>();
    for (int dimension = 0; dimension < Strengths.DIMENSIONS; dimension++) {
      Finding widest = widest(rungs, dimension, deviations);
      if (widest != null) {
        findings.add(widest);
      }
    }
    if (findings.isEmpty()) {
      return new Drift(0, RungComparison.LEAST_CHANGE, List.of());
    }
    findings.sort(Comparator.comparingDouble(found -> -found.gap.ratio()));
    return new Drift(
        findings.get(0).gap.distance(),
        findings.get(0).gap.threshold(),
        findings.stream()
            .filter(found -> found.gap.ratio() > 1)
            .map(found -> found.rung.change(found.gap))
            .toList());
  }

  /** Null if nothing changed. Only the rungs that could hold it are resampled. */
  private static Finding widest(List<RungComparison> rungs, int dimension, double deviations) {
    Finding widest = null;
    for (RungComparison rung :
        rungs.stream().sorted(Comparator.comparingDouble(r -> -r.mostRatio(dimension))).toList()) {
      double best = widest == null ? 0 : widest.gap.ratio();
      if (rung.mostRatio(dimension) > best) {
        RungComparison.Gap gap = rung.gap(dimension, deviations);
        widest = gap.ratio() > best ? new Finding(rung, gap) : widest;
      }
    }
    return widest;
  }
}
