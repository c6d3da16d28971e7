package io.divcover.prominence;

import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Finds the bars that stand out from sampling noise. Internal. */
public final class Prominence {
  private static final int FEW_HOLES = 10;

  private Prominence() {}

  /**
   * What a method knows beside its homology.
   *
   * @param space null for a graph, as are the sites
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
    return of(
        homology,
        PieceRule.of(homology, sampling),
        new HoleRule(homology, sampling, new double[sampling.sites().length]));
  }

  /** The same for the exact filtration of a graph, up to a threshold. */
  public static List<Integer> of(Homology homology, Graph graph, double threshold) {
    double[] spacings = graph.spacings(HoleRule.NEIGHBOR);
    Sampling exact = new Sampling(null, null, null, 0, 1, graph.size(), threshold);
    List<Integer> pieces = PieceRule.ofTree(homology, graph.size(), null, exact);
    List<Integer> all = of(homology, pieces, new HoleRule(homology, exact, spacings));
    if (all.size() - pieces.size() <= FEW_HOLES) {
      return all;
    }
    // A graph of near neighbours has many small holes that only its missing edges keep open.
    Sampling cut =
        new Sampling(null, null, null, 0, 1, graph.size(), Math.min(threshold, graph.longest()));
    List<Integer> wide = of(homology, pieces, new HoleRule(homology, cut, spacings));
    return wide.size() > pieces.size() ? wide : all;
  }

  private static List<Integer> of(Homology homology, List<Integer> pieces, HoleRule holes) {
    List<Integer> bars = new ArrayList<>(pieces);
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
