package io.divcover.analysis;

import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Carries cycles from a filtration's vertices over to the input points that stand for them. */
final class Cycles {
  private Cycles() {}

  static List<Cycle> through(double[][] sites, Homology homology, int field) {
    List<Cycle> cycles = new ArrayList<>();
    new TreeMap<>(homology.cycles())
        .forEach((bar, chain) -> cycles.add(through(sites, bar, chain, field)));
    cycles.removeIf(cycle -> cycle.simplices().length == 0);
    return List.copyOf(cycles);
  }

  /**
   * Overlapping cells can have the same point. A simplex that collapses that way is dropped, and
   * simplices that coincide are added up, so the boundary stays zero.
   */
  private static Cycle through(double[][] sites, int bar, Chain chain, int field) {
    Map<double[][], Integer> sum = new TreeMap<>((a, b) -> Arrays.compare(a, b, Arrays::compare));
    List<double[][]> simplices = new ArrayList<>();
    for (int i = 0; i < chain.simplices().length; i++) {
      double[][] simplex =
          Arrays.stream(chain.simplices()[i]).mapToObj(v -> sites[v]).toArray(double[][]::new);
      int sign = orientation(simplex);
      if (sign != 0) {
        double[][] key = simplex.clone();
        Arrays.sort(key, Arrays::compare);
        if (!sum.containsKey(key)) {
          simplices.add(simplex);
        }
        sum.merge(key, sign * chain.coefficients()[i], Integer::sum);
      }
    }
    List<double[][]> kept = new ArrayList<>();
    int[] coefficients = new int[simplices.size()];
    for (double[][] simplex : simplices) {
      double[][] key = simplex.clone();
      Arrays.sort(key, Arrays::compare);
      coefficients[kept.size()] = Math.floorMod(orientation(simplex) * sum.get(key), field);
      if (coefficients[kept.size()] != 0) {
        kept.add(simplex);
      }
    }
    return new Cycle(
        bar, kept.toArray(double[][][]::new), Arrays.copyOf(coefficients, kept.size()));
  }

  /** The sign of the permutation that sorts the vertices, or 0 if two are equal. */
  private static int orientation(double[][] simplex) {
    int sign = 1;
    for (int i = 0; i < simplex.length; i++) {
      for (int j = 0; j < i; j++) {
        sign *= Integer.signum(Arrays.compare(simplex[i], simplex[j]));
      }
    }
    return sign;
  }
}
