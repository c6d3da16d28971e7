package io.divcover.prominence;

import io.divcover.metric.Graph;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reduction.Homology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds the bars that stand out from sampling noise. Internal. */
public final class Prominence {
  private static final int FEW_HOLES = 10;

  private Prominence() {}

  /**
   * How a method sampled the cloud, and with what error.
   *
   * @param space null for a graph, as are the sites
   * @param sites an input point for each vertex
   * @param shares finds the share of the points that each site stands for; null if it cannot
   * @param offset the additive error of the scales
   * @param factor the multiplicative error of the scales
   * @param points how many the cloud has
   * @param threshold the scale at which the filtration stops, or infinity
   * @param euclidean whether the sites have Euclidean coordinates
   */
  public record Sampling(
      MetricSpace space,
      double[][] sites,
      Supplier<double[]> shares,
      double offset,
      double factor,
      long points,
      double threshold,
      boolean euclidean) {
    /** That of an exact filtration whose sites are not at hand. */
    public static Sampling exact(long points, double threshold, boolean euclidean) {
      return new Sampling(null, null, null, 0, 1, points, threshold, euclidean);
    }

    boolean isExact() {
      return offset == 0 && !stretched();
    }

    boolean stretched() {
      return factor > 1;
    }
  }

  /** What stands out. The last piece always does. */
  public static Findings of(Homology homology, Sampling sampling, PeriodicBox box) {
    MetricSpace space = sampling.space();
    return space.scaleOf(1) == 1
        ? ofDistances(homology, sampling, box)
        : ofOtherScales(homology, sampling);
  }

  /** The rules are made for distances, so this judges the bars as such. That can reorder them. */
  private static Findings ofOtherScales(Homology homology, Sampling sampling) {
    MetricSpace space = sampling.space();
    List<Bar> bars =
        homology.barcode().bars().stream()
            .map(
                bar -> {
                  double birth = space.distanceAt(bar.birth());
                  double death = Math.max(Math.nextUp(birth), space.distanceAt(bar.death()));
                  return new Bar(bar.dimension(), birth, death);
                })
            .toList();
    List<Integer> order =
        IntStream.range(0, bars.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    bars::get,
                    Comparator.comparingInt(Bar::dimension)
                        .thenComparingDouble(bar -> -bar.length())
                        .thenComparingDouble(Bar::birth)))
            .toList();
    Findings found =
        ofDistances(
            new Homology(
                new Barcode(homology.barcode().maxDim(), order.stream().map(bars::get).toList()),
                Map.of(),
                List.of(),
                bar -> homology.simplexOf().apply(order.get(bar)),
                0),
            new Sampling(
                space,
                sampling.sites(),
                sampling.shares(),
                space.growthOfDistance(sampling.offset()),
                sampling.factor(),
                sampling.points(),
                space.distanceAt(sampling.threshold()),
                false),
            PeriodicBox.NONE);
    return new Findings(found.bars().stream().map(order::get).sorted().toList(), List.of(), null);
  }

  private static Findings ofDistances(Homology homology, Sampling sampling, PeriodicBox box) {
    double[][] sites = sampling.sites();
    Spacings spacings =
        new Spacings(
            sampling.space(),
            sites.length,
            () -> Arrays.stream(sites).flatMapToDouble(Arrays::stream).toArray());
    return holes(homology, sites.length, spacings::at, box)
        .judge(PieceRule.of(homology, sampling), sampling, box);
  }

  /** The positions of the bars that stand out in the exact filtration of a graph, ascending. */
  public static List<Integer> of(Homology homology, Graph graph, double threshold) {
    double[] spacings = graph.spacings(Spacings.NEIGHBOR);
    Sampling exact = Sampling.exact(graph.size(), threshold, false);
    List<Integer> pieces = PieceRule.ofGraph(homology, graph.size(), exact);
    Holes holes = holes(homology, spacings.length, site -> spacings[site], PeriodicBox.NONE);
    List<Integer> all = holes.judge(pieces, exact, PeriodicBox.NONE).bars();
    if (all.size() - pieces.size() <= FEW_HOLES) {
      return all;
    }
    // A graph of near neighbours has many small holes that only its missing edges keep open.
    Sampling cut = Sampling.exact(graph.size(), Math.min(threshold, graph.longest()), false);
    List<Integer> wide = holes.judge(pieces, cut, PeriodicBox.NONE).bars();
    return wide.size() > pieces.size() ? wide : all;
  }

  /** Whether a loop or void stands out by its own score, given the size of the cloud. */
  public static boolean isAboveNoise(
      int dimension, double birth, double end, double spacing, long points) {
    return HoleRule.isAboveNoise(dimension, birth, end, spacing, points);
  }

  /** Whether a loop or void lasts long enough for its birth that its spacing is ever asked for. */
  public static boolean mayStandOut(int dimension, double birth, double death) {
    return death >= HoleRule.leastRatio(dimension) * birth * (1 - MetricSpace.SLACK);
  }

  /**
   * Whether a piece is clearly apart from the rest at the threshold, in a cloud of the given number
   * of points.
   *
   * @param edges the number of edges of its minimum spanning tree
   * @param sum the sum of their lengths, in multiples of the threshold
   * @param squares the sum of the squares of those lengths
   */
  public static boolean isApart(long edges, double sum, double squares, long points) {
    return edges >= PieceRule.LEAST_SITES - 1 && PieceRule.isGap(1, edges, sum, squares, points);
  }

  /** How many pieces stand out among a random sample of a cloud of so many points. */
  public static int pieces(MetricSpace space, double[][] sample, long points) {
    return PieceRule.count(
        new Sampling(space, sample, null, 0, 1, points, Double.POSITIVE_INFINITY, true));
  }

  /** The spacing at a bar is the widest at a vertex of the simplex that gives birth to it. */
  private static Holes holes(
      Homology homology, int sites, IntToDoubleFunction atSite, PeriodicBox box) {
    return new Holes(
        homology.barcode(),
        scale -> scale,
        sites,
        bar -> Arrays.stream(homology.simplexOf().apply(bar)).mapToDouble(atSite).max().orElse(0),
        dimension -> 0,
        box::filling);
  }

  /**
   * Estimates the diameter of the sites. The result is at least half of it, and usually close to
   * it.
   */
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
    return space.scaleOf(width);
  }
}
