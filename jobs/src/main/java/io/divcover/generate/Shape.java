package io.divcover.generate;

import java.util.List;
import java.util.SplittableRandom;

/** Clouds with known topology. */
public enum Shape {
  /** The unit circle. */
  CIRCLE("x", "y"),
  /** The unit sphere. */
  SPHERE("x", "y", "z"),
  /** The flat torus: the product of two unit circles. */
  TORUS("x", "y", "z", "w");

  private final String columns;

  Shape(String... columns) {
    this.columns = String.join(",", columns);
  }

  /** The names of the coordinates. */
  public List<String> columns() {
    return List.of(columns.split(","));
  }

  /** A uniform point of the shape, with Gaussian noise on each coordinate. */
  double[] point(SplittableRandom random, double noise) {
    double[] circle = circle(random);
    double[] point =
        switch (this) {
          case CIRCLE -> circle;
          case SPHERE -> {
            double z = 2 * random.nextDouble() - 1;
            double radius = Math.sqrt(1 - z * z);
            yield new double[] {radius * circle[0], radius * circle[1], z};
          }
          case TORUS -> {
            double[] other = circle(random);
            yield new double[] {circle[0], circle[1], other[0], other[1]};
          }
        };
    for (int axis = 0; axis < point.length && noise > 0; axis++) {
      point[axis] += noise * random.nextGaussian();
    }
    return point;
  }

  /** A direction from a random point of the disc, which needs no trigonometry. */
  private static double[] circle(SplittableRandom random) {
    while (true) {
      double x = 2 * random.nextDouble() - 1;
      double y = 2 * random.nextDouble() - 1;
      double length = Math.sqrt(x * x + y * y);
      if (length > 0 && length <= 1) {
        return new double[] {x / length, y / length};
      }
    }
  }
}
