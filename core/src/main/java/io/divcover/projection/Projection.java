package io.divcover.projection;

import io.divcover.limits.Limits;
import io.divcover.metric.NormedSpace;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A map from points to their first principal components: each is the dot product of an axis with
 * the point less the mean.
 *
 * @param axes a vector of length 1 for each component, the widest first
 * @param shares the share of the cloud's variance that lies along each axis
 * @param unitLength whether a point is first scaled to length 1, as for the cosine distance
 */
public record Projection(double[] mean, double[][] axes, double[] shares, boolean unitLength)
    implements Serializable {
  /** Checks that the lengths fit. */
  public Projection {
    if (axes.length == 0
        || axes.length != shares.length
        || Arrays.stream(axes).anyMatch(axis -> axis.length != mean.length)) {
      throw new IllegalArgumentException("its axes do not fit its mean and shares");
    }
  }

  /** The names of so many components: {@code pc1}, {@code pc2} and on. Internal. */
  public static List<String> names(int components) {
    return IntStream.rangeClosed(1, components).mapToObj(i -> "pc" + i).toList();
  }

  /** The number of components. */
  public int components() {
    return axes.length;
  }

  /** The share of the cloud's variance that all the components hold. */
  public double share() {
    return Math.min(1, Arrays.stream(shares).sum());
  }

  /** The projection on the first few of its components. */
  public Projection first(int count) {
    return new Projection(
        mean, Arrays.copyOf(axes, count), Arrays.copyOf(shares, count), unitLength);
  }

  /** The components of a point. */
  public double[] apply(double[] point) {
    return apply(point, 0, 1);
  }

  /** The components of each of some points. Internal. */
  public double[][] apply(double[][] points) {
    return Arrays.stream(points).map(this::apply).toArray(double[][]::new);
  }

  /** The components of consecutive points of an array, from a given one on. Internal. */
  public double[] apply(double[] points, int first, int count) {
    double[] projected = new double[count * axes.length];
    double[] centred = new double[mean.length];
    for (int row = 0, at = 0; row < count; row++) {
      System.arraycopy(points, (first + row) * mean.length, centred, 0, mean.length);
      if (unitLength) {
        NormedSpace.unit(centred);
      }
      NormedSpace.addTo(centred, mean, -1);
      for (double[] axis : axes) {
        double component = NormedSpace.dot(axis, centred, 0);
        projected[at++] =
            Math.abs(component) > Limits.MAGNITUDE
                ? Math.copySign(Limits.MAGNITUDE, component)
                : component + 0.0;
      }
    }
    return projected;
  }

  /** The point that has these first components, and lies at the mean in all other directions. */
  public double[] pointAt(double[] components) {
    double[] point = mean.clone();
    for (int component = 0; component < components.length; component++) {
      NormedSpace.addTo(point, axes[component], components[component]);
    }
    return point;
  }

  /** What the components leave of a point. */
  double[] residual(double[] point) {
    double[] rest = unitLength ? NormedSpace.unit(point.clone()) : point.clone();
    NormedSpace.addTo(rest, pointAt(apply(point)), -1);
    return rest;
  }

  /** The inverse of {@link #pointAt}, which scales nothing to unit length. Internal. */
  public double[] componentsAt(double[] place) {
    return new Projection(mean, axes, shares, false).apply(place);
  }
}
