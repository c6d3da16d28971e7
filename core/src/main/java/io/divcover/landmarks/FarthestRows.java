package io.divcover.landmarks;

import io.divcover.limits.Cancellation;
import io.divcover.metric.MetricSpace;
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
 * @param least points within this distance of a landmark are of no interest
 */
@SuppressWarnings("NonApiType") // The type of an answer must be serializable.
record FarthestRows(NearbyLandmarks landmarks, LandmarkTree tree, int count, double least)
    implements Fold<TreeSet<FarthestRows.Row>> {
  /** Fewer far rows than this in a sample do not raise the distance that is of interest. */
  private static final int STRAYS = 4;

  /**
   * Where noise makes all distances alike, a radius that is so much looser spares half the work.
   */
  private static final double ALLOWANCE = 1.03;

  /** A point and its distance. The nearest comes first. */
  record Row(double distance, double[] point) implements Comparable<Row>, Serializable {
    @Override
    public int compareTo(Row other) {
      int order = Double.compare(distance, other.distance);
      return order != 0 ? order : Arrays.compare(point, other.point);
    }
  }

  /**
   * A search for so many rows of a cloud. Each row that is kept, if only for a while, costs a
   * search of all the landmarks. So a sample first tells about how far those rows will be.
   *
   * @param share of the cloud's rows that the sample has
   */
  static FarthestRows of(
      MetricSpace space, Landmarks chosen, int count, double[][] sample, double share) {
    NearbyLandmarks landmarks = NearbyLandmarks.of(space, chosen.points());
    LandmarkTree tree = new LandmarkTree(space, landmarks.block());
    FarthestRows trial =
        new FarthestRows(landmarks, tree, STRAYS + (int) (share * count), chosen.radius());
    TreeSet<Row> far = trial.start();
    Arrays.stream(sample).forEach(point -> trial.add(far, point, 1));
    return new FarthestRows(landmarks, tree, count, ALLOWANCE * trial.rest(far));
  }

  /** No point that is missing from an answer lies farther than this from a landmark. */
  double rest(NavigableSet<Row> rows) {
    return rows.size() < count ? least : rows.first().distance;
  }

  @Override
  public TreeSet<Row> start() {
    return new TreeSet<>();
  }

  @Override
  public void add(TreeSet<Row> rows, double[] coordinates, int points) {
    int width = landmarks.space().dimensions();
    NearbyLandmarks.Search search = landmarks.search(coordinates);
    double enough = nearEnough(rows);
    for (int row = 0; row < points; row++) {
      Cancellation.checkAt(row);
      search.moveTo(tree.near(coordinates, row * width));
      double distance = search.distance(row * width, enough);
      if (distance > enough) {
        double[] point = Arrays.copyOfRange(coordinates, row * width, (row + 1) * width);
        // Adding zero turns -0.0 into 0.0.
        Arrays.setAll(point, axis -> point[axis] + 0.0);
        keep(rows, new Row(distance, point));
        enough = nearEnough(rows);
      }
    }
  }

  @Override
  public void merge(TreeSet<Row> rows, TreeSet<Row> others) {
    others.forEach(row -> keep(rows, row));
  }

  @Override
  public long bytes() {
    return (long) count * (Double.BYTES * landmarks.space().dimensions() + 40);
  }

  /** A point as far as the nearest of a full answer may still replace it, by its coordinates. */
  private double nearEnough(NavigableSet<Row> rows) {
    return Math.max(least, Math.nextDown(rest(rows)));
  }

  private void keep(NavigableSet<Row> rows, Row row) {
    rows.add(row);
    if (rows.size() > count) {
      rows.pollFirst();
    }
  }
}
