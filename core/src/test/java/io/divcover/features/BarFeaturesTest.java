package io.divcover.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BarFeaturesTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  @Property(seed = "1", tries = 100)
  void partsThatAreMergedGiveWhatTheDefinitionsSay(@ForAll long seed) {
    Random random = new Random(seed);
    FeatureGrid grid =
        new FeatureGrid(
            random.nextInt(2),
            2 + random.nextInt(8),
            2 + random.nextInt(16),
            3,
            2 + random.nextInt(20));
    List<Bar> bars =
        random
            .ints(random.nextInt(30), 0, 20)
            .mapToObj(birth -> new Bar(1, birth / 2.0, (birth + 1 + random.nextInt(12)) / 2.0))
            .toList();
    BarFeatures[] parts = {new BarFeatures(grid, 1, NEVER), new BarFeatures(grid, 1, NEVER)};
    bars.forEach(bar -> parts[random.nextInt(2)].add(bar.birth(), bar.death()));

    parts[0].merge(parts[1]);

    assertThat(parts[0].finish().stream().toArray())
        .hasSize(grid.length())
        .containsExactly(literal(bars, grid), within(1e-9));
  }

  @Test
  void theLastPieceOnlyCountsAndOtherEndlessBarsEndAtTheThresholdOrTheRange() {
    Barcode barcode =
        new Barcode(
            1,
            List.of(
                new Bar(0, 0, NEVER),
                new Bar(0, 0, NEVER),
                new Bar(0, 0, 1),
                new Bar(1, 2, NEVER)));
    FeatureGrid grid = new FeatureGrid(0, 8, 3, 1, 2);

    assertThat(BarFeatures.of(barcode, grid, 5))
        .extracting(BarFeatures.Values::total)
        .containsExactly(6.0, 3.0);
    assertThat(BarFeatures.of(barcode, grid, NEVER))
        .extracting(BarFeatures.Values::longest)
        .containsExactly(8.0, 6.0);
    assertThat(BarFeatures.of(barcode, grid, 5).get(0).betti()).containsExactly(3, 2, 2);
    assertThat(FeatureGrid.lastScale(barcode, 5)).isEqualTo(5);
    assertThat(FeatureGrid.lastScale(barcode, NEVER)).isEqualTo(2);
  }

  private static double[] literal(List<Bar> bars, FeatureGrid grid) {
    double[] scales = IntStream.range(0, grid.steps()).mapToDouble(grid::scale).toArray();
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(scales).forEach(t -> all.add(new Barcode(1, bars).betti(1, t)));
    for (int rank = 0; rank < grid.landscapes(); rank++) {
      for (double t : scales) {
        all.add(
            -bars.stream()
                .mapToDouble(bar -> -Math.max(0, Math.min(t - bar.birth(), bar.death() - t)))
                .sorted()
                .skip(rank)
                .findFirst()
                .orElse(0));
      }
    }
    double sigma = grid.high() / (grid.pixels() - 1);
    for (int pixel = 0; pixel < grid.pixels() * grid.pixels(); pixel++) {
      double birth = pixel % grid.pixels() * sigma;
      double length = Math.floorDiv(pixel, grid.pixels()) * sigma;
      all.add(
          bars.stream()
              .mapToDouble(
                  bar ->
                      bar.length()
                          * Math.exp(
                              -Math.pow(
                                      Math.hypot(bar.birth() - birth, bar.length() - length)
                                          / sigma,
                                      2)
                                  / 2)
                          / (2 * Math.PI * sigma * sigma))
              .sum());
    }
    double total = bars.stream().mapToDouble(Bar::length).sum();
    all.add(
        bars.stream()
            .mapToDouble(bar -> -bar.length() / total * Math.log(bar.length() / total))
            .sum());
    return all.add(total)
        .add(bars.stream().mapToDouble(Bar::length).max().orElse(0))
        .build()
        .toArray();
  }
}
