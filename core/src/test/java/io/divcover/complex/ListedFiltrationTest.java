package io.divcover.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.complex.listed.ListedFiltration;
import io.divcover.reduction.ReductionSettings;
import io.divcover.testing.TextbookHomology;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ListedFiltrationTest {
  @Property(seed = "1", tries = 600)
  void barcodeEqualsTheTextbooks(@ForAll long seed) {
    Random random = new Random(seed);
    Map<List<Integer>, Double> simplices = RandomComplexes.simplices(random);
    int maxDim = random.nextInt(5);
    for (int field : new int[] {2, 3, 46_337}) {
      ReductionSettings settings = new ReductionSettings(maxDim, field, 0);
      assertThat(RandomComplexes.listed(simplices).reduce(settings).barcode())
          .isEqualTo(TextbookHomology.barcode(simplices, maxDim, field));
    }
  }

  @Test
  void missingFaceIsRefused() {
    int[][] vertices = {{0, 1, 2}, {0, 1, 0, 2}, {0, 1, 2}};
    double[][] values = {{0, 0, 0}, {1, 1}, {2}};
    assertThatThrownBy(
            () -> new ListedFiltration(vertices, values).reduce(new ReductionSettings(1, 2, 0)))
        .hasMessage("a facet of [0, 1, 2] is not listed");
  }
}
