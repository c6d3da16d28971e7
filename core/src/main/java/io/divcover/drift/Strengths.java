package io.divcover.drift;

import io.divcover.density.counts.Rung;
import io.divcover.density.cubical.CubicalPersistence;
import io.divcover.density.cubical.NodePair;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How plainly the dense part of some rows shows each of its features, in windows of one size. A
 * feature that is born at the count b and dies at d has the <em>strength</em> 1 − √(d/b), from 0 to
 * 1. Counts below a level are first raised to it, so that junk rows make no feature.
 *
 * @param byDimension for pieces, loops and voids, the strongest first
 */
record Strengths(double[][] byDimension) {
  static final int DIMENSIONS = 3;

  /**
   * Those of a rung.
   *
   * @param level the count at which the dense part begins
   * @param pieceLevel the same for pieces, which a clump of junk makes far more easily than holes
   */
  static Strengths of(Rung rung, double level, double pieceLevel) {
    double[] counts = raised(rung, level);
    List<NodePair> pairs = CubicalPersistence.of(rung.lattice(), counts);
    double[][] strengths = new double[DIMENSIONS][];
    Arrays.setAll(
        strengths,
        dimension ->
            IntStream.range(0, pairs.size())
                .filter(i -> pairs.get(i).dimension() == dimension)
                .mapToDouble(
                    i -> {
                      // The first piece never merges into another.
                      double death = i == 0 ? level : counts[pairs.get(i).death()];
                      death = dimension == 0 ? Math.max(death, pieceLevel) : death;
                      return Math.sqrt(death / counts[pairs.get(i).birth()]) - 1;
                    })
                .filter(negative -> negative < 0)
                .sorted()
                .map(negative -> -negative)
                .toArray());
    return new Strengths(strengths);
  }

  /** A rung's counts, none of them below a level. */
  static double[] raised(Rung rung, double level) {
    return Arrays.stream(rung.counts()).map(count -> Math.max(count, level)).toArray();
  }

  /** The mean strength of the strongest feature, of the next one, and so on. */
  static Strengths mean(List<Strengths> some) {
    double[][] means = new double[DIMENSIONS][];
    Arrays.setAll(
        means,
        dimension ->
            IntStream.range(0, some.stream().mapToInt(one -> one.count(dimension)).max().orElse(0))
                .mapToDouble(
                    rank ->
                        some.stream().mapToDouble(one -> one.at(dimension, rank)).sum()
                            / some.size())
                .toArray());
    return new Strengths(means);
  }

  int count(int dimension) {
    return byDimension[dimension].length;
  }

  /** The strength of a feature, by its rank from 0; 0 if there are not so many. */
  double at(int dimension, int rank) {
    return rank < count(dimension) ? byDimension[dimension][rank] : 0;
  }
}
