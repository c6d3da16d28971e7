package io.divcover.tiles;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Takes input points to where the tiles have them: into the periodic box, if there is one, and onto
 * a grid that is fine enough to change no more than their last bits. On that grid a point's copies
 * are exact, so every tile finds the same differences between points. Internal.
 */
public final class Wrapping implements Serializable {
  private static final long serialVersionUID = 1;

  /** Along an open axis, no tile then has to round to its own frame. */
  private static final int PLACES = 150;

  /** Infinite along an open axis. */
  private final double[] sides;

  private final double[] steps;

  /**
   * For a box with a side for each axis, infinite where it is open, and points no farther apart
   * than a length.
   */
  public Wrapping(double[] box, double extent) {
    sides = new double[box.length];
    steps = new double[box.length];
    for (int axis = 0; axis < box.length; axis++) {
      boolean open = Double.isInfinite(box[axis]);
      steps[axis] =
          open
              ? Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(extent) - PLACES))
              : 2 * Math.ulp(box[axis]);
      sides[axis] = open ? box[axis] : snap(box[axis], axis);
    }
  }

  /** The number of coordinates. */
  public int width() {
    return sides.length;
  }

  boolean isPeriodic(int axis) {
    return Double.isFinite(sides[axis]);
  }

  double side(int axis) {
    return sides[axis];
  }

  /** Where the tiles have a coordinate of an input point. */
  double take(double coordinate, int axis) {
    return wrap(snap(wrap(coordinate, axis), axis), axis);
  }

  /** Where the tiles have an input point, and each copy of it. */
  public double[] take(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(axis -> take(point[axis], axis)).toArray();
  }

  /** A coordinate's copy from 0 up to the side. */
  double wrap(double coordinate, int axis) {
    if (!isPeriodic(axis) || (coordinate >= 0 && coordinate < sides[axis])) {
      return coordinate + 0.0;
    }
    double rest = coordinate % sides[axis];
    double inside = rest < 0 ? rest + sides[axis] : rest + 0.0;
    return inside < sides[axis] ? inside : 0;
  }

  /** Hands over an input point and its copies within a margin of the box, all in one array. */
  void copies(double[] points, int at, double margin, double[] copy, Consumer<double[]> action) {
    for (int axis = 0; axis < sides.length; axis++) {
      copy[axis] = take(points[at + axis], axis);
    }
    copiesFrom(0, margin, copy, action);
  }

  private void copiesFrom(int axis, double margin, double[] copy, Consumer<double[]> action) {
    if (axis == sides.length) {
      action.accept(copy);
      return;
    }
    double x = copy[axis];
    copiesFrom(axis + 1, margin, copy, action);
    if (isPeriodic(axis) && x <= margin) {
      copy[axis] = x + sides[axis];
      copiesFrom(axis + 1, margin, copy, action);
    }
    if (isPeriodic(axis) && x >= sides[axis] - margin) {
      copy[axis] = x - sides[axis];
      copiesFrom(axis + 1, margin, copy, action);
    }
    copy[axis] = x;
  }

  private double snap(double coordinate, int axis) {
    return Math.ulp(coordinate) >= steps[axis]
        ? coordinate
        : Math.rint(coordinate / steps[axis]) * steps[axis];
  }
}
