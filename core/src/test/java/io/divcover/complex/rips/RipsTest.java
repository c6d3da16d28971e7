package io.divcover.complex.rips;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.complex.Interleaving;
import io.divcover.complex.RandomDistances;
import io.divcover.complex.listed.SimplexLists;
import io.divcover.metric.Distances;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.testing.SharedData;
import io.divcover.testing.TextbookCycles;
import io.divcover.testing.TextbookHomology;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RipsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final RipsSettings EXACT = new RipsSettings(NONE, 0, 1);

  private static Barcode barcode(Distances points, RipsSettings rips, int maxDim, int field) {
    return Rips.reduce(points, rips, new ReductionSettings(maxDim, field, 0)).barcode();
  }

  @Property(seed = "2", tries = 400)
  void barcodeEqualsTheTextbooks(@ForAll long seed) {
    Random random = new Random(seed);
    int maxDim = random.nextInt(6);
    Distances points = RandomDistances.any(random, maxDim < 2 ? 25 : maxDim < 3 ? 16 : 12);
    int field = new int[] {2, 3, 7, 46_337}[random.nextInt(4)];
    double threshold =
        random.nextBoolean() ? NONE : points.between(0, random.nextInt(points.size()));
    assertThat(barcode(points, new RipsSettings(threshold, 0, 1), maxDim, field))
        .isEqualTo(
            TextbookHomology.barcode(
                TextbookHomology.ripsSimplices(points, maxDim + 1, threshold), maxDim, field));
  }

  /** Beyond the textbook's reach: several words to a row of bits, long columns, many batches. */
  @Property(seed = "12", tries = 8)
  void barcodeOfLargerCloudEqualsThatOfTheListedComplex(@ForAll long seed) {
    Random random = new Random(seed);
    int maxDim = 1 + random.nextInt(2);
    Distances points =
        RandomDistances.sphere(random, maxDim == 1 ? 140 : 50, maxDim + random.nextInt(2));
    assertEqualsListed(points, NONE, new ReductionSettings(maxDim, 2 + random.nextInt(2), 0));
  }

  /** Enough points for hashed rows; the smaller thresholds are too sparse for rows of bits. */
  @Property(seed = "13", tries = 6)
  void barcodeOfSparseGraphEqualsThatOfTheListedComplex(@ForAll long seed) {
    Random random = new Random(seed);
    Distances points = RandomDistances.sphere(random, 2500, 2);
    double threshold = random.nextBoolean() ? 0.115 : 0.15;
    assertEqualsListed(points, threshold, new ReductionSettings(2, 2 + random.nextInt(2), 0));
  }

  private static void assertEqualsListed(
      Distances points, double threshold, ReductionSettings settings) {
    SimplexLists simplices = new SimplexLists(settings.maxDim() + 1);
    int[] all = IntStream.range(0, points.size()).toArray();
    listCliques(points, threshold, new int[0], all, settings.maxDim() + 2, simplices);
    assertThat(Rips.reduce(points, new RipsSettings(threshold, 0, 2), settings).barcode())
        .isEqualTo(simplices.filtration().reduce(settings).barcode());
  }

  private static void listCliques(
      Distances points, double threshold, int[] face, int[] next, int most, SimplexLists out) {
    for (int vertex : next) {
      int[] simplex = Arrays.copyOf(face, face.length + 1);
      simplex[face.length] = vertex;
      double diameter = 0;
      for (int a : simplex) {
        for (int b : simplex) {
          diameter = Math.max(diameter, points.between(a, b));
        }
      }
      out.add(simplex, simplex.length, diameter);
      if (simplex.length < most) {
        IntStream joined =
            Arrays.stream(next).filter(v -> v > vertex && points.between(v, vertex) <= threshold);
        listCliques(points, threshold, simplex, joined.toArray(), most, out);
      }
    }
  }

  @Test
  void barsAndCyclesDoNotDependOnTheThreads() {
    Distances points = RandomDistances.sphere(new Random(1), 180, 2);
    ReductionSettings settings = new ReductionSettings(2, 3, 10);
    Homology alone = Rips.reduce(points, EXACT, settings);
    Homology shared = Rips.reduce(points, new RipsSettings(NONE, 0, 5), settings);
    assertThat(shared.barcode()).isEqualTo(alone.barcode());
    assertThat(shared.cycles()).usingRecursiveComparison().isEqualTo(alone.cycles());
    assertThat(alone.cycles().values())
        .hasSizeGreaterThan(10)
        .allMatch(cycle -> TextbookCycles.boundary(cycle, 3).isEmpty());
  }

  @Property(seed = "14", tries = 250)
  void sparseFiltrationInterleavesWithTheTextbooks(@ForAll long seed) {
    Random random = new Random(seed);
    Distances points = RandomDistances.metric(random, 15);
    assertInterleaves(points, TextbookHomology.rips(points, 2, 2), random);
  }

  @Property(seed = "15", tries = 30)
  void sparseFiltrationOfLargerCloudInterleavesWithTheExactOne(@ForAll long seed) {
    Random random = new Random(seed);
    Distances points =
        random.nextBoolean()
            ? RandomDistances.metric(random, 80)
            : RandomDistances.sphere(random, 80, 1 + random.nextInt(2));
    assertInterleaves(points, barcode(points, EXACT, 2, 2), random);
  }

  private static void assertInterleaves(Distances points, Barcode exact, Random random) {
    double threshold = random.nextBoolean() ? NONE : 3 * random.nextDouble();
    for (double epsilon : new double[] {0.1, 0.25, 0.5, 0.8}) {
      Barcode sparse = barcode(points, new RipsSettings(threshold, epsilon, 1), 2, 2);
      Interleaving.assertHolds(sparse, exact, 1 / (1 - epsilon), threshold);
      if (threshold == NONE) {
        assertThat(sparse.bars()).filteredOn(bar -> bar.death() == NONE).hasSize(1);
      }
    }
  }

  @Test
  void sparseFiltrationOfTenThousandPointsFitsWhereTheirMatrixWouldNot() {
    Distances points = RandomDistances.sphere(new Random(1), 10_000, 1);
    Homology homology =
        Rips.reduce(
            points, new RipsSettings(NONE, 0.3, 2), new ReductionSettings(1, 2, 1), 40 << 20);
    assertThat(homology.barcode().bars(1).get(0).death())
        .isBetween(Math.sqrt(3), Math.sqrt(3) / 0.7);
  }

  @Test
  void barsKeepEveryBitOfTheDistances() {
    double diagonal = Math.nextUp(1.0);
    Distances square = RandomDistances.matrix(4, (i, j) -> i - j == 2 ? diagonal : 1);
    assertThat(barcode(square, EXACT, 1, 2).bars(1)).containsExactly(new Bar(1, 1, diagonal));
  }

  @Test
  void crossPolytopeIsASphereOfHighDimension() {
    Distances polytope = RandomDistances.matrix(22, (i, j) -> i - j == 11 ? 2 : 1);
    assertThat(barcode(polytope, EXACT, 16, 3).bars().subList(22, 23))
        .containsExactly(new Bar(10, 1, 2));
  }

  @Test
  void projectivePlaneShowsOverZ2Only() {
    double[][] rows = SharedData.rows("projective-plane.csv");
    Distances plane = RandomDistances.matrix(rows.length, (i, j) -> rows[i][j]);
    for (int dimension = 1; dimension <= 2; dimension++) {
      assertThat(barcode(plane, EXACT, 2, 2).bars(dimension))
          .containsExactly(new Bar(dimension, 1, 2));
      assertThat(barcode(plane, EXACT, 2, 3).bars(dimension)).isEmpty();
    }
  }
}
