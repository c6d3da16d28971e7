package io.divcover.tiles.cycles;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.ValueOrder;
import io.divcover.points.Fold;
import io.divcover.tiles.DistinctPoints;
import io.divcover.tiles.node.Domain;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * Gathers the points within a cube round each of some places, in a periodic cell with their copies.
 * Of too many it keeps the nearest, which are the rim of a hole, and a sample of the others, which
 * close a hole that is not round.
 *
 * @param radii half the side of each cube
 * @param most points in one window
 */
record HoleWindows(Domain domain, double[][] places, double[] radii, int most)
    implements Fold<HoleWindows.Seen> {
  /** The windows so far, and the count and the sum of the hashes of all the points. */
  static final class Seen implements Serializable {
    private static final long serialVersionUID = 1;

    final DoubleArrayList[] windows;
    final BitSet thinned = new BitSet();
    long points;
    long checksum;

    private Seen(int count) {
      windows = Stream.generate(DoubleArrayList::new).limit(count).toArray(DoubleArrayList[]::new);
    }
  }

  @Override
  public Seen start() {
    return new Seen(places.length);
  }

  @Override
  public void add(Seen seen, double[] coordinates, int points) {
    int stride = domain.format().stride();
    MetricSpace hashed = MetricSpace.euclidean(stride);
    PeriodicCell lattice = domain.lattice();
    double[] point = new double[stride];
    double[] copy = new double[stride];
    int[] window = {0};
    ObjIntConsumer<double[]> offer = (found, shift) -> offer(seen, window[0], found);
    seen.points += points;
    for (int at = 0; at < points * stride; at += stride) {
      Cancellation.checkAt(at);
      seen.checksum += hashed.hash(coordinates, at);
      System.arraycopy(coordinates, at, point, 0, stride);
      System.arraycopy(coordinates, at, copy, 0, stride);
      lattice.take(point, 0);
      for (int own = 0; own < places.length; own++) {
        window[0] = own;
        if (lattice.rank() == 0) {
          offer(seen, own, point);
        } else {
          lattice.copiesNear(point, places[own], radii[own], copy, offer);
        }
      }
    }
  }

  @Override
  public void merge(Seen seen, Seen other) {
    seen.thinned.or(other.thinned);
    seen.points += other.points;
    seen.checksum += other.checksum;
    for (int window = 0; window < places.length; window++) {
      seen.windows[window].addAll(other.windows[window]);
      trim(seen, window, 2 * most);
    }
  }

  @Override
  public long bytes() {
    return 2L * most * places.length * domain.format().stride() * Double.BYTES;
  }

  /** The points of one window of an answer. */
  double[] points(Seen seen, int window) {
    trim(seen, window, most);
    return seen.windows[window].toDoubleArray();
  }

  private void offer(Seen seen, int window, double[] point) {
    for (int axis = 0; axis < domain.width(); axis++) {
      if (Math.abs(point[axis] - places[window][axis]) > radii[window]) {
        return;
      }
    }
    seen.windows[window].addElements(seen.windows[window].size(), point);
    trim(seen, window, 2 * most);
  }

  /**
   * Thins a window that has more than so many points. What is left does not depend on when that
   * happens, since a window that was thinned once is thinned again in the end.
   */
  private void trim(Seen seen, int window, int limit) {
    int stride = domain.format().stride();
    DoubleArrayList own = seen.windows[window];
    if (own.size() <= limit * stride && !(limit == most && seen.thinned.get(window))) {
      return;
    }
    double[] points = DistinctPoints.of(own.toDoubleArray(), stride);
    int count = points.length / stride;
    BitSet kept = new BitSet();
    if (count > most || seen.thinned.get(window)) {
      seen.thinned.set(window);
      MetricSpace flat = MetricSpace.euclidean(domain.width());
      double[] keys = new double[count];
      Arrays.setAll(keys, point -> flat.distance(points, point * stride, places[window], 0));
      Arrays.stream(ValueOrder.of(keys)).limit(most / 2).forEach(kept::set);
      Arrays.setAll(keys, point -> (double) flat.hash(points, point * stride));
      Arrays.stream(ValueOrder.of(keys)).limit(most / 2).forEach(kept::set);
    } else {
      kept.set(0, count);
    }
    own.clear();
    kept.stream().forEach(point -> own.addElements(own.size(), points, point * stride, stride));
  }
}
