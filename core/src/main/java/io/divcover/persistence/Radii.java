package io.divcover.persistence;

import java.io.Serializable;

/**
 * What the radii of a cloud's points mean for its scales. At the scale s, a point of radius r has a
 * ball whose diameter is the root of s |s| + 4 r². So scales start below 0. Internal.
 *
 * @param usual the median radius
 */
public record Radii(double largest, double usual) implements Serializable {
  /** Those of plain points. */
  public static final Radii NONE = new Radii(0, 0);

  /** The diameter of the largest ball at a scale. */
  public double widest(double scale) {
    return diameter(scale, largest);
  }

  /** The diameter of a usual ball: the scale that plain points would need for the same union. */
  public double plain(double scale) {
    return diameter(scale, usual);
  }

  /** The scale at which the largest ball has a diameter. */
  public double scaleOf(double widest) {
    if (largest == 0 || Double.isInfinite(widest)) {
      return widest;
    }
    double excess = widest - 2 * largest;
    return Math.signum(excess) * Math.sqrt(Math.abs(excess)) * Math.sqrt(widest + 2 * largest);
  }

  /** The scale at which the largest ball is wider by a share than at a given one. */
  public double beyond(double scale, double share) {
    return scaleOf(widest(scale) * (1 + share));
  }

  /** Whether the largest ball grows by more than a share from one scale to another. */
  public boolean differ(double first, double second, double share) {
    return first < second && widest(first) < widest(second) * (1 - share);
  }

  private static double diameter(double scale, double radius) {
    if (radius == 0 || Double.isInfinite(scale)) {
      return Math.max(0, scale);
    }
    double unit = Math.max(Math.abs(scale), 2 * radius);
    double s = scale / unit;
    double d = 2 * radius / unit;
    return unit * Math.sqrt(Math.max(0, s * Math.abs(s) + d * d));
  }
}
