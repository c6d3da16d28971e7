package io.divcover.metric;

/** Points whose last number is a radius. Their distance is that of their centres. */
final class BallSpace extends MetricSpace {
  private static final long serialVersionUID = 1;

  private final MetricSpace centres;

  BallSpace(MetricSpace centres) {
    super(centres.dimensions + 1);
    this.centres = centres;
  }

  @Override
  public double distance(double[] a, int i, double[] b, int j) {
    return centres.distance(a, i, b, j);
  }

  @Override
  public String objection(double[] a, int i) {
    return a[i + centres.dimensions] < 0 ? "has a negative radius" : null;
  }

  @Override
  public MetricSpace centres() {
    return centres;
  }
}
