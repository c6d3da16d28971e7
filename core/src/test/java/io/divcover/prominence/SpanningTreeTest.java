package io.divcover.prominence;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.reduction.ReductionSettings;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SpanningTreeTest {
  @Property(tries = 200, seed = "1")
  void itsBarsAreThoseOfAllPairs(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int size) {
    Random random = new Random(seed);
    MetricSpace space =
        List.of(
                MetricSpace.euclidean(2),
                MetricSpace.named("manhattan", 2),
                PeriodicCell.box(new double[] {7, 9}).space(),
                PeriodicCell.of(new double[][] {{7, 0}, {3, 8}}).space())
            .get(random.nextInt(4));
    boolean lattice = random.nextBoolean();
    double[][] sites = new double[size][];
    for (int i = 0; i < size; i++) {
      double spread = i % 3 == 0 ? 0.01 : 12;
      sites[i] =
          random.doubles(2).map(x -> lattice ? Math.floor(spread * x) : spread * x).toArray();
    }
    // The distances within a periodic cell are only as precise as its coordinates.
    sites[0][0] = space.distance(new double[2], new double[] {70, 0}) > 9 ? 1e20 : 0;

    assertThat(SpanningTree.of(space, sites).barcode())
        .isEqualTo(
            Rips.reduce(
                    space.among(sites),
                    new RipsSettings(Double.POSITIVE_INFINITY, 0, 1),
                    new ReductionSettings(0, 2, 0))
                .barcode());
  }
}
