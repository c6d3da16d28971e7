package io.divcover.complex;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.metric.Distances;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.testing.TextbookCycles;
import io.divcover.testing.TextbookHomology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepresentativeCyclesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static ReductionSettings randomSettings(Random random) {
    int field = new int[] {2, 3, 5}[random.nextInt(3)];
    return new ReductionSettings(1 + random.nextInt(3), field, 1 + random.nextInt(12));
  }

  private static Set<Integer> vertices(Chain cycle) {
    return Arrays.stream(cycle.simplices())
        .flatMapToInt(Arrays::stream)
        .boxed()
        .collect(Collectors.toSet());
  }

  @Property(seed = "3", tries = 500)
  void cyclesOfListedFiltrationRepresentTheirBars(@ForAll long seed) {
    Random random = new Random(seed);
    Map<List<Integer>, Double> simplices = RandomComplexes.simplices(random);
    ReductionSettings settings = randomSettings(random);
    new TextbookCycles(simplices, settings.field())
        .assertRepresent(RandomComplexes.listed(simplices).reduce(settings), settings.cycles());
  }

  @Property(seed = "4", tries = 300)
  void cyclesOfRipsRepresentTheirBars(@ForAll long seed) {
    Random random = new Random(seed);
    ReductionSettings settings = randomSettings(random);
    Distances points = RandomDistances.any(random, settings.maxDim() == 1 ? 22 : 14);
    double threshold =
        random.nextBoolean() ? NONE : points.between(0, random.nextInt(points.size()));
    var simplices = TextbookHomology.ripsSimplices(points, settings.maxDim() + 1, threshold);
    Homology homology = Rips.reduce(points, new RipsSettings(threshold, 0, 1), settings);
    new TextbookCycles(simplices, settings.field()).assertRepresent(homology, settings.cycles());
  }

  @Property(seed = "5", tries = 24)
  void eachLoopLiesOnItsOwnRing(@ForAll long seed) {
    Random random = new Random(seed);
    double gap = random.nextBoolean() ? 0 : 2;
    double[] radii = {1, 0.6};
    double[] centres = {-1, 0.6 + gap};
    double[][] points = new double[240][];
    for (int i = 0; i < points.length; i++) {
      double angle = 2 * Math.PI * (i + 3 * random.nextDouble()) / points.length;
      double radius = radii[i % 2] + 0.01 * random.nextGaussian();
      points[i] =
          new double[] {centres[i % 2] + radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    Homology homology =
        Rips.reduce(
            RandomDistances.euclidean(points),
            new RipsSettings(NONE, 0, 1),
            new ReductionSettings(1, 2 + random.nextInt(2), 2));
    for (int ring = 0; ring < 2; ring++) {
      Chain loop = homology.cycles().get(homology.barcode().bars(0).size() + ring);
      for (int vertex : vertices(loop)) {
        assertThat(RandomDistances.distance(points[vertex], new double[] {centres[ring], 0}))
            .isBetween(radii[ring] - 0.1, radii[ring] + 0.1);
      }
      double length =
          Arrays.stream(loop.simplices())
              .mapToDouble(edge -> RandomDistances.distance(points[edge[0]], points[edge[1]]))
              .sum();
      assertThat(length / radii[ring]).isBetween(6.0, 6.8);
    }
  }

  /** A row of rings that touch in an edge, all born at 1, each filled at 2, at 3 or never. */
  @Property(seed = "6", tries = 100)
  void ringsBornTogetherEachGetOneLoop(@ForAll long seed) {
    Random random = new Random(seed);
    int rings = 2 + random.nextInt(4);
    List<Integer> names = new ArrayList<>(IntStream.range(0, 5 * rings + 2).boxed().toList());
    Collections.shuffle(names, random);
    Map<List<Integer>, Double> simplices = new HashMap<>();
    Map<Set<Integer>, Double> expected = new HashMap<>();
    for (int ring = 0; ring < rings; ring++) {
      int base = 5 * ring;
      List<Integer> around =
          IntStream.of(0, 2, 5, 6, 3, 1).mapToObj(i -> names.get(base + i)).toList();
      int centre = names.get(base + 4);
      double death = new double[] {2, 3, NONE}[random.nextInt(3)];
      expected.put(Set.copyOf(around), death);
      simplices.put(List.of(centre), 1.0);
      for (int i = 0; i < around.size(); i++) {
        List<Integer> cell = new ArrayList<>(List.of(around.get(i), around.get((i + 1) % 6)));
        RandomComplexes.addFaces(cell.stream().sorted().toList(), 1, simplices);
        cell.add(centre);
        if (death < NONE) {
          RandomComplexes.addFaces(cell.stream().sorted().toList(), death, simplices);
        }
      }
    }
    Homology homology =
        RandomComplexes.listed(simplices)
            .reduce(new ReductionSettings(1, 2 + random.nextInt(2), 10));
    Map<Set<Integer>, Double> found = new HashMap<>();
    homology
        .cycles()
        .forEach(
            (bar, loop) -> found.put(vertices(loop), homology.barcode().bars().get(bar).death()));
    assertThat(found).isEqualTo(expected);
  }

  @Test
  void voidOfAnOctahedronIsItsEightFaces() {
    Distances octahedron = RandomDistances.matrix(6, (i, j) -> i - j == 3 ? 2 : 1);
    for (double threshold : new double[] {1, NONE}) {
      Homology homology =
          Rips.reduce(
              octahedron, new RipsSettings(threshold, 0, 1), new ReductionSettings(2, 3, 1));
      assertThat(homology.cycles().values())
          .singleElement()
          .satisfies(cycle -> assertThat(cycle.simplices()).hasDimensions(8, 3));
    }
  }
}
