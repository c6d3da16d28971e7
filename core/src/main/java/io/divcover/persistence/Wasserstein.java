package io.divcover.persistence;

import io.divcover.persistence.transport.Transport;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Wasserstein distance of order 1 between two sets of bars, with the L∞ ground metric.
 *
 * <p>As a point (middle, half the length), a bar lies at L1 distances from other bars and from the
 * axis that equal its L∞ distances in the diagram. So this is a {@link Transport}.
 */
final class Wasserstein {
  /** The ends are rounded to so many binary digits of their range. */
  private static final int DIGITS = 49;

  private record Place(long x, long y) {}

  private Wasserstein() {}

  static double between(List<Bar> first, List<Bar> second) {
    double[] firstBirths = Bottleneck.birthsOfEndless(first);
    double[] secondBirths = Bottleneck.birthsOfEndless(second);
    if (firstBirths.length != secondBirths.length) {
      return Double.POSITIVE_INFINITY;
    }
    double endless =
        IntStream.range(0, firstBirths.length)
            .mapToDouble(i -> Math.abs(firstBirths[i] - secondBirths[i]))
            .sum();
    DoubleSummaryStatistics ends =
        Stream.concat(first.stream(), second.stream())
            .flatMapToDouble(bar -> DoubleStream.of(bar.birth(), bar.death()))
            .filter(Double::isFinite)
            .summaryStatistics();
    int exponent = DIGITS - Math.getExponent(ends.getMax() - ends.getMin());
    Map<Place, Integer> masses =
        new TreeMap<>(Comparator.comparingLong(Place::x).thenComparingLong(Place::y));
    for (int mass : new int[] {1, -1}) {
      for (Bar bar : mass > 0 ? first : second) {
        if (Double.isFinite(bar.death())) {
          long birth = Math.round(Math.scalb(bar.birth() - ends.getMin(), exponent));
          long death = Math.round(Math.scalb(bar.death() - ends.getMin(), exponent));
          masses.merge(
              new Place(birth + death, death - birth), mass, (a, b) -> a + b == 0 ? null : a + b);
        }
      }
    }
    // Whichever barcode comes first, the problem is the same, and so is its approximate answer.
    int sign = masses.values().stream().findFirst().map(Integer::signum).orElse(1);
    double cost =
        Transport.cost(
            masses.keySet().stream().mapToLong(Place::x).toArray(),
            masses.keySet().stream().mapToLong(Place::y).toArray(),
            masses.values().stream().mapToInt(mass -> sign * mass).toArray());
    return endless + Math.scalb(cost, -exponent - 1);
  }
}
