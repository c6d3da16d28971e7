package io.divcover.prominence;

import io.divcover.persistence.Bar;
import io.divcover.points.HashSample;
import io.divcover.reduction.Homology;
import io.divcover.reduction.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which pieces stand out. A piece ends at an edge of the sites' minimum spanning tree. That edge is
 * a real gap if it is far longer than the edges within each of the two sides that it joins. A few
 * isolated sites are strays rather than a piece, unless they stand for many points. Where the sites
 * come in steps, as rounded coordinates or {@link Dashes} do, no edge counts as less than a step.
 */
final class PieceRule {
  static final int LEAST_SITES = 5;
  private static final double LEAST_SHARE = 0.01;

  /**
   * The accepted chance of a false gap among random points on a line, which is the case whose gaps
   * vary most.
   */
  private static final double CHANCE = 0.01;

  /** The most sites for which a spanning tree is computed, where the barcode does not give one. */
  private static final int MOST_SITES = 5000;

  /** Edges that are this many times shorter than all the longer ones are errors of arithmetic. */
  private static final double JUMP = 1e10;

  /**
   * The edges of a dash vary by at most this share of their mean. Random ones vary by all of it.
   */
  private static final double EVEN = 0.5;

  private final Homology tree;
  private final Prominence.Sampling sampling;
  private final UnionFind pieces;

  /** No edge counts as shorter than this, and a gap counts as shorter by the slack. */
  private final double step;

  private final double slack;

  /** The roots of the pieces that have a gap within. */
  private final BitSet gapped = new BitSet();

  /** Null unless dashes are looked for. */
  private Dashes dashes;

  /** By a piece's root: its sites, their share, and the number, sum and squares of its edges. */
  private final int[] sites;

  private final double[] shares;
  private final int[] edges;
  private final double[] sums;
  private final double[] squares;

  /** Lengths are kept as multiples of this, so that their squares stay within range. */
  private final double unit;

  private PieceRule(
      Homology tree,
      int count,
      double[] shares,
      Prominence.Sampling sampling,
      double step,
      double slack) {
    this.tree = tree;
    this.sampling = sampling;
    this.step = step;
    this.slack = slack;
    pieces = new UnionFind(count);
    List<Bar> bars = tree.barcode().bars(0);
    unit = unit(bars.subList(open(), bars.size()));

    sites = new int[count];
    Arrays.fill(sites, 1);
    this.shares = shares == null ? new double[count] : shares.clone();
    edges = new int[count];
    sums = new double[count];
    squares = new double[count];
  }

  /** The positions of the prominent bars of dimension 0. */
  static List<Integer> of(Homology homology, Prominence.Sampling sampling) {
    if (!sampling.stretched() && homology.barcode().bars(0).size() == sampling.sites().length) {
      // Shares take some work, and matter only where landmarks leave a gap that is certain.
      List<Bar> bars = homology.barcode().bars(0);
      boolean weighed =
          sampling.shares() != null
              && sampling.offset() > 0
              && bars.size() > 1
              && bars.get(1).death() > sampling.offset();
      return ofSites(
          homology, sampling.sites(), weighed ? sampling.shares().get() : null, sampling);
    }
    // These bars are not distances between sites. So count the sites' pieces, and take the longest.
    return IntStream.range(0, Math.min(count(sampling), homology.barcode().bars(0).size()))
        .boxed()
        .toList();
  }

  /** The number of prominent pieces of the sites, or of a sample of them if they are many. */
  static int count(Prominence.Sampling sampling) {
    HashSample distinct = new HashSample(sampling.space(), MOST_SITES);
    Arrays.stream(sampling.sites()).forEach(site -> distinct.add(site, 0, 1));
    double[][] sites = distinct.points();
    return ofSites(SpanningTree.of(sampling.space(), sites), sites, null, sampling).size();
  }

  /**
   * The positions of the prominent pieces, where the bars end at the edges of a spanning forest of
   * a graph with {@code count} vertices.
   */
  static List<Integer> ofGraph(Homology tree, int count, Prominence.Sampling sampling) {
    return new PieceRule(tree, count, null, sampling, 0, 0).prominent();
  }

  /** The same for a forest of some sites. If they seem to have pieces, it looks for a step. */
  private static List<Integer> ofSites(
      Homology tree, double[][] sites, double[] shares, Prominence.Sampling sampling) {
    PieceRule rule = new PieceRule(tree, sites.length, shares, sampling, 0, 0);
    // The choice of landmarks spaces any row of points evenly.
    Dashes dashes = new Dashes(sampling.space(), sites);
    rule.dashes = sampling.isExact() ? dashes : null;
    List<Integer> found = rule.prominent();
    if (found.size() == 1) {
      return found;
    }
    double rounding = Stripes.gap(sampling.space(), sampling.sites());
    double step = Math.max(rounding, dashes.step());
    // Rounding that merges points also widens gaps. A lattice without copies may be exact.
    double slack = sampling.points() > sampling.sites().length ? rounding : 0;
    return step == 0
        ? found
        : new PieceRule(tree, sites.length, shares, sampling, step, slack).prominent();
  }

