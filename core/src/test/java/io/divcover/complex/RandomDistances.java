package io.divcover.complex;

import io.divcover.metric.DistanceMatrix;
import io.divcover.metric.Distances;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/** Small point clouds for the properties. */
public final class RandomDistances {
  private RandomDistances() {}

  /** Points of a grid (with ties and repeats), a sphere, nested spheres, or a blob. */
  public static Distances metric(Random random, int most) {
    int kind = random.nextInt(4);
    double[][] points = new double[1 + random.nextInt(most)][2 + random.nextInt(4)];
    for (double[] point : points) {
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = kind == 0 ? random.nextInt(3) : random.nextGaussian();
      }
      double norm = distance(point, new double[point.length]);
      double scale = kind == 1 ? 1 / norm : kind == 2 ? Math.pow(3, random.nextInt(4)) / norm : 1;
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] *= scale;
      }
    }
    return euclidean(points);
  }

  /** A metric cloud, or a matrix that is no metric, with or without ties and zeros. */
  public static Distances any(Random random, int most) {
    int levels = random.nextBoolean() ? 4 : 1_000_000;
    return random.nextBoolean()
        ? metric(random, most)
        : matrix(1 + random.nextInt(most), (i, j) -> random.nextInt(levels));
  }

  /** Uniform points on the unit sphere of some dimension. */
  public static Distances sphere(Random random, int size, int dimension) {
    double[][] points = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] point = DoubleStream.generate(random::nextGaussian).limit(dimension + 1).toArray();
      double norm = distance(point, new double[point.length]);
      points[i] = DoubleStream.of(point).map(coordinate -> coordinate / norm).toArray();
    }
    return euclidean(points);
  }

  static Distances euclidean(double[][] points) {
    return new Distances() {
      @Override
      public int size() {
        return points.length;
      }

      @Override
      public double between(int i, int j) {
        return distance(points[i], points[j]);
      }
    };
  }

  public static Distances matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] lower = new double[size][];
    for (int i = 0; i < size; i++) {
      lower[i] = new double[i];
      for (int j = 0; j < i; j++) {
        lower[i][j] = entry.applyAsDouble(i, j);
      }
    }
    return new DistanceMatrix(lower);
  }

  static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return Math.sqrt(sum);
  }
}
