package io.divcover.metric;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Up to three vectors that span as many of the axes, and the fractional coordinates in them. */
final class Basis implements Serializable {
  private static final long serialVersionUID = 1;

  /** A cell counts as flat if its volume is below this share of the product of its edges. */
  private static final double FLAT = 1e-12;

  /** Rounds a coordinate along an axis. */
  interface Grid {
    double snap(double coordinate, int axis);
  }

  private final int[] axes;
  private final double[][] vectors;
  private final BigDecimal[][] exact;

  /** A fractional coordinate is the dot product with a dual vector. */
  private final double[][] duals;

  /** By vector: its dual times the determinant, exactly, along the spanned axes. */
  private final BigDecimal[][] cofactors;

  private final BigDecimal determinant;
  private final double[] heights;
  private final double[] lengths;
  private final boolean tilted;

  private Basis(BigDecimal[][] exact, int[] axes) {
    this.axes = axes;
    this.exact = exact;
    int rank = axes.length;
    vectors = new double[rank][];
    Arrays.setAll(
        vectors, j -> Arrays.stream(exact[j]).mapToDouble(BigDecimal::doubleValue).toArray());
    lengths = Arrays.stream(vectors).mapToDouble(Basis::norm).toArray();
    tilted =
        Arrays.stream(vectors).flatMapToDouble(Arrays::stream).filter(x -> x != 0).count() > rank;
    cofactors = new BigDecimal[rank][rank];
    BigDecimal sum = rank == 0 ? BigDecimal.ONE : BigDecimal.ZERO;
    for (int j = 0; j < rank; j++) {
      for (int k = 0; k < rank; k++) {
        cofactors[j][k] =
            entry(j + 1, k + 1)
                .multiply(entry(j + 2, k + 2))
                .subtract(entry(j + 1, k + 2).multiply(entry(j + 2, k + 1)));
      }
      sum = sum.add(entry(j, 0).multiply(cofactors[j][0]));
    }
    determinant = sum;
    if (determinant.signum() == 0) {
      throw new IllegalArgumentException("its vectors span no cell");
    }
    duals = new double[rank][];
    heights = new double[rank];
    for (int j = 0; j < rank; j++) {
      duals[j] = new double[vectors[j].length];
      for (int k = 0; k < rank; k++) {
        duals[j][axes[k]] =
            cofactors[j][k].divide(determinant, MathContext.DECIMAL128).doubleValue();
      }
      heights[j] = 1 / norm(duals[j]);
    }
  }

  /** Throws {@link IllegalArgumentException} unless the vectors span just those axes. */
  static Basis of(double[][] vectors, int[] axes) {
    if (vectors.length != axes.length) {
      throw new IllegalArgumentException(
          vectors.length > axes.length
              ? "its vectors span no cell"
              : "its open direction does not lie along an axis");
    }
    Basis basis =
        new Basis(
            Arrays.stream(vectors)
                .map(
                    vector ->
                        Arrays.stream(vector).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new),
            axes);
    if (IntStream.range(0, axes.length)
        .anyMatch(j -> !(basis.heights[j] > FLAT * basis.length(j)))) {
      throw new IllegalArgumentException("its vectors span no cell");
    }
    return basis;
  }

  /** An entry of the matrix of the spanned axes, filled up to 3 by 3. Both indices wrap round. */
  private BigDecimal entry(int row, int column) {
    int j = row % 3;
    int k = column % 3;
    if (j < axes.length && k < axes.length) {
      return exact[j][axes[k]];
    }
    return j == k ? BigDecimal.ONE : BigDecimal.ZERO;
  }

  int rank() {
    return axes.length;
  }

  double[] vector(int j) {
    return vectors[j];
  }

  double length(int j) {
    return lengths[j];
  }

  /** The distance between the two faces of the cell that a vector joins. */
  double height(int j) {
    return heights[j];
  }

  boolean isTilted() {
    return tilted;
  }

  /** How many times a vector the point at an offset of an array has in it. */
  double fraction(int j, double[] points, int at) {
    double sum = 0;
    for (int axis : axes) {
      sum += duals[j][axis] * points[at + axis];
    }
    return sum;
  }

  /** A point with the length that it has along each vector, in place of the spanned axes. */
  double[] alongVectors(double[] point) {
    double[] along = point.clone();
    for (int j = 0; j < axes.length; j++) {
      along[axes[j]] = fraction(j, point, 0) * lengths[j];
    }
    return along;
  }

  /** The inverse of {@link #alongVectors}. */
  double[] alongAxes(double[] along) {
    double[] point = along.clone();
    for (int axis : axes) {
      point[axis] = 0;
    }
    for (int j = 0; j < axes.length; j++) {
      NormedSpace.addTo(point, vectors[j], along[axes[j]] / lengths[j]);
    }
    return point;
  }

