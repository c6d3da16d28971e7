package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.KnownShape;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * How often the rule for prominent bars errs. It prints the figures of {@code docs/method.md}, with
 * {@code -Dsurvey.seeds=N}.
 */
@EnabledIfSystemProperty(named = "survey.seeds", matches = ".+")
class ProminenceSurveyTest {
  private static final int[] SIZES = {300, 3000, 30_000};
  private static final double[] NOISES = {0, 0.02, 0.05};

  @Test
  void fromThreeThousandPointsOnItRarelyErrs() {
    int wrong = 0;
    int runs = 0;
    for (KnownShape shape : KnownShape.values()) {
      StringBuilder row = new StringBuilder(shape.name());
      for (int size : SIZES) {
        int[] counts = survey(shape, size);
        row.append(" | %d missed, %d false, of %d".formatted(counts[0], counts[1], counts[2]));
        wrong += size > SIZES[0] ? counts[0] + counts[1] : 0;
        runs += size > SIZES[0] ? counts[2] : 0;
      }
      System.out.println(row);
    }
    assertThat(wrong).isLessThan(runs / 30);
  }

  /** The runs that miss a feature, those that show a false one, and all of them. */
  private static int[] survey(KnownShape shape, int size) {
    int[] counts = new int[3];
    for (double noise : shape.isThin() ? NOISES : new double[] {0}) {
      for (int seed = 0; seed < Integer.getInteger("survey.seeds"); seed++) {
        double[][] points = shape.points(new Random(1_000_003L * seed + size), size, noise);
        List<Integer> found =
            BarcodeMethodTest.hastily(points, Settings.barcode().maxDim(2).cycles(0))
                .prominentBars();
        counts[0] +=
            IntStream.range(0, 3).anyMatch(d -> found.get(d) < shape.betti().get(d)) ? 1 : 0;
        counts[1] +=
            IntStream.range(0, 3).anyMatch(d -> found.get(d) > shape.betti().get(d)) ? 1 : 0;
        counts[2]++;
      }
    }
    return counts;
  }
}
