package io.divcover.analysis;

import java.io.Serializable;

/**
 * How close a computed filtration K is to the Rips filtration R of all the points (for {@code
 * alpha}, their Čech filtration): there are maps from K at t to R at t, and from there to K at
 * {@code max(floor, factor * (t + offset))}.
 */
public record Guarantee(double floor, double factor, double offset) implements Serializable {
  /** The scale by which whatever the points show at scale t has appeared in the barcode. */
  public double shownBy(double t) {
    return Math.max(floor, factor * (t + offset));
  }
}
