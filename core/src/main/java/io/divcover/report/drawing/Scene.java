package io.divcover.report.drawing;

import io.divcover.analysis.Cycle;
import io.divcover.persistence.Hole;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/**
 * Sites and cycles in a few whole-numbered coordinates, for the page's script to turn and draw.
 * Each cycle comes with the view that faces it, since no one view shows every hole.
 */
public final class Scene {
  /** Wider points are first reduced to this many principal axes. */
  public static final int AXES = 8;

  private static final int SITES = 3_000;
  private static final int COORDINATES = 1_000_000;

  /** The numbers from which principal axes are found, which is enough for a picture. */
  private static final int SAMPLE_NUMBERS = 60_000;

  private static final int SAMPLE_POINTS = 500;
  private static final int RADIUS = 1_000;

  private final List<Cycle> cycles;
  private final List<Ball> balls;
  private final int sites;
  private final int firstBall;

  /** Half the width of the picture, in the input's units. */
  private final double unit;

  /** The sites, then the vertices of the cycles, then the centres of the balls. */
  private final List<double[]> points = new ArrayList<>();

  private final Map<DoubleArrayList, Integer> vertices = new HashMap<>();

  /** A hole, as the empty ball where it closes. */
  public record Ball(Hole hole, int dimension, double diameter, String title) {}

  /** Projects some of the sites and all of the cycles; there must be a point among them. */
  public Scene(double[][] allSites, List<Cycle> cycles, List<Ball> balls) {
    this.cycles = cycles;
    this.balls = balls;
    if (allSites.length > 0) {
      int most = Math.min(balls.size() > 10 ? 4 * SITES : SITES, COORDINATES / allSites[0].length);
      points.addAll(spaced(Arrays.asList(allSites), most));
    }
    sites = points.size();
    for (Cycle cycle : cycles) {
      for (double[][] simplex : cycle.simplices()) {
        for (double[] vertex : simplex) {
          if (vertices.putIfAbsent(DoubleArrayList.wrap(vertex), points.size()) == null) {
            points.add(vertex);
          }
        }
      }
    }
    firstBall = points.size();
    balls.forEach(ball -> points.add(ball.hole().centre()));
    unit = fitInUnitBox() / 2;
    if (points.get(0).length > AXES) {
      points.replaceAll(principal(points, AXES)::apply);
      fitInUnitBox();
    }
  }

  /** The number of sites that are drawn. */
  public int sites() {
    return sites;
  }

  /** The points, a first view, and the simplices and view of each cycle by its bar. */
  public String json() {
    StringJoiner coordinates = new StringJoiner(",", "[", "]");
    points.forEach(point -> coordinates.add(rounded(point)));
    StringJoiner byBar = new StringJoiner(",", "{", "}");
    for (Cycle cycle : cycles) {
      List<double[]> own = new ArrayList<>();
      StringJoiner simplices = new StringJoiner(",", "[", "]");
      for (double[][] simplex : cycle.simplices()) {
        StringJoiner corners = new StringJoiner(",", "[", "]");
        for (double[] vertex : simplex) {
          int index = vertices.get(DoubleArrayList.wrap(vertex));
          corners.add(Integer.toString(index));
          own.add(points.get(index));
        }
        simplices.add(corners.toString());
      }
      String colour = SvgFigure.colour(cycle.simplices()[0].length - 1);
      byBar.add(
          "\"%s\":{\"colour\":\"%s\",\"view\":%s,\"simplices\":%s}"
              .formatted(cycle.bar(), colour, view(own), simplices));
    }
    StringJoiner holes = new StringJoiner(",", "[", "]");
    for (int i = 0; i < balls.size(); i++) {
      Ball ball = balls.get(i);
      holes.add(
          "{\"bar\":\"%s\",\"point\":%s,\"radius\":%s,\"colour\":\"%s\",\"title\":\"%s\"}"
              .formatted(
                  ball.hole().bar(),
                  firstBall + i,
                  Math.round(RADIUS * ball.diameter() / 2 / unit),
                  SvgFigure.colour(ball.dimension()),
                  ball.title()));
    }
    return "{\"sites\":%s,\"view\":%s,\"points\":%s,\"cycles\":%s,\"holes\":%s}"
        .formatted(sites, view(points), coordinates, byBar, holes);
  }

  /**
   * The three axes of a view, as JSON: right, up and forwards. Points with under three coordinates
   * need no view.
   */
  private static String view(List<double[]> seen) {
    if (seen.get(0).length < 3) {
      return "null";
    }
    StringJoiner view = new StringJoiner(",", "[", "]");
    for (double[] axis : principal(seen, 3).axes()) {
      view.add(rounded(axis));
    }
    return view.toString();
  }

  /**
   * Centres the points and scales them into the box from -1 to 1, and returns their longest side
   * before that. Centring first keeps the detail of map coordinates, and keeps squares from
   * overflowing.
   */
  private double fitInUnitBox() {
    double[] low = points.get(0).clone();
    double[] high = points.get(0).clone();
    for (double[] point : points) {
      for (int i = 0; i < low.length; i++) {
        low[i] = Math.min(low[i], point[i]);
        high[i] = Math.max(high[i], point[i]);
      }
    }
    double side = Double.MIN_VALUE;
    for (int i = 0; i < low.length; i++) {
      side = Math.max(side, high[i] - low[i]);
    }
    for (int at = 0; at < points.size(); at++) {
      double[] fitted = new double[low.length];
      for (int i = 0; i < low.length; i++) {
        fitted[i] = (2 * (points.get(at)[i] - low[i]) - (high[i] - low[i])) / side;
      }
      points.set(at, fitted);
    }
    return side;
  }

  private static Projection principal(List<double[]> points, int count) {
    int most = Math.min(SAMPLE_POINTS, Math.max(2 * count, SAMPLE_NUMBERS / points.get(0).length));
    double[][] sample = spaced(points, most).toArray(double[][]::new);
    return PrincipalComponents.of(sample, count, false).leading();
  }

  /** At most so many points, evenly spaced in their list. */
  private static List<double[]> spaced(List<double[]> points, int most) {
    int count = Math.min(most, points.size());
    return LongStream.range(0, count)
        .mapToObj(i -> points.get((int) (i * points.size() / count)))
        .toList();
  }

  private static String rounded(double[] vector) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (double x : vector) {
      text.add(Long.toString(Math.round(x * RADIUS)));
    }
    return text.toString();
  }
}
