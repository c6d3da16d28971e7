package io.divcover.report.drawing;

import io.divcover.persistence.Bar;
import io.divcover.run.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The scales from a start, which is 0 unless the points have radii, to a finite end. */
public record Axis(double start, double end) {
  private static final int MOST_STEPS = 6;

  /** A round scale, at a share of the axis. */
  record Tick(double share, String label) {}

  /**
   * An axis that covers every finite scale of some bars, with a margin to show that endless bars go
   * on.
   *
   * @param otherwise the scale to reach if the bars have none above 0
   */
  public static Axis holding(List<Bar> bars, double otherwise) {
    double start = 0;
    double end = 0;
    for (Bar bar : bars) {
      start = Math.min(start, bar.birth());
      double last = Double.isFinite(bar.death()) ? bar.death() : bar.certainUntil();
      end = Math.max(end, Double.isFinite(last) ? last : bar.birth());
    }
    end = end > start ? end * 1.05 - start * 0.05 : otherwise > 0 ? otherwise : 1;
    return new Axis(start, Math.min(end, Double.MAX_VALUE));
  }

  /** The same, reaching at least to a scale. */
  Axis upTo(double scale) {
    return new Axis(start, Math.max(end, scale));
  }

  /** Where a scale lies, from 0 to 1. Larger scales lie at the end. */
  public double share(double scale) {
    return Math.min(1, (scale - start) / (end - start));
  }

  /**
   * The ticks. They are computed in decimal arithmetic, which neither overflows nor prints
   * 0.30000000000000004.
   */
  List<Tick> ticks() {
    BigDecimal last = new BigDecimal(end - start, MathContext.DECIMAL32);
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(last.precision() - last.scale() - 2);
    double units = last.divide(power).doubleValue();
    int step = 2;
    for (int larger : new int[] {5, 10, 20}) {
      step = units / step > MOST_STEPS ? larger : step;
    }
    List<Tick> ticks = new ArrayList<>();
    double below = -start / (end - start) * units;
    for (int at = -(int) (below / step + 1e-6) * step; at + below <= units; at += step) {
      ticks.add(
          new Tick(
              Math.max(0, at + below) / units,
              Words.decimal(power.multiply(BigDecimal.valueOf(at)))));
    }
    return ticks;
  }
}
