package io.divcover.prominence;

import io.divcover.persistence.Bar;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.points.NeighborSearch;
import io.divcover.reduction.Homology;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which loops and voids stand out. A bar's <em>score</em> is its length over the spacing of the
 * sites where it is born. Gaps between random points score about the same in dense and in sparse
 * parts of a cloud, and their best score grows with the logarithm of the number of sites.
 */
final class HoleRule {
  /** The spacing at a site is its distance to this neighbour. */
  static final int NEIGHBOR = 6;

  /** A lower score counts if it is this many times the next. */
  private static final double GAP = 2;

  /** Among few sites the spacing is no longer local, and a ratio of death to birth serves too. */
  private static final int FEW_SITES = 100;

  private static final double BEYOND_CHANCE = 3.5;

  private final Homology homology;
  private final Prominence.Sampling sampling;
  private final double[] spacings;
  private NeighborSearch search;

  /** Takes the sites' spacings, of which those that are 0 are yet to be found. */
  HoleRule(Homology homology, Prominence.Sampling sampling, double[] spacings) {
    this.homology = homology;
    this.sampling = sampling;
    this.spacings = spacings;
  }

  /** The prominent bars of a dimension whose bars start at a position. */
  List<Integer> prominent(int dimension, int first) {
    boolean loops = dimension == 1;
    // Where the sites are about as many as the points, a stretched bar may be a gap between those.
    boolean thin = sampling.points() < 4L * spacings.length;
    double leastRatio = Math.max(loops ? 1.5 : 1.3, thin ? sampling.factor() : 1);
    double leastScore = loops ? 1 : 0.6;
    double aboveNoise =
        Math.max(leastScore, (0.6 + 0.22 * StrictMath.log(spacings.length)) / (loops ? 1 : 2));
    List<Bar> bars = homology.barcode().bars(dimension);

    Map<Integer, Double> scores = new HashMap<>();
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      if (end(bar) >= leastRatio * bar.birth()) {
        double score = score(bar, first + i);
        if (spacings.length <= FEW_SITES
            && !sampling.stretched()
            && end(bar) >= BEYOND_CHANCE * bar.birth()) {
          score = Math.max(score, aboveNoise);
        }
        if (score >= leastScore) {
          scores.put(first + i, score);
        }
      }
    }
    List<Integer> ranked =
        scores.keySet().stream().sorted(Comparator.comparing(scores::get).reversed()).toList();
    for (int count = ranked.size(); count > 0; count--) {
      double score = scores.get(ranked.get(count - 1));
      if (score >= aboveNoise
          || (count < ranked.size()
              ? score >= GAP * scores.get(ranked.get(count))
              : noOtherReaches(score / GAP, bars, first, scores.keySet()))) {
        return ranked.subList(0, count);
      }
    }
    return List.of();
  }

  private boolean noOtherReaches(double score, List<Bar> bars, int first, Set<Integer> known) {
    return IntStream.range(0, bars.size())
        .noneMatch(i -> !known.contains(first + i) && score(bars.get(i), first + i) > score);
  }

  private double score(Bar bar, int position) {
    // Where scales are stretched, even a short gap can give a bar as long as its birth.
    double spacing = sampling.stretched() ? bar.birth() : 0;
    for (int site : homology.simplexOf().apply(position)) {
      spacing = Math.max(spacing, spacing(site));
    }
    return (end(bar) - bar.birth()) / spacing;
  }

  private double end(Bar bar) {
    return Math.min(bar.death(), sampling.threshold());
  }

  private double spacing(int site) {
    if (spacings[site] == 0 && sampling.space() != null) {
      if (search == null) {
        Block sites = BlockBuilder.index(sampling.space(), sampling.sites());
        search = new NeighborSearch(sampling.space(), sites, Math.min(NEIGHBOR + 1, sites.size()));
      }
      search.find(sampling.sites()[site], 0);
      spacings[site] = search.distance(0);
    }
    return spacings[site];
  }
}
