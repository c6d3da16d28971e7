package io.divcover.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded clouds whose pieces, loops and voids are known. Each is about 2 wide. */
public enum KnownShape {
  UNIFORM_LINE(1, 0, 0),
  UNIFORM_SQUARE(1, 0, 0),
  UNIFORM_CUBE(1, 0, 0),
  UNIFORM_6D(1, 0, 0),
  GAUSSIAN_LINE(1, 0, 0),
  GAUSSIAN_2D(1, 0, 0),
  GAUSSIAN_3D(1, 0, 0),
  GAUSSIAN_6D(1, 0, 0),
  /** Three Gaussians in a row, 12 standard deviations apart. */
  BLOBS_2D(3, 0, 0),
  BLOBS_3D(3, 0, 0),
  BLOBS_6D(3, 0, 0),
  CIRCLE(1, 1, 0),
  SPHERE(1, 0, 1),
  /** The surface round the unit circle, at distance 0.4. */
  DOUGHNUT(1, 2, 1),
  FLAT_TORUS(1, 2, 1);

  private final int pieces;
  private final int loops;
  private final int voids;

  KnownShape(int pieces, int loops, int voids) {
    this.pieces = pieces;
    this.loops = loops;
    this.voids = voids;
  }

  /** Its pieces, loops and voids. */
  public List<Integer> betti() {
    return List.of(pieces, loops, voids);
  }

  /** Whether it is a curve or a surface, to which noise makes a difference. */
  public boolean isThin() {
    return loops + voids > 0;
  }

  /** So many points, with Gaussian noise of a standard deviation on each coordinate. */
  public double[][] points(Random random, int size, double noise) {
    double[][] points = new double[size][];
    for (int i = 0; i < size; i++) {
      points[i] =
          Arrays.stream(point(random)).map(x -> x + noise * random.nextGaussian()).toArray();
    }
    return points;
  }

  /** Points in space, and a share more that are uniform in a box round the doughnut. */
  public static double[][] cluttered(Random random, double[][] points, double share) {
    double[][] all = Arrays.copyOf(points, (int) (points.length * (1 + share)));
    for (int i = points.length; i < all.length; i++) {
      all[i] =
          new double[] {
            random.nextDouble(-1.5, 1.5), random.nextDouble(-1.5, 1.5), random.nextDouble(-0.6, 0.6)
          };
    }
    return all;
  }

  private double[] point(Random random) {
    double u = random.nextDouble(2 * Math.PI);
    double v = random.nextDouble(2 * Math.PI);
    return switch (this) {
      case UNIFORM_LINE -> random.doubles(1, 0, 2).toArray();
      case UNIFORM_SQUARE -> random.doubles(2, 0, 2).toArray();
      case UNIFORM_CUBE -> random.doubles(3, 0, 2).toArray();
      case UNIFORM_6D -> random.doubles(6).toArray();
      case GAUSSIAN_LINE -> blobs(random, 1, 1);
      case GAUSSIAN_2D -> blobs(random, 2, 1);
      case GAUSSIAN_3D -> blobs(random, 3, 1);
      case GAUSSIAN_6D -> blobs(random, 6, 1);
      case BLOBS_2D -> blobs(random, 2, 3);
      case BLOBS_3D -> blobs(random, 3, 3);
      case BLOBS_6D -> blobs(random, 6, 3);
      case CIRCLE -> new double[] {Math.cos(u), Math.sin(u)};
      case SPHERE -> RandomClouds.sphere(random, 1, 3, 0)[0];
      case FLAT_TORUS -> new double[] {Math.cos(u), Math.sin(u), Math.cos(v), Math.sin(v)};
      case DOUGHNUT -> {
        double radius = 1 + 0.4 * Math.cos(v);
        yield random.nextDouble(1.4) > radius
            ? point(random)
            : new double[] {radius * Math.cos(u), radius * Math.sin(u), 0.4 * Math.sin(v)};
      }
    };
  }

  private static double[] blobs(Random random, int dimensions, int count) {
    double deviation = 0.25 / count;
    double[] point = new double[dimensions];
    Arrays.setAll(point, axis -> deviation * random.nextGaussian());
    point[0] += 12 * deviation * random.nextInt(count);
    return point;
  }
}
