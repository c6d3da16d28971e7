package io.divcover.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.persistence.Bar;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;

/** Checks cycles against a list of all simplices, by Gaussian elimination. */
public final class TextbookCycles {
  private final Map<List<Integer>, Double> simplices;
  private final int field;
  private final Map<List<Integer>, Integer> rows = new HashMap<>();

  /** For simplices, each a list of ascending vertices, with their values. */
  public TextbookCycles(Map<List<Integer>, Double> simplices, int field) {
    this.simplices = simplices;
    this.field = field;
  }

  /** The boundary of a chain whose simplices have ascending vertices, without its zeros. */
  public static Map<List<Integer>, Integer> boundary(Chain chain, int field) {
    Map<List<Integer>, Integer> sum = new HashMap<>();
    for (int i = 0; i < chain.simplices().length; i++) {
      List<Integer> simplex = Arrays.stream(chain.simplices()[i]).boxed().toList();
      for (int j = 0; j < simplex.size(); j++) {
        int term = j % 2 == 0 ? chain.coefficients()[i] : field - chain.coefficients()[i];
        sum.merge(TextbookHomology.without(simplex, j), term, (a, b) -> (a + b) % field);
      }
    }
    sum.values().removeIf(coefficient -> coefficient == 0);
    return sum;
  }

  /**
   * Asserts that exactly the longest bars have cycles; that each cycle appears at its bar's birth
   * and is a boundary at its death; and that until then it is independent of the others.
   */
  public void assertRepresent(Homology homology, int wanted) {
    List<Bar> bars = homology.barcode().bars();
    List<Integer> located = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      int dimension = bars.get(i).dimension();
      if (dimension > 0
          && wanted > 0
          && (i < wanted || bars.get(i - wanted).dimension() < dimension)) {
        located.add(i);
      }
    }
    assertThat(homology.cycles().keySet()).containsExactlyInAnyOrderElementsOf(located);
    for (int i : located) {
      Bar bar = bars.get(i);
      Chain cycle = homology.cycles().get(i);
      assertIsCycleBornWith(bar, cycle);
      if (Double.isFinite(bar.death())) {
        assertThat(enlarges(boundaries(bar, value -> value <= bar.death()), column(cycle)))
            .as("the cycle of %s outlives it", bar)
            .isFalse();
      }
      var span = boundaries(bar, value -> value < bar.death());
      for (int j : located) {
        if (j != i && bars.get(j).dimension() == bar.dimension()) {
          enlarges(span, column(homology.cycles().get(j)));
        }
      }
      assertThat(enlarges(span, column(cycle))).as("the cycle of %s is its own", bar).isTrue();
    }
  }

  /**
   * Asserts that a cycle is there by the middle of its bar, and is first a boundary at its death.
   */
  public void assertLivesAndDiesWith(Bar bar, Chain cycle) {
    assertThat(boundary(cycle, field)).isEmpty();
    for (int[] simplex : cycle.simplices()) {
      assertThat(simplices.get(Arrays.stream(simplex).boxed().toList()))
          .isLessThan((bar.birth() + bar.death()) / 2);
    }
    assertThat(enlarges(boundaries(bar, value -> value < bar.death() * (1 - 1e-11)), column(cycle)))
        .isTrue();
    assertThat(enlarges(boundaries(bar, value -> value < bar.death() * (1 + 1e-11)), column(cycle)))
        .isFalse();
  }

  private void assertIsCycleBornWith(Bar bar, Chain cycle) {
    assertThat(boundary(cycle, field)).isEmpty();
    assertThat(Arrays.stream(cycle.coefficients())).allMatch(c -> c > 0 && c < field);
    List<List<Integer>> support =
        Arrays.stream(cycle.simplices()).map(s -> Arrays.stream(s).boxed().toList()).toList();
    assertThat(support).doesNotHaveDuplicates().allMatch(s -> s.size() == bar.dimension() + 1);
    assertThat(support.stream().mapToDouble(simplices::get).max()).hasValue(bar.birth());
  }

  private Map<Integer, TreeMap<Integer, Integer>> boundaries(Bar bar, DoublePredicate entered) {
    Map<Integer, TreeMap<Integer, Integer>> span = new HashMap<>();
    simplices.forEach(
        (simplex, value) -> {
          if (simplex.size() == bar.dimension() + 2 && entered.test(value)) {
            TreeMap<Integer, Integer> column = new TreeMap<>();
            for (int j = 0; j < simplex.size(); j++) {
              column.put(row(TextbookHomology.without(simplex, j)), j % 2 == 0 ? 1 : field - 1);
            }
            enlarges(span, column);
          }
        });
    return span;
  }

  private TreeMap<Integer, Integer> column(Chain chain) {
    TreeMap<Integer, Integer> column = new TreeMap<>();
    for (int i = 0; i < chain.simplices().length; i++) {
      column.put(
          row(Arrays.stream(chain.simplices()[i]).boxed().toList()), chain.coefficients()[i]);
    }
    return column;
  }

  private int row(List<Integer> simplex) {
    rows.putIfAbsent(simplex, rows.size());
    return rows.get(simplex);
  }

  /** Adds a column to a span; tells whether it lay outside. */
  private boolean enlarges(
      Map<Integer, TreeMap<Integer, Integer>> span, TreeMap<Integer, Integer> column) {
    while (!column.isEmpty() && span.containsKey(column.lastKey())) {
      TextbookHomology.cancelLow(column, span.get(column.lastKey()), field);
    }
    return !column.isEmpty() && span.put(column.lastKey(), column) == null;
  }
}
