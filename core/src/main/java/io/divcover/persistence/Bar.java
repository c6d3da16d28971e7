package io.divcover.persistence;

import java.io.Serializable;

/**
 * A piece (dimension 0), loop (1), void (2) or higher hole that exists at the scales {@code [birth,
 * death)}. Scales are diameters in the input's units.
 *
 * @param death infinite for a bar that never dies
 * @param certainUntil the Rips filtration of all the points (for {@code alpha}, the Čech one) has a
 *     bar of its own on {@code [birth, certainUntil)}; NaN where nothing is certain, which any
 *     value up to the birth also becomes
 */
public record Bar(int dimension, double birth, double death, double certainUntil)
    implements Serializable {
  public Bar {
    if (dimension < 0 || !(birth < death)) {
      throw new IllegalArgumentException(
          "not a bar: dimension " + dimension + ", [" + birth + ", " + death + ")");
    }
    certainUntil = certainUntil > birth ? certainUntil : Double.NaN;
  }

  /** A bar of which nothing is certain. */
  public Bar(int dimension, double birth, double death) {
    this(dimension, birth, death, Double.NaN);
  }

  /** Whether the points themselves provably have this feature. */
  public boolean isCertain() {
    return certainUntil > birth;
  }

  /** Death minus birth. */
  public double length() {
    return death - birth;
  }
}
