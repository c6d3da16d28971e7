package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.testing.RandomClouds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CyclesTest {
  @Property(seed = "1", tries = 30)
  void cyclesRunThroughInputPointsAndHaveNoBoundary(
      @ForAll long seed, @ForAll boolean nerve, @ForAll @IntRange(min = 2, max = 3) int field) {
    double[][] points = RandomClouds.sphere(new Random(seed), 400, 3, 0.05);
    Settings settings = nerve ? Settings.nerve() : Settings.rips().landmarks(60);

    Topology found = Analysis.of(points, settings.maxDim(2).field(field).cycles(3));

    int located = 0;
    for (int dimension = 1; dimension <= 2; dimension++) {
      located += Math.min(3, found.barcode().bars(dimension).size());
    }
    assertThat(found.cycles()).isNotEmpty().hasSize(located);
    List<String> input = Arrays.stream(points).map(Arrays::toString).toList();
    for (Cycle cycle : found.cycles()) {
      int dimension = found.barcode().bars().get(cycle.bar()).dimension();
      assertThat(List.of(cycle.simplices())).allMatch(simplex -> simplex.length == dimension + 1);
      assertThat(Arrays.stream(cycle.simplices()).flatMap(Arrays::stream).map(Arrays::toString))
          .isSubsetOf(input);
      assertThat(boundary(cycle).values()).allMatch(sum -> sum % field == 0);
    }
  }

  @Test
  void cellsThatShareAPointLeaveNoDegenerateSimplex() {
    double[][] sites = {{0}, {1}, {2}, {1}, {5}};
    // The loop 0 1 4 3 2, whose detour from 1 to 4 and back to 3 collapses.
    int[][] edges = {{0, 1}, {1, 4}, {3, 4}, {2, 3}, {0, 2}};
    Homology homology =
        new Homology(
            null, Map.of(1, new Chain(edges, new int[] {1, 1, 2, 2, 2})), List.of(), null, 0);

    Cycle cycle = Cycles.through(sites, homology, 3).get(0);

    assertThat(cycle.simplices()).isEqualTo(new double[][][] {{{0}, {1}}, {{2}, {1}}, {{0}, {2}}});
    assertThat(cycle.coefficients()).containsExactly(1, 2, 2);
  }

  private static Map<String, Integer> boundary(Cycle cycle) {
    Map<String, Integer> boundary = new TreeMap<>();
    for (int s = 0; s < cycle.simplices().length; s++) {
      List<String> simplex = Arrays.stream(cycle.simplices()[s]).map(Arrays::toString).toList();
      for (int omitted = 0; omitted < simplex.size(); omitted++) {
        String vertex = simplex.get(omitted);
        List<String> face = simplex.stream().filter(other -> !other.equals(vertex)).toList();
        int sign = omitted % 2 == 0 ? 1 : -1;
        if (face.size() == 2 && face.get(0).compareTo(face.get(1)) > 0) {
          sign = -sign;
        }
        String key = face.stream().sorted().toList().toString();
        boundary.merge(key, sign * cycle.coefficients()[s], Integer::sum);
      }
    }
    return boundary;
  }
}
