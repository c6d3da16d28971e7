package io.divcover.report;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Settings;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.prominence.Prominence;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Where a hole is and how wide, in the input's coordinates.
 *
 * @param settings those that gave the cloud's barcode
 * @param columns the names of its coordinates
 */
record PlaceWords(RunWords words, Settings settings, List<String> columns) {
  private static final int NAMED_POINTS = 60;
  private static final int NAMED_COLUMNS = 4;
  private static final double METRES_PER_DEGREE = 111_195;

  /**
   * Where a hole closes, or else the mean of its cycle, or else where it is born; null without any.
   */
  double[] centre(Bar bar, Hole hole, Cycle cycle) {
    if ((hole != null && Double.isFinite(bar.death())) || cycle == null || settings.isOfMatrix()) {
      return hole == null ? null : hole.centre();
    }
    double[][] vertices = vertices(cycle);
    double[] mean = new double[vertices[0].length];
    for (double[] vertex : vertices) {
      for (int axis = 0; axis < mean.length; axis++) {
        double apart = vertex[axis] - vertices[0][axis];
        boolean longitude = settings.isGeographic() && axis == 1;
        mean[axis] += (longitude ? Math.IEEEremainder(apart, 360) : apart) / vertices.length;
      }
    }
    Arrays.setAll(mean, axis -> mean[axis] + vertices[0][axis]);
    if (settings.isGeographic()) {
      mean[1] = Math.IEEEremainder(mean[1], 360);
    }
    return mean;
  }

  /**
   * The sentences on a loop or void that has a ball, a cycle or both.
   *
   * @param ids that of each corner of the cycle; empty if the run has none
   */
  String of(Bar bar, Hole hole, Cycle cycle, List<String> ids) {
    if (settings.isOfMatrix()) {
      List<String> points =
          Arrays.stream(vertices(cycle))
              .map(vertex -> Long.toString((long) vertex[0]))
              .distinct()
              .toList();
      return size(cycle) + " through the points " + Words.names(points, NAMED_POINTS) + ".";
    }
    if (hole == null && settings.isPeriodic() && !settings.command().equals("alpha")) {
      // Such a cycle is not unwrapped, so its mean may lie anywhere in the box.
      return "Its cycle has %s. One of its points is at %s.%s"
          .formatted(size(cycle), coordinates(vertices(cycle)[0], bar.birth()), named(ids));
    }
    boolean ball = hole != null && Double.isFinite(bar.death()) && !settings.isWeighted();
    double across = cycle == null ? 0 : Prominence.width(space(), vertices(cycle));
    double width = ball ? bar.death() : across;
    List<String> sentences = new ArrayList<>();
    String place = coordinates(centre(bar, hole, cycle), width);
    sentences.add(
        cycle == null && Double.isInfinite(bar.death())
            ? "It never closes in this run, so it has no centre. Its first cycle passes through "
                + place
                + "."
            : "Centre: " + place + ".");
    if (ball) {
      sentences.add("Width: " + length(width) + ", that of the largest empty ball in it.");
    } else if (cycle != null) {
      sentences.add("Width: about " + length(width) + ", across its cycle.");
    }
    if (hole != null && !Double.isNaN(hole.volume())) {
      sentences.add(
          (bar.dimension() == 1 ? "Area: " : "Volume: ") + Words.number(hole.volume()) + ".");
    }
    if (cycle != null) {
      sentences.add(
          "Its cycle has %s on %s%s.%s"
              .formatted(
                  size(cycle),
                  Words.count(cycle.vertices(), "point"),
                  ball ? ", and is about " + length(across) + " across" : "",
                  named(ids)));
    }
    return String.join(" ", sentences);
  }

  /** How to find the cycle of a bar, whose number is given as text. */
  String locate(String number) {
    return settings.command().equals("cech")
        ? "cech finds no cycles."
        : "For its cycle, run: divcover locate RUN INPUT --bars " + number + " --out DIR";
  }

  private String named(List<String> ids) {
    List<String> distinct = ids.stream().filter(Objects::nonNull).distinct().toList();
    return distinct.isEmpty()
        ? ""
        : " Their %s: %s."
            .formatted(
                Words.printable(words.run().ids().column(), 40),
                Words.names(distinct, NAMED_POINTS));
  }

  private MetricSpace space() {
    return MetricSpace.named(settings.isGeographic() ? "haversine" : "euclidean", columns.size());
  }

  private String length(double length) {
    return Words.number(length) + words.unitOfLength();
  }

  /** A point, to a small part of some length. */
  private String coordinates(double[] point, double length) {
    double window = length / 20 / (settings.isGeographic() ? METRES_PER_DEGREE : 1);
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < Math.min(NAMED_COLUMNS, columns.size()); axis++) {
      String value = window > 0 ? Words.place(point[axis], window) : Words.coordinate(point[axis]);
      parts.add(Words.printable(columns.get(axis), 20) + "\u00a0=\u00a0" + value);
    }
    return String.join(", ", parts) + (columns.size() > NAMED_COLUMNS ? ", and so on" : "");
  }

  private static String size(Cycle cycle) {
    int corners = cycle.simplices()[0].length;
    return Words.count(
        cycle.simplices().length, corners == 2 ? "edge" : corners == 3 ? "triangle" : "face");
  }

  private static double[][] vertices(Cycle cycle) {
    return Arrays.stream(cycle.simplices()).flatMap(Arrays::stream).toArray(double[][]::new);
  }
}
