package io.divcover.drift;

import io.divcover.graph.GraphReading;
import io.divcover.graph.GraphSettings;
import io.divcover.graph.GraphSites;
import io.divcover.metric.MetricSpace;
import io.divcover.reduction.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Cuts a cloud into parts that can each be seen in windows and components of their own. The
 * neighbour graph gives the pieces of the baseline and those of the new period. Each piece is
 * joined to the one of the other side that most of it is nearest to. So a piece and the two that it
 * split into make one region.
 */
final class Regions {
  /** The rows of each side's graph. */
  private static final int VERTICES = 1000;

  /** The rows that stand for a piece. */
  private static final int SITES = 25;

  /** A row of a piece. The pieces of both sides are numbered together. */
  private record Site(double[] point, int piece) {}

  private Regions() {}

  /**
   * The regions of some rows; none if they would be only one.
   *
   * @param signal gives the coordinates in which rows are near or far
   */
  static List<View> of(View rows, UnaryOperator<double[]> signal, int threads) {
    int count = Math.min(VERTICES, rows.sampleSize());
    List<Site> before = sites(rows.drawn(count, 0), signal, 0, threads);
    int first = before.stream().mapToInt(Site::piece).max().orElse(-1) + 1;
    List<Site> after = sites(Arrays.copyOf(rows.current(), count), signal, first, threads);
    if (before.isEmpty() || after.isEmpty()) {
      return List.of();
    }
    List<Site> all = new ArrayList<>(before);
    all.addAll(after);
    int pieces = all.stream().mapToInt(Site::piece).max().orElseThrow() + 1;
    MetricSpace space = MetricSpace.euclidean(all.get(0).point.length);
    UnionFind regions = new UnionFind(pieces);
    int[][] votes = new int[pieces][pieces];
    for (Site site : all) {
      votes[site.piece][nearest(space, site.point, site.piece < first ? after : before)]++;
    }
    for (int piece = 0; piece < pieces; piece++) {
      int[] own = votes[piece];
      int partner =
          IntStream.range(0, pieces)
              .boxed()
              .max(Comparator.comparingInt(p -> own[p]))
              .orElseThrow();
      if (own[partner] > 0 && regions.root(piece) != regions.root(partner)) {
        regions.attach(regions.root(piece), regions.root(partner));
      }
    }
    int[] regionOf = IntStream.range(0, pieces).map(regions::root).toArray();
    int[] names = Arrays.stream(regionOf).distinct().toArray();
    if (names.length == 1) {
      return List.of();
    }
    IdentityHashMap<double[][], int[]> labels = new IdentityHashMap<>();
    return Arrays.stream(names)
        .mapToObj(
            name ->
                rows.map(
                    own -> {
                      int[] near = labels.computeIfAbsent(own, key -> pieces(own, signal, all));
                      return IntStream.range(0, own.length)
                          .filter(row -> regionOf[near[row]] == name)
                          .mapToObj(row -> own[row])
                          .toArray(double[][]::new);
                    },
                    place -> place))
        .toList();
  }

  /** Some rows of each piece of a graph. The pieces are numbered from a given one on. */
  private static List<Site> sites(
      double[][] rows, UnaryOperator<double[]> signal, int first, int threads) {
    double[][] seen = Arrays.stream(rows).map(signal).toArray(double[][]::new);
    GraphSites graph =
        GraphReading.of(seen, new GraphSettings(null, 0, 2, threads)).shape().sites();
    List<Site> sites = new ArrayList<>();
    int[] taken = new int[rows.length];
    for (int row = 0; row < graph.pieces().length; row++) {
      int piece = graph.pieces()[row];
      if (piece >= 0 && taken[piece]++ < SITES) {
        sites.add(new Site(graph.points()[row], first + piece));
      }
    }
    return sites;
  }

  private static int[] pieces(double[][] rows, UnaryOperator<double[]> signal, List<Site> sites) {
    MetricSpace space = MetricSpace.euclidean(sites.get(0).point.length);
    return Arrays.stream(rows)
        .parallel()
        .mapToInt(row -> nearest(space, signal.apply(row), sites))
        .toArray();
  }

  private static int nearest(MetricSpace space, double[] point, List<Site> sites) {
    int piece = sites.get(0).piece;
    double least = Double.POSITIVE_INFINITY;
    for (Site site : sites) {
      double distance = space.distance(point, site.point);
      if (distance < least) {
        least = distance;
        piece = site.piece;
      }
    }
    return piece;
  }
}
