package io.divcover.complex;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import java.util.List;
import java.util.stream.DoubleStream;

/** The two rank inequalities that follow from K_t → R_t → K_{factor · t}. */
public final class Interleaving {
  private static final double ROUNDING = 1 + 1e-12;

  private Interleaving() {}

  /** Checks them up to a threshold, from each birth to just before each death. */
  public static void assertHolds(Barcode barcode, Barcode rips, double factor, double threshold) {
    for (int dimension = 0; dimension <= rips.maxDim(); dimension++) {
      List<Bar> own = barcode.bars(dimension);
      List<Bar> exact = rips.bars(dimension);
      for (double s : births(own)) {
        for (double end : lastScales(own, threshold)) {
          double t = end / factor / ROUNDING;
          assertTrue(s > t || rank(own, s, end) <= rank(exact, s, t), "a certain bar is false");
        }
      }
      for (double s : births(exact)) {
        for (double t : lastScales(exact, threshold)) {
          double g = factor * s * ROUNDING;
          assertTrue(g > t || rank(exact, s, t) <= rank(own, g, t), "a long bar is missed");
        }
      }
    }
  }

  private static double[] births(List<Bar> bars) {
    return bars.stream().mapToDouble(Bar::birth).distinct().toArray();
  }

  private static double[] lastScales(List<Bar> bars, double threshold) {
    DoubleStream deaths = bars.stream().mapToDouble(Bar::death);
    return deaths.map(death -> Math.min(Math.nextDown(death), threshold)).distinct().toArray();
  }

  private static long rank(List<Bar> bars, double s, double t) {
    return bars.stream().filter(bar -> bar.birth() <= s && bar.death() > t).count();
  }
}
