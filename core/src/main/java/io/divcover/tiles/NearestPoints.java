package io.divcover.tiles;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.ValueOrder;
import io.divcover.points.Fold;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.PointTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Gathers the points nearest to each of some places, within a radius of each. In a periodic cell it
 * takes their copies too.
 *
 * @param most points in one window
 */
record NearestPoints(Domain domain, double[][] places, double[] radii, int most)
    implements Fold<DoubleArrayList[]> {
  @Override
  public DoubleArrayList[] start() {
    return Stream.generate(DoubleArrayList::new)
        .limit(places.length)
        .toArray(DoubleArrayList[]::new);
  }

  @Override
  public void add(DoubleArrayList[] windows, double[] coordinates, int points) {
    int stride = domain.format().stride();
    PeriodicCell lattice = domain.lattice();
    double[] point = new double[stride];
    double[] copy = new double[stride];
    for (int at = 0; at < points * stride; at += stride) {
      Cancellation.checkAt(at);
      System.arraycopy(coordinates, at, point, 0, stride);
      System.arraycopy(coordinates, at, copy, 0, stride);
      lattice.take(point, 0);
      for (int window = 0; window < places.length; window++) {
        if (lattice.rank() == 0) {
          offer(windows, window, point);
        } else {
          int own = window;
          lattice.copiesNear(
              point, places[own], radii[own], copy, (found, shift) -> offer(windows, own, found));
        }
      }
    }
  }

  @Override
  public void merge(DoubleArrayList[] windows, DoubleArrayList[] others) {
    for (int window = 0; window < places.length; window++) {
      windows[window].addAll(others[window]);
      trim(windows, window, 2 * most);
    }
  }

  @Override
  public long bytes() {
    return 2L * most * places.length * domain.format().stride() * Double.BYTES;
  }

  /** The points of one window of an answer. */
  double[] points(DoubleArrayList[] windows, int window) {
    trim(windows, window, 0);
    return windows[window].toDoubleArray();
  }

  private void offer(DoubleArrayList[] windows, int window, double[] point) {
    for (int axis = 0; axis < domain.width(); axis++) {
      if (Math.abs(point[axis] - places[window][axis]) > radii[window]) {
        return;
      }
    }
    windows[window].addElements(windows[window].size(), point);
    trim(windows, window, 2 * most);
  }

  /** Keeps the nearest distinct points of a window that has more than so many. */
  private void trim(DoubleArrayList[] windows, int window, int limit) {
    int stride = domain.format().stride();
    if (windows[window].size() > limit * stride) {
      double[] points = PointTable.of(windows[window].toDoubleArray(), stride).points();
      MetricSpace flat = MetricSpace.euclidean(domain.width());
      double[] distances = new double[points.length / stride];
      Arrays.setAll(distances, point -> flat.distance(points, point * stride, places[window], 0));
      windows[window].clear();
      Arrays.stream(ValueOrder.of(distances))
          .limit(most)
          .forEach(
              point ->
                  windows[window].addElements(
                      windows[window].size(), points, point * stride, stride));
    }
  }
}
