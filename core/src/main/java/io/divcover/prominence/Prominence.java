package io.divcover.prominence;

import io.divcover.metric.MetricSpace;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Finds the bars that stand out from sampling noise. Internal. */
public final class Prominence {
  private Prominence() {}

  /**
   * What a method knows beside its homology.
   *
   * @param sites an input point for each vertex
   * @param shares finds the share of the points that each site stands for; null if it cannot
   * @param offset the additive error of the scales
   * @param factor by which the scales can be stretched besides
   * @param points how many the cloud has
   * @param threshold the scale at which the filtration stops, or infinity
   */
  public record Sampling(
      MetricSpace space,
      double[][] sites,
      Supplier<double[]> shares,
      double offset,
      double factor,
      long points,
      double threshold) {
    boolean stretched() {
      return factor > 1;
    }
  }

  /** The positions of the bars that stand out, ascending. The last piece always does. */
  public static List<Integer> of(Homology homology, Sampling sampling) {
    List<Integer> bars = new ArrayList<>(PieceRule.of(homology, sampling));
    HoleRule holes = new HoleRule(homology, sampling);
    for (int dimension = 1, first = 0; dimension <= homology.barcode().maxDim(); dimension++) {
      first += homology.barcode().bars(dimension - 1).size();
      bars.addAll(holes.prominent(dimension, first));
    }
    return bars.stream().sorted().toList();
  }

  /** A distance between two of the sites that is at least half the largest, and mostly near it. */
  public static double width(MetricSpace space, double[][] sites) {
    double[] from = sites[0];
    double width = 0;
    for (int sweep = 0; sweep < 3; sweep++) {
      double[] start = from;
      for (double[] site : sites) {
        double distance = space.distance(start, site);
        if (distance > width) {
          width = distance;
          from = site;
        }
      }
    }
    return width;
  }
}
