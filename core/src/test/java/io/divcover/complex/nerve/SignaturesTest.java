package io.divcover.complex.nerve;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.cover.Divider;
import io.divcover.cover.DivisiveCover;
import io.divcover.cover.tree.SplitTree;
import io.divcover.metric.MetricSpace;
import io.divcover.points.PointCloud;
import io.divcover.testing.RandomClouds;
import io.divcover.testing.ScatteredCloud;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SignaturesTest {
  @Property(seed = "5", tries = 30)
  void signaturesSpanWhatThePointsSpan(@ForAll long seed, @ForAll boolean decision) {
    Random random = new Random(seed);
    double[][] points = RandomClouds.any(random, 4000, 2 + random.nextInt(2));
    MetricSpace space = MetricSpace.named("euclidean", points[0].length);
    Divider divider = decision ? Divider.decision(0.2) : Divider.ellipsoid(0.05, false);
    PointCloud cloud = ScatteredCloud.of(space, points, random);
    DivisiveCover cover = DivisiveCover.of(cloud, divider, 0, 150);
    SplitTree coarse = cover.withAtMost(20).tree();

    Signatures signatures = Signatures.of(cloud, cover.tree(), 3, 1_000_000);

    assertThat(simplices(signatures))
        .isEqualTo(
            spanned(Arrays.stream(points).map(p -> cover.tree().cellsOf(space, p)).toList()));
    assertThat(simplices(signatures.coarsened(cover.tree(), coarse)))
        .isEqualTo(spanned(Arrays.stream(points).map(p -> coarse.cellsOf(space, p)).toList()));
  }

  @Test
  void thinningKeepsEverySimplexOrGivesUp() {
    Random random = new Random(6);
    Signatures roomy = new Signatures(300, 2, 1_000_000);
    Signatures cramped = new Signatures(300, 2, 10_000);
    boolean[][] edges = new boolean[300][300];
    for (int i = 0; i < 60_000; i++) {
      int parity = i % 2;
      int[] signature =
          random.ints(0, 150).distinct().limit(40).map(c -> 2 * c + parity).sorted().toArray();
      roomy.add(signature);
      cramped.add(signature);
      Arrays.stream(signature)
          .forEach(a -> Arrays.stream(signature).forEach(b -> edges[a][b] = true));
    }

    Set<List<Integer>> simplices = simplices(roomy);
    assertThat(simplices).hasSize(300 + 2 * (150 * 149 / 2));
    assertThat(simplices).allMatch(s -> edges[s.get(0)][s.get(s.size() - 1)]);
    assertThat(cramped.isGivenUp()).isTrue();
  }

  private static Set<List<Integer>> simplices(Signatures signatures) {
    Set<List<Integer>> simplices = new HashSet<>();
    signatures.forEachSimplex(
        (vertices, size, witness) ->
            assertThat(simplices.add(Arrays.stream(vertices, 0, size).boxed().toList())).isTrue());
    return simplices;
  }

  private static Set<List<Integer>> spanned(List<int[]> signatures) {
    Set<List<Integer>> simplices = new HashSet<>();
    for (int[] cells : signatures) {
      for (int i = 0; i < cells.length; i++) {
        simplices.add(List.of(cells[i]));
        for (int j = i + 1; j < cells.length; j++) {
          simplices.add(List.of(cells[i], cells[j]));
          for (int k = j + 1; k < cells.length; k++) {
            simplices.add(List.of(cells[i], cells[j], cells[k]));
          }
        }
      }
    }
    return simplices;
  }
}
