package io.divcover.report.chart;

import io.divcover.metric.MetricSpace;
import io.divcover.projection.Projection;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sites, holes and cycles for scene.js to turn and draw. Each hole has coordinates of its own, so
 * that it keeps its detail however small it is, and the view that faces it.
 */
public final class Scene {
  /** A hole's points are whole numbers of this part of its size. */
  private static final int LOCAL = 1_000;

  /** So many holes come with the sites round them, which a zoom would otherwise miss. */
  private static final int WITH_SURROUNDINGS = 30;

  private static final int SURROUNDING_SITES = 700;
  private static final int COORDINATES = 1_000_000;

  /** A cloud is round if its least variance is more than this share of its greatest. */
  private static final double ROUND = 0.6;

  /**
   * A hole to draw.
   *
   * @param bar what the page's address calls it
   * @param radius that of its empty ball, or 0 without one
   * @param marked whether its ball is drawn when it is not chosen
   * @param simplices those of its cycle, which may be none
   */
  public record Spot(
      String bar,
      int dimension,
      double[] centre,
      double radius,
      boolean marked,
      double[][][] simplices) {}

  private final double[][] allSites;
  private final List<double[]> sites;
  private final List<Spot> spots;
  private final SceneFrame frame;

  /** All the sites in the picture, once a hole has asked for its surroundings. */
  private List<double[]> framed;

  /**
   * The scene of up to so many sites and of some holes, the most important first. One of the two
   * must be there.
   */
  public Scene(
      double[][] allSites, int most, List<Spot> spots, List<String> columns, boolean geographic) {
    this.allSites = allSites;
    this.spots = spots;
    sites =
        SceneFrame.spaced(Arrays.asList(allSites), Math.min(most, COORDINATES / columns.size()));
    Stream<double[]> ofHoles =
        spots.stream()
            .flatMap(
                spot ->
                    spot.simplices.length > 0
                        ? Arrays.stream(spot.simplices).flatMap(Arrays::stream)
                        : Stream.ofNullable(spot.marked || sites.isEmpty() ? spot.centre : null));
    frame = new SceneFrame(Stream.concat(sites.stream(), ofHoles).toList(), columns, geographic);
  }

  /** The number of sites that are drawn. */
  public int sites() {
    return sites.size();
  }

  /**
   * The text for the script.
   *
   * @param grid the sites are whole numbers of this part of half the cloud's width
   * @param unit follows each length
   */
  public String json(int grid, String unit) {
    List<double[]> drawn = sites.stream().map(frame::of).toList();
    List<double[]> seen =
        drawn.isEmpty() ? spots.stream().map(spot -> frame.of(spot.centre)).toList() : drawn;
    int width = seen.get(0).length;
    Map<String, Object> scene = frame.axes();
    scene.putAll(
        JsonText.object(
            "width",
            width,
            "grid",
            grid,
            "local",
            LOCAL,
            "half",
            frame.half(),
            "unit",
            unit,
            "view",
            view(seen),
            "sites",
            wholes(drawn, new double[width], 1.0 / grid),
            "holes",
            IntStream.range(0, spots.size()).mapToObj(this::hole).toList()));
    return JsonText.of(scene);
  }

  private Map<String, Object> hole(int number) {
    Spot spot = spots.get(number);
    double[] centre = frame.of(spot.centre);
    MetricSpace flat = MetricSpace.euclidean(centre.length);
    Map<DoubleArrayList, Integer> numbers = new LinkedHashMap<>();
    int[] corners =
        Arrays.stream(spot.simplices)
            .flatMap(Arrays::stream)
            .mapToInt(
                vertex ->
                    numbers.computeIfAbsent(DoubleArrayList.wrap(vertex), v -> numbers.size()))
            .toArray();
    List<double[]> vertices = numbers.keySet().stream().map(v -> frame.of(v.elements())).toList();
    double radius = spot.radius / frame.half();
    double reach =
        vertices.stream().mapToDouble(v -> flat.distance(v, centre)).reduce(radius, Math::max);
    double size = reach > 0 ? reach : 0.05;
    Map<String, Object> hole =
        JsonText.object(
            "bar",
            spot.bar,
            "dimension",
            spot.dimension,
            "marked",
            spot.marked,
            "centre",
            size > 0.01 ? Chart.shares(centre) : centre,
            "radius",
            size > 0.01 ? (Object) (float) radius : (Object) radius,
            "size",
            size > 0.01 ? (Object) (float) size : (Object) size);
    if (corners.length > 0) {
      hole.put("view", view(vertices));
      hole.put("vertices", wholes(vertices, centre, size / LOCAL));
      hole.put("simplices", corners);
    }
    if (number < WITH_SURROUNDINGS && sites.size() < allSites.length && size < 0.25) {
      framed = framed == null ? Arrays.stream(allSites).map(frame::of).toList() : framed;
      List<double[]> near = new ArrayList<>(framed);
      near.removeIf(site -> flat.distance(site, centre) > 2.5 * size);
      hole.put("near", wholes(SceneFrame.spaced(near, SURROUNDING_SITES), centre, size / LOCAL));
    }
    return hole;
  }

  /** The three axes of the view that shows the most: right, up and forwards. Null in the plane. */
  private static List<float[]> view(List<double[]> seen) {
    if (seen.get(0).length < 3) {
      return null;
    }
    Projection principal = SceneFrame.principal(seen, 3);
    double[][] axes = principal.axes();
    if (seen.get(0).length == 3) {
      // What is about as thick as it is wide has no best side.
      axes =
          upright(
              principal.shares()[2] > ROUND * principal.shares()[0]
                  ? new double[] {0, -1, 0}
                  : axes[2]);
    }
    return Arrays.stream(axes).map(Chart::shares).toList();
  }

  /**
   * The view along a line of sight in space that is not mirrored, with z upwards, or north if it is
   * from above.
   */
  private static double[][] upright(double[] sight) {
    double sign = Math.abs(sight[2]) > 0.7 ? Math.signum(sight[2]) : sight[1] > 0 ? -1 : 1;
    double[] forwards = Arrays.stream(sight).map(x -> sign * x).toArray();
    double[] right =
        cross(forwards[2] > 0.7 ? new double[] {0, 1, 0} : new double[] {0, 0, 1}, forwards);
    double length = MetricSpace.euclidean(3).distance(right, new double[3]);
    Arrays.setAll(right, i -> right[i] / length);
    return new double[][] {right, cross(forwards, right), forwards};
  }

  private static double[] cross(double[] a, double[] b) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
        .toArray();
  }

  /** The coordinates of some points in turn, as multiples of a step from an origin. */
  private static long[] wholes(List<double[]> points, double[] origin, double step) {
    long[] wholes = new long[points.size() * origin.length];
    Arrays.setAll(
        wholes,
        i ->
            Math.round(
                (points.get(i / origin.length)[i % origin.length] - origin[i % origin.length])
                    / step));
    return wholes;
  }
}
