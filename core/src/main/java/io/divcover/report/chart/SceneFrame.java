package io.divcover.report.chart;

import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import io.divcover.run.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * From a run's coordinates to those of its picture: from two to eight of them, in which the cloud
 * reaches about 1 from the origin. Centring first keeps the detail of map coordinates, and keeps
 * squares from overflowing.
 */
final class SceneFrame {
  /** Wider points are reduced to this many principal axes. */
  private static final int AXES = 8;

  /** The numbers from which principal axes are found, which is enough for a picture. */
  private static final int SAMPLE_NUMBERS = 60_000;

  private static final int SAMPLE_POINTS = 500;

  private final List<String> columns;
  private final boolean geographic;

  /** On a map, longitudes below this are drawn a turn further, so that no hole is cut in two. */
  private final double cut;

  /** The length of a degree of longitude, in degrees of latitude. */
  private final double squeeze;

  private final double[] middle;
  private final double[] sides;
  private final double half;

  /** Null unless the points are too wide. */
  private final Projection reduction;

  /** The frame round some points. Geographic ones are latitude and longitude. */
  SceneFrame(List<double[]> points, List<String> columns, boolean geographic) {
    this.columns = columns;
    this.geographic = geographic;
    cut = geographic ? widestGap(points) : 0;
    double latitude = points.stream().mapToDouble(point -> point[0]).average().orElseThrow();
    squeeze = geographic ? Math.max(0.2, StrictMath.cos(Math.toRadians(latitude))) : 1;
    double[] low = flat(points.get(0));
    double[] high = low.clone();
    for (double[] point : points) {
      double[] flat = flat(point);
      Arrays.setAll(low, i -> Math.min(low[i], flat[i]));
      Arrays.setAll(high, i -> Math.max(high[i], flat[i]));
    }
    middle = new double[low.length];
    sides = new double[low.length];
    Arrays.setAll(middle, i -> low[i] / 2 + high[i] / 2);
    Arrays.setAll(sides, i -> high[i] - low[i]);
    double longest = Arrays.stream(sides).max().orElseThrow();
    half = longest > Double.MIN_NORMAL ? longest / 2 : 1;
    reduction =
        low.length > AXES ? principal(points.stream().map(this::centred).toList(), AXES) : null;
  }

  /** A point in the picture. */
  double[] of(double[] point) {
    return reduction == null ? centred(point) : reduction.apply(centred(point));
  }

  /** The length that is 1 in the picture, in the run's units. */
  double half() {
    return half;
  }

  /** The axes of a picture in the plane; in space, the names on its compass if it has one. */
  Map<String, Object> axes() {
    if (middle.length > 2) {
      return JsonText.object(
          "columns",
          columns.size() == 3
              ? columns.stream().map(name -> Words.printable(name, 14)).toList()
              : null);
    }
    String across = Words.printable(columns.get(geographic ? 1 : 0), 40);
    String up = columns.size() == 1 ? null : Words.printable(columns.get(geographic ? 0 : 1), 40);
    return JsonText.object(
        "extent",
        Chart.shares(sides[0] / 2 / half, sides[1] / 2 / half),
        "x",
        Chart.axis(
            across,
            (middle[0] - half) / squeeze,
            (middle[0] + half) / squeeze,
            "degrees",
            geographic),
        "y",
        up == null ? null : Chart.axis(up, middle[1] - half, middle[1] + half));
  }

  /** So many principal axes of some points. */
  static Projection principal(List<double[]> points, int count) {
    int most = Math.min(SAMPLE_POINTS, Math.max(2 * count, SAMPLE_NUMBERS / points.get(0).length));
    double[][] sample = spaced(points, most).toArray(double[][]::new);
    return PrincipalComponents.of(sample, count, false).leading();
  }

  /** At most so many points, evenly spaced in their list. */
  static List<double[]> spaced(List<double[]> points, int most) {
    int count = Math.min(most, points.size());
    return LongStream.range(0, count)
        .mapToObj(i -> points.get((int) (i * points.size() / count)))
        .toList();
  }

  private double[] centred(double[] point) {
    double[] flat = flat(point);
    Arrays.setAll(flat, i -> (flat[i] - middle[i]) / half);
    return flat;
  }

  /** A copy with at least two coordinates, in which a map has its north upwards. */
  private double[] flat(double[] point) {
    if (!geographic) {
      return Arrays.copyOf(point, Math.max(2, point.length));
    }
    double longitude = Math.IEEEremainder(point[1], 360);
    return new double[] {squeeze * (longitude < cut ? longitude + 360 : longitude), point[0]};
  }

  /** The middle of the widest gap between the longitudes; -180 if that is across the date line. */
  private static double widestGap(List<double[]> points) {
    double[] longitudes =
        points.stream().mapToDouble(point -> Math.IEEEremainder(point[1], 360)).sorted().toArray();
    // A cloud that goes right round the world is drawn as maps usually are.
    double widest = Math.max(20, longitudes[0] + 360 - longitudes[longitudes.length - 1]);
    double cut = -180;
    for (int i = 1; i < longitudes.length; i++) {
      if (longitudes[i] - longitudes[i - 1] > widest) {
        widest = longitudes[i] - longitudes[i - 1];
        cut = longitudes[i] - widest / 2;
      }
    }
    return cut;
  }
}
