package io.divcover.delaunay;

import java.util.Arrays;

/** Decides the tests that doubles could not: first in double-double arithmetic, then exactly. */
final class Precision {
  /** Bounds the error of a formula in double-double arithmetic, on vectors no longer than 1. */
  private static final double ERROR = 1e-28;

  private final double[] xyz;
  private final Vertices vertices;
  private final Formulas<?> exact;
  private final double[] quanta = new double[7];

  Precision(Vertices vertices) {
    xyz = vertices.xyz;
    this.vertices = vertices;
    exact = new Formulas<>(Arithmetic.EXACT, vertices, 1);
    Arrays.setAll(quanta, vertices::quantum);
  }

  /**
   * Whether a result within this error of 0 must be exactly 0. That holds if the coordinates are so
   * coarse, as on a lattice, that any other value would be larger.
   */
  boolean vanishes(double error, int degree) {
    return 2 * error < quanta[degree];
  }

  /** The sign of {@link Formulas#volume}. */
  int volume(int[] simplex, int size) {
    Formulas<?> doubleDouble = doubleDouble(simplex, size, simplex[0]);
    double volume = doubleDouble.volume(simplex, size);
    double error = error(simplex, size, simplex[0], size - 1, doubleDouble.zoom());
    if (Math.abs(volume) <= error) {
      volume = vanishes(error, size - 1) ? 0 : exact.volume(simplex, size);
    }
    return (int) Math.signum(volume);
  }

  /** The sign of {@link Formulas#depth}. */
  int depth(int[] simplex, int size, int vertex) {
    int degree = exact.degreeOfDepth(size);
    Formulas<?> doubleDouble = doubleDouble(simplex, size, vertex);
    double depth = doubleDouble.depth(simplex, size, vertex);
    double error = error(simplex, size, vertex, degree, doubleDouble.zoom());
    if (Math.abs(depth) <= error) {
      depth = vanishes(error, degree) ? 0 : exact.depth(simplex, size, vertex);
    }
    return (int) Math.signum(depth);
  }

  /** Stores the centre of the smallest sphere through a simplex, however thin. */
  void centre(int[] simplex, int size, double[] into) {
    Formulas<?> doubleDouble = doubleDouble(simplex, size, simplex[0]);
    double divisor = doubleDouble.centre(simplex, size, into);
    double error =
        error(simplex, size, simplex[0], Formulas.degreeOfDenominator(size), doubleDouble.zoom());
    if (Math.abs(divisor) <= 1e13 * error) {
      exact.centre(simplex, size, into);
    }
  }

  /** The formulas in double-double arithmetic, zoomed to a simplex and one more vertex. */
  private Formulas<?> doubleDouble(int[] simplex, int size, int other) {
    return new Formulas<>(Arithmetic.DOUBLE_DOUBLE, vertices, vertices.zoom(other, simplex, size));
  }

  private double error(int[] simplex, int size, int other, int degree, double zoom) {
    double longest = length(simplex[0], other);
    for (int i = 1; i < size; i++) {
      longest = Math.max(longest, length(simplex[0], simplex[i]));
    }
    double error = ERROR;
    for (int i = 0; i < degree; i++) {
      error *= longest * zoom;
    }
    // Beside large radii, zoomed vectors can be short enough to underflow.
    return vertices.needsZoom() ? error + Double.MIN_NORMAL : error;
  }

  private double length(int a, int b) {
    return Math.abs(xyz[3 * a] - xyz[3 * b])
        + Math.abs(xyz[3 * a + 1] - xyz[3 * b + 1])
        + Math.abs(xyz[3 * a + 2] - xyz[3 * b + 2])
        + vertices.radiusGap(a, b);
  }
}
