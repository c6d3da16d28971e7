package io.divcover.landmarks;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The rows whose hash is below a cutoff, copies included. The cutoff falls in fixed steps until
 * they fit, so the sample does not depend on the order of the rows. Unlike a {@code HashSample} it
 * never sorts or looks up a point, which makes it cheap enough to fill during every read.
 */
final class RowSample implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most rows of a sample. */
  static final int CAPACITY = 300_000;

  private final int width;
  private long cutoff = Long.MAX_VALUE;
  private int size;
  private double[] rows = {};

  RowSample(int width) {
    this.width = width;
  }

  /** The sample that has these rows, which are all those up to a cutoff. */
  RowSample(int width, long cutoff, double[] rows) {
    this.width = width;
    this.cutoff = cutoff;
    this.rows = rows;
    size = rows.length / width;
  }

  /** The step that follows a cutoff. */
  static long below(long cutoff) {
    return cutoff - cutoff / 4 - 1;
  }

  /** The highest hash that it keeps. */
  long cutoff() {
    return cutoff;
  }

  /** A copy of its rows, one after another. */
  double[] rows() {
    return Arrays.copyOf(rows, size * width);
  }

  int size() {
    return size;
  }

  /** Offers the first {@code count} points of an array. */
  void add(double[] points, int count) {
    for (int at = 0; at < count * width; at += width) {
      if (hash(points, at) <= cutoff) {
        keep(points, at);
      }
    }
  }

  void merge(RowSample other) {
    if (other.cutoff < cutoff) {
      lowerTo(other.cutoff);
    }
    add(other.rows, other.size);
  }

  /** Whether it has every row that was offered. */
  boolean isComplete() {
    return cutoff == Long.MAX_VALUE;
  }

  /** Its rows, each as a cell of its own. */
  Cells cells() {
    double[] points = rows();
    double[] counts = new double[size];
    double[] ranks = new double[size];
    Arrays.fill(counts, 1);
    Arrays.setAll(ranks, row -> hash(points, row * width) / (double) cutoff);
    return new Cells(points, points, points, counts, ranks, new double[width]);
  }

  private void keep(double[] points, int at) {
    while (size == CAPACITY) {
      lowerTo(below(cutoff));
      if (hash(points, at) > cutoff) {
        return;
      }
    }
    if (size * width == rows.length) {
      rows = Arrays.copyOf(rows, width * Math.min(CAPACITY, 4 * size + 64));
    }
    for (int axis = 0; axis < width; axis++) {
      rows[size * width + axis] = points[at + axis] + 0.0;
    }
    size++;
  }

  private void lowerTo(long lower) {
    cutoff = lower;
    int kept = 0;
    for (int row = 0; row < size; row++) {
      if (hash(rows, row * width) <= cutoff) {
        System.arraycopy(rows, row * width, rows, kept++ * width, width);
      }
    }
    size = kept;
  }

  /** Adding zero turns -0.0 into 0.0. The origin, a common value for "no data", is not special. */
  private long hash(double[] points, int at) {
    long x = Double.doubleToRawLongBits(points[at] + 0.0);
    long y = width > 1 ? Double.doubleToRawLongBits(points[at + 1] + 0.0) : 0;
    long z = width > 2 ? Double.doubleToRawLongBits(points[at + 2] + 0.0) : 0;
    return Grid.mix(x + 1, y, z) >>> 1;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    rows = Arrays.copyOf(rows, size * width);
    out.defaultWriteObject();
  }
}
