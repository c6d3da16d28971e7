package io.divcover.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.persistence.Barcode;
import io.divcover.report.drawing.Plot;
import io.divcover.testing.Runs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class BettiCurvesTest {
  @Property(seed = "5", tries = 20)
  void curvesAreTheBarcodesOwnCounts(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.05, max = 1) double delta) {
    Topology topology =
        Runs.ofBars(Settings.rips().maxDim(2), new Guarantee(0, 1, 0.2), Runs.randomBars(40, seed))
            .groups()
            .get(0)
            .topology();
    Barcode barcode = topology.barcode();
    BettiCurves curves = new BettiCurves(Plot.of(topology, Runs.INF, ""), delta);
    for (int dimension = 0; dimension <= 2; dimension++) {
      long[][] expected = new long[3][BettiCurves.SAMPLES];
      for (int i = 0; i < BettiCurves.SAMPLES; i++) {
        double t = curves.scale(i);
        expected[0][i] = barcode.betti(dimension, t);
        expected[1][i] = barcode.inferredBetti(dimension, t, delta);
        expected[2][i] =
            barcode.bars(dimension).stream()
                .filter(bar -> bar.birth() <= t && t < bar.certainUntil())
                .count();
      }
      assertThat(curves.alive(dimension)).isEqualTo(expected[0]);
      assertThat(curves.inferred(dimension)).isEqualTo(expected[1]);
      assertThat(curves.certain(dimension)).isEqualTo(expected[2]);
    }
  }
}
