package io.divcover.delaunay;

import io.divcover.limits.Cancellation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts points so that neighbours lie together, by halving their bounding box again and again.
 * Unlike a curve on a fixed grid, this adapts to clusters of any size.
 */
final class SpatialOrder {
  /** The cuts of so few points are not kept. */
  private static final int FEW = 12;

  /** The first cut, or null. */
  final Halving halving;

  private final double[] xyz;
  private final int[] sources;
  private final IntToDoubleFunction radius;

  private int distinct;

  /**
   * Sorts the distinct points to the front of the array. Of equal points, the first of those with
   * the largest radius is kept.
   */
  SpatialOrder(double[] xyz, IntToDoubleFunction radius) {
    this.radius = radius;
    this.xyz = xyz;
    sources = IntStream.range(0, xyz.length / 3).toArray();
    halving = sort(0, sources.length);
  }

  /** The original position of each distinct point. */
  int[] sources() {
    return Arrays.copyOf(sources, distinct);
  }

  private Halving sort(int from, int to) {
    Cancellation.checkAt(from);
    int axis = -1;
    double longest = 0;
    double cut = 0;
    for (int a = 0; a < 3 && to - from > 1; a++) {
      double low = xyz[3 * from + a];
      double high = low;
      for (int at = 3 * from + a; at < 3 * to; at += 3) {
        low = xyz[at] < low ? xyz[at] : low;
        high = xyz[at] > high ? xyz[at] : high;
      }
      if (high - low > longest) {
        axis = a;
        longest = high - low;
        cut = Math.max(Math.nextUp(low), (low + high) / 2);
      }
    }
    if (axis < 0) {
      keepOne(from, to);
      return null;
    }
    int middle = from;
    for (int i = from; i < to; i++) {
      // An unconditional swap is quicker than a branch that cannot be predicted.
      int below = xyz[3 * i + axis] < cut ? 1 : 0;
      swap(i, middle);
      middle += below;
    }
    Halving below = sort(from, middle);
    int firstAbove = distinct;
    Halving above = sort(middle, to);
    return to - from > FEW ? new Halving(axis, cut, firstAbove, below, above) : null;
  }

  private void keepOne(int from, int to) {
    int kept = from;
    for (int i = from + 1; i < to; i++) {
      double larger = radius.applyAsDouble(sources[i]) - radius.applyAsDouble(sources[kept]);
      kept = larger > 0 || (larger == 0 && sources[i] < sources[kept]) ? i : kept;
    }
    swap(distinct++, kept);
  }

  private void swap(int i, int j) {
    for (int axis = 0; axis < 3; axis++) {
      double x = xyz[3 * i + axis];
      xyz[3 * i + axis] = xyz[3 * j + axis];
      xyz[3 * j + axis] = x;
    }
    int source = sources[i];
    sources[i] = sources[j];
    sources[j] = source;
  }
}
