package io.divcover.labels;

import io.divcover.metric.MetricSpace;
import io.divcover.points.NeighborSearch;
import io.divcover.reduction.Cocycles;
import java.io.Serializable;
import java.util.function.Function;

/** Labels any point by the landmarks near it. Internal. */
public final class Labeller implements Serializable {
  private static final long serialVersionUID = 1;

  /** The landmarks whose angles are blended. */
  private static final int BLENDED = 6;

  private final LandmarkIndex index;

  /** Both as distances. */
  private final double offset;

  private final double scale;

  /** Null without a scale. */
  private final int[] pieces;

  private final Circle[] circles;

  /**
   * What a point gets.
   *
   * @param piece -1 if it is farther than the scale from every landmark, or there is no scale
   * @param angles from 0 up to 2π for each loop; NaN off that loop's piece
   */
  public record Label(int landmark, double distance, int piece, double[] angles) {}

  /**
   * A labeller for distinct landmarks.
   *
   * @param offset the error of their scales
   * @param scale that of the pieces, or NaN for none
   * @param cocycles those of the loops that get an angle
   * @param flag whether those are of a Rips complex
   */
  public Labeller(
      MetricSpace space,
      double[][] landmarks,
      double offset,
      double scale,
      Cocycles cocycles,
      boolean flag) {
    index = LandmarkIndex.of(space, landmarks);
    this.offset = space.growthOfDistance(offset);
    this.scale = space.distanceAt(scale);
    pieces = Double.isNaN(scale) ? null : Pieces.of(index, this.scale);
    circles =
        cocycles.loops().stream()
            .map(
                loop ->
                    Circle.of(
                        cocycles, loop, landmarks.length, flag ? null : space.among(landmarks)))
            .toArray(Circle[]::new);
  }

  private Labeller(Labeller other, int[] pieces) {
    index = other.index;
    offset = other.offset;
    scale = Double.POSITIVE_INFINITY;
    circles = other.circles;
    this.pieces = pieces;
  }

  /** The same, in which every point has a given piece of its nearest landmark. */
  public Labeller withPieces(int[] ofLandmarks) {
    return new Labeller(this, ofLandmarks);
  }

  /** How many loops it has angles for. */
  public int loops() {
    return circles.length;
  }

  /** A function that labels points, for use by one thread. */
  public Function<double[], Label> start() {
    int count = Math.min(circles.length == 0 ? 1 : BLENDED, index.numbers().length);
    NeighborSearch search = new NeighborSearch(index.space(), index.block(), count);
    return point -> {
      search.find(point, 0);
      int nearest = 0;
      for (int i = 1; i < count; i++) {
        nearest = search.distance(i) < search.distance(nearest) ? i : nearest;
      }
      double[] angles = new double[circles.length];
      for (int loop = 0; loop < angles.length; loop++) {
        angles[loop] = angle(circles[loop], search, count, nearest);
      }
      int landmark = landmark(search, nearest);
      double distance = search.distance(nearest);
      int piece = distance <= scale ? pieces[landmark] : -1;
      return new Label(landmark, index.space().scaleOf(distance), piece, angles);
    };
  }

  private int landmark(NeighborSearch search, int neighbor) {
    return index.numbers()[search.neighbor(neighbor)];
  }

  /**
   * A partition of unity blends the near landmarks' places (Perea). Its weights fall to zero at the
   * farthest, so the angle is continuous.
   */
  private double angle(Circle circle, NeighborSearch search, int count, int nearest) {
    double base = circle.turns()[landmark(search, nearest)];
    double least = search.distance(nearest);
    double reach = index.space().distanceAt(circle.scale());
    if (least > Math.max(reach, offset)) {
      return Double.NaN;
    }
    double rim = Math.min(search.distance(0), least + reach / 2);
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < count && least > 0; i++) {
      double apart = circle.turns()[landmark(search, i)] - base;
      if (search.distance(i) < rim && !Double.isNaN(apart)) {
        double weight = rim / search.distance(i) - 1;
        sum += weight * (apart - Math.rint(apart));
        weights += weight;
      }
    }
    return Circle.radians(weights > 0 ? base + sum / weights : base);
  }
}
