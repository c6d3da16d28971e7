package io.divcover.prominence;

import io.divcover.complex.listed.ListedFiltration;
import io.divcover.limits.Cancellation;
import io.divcover.metric.Distances;
import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.reduction.UnionFind;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The minimum spanning tree of some thousands of sites in any metric, by Borůvka's algorithm: in
 * each round, every piece takes the shortest edge that leaves it. The sites are grouped round about
 * √n centres, so that the triangle inequality spares most of the distances.
 */
final class SpanningTree {
  private final Distances sites;
  private final int count;

  /** By site and centre: their distance. All are 0 where the triangle inequality may fail. */
  private final double[][] toCentre;

  /** By site: its nearest centre. */
  private final int[] centreOf;

  /** By centre: its sites, and the distance to the farthest. */
  private final int[][] members;

  private final double[] radii;

  /** By site: the root of its piece in this round. */
  private final int[] roots;

  /** By root: the shortest edge so far that leaves its piece. */
  private final double[] shortest;

  private final int[] from;
  private final int[] to;

  private SpanningTree(Distances sites, boolean prune) {
    this.sites = sites;
    count = sites.size();
    int[] centres = GreedyOrder.of(sites, 0, prune ? (int) Math.sqrt(count) : 1, prune).chosen();
    toCentre = new double[count][centres.length];
    centreOf = new int[count];
    radii = new double[centres.length];
    for (int site = 0; site < count && prune; site++) {
      double[] own = toCentre[site];
      for (int centre = 0; centre < centres.length; centre++) {
        own[centre] = sites.between(site, centres[centre]);
        centreOf[site] = own[centre] < own[centreOf[site]] ? centre : centreOf[site];
      }
      radii[centreOf[site]] = Math.max(radii[centreOf[site]], own[centreOf[site]]);
    }
    members = new int[centres.length][];
    Arrays.setAll(
        members,
        centre -> IntStream.range(0, count).filter(site -> centreOf[site] == centre).toArray());
    roots = new int[count];
    shortest = new double[count];
    from = new int[count];
    to = new int[count];
  }

  /** The bars of dimension 0 of at least one site, each with the edge that ends it. */
  static Homology of(MetricSpace space, double[][] sites) {
    return new SpanningTree(space.among(sites), space.obeysTriangleInequality()).bars();
  }

  private Homology bars() {
    UnionFind pieces = new UnionFind(count);
    IntArrayList ends = new IntArrayList();
    DoubleArrayList lengths = new DoubleArrayList();
    // Sites that are infinitely far apart never join, so a round without an edge is the last.
    for (int before = -1; before < lengths.size() && lengths.size() < count - 1; ) {
      Cancellation.check();
      before = lengths.size();
      Arrays.setAll(roots, pieces::root);
      findShortestEdges();
      for (int root = 0; root < count; root++) {
        if (Double.isFinite(shortest[root]) && pieces.root(from[root]) != pieces.root(to[root])) {
          pieces.attach(pieces.root(from[root]), to[root]);
          ends.add(Math.min(from[root], to[root]));
          ends.add(Math.max(from[root], to[root]));
          lengths.add(shortest[root]);
        }
      }
    }
    return new ListedFiltration(
            new int[][] {IntStream.range(0, count).toArray(), ends.toIntArray()},
            new double[][] {new double[count], lengths.toDoubleArray()})
        .reduce(new ReductionSettings(0, 2, 0));
  }

  /** Each site's own group goes first, since a short edge from there rules out most others. */
  private void findShortestEdges() {
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    for (int site = 0; site < count; site++) {
      search(site, centreOf[site]);
    }
    for (int site = 0; site < count; site++) {
      double[] own = toCentre[site];
      for (int centre = 0; centre < members.length; centre++) {
        double least =
            Math.max(own[centre] - radii[centre], (own[centre] - own[centreOf[site]]) / 2);
        if (centre != centreOf[site] && !isBeyond(least, site, centre)) {
          search(site, centre);
        }
      }
    }
  }

  private void search(int site, int centre) {
    int root = roots[site];
    for (int other : members[centre]) {
      if (roots[other] != root
          && !isBeyond(Math.abs(toCentre[site][centre] - toCentre[other][centre]), site, centre)) {
        double distance = sites.between(site, other);
        if (distance < shortest[root]) {
          shortest[root] = distance;
          from[root] = site;
          to[root] = other;
        }
      }
    }
  }

  /** Whether a lower bound, which is rounded like the distance to a centre, rules an edge out. */
  private boolean isBeyond(double least, int site, int centre) {
    return least - MetricSpace.SLACK * toCentre[site][centre] > shortest[roots[site]];
  }
}