  /** The number of bars that never end, which come first. */
  private int open() {
    return (int)
        tree.barcode().bars(0).stream().takeWhile(bar -> Double.isInfinite(bar.death())).count();
  }

  private List<Integer> prominent() {
    List<Bar> bars = tree.barcode().bars(0);
    int open = open();
    List<Integer> prominent = new ArrayList<>();
    for (int bar = bars.size() - 1; bar >= open; bar--) {
      double length = bars.get(bar).death();
      if (bar + 1 < bars.size() && length > JUMP * bars.get(bar + 1).death() && areSpecks()) {
        prominent.clear();
        forgetEdges();
      }
      int[] ends = tree.simplexOf().apply(bar);
      if (join(ends[0], ends[1], length)) {
        prominent.add(bar);
      }
    }
    // The pieces that are left have equal bars, and are at least the threshold apart.
    long apart =
        open == 1 || Double.isInfinite(sampling.threshold())
            ? open
            : IntStream.range(0, sites.length)
                .filter(site -> pieces.root(site) == site && isApart(site, sampling.threshold()))
                .count();
    IntStream.range(0, (int) Math.max(1, Math.min(open, apart))).forEach(prominent::add);
    return prominent;
  }

  /**
   * Whether the pieces so far are many and small. Otherwise a jump in the lengths is that to a few
   * far rows, or between a few clusters.
   */
  private boolean areSpecks() {
    return 4L * Arrays.stream(sites).max().orElseThrow() < sites.length;
  }

  /** From now on each piece counts as the copies of one site. */
  private void forgetEdges() {
    Arrays.fill(edges, 0);
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    gapped.clear();
    dashes = null;
  }

  /**
   * A unit of length near the median bar, since one far site can make the longest bar dwarf the
   * others. It is the longest bar times a power of two.
   */
  private static double unit(List<Bar> bars) {
    if (bars.isEmpty()) {
      return 1;
    }
    double longest = bars.get(0).death();
    double median = bars.get(bars.size() / 2).death();
    return Math.max(
        Double.MIN_VALUE,
        Math.scalb(longest, Math.getExponent(median) - Math.getExponent(longest)));
  }

  /** Joins the pieces of two sites, and tells whether that closed a real gap. */
  private boolean join(int first, int second, double length) {
    int a = pieces.root(first);
    int b = pieces.root(second);
    boolean gap = isApart(a, length) && isApart(b, length);
    if (dashes != null) {
      if (gap) {
        showDash(a, first, second);
        showDash(b, second, first);
      }
      dashes.join(first, second);
    }
    int kept = sites[a] >= sites[b] ? a : b;
    int other = a + b - kept;
    pieces.attach(other, kept);
    sites[kept] += sites[other];
    shares[kept] += shares[other];
    gapped.set(kept, gap || gapped.get(a) || gapped.get(b));
    double inner = gap ? 0 : Math.max(step, length) / unit;
    edges[kept] += edges[other] + (gap ? 0 : 1);
    sums[kept] += sums[other] + inner;
    squares[kept] += squares[other] + inner * inner;
    return gap;
  }

  private void showDash(int root, int site, int across) {
    if (!gapped.get(root)) {
      boolean even = squares[root] * edges[root] <= (1 + EVEN * EVEN) * sums[root] * sums[root];
      dashes.look(site, across, sums[root] * unit, even);
    }
  }

  private boolean isApart(int root, double length) {
    double offset = sampling.offset();
    int count = edges[root];
    if (count < LEAST_SITES - 1) {
      return shares[root] >= LEAST_SHARE && length > offset && length - slack > 1.5 * step;
    }
    double gap = (length - slack) / unit;
    // Among evenly spaced points, the choice of landmarks alone can double or treble a gap.
    boolean ofLandmarks = gap <= 3 * sums[root] / count && length <= 1.5 * offset;
    return !ofLandmarks && isGap(gap, count, sums[root], squares[root], sites.length);
  }

  /**
   * Whether a gap is far longer than the edges of a piece, given their count, sum and sum of
   * squares, and the number of sites in the whole cloud.
   */
  static boolean isGap(double gap, long count, double sum, double squares, long allSites) {
    double mean = sum / count;
    if (gap < 1.5 * mean) {
      return false;
    }
    double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
    // Among exponential gaps, one reaches this multiple of the mean of the others with probability
    // CHANCE.
    double times = count * StrictMath.expm1(StrictMath.log(allSites / CHANCE) / count);
    return gap > mean + (times - 1) * deviation;
  }
}
