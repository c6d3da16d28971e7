package io.divcover.cover.tree;

import io.divcover.metric.MetricSpace;
import io.divcover.points.Ruler;

/**
 * The paper's division for any metric space: with f = (1 - 2δ)/(1 + 2δ), the points y with f·d(y,
 * a) ≤ d(y, b), and their mirror image.
 *
 * @param width the distance between the anchors a and b
 */
public record EllipsoidDivision(double[] a, double[] b, double width, double delta)
    implements Division {
  public EllipsoidDivision {
    if (a.length != b.length || !(width > 0) || !(delta >= 0 && delta < 0.5)) {
      throw new IllegalArgumentException(
          "not an ellipsoid division: width %s, delta %s".formatted(width, delta));
    }
  }

  @Override
  public Region left() {
    return new Side(a, b, ratio());
  }

  @Override
  public Region right() {
    return new Side(b, a, ratio());
  }

  @Override
  public double gap() {
    return 2 * delta * width;
  }

  private double ratio() {
    return (1 - 2 * delta) / (1 + 2 * delta);
  }

  private record Side(double[] own, double[] other, double f) implements Region {
    @Override
    public boolean holds(MetricSpace space, double[] points, int at) {
      return f * space.distance(own, 0, points, at) <= space.distance(other, 0, points, at);
    }

    @Override
    public Share share(Ruler ruler, int node) {
      if (f * ruler.farthest(own, 0, node) <= ruler.nearest(other, 0, node)) {
        return Share.ALL;
      }
      boolean none = f * ruler.nearest(own, 0, node) > ruler.farthest(other, 0, node);
      return none ? Share.NONE : Share.UNKNOWN;
    }
  }
}
