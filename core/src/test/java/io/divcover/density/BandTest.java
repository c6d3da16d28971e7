package io.divcover.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.data.Percentage.withPercentage;

import io.divcover.density.counts.Ladder;
import io.divcover.density.counts.Rung;
import io.divcover.density.cubical.CubicalPersistence;
import io.divcover.landmarks.GridCounts;
import io.divcover.testing.DrawnCloud;
import io.divcover.testing.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandTest {
  /** Chernoff's exponent for a count with some mean. */
  private static double exponent(double count, double mean) {
    return (count == 0 ? 0 : count * Math.log(count / mean)) - count + mean;
  }

  @Property(tries = 100, seed = "24")
  void theEvidenceIsTheExponentAtTheHardestMean(
      @ForAll @DoubleRange(max = 1e4) double death,
      @ForAll @DoubleRange(min = 1, max = 1e4) double length) {
    double birth = death + length;
    double hardest =
        IntStream.range(1, 4000)
            .mapToDouble(step -> death + length * step / 4000)
            .map(mean -> Math.min(exponent(birth, mean), exponent(death, mean)))
            .max()
            .orElseThrow();
    assertThat(Band.evidence(birth, death)).isCloseTo(hardest, withPercentage(0.2));
  }

  @Test
  void aBarOnTheEdgeOfTheBandHasTheSignificanceAsItsPValue() {
    Band band = new Band(1, 250, 1e5, 0.03);
    for (double death : new double[] {0, 0.01, 1, 1e6}) {
      assertThat(band.pValue(band.leastBirth(death), death)).isCloseTo(0.03, within(1e-6));
      assertThat(band.pValue(death, death)).isEqualTo(1);
    }
  }

  /**
   * Uniform rows in a periodic box of volume 1 have the same expected count in every window. The
   * band must hold it in all of them at once, as often as it claims. A band for a quarter of the
   * variance must not, or this would test nothing. The largest cloud is counted in cells, not row
   * by row.
   */
  @ParameterizedTest
  @CsvSource({"1, 1000, 100", "2, 2000, 100", "3, 3000, 30", "2, 400000, 2"})
  void theBandCoversTheExpectedCounts(int dimensions, int size, int runs) {
    double significance = 0.2;
    double[] sides = new double[dimensions];
    Arrays.fill(sides, 1);
    int missed = 0;
    int missedByNarrow = 0;
    for (int seed = 0; seed < runs; seed++) {
      DrawnCloud cloud = new DrawnCloud(Source.UNIFORM_BOX, dimensions, size, seed, false);
      List<Rung> rungs = Ladder.of(GridCounts.read(cloud), sides, 0).rungs();
      double worst = 0;
      for (Rung rung : rungs) {
        double[] counts = rung.counts();
        double mean = rung.countPerDensity();
        assertThat(Arrays.stream(counts).average().orElseThrow())
            .isCloseTo(mean, withPercentage(0.01));
        double needed =
            new Band(1, mean, (double) counts.length * rungs.size(), significance).neededEvidence();
        double strayed =
            Arrays.stream(counts).map(count -> exponent(count, mean)).max().orElseThrow();
        worst = Math.max(worst, strayed / needed);
        // The source has no bars, so none may have more evidence than the count that strayed most.
        assertThat(CubicalPersistence.of(rung.lattice(), counts).stream().skip(1))
            .allMatch(bar -> Band.evidence(counts[bar.birth()], counts[bar.death()]) <= strayed);
      }
      missed += worst >= 1 ? 1 : 0;
      missedByNarrow += 4 * worst >= 1 ? 1 : 0;
    }
    assertThat(missed).isLessThanOrEqualTo((int) (significance * runs));
    assertThat(missedByNarrow).isGreaterThan((int) (significance * runs));
  }
}
