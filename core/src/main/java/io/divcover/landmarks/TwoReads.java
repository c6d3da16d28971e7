package io.divcover.landmarks;

import io.divcover.limits.Cancellation;
import io.divcover.metric.GreedyOrder;
import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.points.PointCloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;

/**
 * {@link Landmarks} from two reads of a cloud of many coordinates, with no cache. The first read
 * draws a sample, which gives nine tenths of them. The second finds the points that lie farthest
 * from those, which give the rest and bound the radius.
 */
public final class TwoReads {
  private static final int CANDIDATES_PER_LANDMARK = 8;
  private static final int LEAST_CANDIDATES = 4096;

  /** The far points that the second read returns for each landmark that it is to give. */
  private static final int FAR_PER_LANDMARK = 2;

  private TwoReads() {}

  /** The sample from which to {@link #choose} a number of landmarks. */
  public static HashSample sample(PointCloud cloud, int count) {
    return cloud.sample(Math.max(HashSample.usualCapacity(cloud.space()), 2 * count));
  }

  /**
   * So many landmarks. Their radius is exact if the sample is complete, and else an upper bound.
   */
  public static ChosenLandmarks choose(PointCloud cloud, HashSample sample, int count) {
    MetricSpace space = cloud.space();
    Landmarks landmarks =
        sample.isComplete() ? Landmarks.choose(cloud, sample, count) : read(cloud, sample, count);
    double[][] points = landmarks.points();
    double reach =
        Arrays.stream(points).mapToDouble(p -> space.distance(points[0], p)).max().orElse(0);
    return ChosenLandmarks.of(
        landmarks, space, 2 * (reach + landmarks.radius()) * (1 + MetricSpace.SLACK));
  }

  private static Landmarks read(PointCloud cloud, HashSample sample, int count) {
    MetricSpace space = cloud.space();
    double[][] drawn = sample.points();
    int candidates =
        Math.min(drawn.length, Math.max(LEAST_CANDIDATES, CANDIDATES_PER_LANDMARK * count));
    int reserved = count / 10;
    GreedyOrder order = Landmarks.greedy(space, Arrays.copyOf(drawn, candidates), count);
    List<double[]> chosen = Arrays.stream(order.chosen()).mapToObj(i -> drawn[i]).toList();
    int kept = chosen.size() - reserved;
    List<double[]> points = new ArrayList<>(chosen.subList(0, kept));
    Landmarks first = new Landmarks(points.toArray(double[][]::new), order.radii()[kept], drawn);
    double[][] others = Arrays.copyOfRange(drawn, candidates, drawn.length);
    FarthestRows search =
        FarthestRows.of(
            space,
            first,
            FAR_PER_LANDMARK * reserved + 1,
            others,
            others.length / sample.distinct());
    NavigableSet<FarthestRows.Row> far = cloud.fold("read: measure the landmarks' radius", search);
    double radius = Math.max(search.rest(far), extend(space, points, far, reserved));
    for (double[] spare : chosen.subList(kept, chosen.size())) {
      if (points.size() < count
          && points.stream().noneMatch(other -> Arrays.equals(other, spare))) {
        points.add(spare);
      }
    }
    return new Landmarks(points.toArray(double[][]::new), radius, drawn);
  }

  /** Adds some far rows to the landmarks, farthest first, and tells how far the others then are. */
  private static double extend(
      MetricSpace space, List<double[]> landmarks, NavigableSet<FarthestRows.Row> far, int count) {
    List<FarthestRows.Row> rows = new ArrayList<>(far);
    for (int added = 0; added < count && !rows.isEmpty(); added++) {
      Cancellation.check();
      double[] newest = Collections.max(rows).point();
      landmarks.add(newest);
      rows.replaceAll(
          row ->
              new FarthestRows.Row(
                  Math.min(row.distance(), space.distance(row.point(), newest)), row.point()));
      rows.removeIf(row -> row.distance() == 0);
    }
    return rows.isEmpty() ? 0 : Collections.max(rows).distance();
  }
}