  /** The {@link #fraction} rounded down, exactly. */
  long exactFloor(int j, double[] points, int at) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < axes.length; k++) {
      sum = sum.add(cofactors[j][k].multiply(new BigDecimal(points[at + axes[k]])));
    }
    return sum.divide(determinant, 0, RoundingMode.FLOOR).longValue();
  }

  /** Shifts a point that lies more than so many cells from 0 to about the first. */
  void bringNear(double[] points, int at, int cells) {
    boolean far = false;
    for (int j = 0; j < axes.length; j++) {
      far |= !(Math.abs(fraction(j, points, at)) <= cells);
    }
    if (far && !isTilted()) {
      for (int j = 0; j < axes.length; j++) {
        points[at + axes[j]] %= vectors[j][axes[j]];
      }
    } else if (far) {
      bringNearExactly(points, at);
    }
  }

  private void bringNearExactly(double[] points, int at) {
    BigDecimal[] point = new BigDecimal[vectors[0].length];
    Arrays.setAll(point, axis -> new BigDecimal(points[at + axis]));
    for (int j = 0; j < axes.length; j++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int k = 0; k < axes.length; k++) {
        sum = sum.add(cofactors[j][k].multiply(point[axes[k]]));
      }
      point = minus(point, sum.divide(determinant, 0, RoundingMode.FLOOR), exact[j]);
    }
    for (int axis : axes) {
      points[at + axis] = point[axis].doubleValue();
    }
  }

  /** Shifts a place into the cell, to within rounding. */
  void wrap(double[] place) {
    for (int j = 0; j < axes.length; j++) {
      double cells = Math.floor(fraction(j, place, 0) + 1e-15);
      for (int axis : axes) {
        place[axis] -= cells * vectors[j][axis];
      }
    }
  }

  /**
   * By vector: how many cells apart two neighbours in a periodic triangulation can be. Both are
   * nearer to a shared place than any of their copies, so each is within half of each vector of it,
   * as measured along that vector.
   */
  double[] reaches() {
    double[] reaches = new double[axes.length];
    for (int j = 0; j < axes.length; j++) {
      for (int i = 0; i < axes.length; i++) {
        double length = length(i);
        double product = 0;
        for (int axis : axes) {
          product += duals[i][axis] * length * (duals[j][axis] * length);
        }
        reaches[j] += Math.abs(product);
      }
    }
    return reaches;
  }

  /** The same with its coordinates on a grid. */
  Basis rounded(Grid grid) {
    BigDecimal[][] snapped = new BigDecimal[axes.length][];
    Arrays.setAll(
        snapped,
        j ->
            IntStream.range(0, vectors[j].length)
                .mapToObj(axis -> new BigDecimal(grid.snap(vectors[j][axis], axis)))
                .toArray(BigDecimal[]::new));
    return new Basis(snapped, axes);
  }

  /**
   * The shortest basis of the same lattice (Minkowski's): no vector gets shorter by adding
   * multiples of the others. Each points along the axis that it mostly follows, and they come in
   * that order.
   */
  Basis shortest() {
    BigDecimal[][] basis = exact.clone();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < basis.length; i++) {
        BigDecimal[] shorter = shorter(basis, i);
        changed |= dot(shorter, shorter).compareTo(dot(basis[i], basis[i])) < 0;
        basis[i] = shorter;
      }
    }
    for (int i = 0; i < basis.length; i++) {
      if (basis[i][mainAxis(basis[i])].signum() < 0) {
        basis[i] = Arrays.stream(basis[i]).map(BigDecimal::negate).toArray(BigDecimal[]::new);
      }
    }
    Arrays.sort(
        basis,
        Comparator.<BigDecimal[]>comparingInt(Basis::mainAxis).thenComparing(Arrays::compare));
    return new Basis(basis, axes);
  }

  /** One of the vectors, made as short as a multiple of one other, or both others, can make it. */
  private static BigDecimal[] shorter(BigDecimal[][] basis, int i) {
    BigDecimal[] best = basis[i];
    BigDecimal[] next = basis[(i + 1) % basis.length];
    BigDecimal[] last = basis[(i + 2) % basis.length];
    BigDecimal[][] others =
        switch (basis.length) {
          case 1 -> new BigDecimal[0][];
          case 2 -> new BigDecimal[][] {next};
          default ->
              new BigDecimal[][] {
                next,
                last,
                minus(next, BigDecimal.ONE, last),
                minus(next, BigDecimal.ONE.negate(), last)
              };
        };
    for (BigDecimal[] other : others) {
      best =
          minus(best, dot(best, other).divide(dot(other, other), 0, RoundingMode.HALF_DOWN), other);
    }
    return best;
  }

  private static int mainAxis(BigDecimal[] vector) {
    int main = 0;
    for (int axis = 1; axis < vector.length; axis++) {
      main = vector[axis].abs().compareTo(vector[main].abs()) > 0 ? axis : main;
    }
    return main;
  }

  private static BigDecimal[] minus(BigDecimal[] vector, BigDecimal times, BigDecimal[] other) {
    BigDecimal[] difference = new BigDecimal[vector.length];
    Arrays.setAll(difference, axis -> vector[axis].subtract(times.multiply(other[axis])));
    return difference;
  }

  private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(axis -> a[axis].multiply(b[axis]))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static double norm(double[] vector) {
    return Arrays.stream(vector).reduce(0, StrictMath::hypot);
  }
}
