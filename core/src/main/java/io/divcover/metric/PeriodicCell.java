package io.divcover.metric;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The translations of a periodic cell in up to three coordinates; in open space there are none.
 * Internal.
 *
 * <p>It works in the <em>home cell</em>: the one that the shortest basis spans from 0, whichever
 * basis was given. Along the periodic axes it rounds that basis and the points to a grid whose step
 * is about two units in the last place of the cell's size. On that grid a point's copies are exact,
 * so they all have the same differences to their neighbours. Along an open axis a point stays where
 * it is.
 */
public final class PeriodicCell implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The rounding of the basis adds up with each wrap. So a point that lies more cells than these
   * from 0 is first brought near by the basis as it was before that.
   */
  private static final int WRAPS = 4;

  /** A fractional coordinate this close to a whole number is decided exactly. */
  private static final double CLOSE = 1e-9;

  /** The share of a distance up to which rounding counts as that of any floating-point number. */
  private static final double HARMLESS = 1e-6;

  /** A shift of up to 15 cells along one vector takes so many bits of its code. */
  private static final int SHIFT_BITS = 5;

  private final int width;

  /**
   * The periodic axes, ascending. Each basis has a vector for each, which is 0 along all others.
   */
  private final int[] axes;

  private final Basis given;
  private final Basis shortest;
  private final Basis rounded;

  /** By axis; 0 where it is open. */
  private final double[] steps;

  /** By vector: how many cells away a point's neighbour in a triangulation can be. */
  private final double[] reaches;

  private PeriodicCell(int width, int[] axes, Basis given) {
    this.width = width;
    this.axes = axes;
    this.given = given;
    shortest = given.shortest();
    reaches = shortest.reaches();
    steps = new double[width];
    for (int axis : axes) {
      double farthest = 0;
      for (int j = 0; j < axes.length; j++) {
        farthest += Math.abs(shortest.vector(j)[axis]) * (1 + reaches[j]);
      }
      steps[axis] = Math.ulp(farthest * (1 + 1e-6));
    }
    rounded = shortest.rounded(this::snap);
  }

  /** That of a box with a side for each axis, infinite where it is open. */
  public static PeriodicCell box(double[] sides) {
    double[][] vectors = new double[sides.length][sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      vectors[axis][axis] = Double.isFinite(sides[axis]) ? sides[axis] : 0;
    }
    return of(vectors);
  }

  /** That of open space. */
  public static PeriodicCell none(int width) {
    return of(new double[width][width]);
  }

  /**
   * That of a cell with a vector for each coordinate. A vector of zeros stands for a direction that
   * is open.
   *
   * @throws IllegalArgumentException unless the other vectors span as many of the axes
   */
  public static PeriodicCell of(double[][] cell) {
    double[][] vectors =
        Arrays.stream(cell)
            .filter(v -> Arrays.stream(v).anyMatch(x -> x != 0))
            .toArray(double[][]::new);
    int[] axes =
        IntStream.range(0, cell.length)
            .filter(axis -> Arrays.stream(vectors).anyMatch(vector -> vector[axis] != 0))
            .toArray();
    return new PeriodicCell(cell.length, axes, Basis.of(vectors, axes));
  }

  /** The number of coordinates. */
  public int width() {
    return width;
  }

  /** The number of periodic directions. */
  public int rank() {
    return axes.length;
  }

  public boolean isPeriodic(int axis) {
    return steps[axis] > 0;
  }

  /** Whether no box along the axes has the same translations. */
  public boolean isTilted() {
    return shortest.isTilted();
  }

  /** The lengths of the home cell's edges, by axis; infinite where it is open. */
  public double[] sides() {
    double[] sides = new double[width];
    Arrays.fill(sides, Double.POSITIVE_INFINITY);
    for (int j = 0; j < axes.length; j++) {
      sides[axes[j]] = shortest.length(j);
    }
    return sides;
  }

  /**
   * By how much the grid can change a scale of a cloud, either way. It is given as 0 unless two of
   * some distinct points lie so close together that this reaches the sixth digit of their distance.
   */
  public double rounding(double[][] sample) {
    // A coordinate moves by half a step for each wrap, for the grid, and for a copy.
    double rounding =
        (WRAPS + 3) * (isTilted() ? rank() : 1) * Arrays.stream(steps).reduce(0, StrictMath::hypot);
    MetricSpace flat = MetricSpace.euclidean(width);
    LongSet occupied = new LongOpenHashSet();
    for (int i = 0; i < sample.length && rounding > 0; i++) {
      double[] bin = sample[i].clone();
      take(bin, 0);
      Arrays.setAll(bin, axis -> Math.rint(bin[axis] / (rounding / HARMLESS)));
      if (!occupied.add(flat.hash(bin, 0))) {
        return rounding;
      }
    }
    return 0;
  }

  /** Moves the point at an offset of an array onto the grid, and into the home cell. */
  public void take(double[] points, int at) {
    shortest.bringNear(points, at, WRAPS);
    for (int axis = 0; axis < width; axis++) {
      points[at + axis] = snap(points[at + axis], axis) + 0.0;
    }
    long first = 0;
    long second = 0;
    long third = 0;
    for (int j = 0; j < axes.length; j++) {
      double fraction = rounded.fraction(j, points, at);
      long cells =
          Math.abs(fraction - Math.rint(fraction)) > CLOSE
              ? (long) Math.floor(fraction)
              : rounded.exactFloor(j, points, at);
      first -= j == 0 ? cells : 0;
      second -= j == 1 ? cells : 0;
      third -= j == 2 ? cells : 0;
    }
    if ((first | second | third) != 0) {
      shift(points, at, new long[] {first, second, third}, points, at);
    }
  }

  /** Moves a place into the cell as it was given, to within rounding. */
  public void wrap(double[] place) {
    (isTilted() ? given : rounded).wrap(place);
  }

  /**
   * The distance from a place to the nearest face of the home cell, when that is widened by a
   * margin. A face does not count once all neighbours of the cell's points lie within it.
   */
  public double clearance(double[] points, int at, double margin) {
    double clearance = Double.POSITIVE_INFINITY;
    for (int j = 0; j < axes.length; j++) {
      double height = rounded.height(j);
      if (margin < reaches[j] * height) {
        double fraction = rounded.fraction(j, points, at);
        clearance =
            Math.min(clearance, (Math.min(fraction, 1 - fraction) - 1e-14) * height + margin);
      }
    }
    return clearance;
  }

  /**
   * Hands over the other copies of a point of the home cell that lie in it once it is widened as
   * for {@link #clearance}, each with a code for its shift. Codes add up as their shifts do.
   *
   * @param copy holds each copy's coordinates in turn, and keeps any further numbers
   */
  public void copies(
      double[] points, int at, double margin, double[] copy, ObjIntConsumer<double[]> action) {
    long[] low = new long[3];
    long[] high = new long[3];
    for (int j = 0; j < axes.length; j++) {
      double cells = Math.min(margin / rounded.height(j), reaches[j]) + CLOSE;
      double fraction = rounded.fraction(j, points, at);
      low[j] = (long) Math.ceil(-cells - fraction);
      high[j] = (long) Math.floor(1 + cells - fraction);
    }
    shifts(
        points,
        at,
        new long[][] {low, high},
        copy,
        (found, code) -> {
          if (code != 0) {
            action.accept(found, code);
          }
        });
  }

  /**
   * Hands over copies of a point of the home cell, among them all that are within a distance of a
   * place and within a few cells of it.
   */
  public void copiesNear(
      double[] point,
      double[] place,
      double distance,
      double[] copy,
      ObjIntConsumer<double[]> action) {
    long[] low = new long[3];
    long[] high = new long[3];
    for (int j = 0; j < axes.length; j++) {
      double cells = Math.min(distance / rounded.height(j), 1 + reaches[j]);
      double apart = rounded.fraction(j, place, 0) - rounded.fraction(j, point, 0);
      low[j] = (long) Math.ceil(apart - cells);
      high[j] = (long) Math.floor(apart + cells);
    }
    shifts(point, 0, new long[][] {low, high}, copy, action);
  }

  /** The Euclidean space in which a distance is that to the nearest copy. */
  public MetricSpace space() {
    return isTilted()
        ? new TiltedSpace(shortest, width, false)
        : new NormedSpace(2, width).periodic(sides());
  }

  /**
   * A point's coordinates along the home cell's edges, in which that is a box of {@link #sides}.
   */
  public double[] alongEdges(double[] point) {
    return shortest.alongVectors(point);
  }

  /** The same metric as {@link #space} for points that are given {@link #alongEdges}. */
  public MetricSpace spaceAlongEdges() {
    return isTilted() ? new TiltedSpace(shortest, width, true) : space();
  }

  private void shifts(
      double[] points, int at, long[][] range, double[] copy, ObjIntConsumer<double[]> action) {
    long[] cells = new long[3];
    for (cells[0] = range[0][0]; cells[0] <= range[1][0]; cells[0]++) {
      for (cells[1] = range[0][1]; cells[1] <= range[1][1]; cells[1]++) {
        for (cells[2] = range[0][2]; cells[2] <= range[1][2]; cells[2]++) {
          shift(points, at, cells, copy, 0);
          action.accept(
              copy, (int) (cells[0] + (cells[1] << SHIFT_BITS) + (cells[2] << (2 * SHIFT_BITS))));
        }
      }
    }
  }

  /** Shifts a point of the grid by whole cells. It counts in steps, so that no sum is rounded. */
  private void shift(double[] points, int at, long[] cells, double[] into, int to) {
    System.arraycopy(points, at, into, to, width);
    for (int axis : axes) {
      long sum = (long) (points[at + axis] / steps[axis]);
      for (int j = 0; j < axes.length; j++) {
        sum += cells[j] * (long) (rounded.vector(j)[axis] / steps[axis]);
      }
      into[to + axis] = sum * steps[axis];
    }
  }

  private double snap(double coordinate, int axis) {
    return Math.ulp(coordinate) >= steps[axis]
        ? coordinate
        : Math.rint(coordinate / steps[axis]) * steps[axis];
  }
}
