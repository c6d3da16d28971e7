package io.divcover.landmarks;

import io.divcover.limits.Cancellation;
import io.divcover.points.Fold;
import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Finds the distinct points that lie farthest from their nearest landmarks, without an index of the
 * points.
 *
 * @param count the most that are kept
 * @param least points nearer than this to a landmark are of no interest
 */
record FarthestRows(LandmarkTree landmarks, int width, int count, double least)
    implements Fold<TreeSet<FarthestRows.Row>> {
  /** A point and its distance. The nearest comes first. */
  record Row(double distance, double[] point) implements Comparable<Row>, Serializable {
    @Override
    public int compareTo(Row other) {
      int order = Double.compare(distance, other.distance);
      return order != 0 ? order : Arrays.compare(point, other.point);
    }
  }

  /** No point that is missing from an answer lies farther than this from a landmark. */
  @SuppressWarnings("NonApiType") // An answer must be serializable.
  double rest(TreeSet<Row> rows) {
    return rows.size() < count ? least : rows.first().distance;
  }

  @Override
  @SuppressWarnings("NonApiType")
  public TreeSet<Row> start() {
    return new TreeSet<>();
  }

  @Override
  @SuppressWarnings("NonApiType")
  public void add(TreeSet<Row> rows, double[] coordinates, int points) {
    LandmarkTree.Search search = landmarks.search();
    double enough = rest(rows);
    for (int row = 0; row < points; row++) {
      Cancellation.checkAt(row);
      double distance = search.distance(coordinates, row * width, enough);
      if (distance >= enough) {
        double[] point = Arrays.copyOfRange(coordinates, row * width, (row + 1) * width);
        // Adding zero turns -0.0 into 0.0.
        Arrays.setAll(point, axis -> point[axis] + 0.0);
        keep(rows, new Row(distance, point));
        enough = rest(rows);
      }
    }
  }

  @Override
  @SuppressWarnings("NonApiType")
  public void merge(TreeSet<Row> rows, TreeSet<Row> others) {
    others.forEach(row -> keep(rows, row));
  }

  @Override
  public long bytes() {
    return (long) count * (Double.BYTES * width + 40);
  }

  private void keep(NavigableSet<Row> rows, Row row) {
    rows.add(row);
    if (rows.size() > count) {
      rows.pollFirst();
    }
  }
}
