package io.divcover.report.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class AxisTest {
  @Property(seed = "2", tries = 300)
  void aFewShortLabelsStandAtTheirOwnScales(
      @ForAll @DoubleRange(min = 1, max = 10) double digits,
      @ForAll @IntRange(min = -300, max = 300) int exponent) {
    Axis axis = new Axis(0, digits * Math.pow(10, exponent));
    assertThat(axis.ticks()).hasSizeBetween(3, 7);
    for (Axis.Tick tick : axis.ticks()) {
      assertThat(tick.label()).hasSizeLessThan(9);
      assertThat(Double.parseDouble(tick.label()) / axis.end())
          .isCloseTo(tick.share(), within(1e-6));
    }
  }
}
