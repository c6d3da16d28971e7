package io.divcover.testing;

import io.divcover.metric.NormedSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A source of rows before and after a change of its shape. A seed picks the sizes and places.
 *
 * @param what the change, in the words of a monitor
 * @param place where it happens
 * @param reach a place that is farther than this from that one is wrong
 */
public record Changing(
    String what,
    Function<RandomGenerator, double[]> before,
    Function<RandomGenerator, double[]> after,
    double[] place,
    double reach) {
  /** The changes that can happen in so many coordinates. */
  public static List<Changing> all(int width, long seed) {
    Random random = new Random(seed);
    List<Changing> all =
        new ArrayList<>(
            List.of(split(width, random), split(width, random).undone("two pieces merged")));
    all.add(opening("a loop broke", 2, width, random));
    if (width > 2) {
      all.add(opening("a void opened to the outside", 3, width, random));
    }
    return all;
  }

  /** The change in the other direction. */
  public Changing undone(String words) {
    return new Changing(words, after, before, place, reach);
  }

  /** So many rows of a source. */
  public static double[][] rows(
      Function<RandomGenerator, double[]> source, int count, RandomGenerator random) {
    return Stream.generate(() -> source.apply(random)).limit(count).toArray(double[][]::new);
  }

  /**
   * One to six clusters of unequal weights, of which one splits into two, 6 to 9 deviations apart.
   */
  private static Changing split(int width, Random random) {
    int count = random.nextInt(1, 7);
    List<double[]> centres = new ArrayList<>();
    while (centres.size() < count) {
      double[] centre = scaled(direction(width, random), 8 * count * random.nextDouble());
      if (centres.stream().allMatch(other -> distance(centre, other) > 13)) {
        centres.add(centre);
      } else if (random.nextInt(100) == 0) {
        centres.clear();
      }
    }
    double[] weights = random.doubles(count, 0.4, 1).toArray();
    double[] step = scaled(direction(width, random), random.nextDouble(3, 4.5));
    Function<Boolean, Function<RandomGenerator, double[]>> source =
        apart ->
            r -> {
              int cluster = r.nextInt(count);
              while (r.nextDouble() > weights[cluster]) {
                cluster = r.nextInt(count);
              }
              double[] row = noisy(centres.get(cluster).clone(), 1, r);
              if (apart && cluster == 0) {
                NormedSpace.addTo(row, step, r.nextBoolean() ? 1 : -1);
              }
              return row;
            };
    return new Changing(
        "a piece split in two", source.apply(false), source.apply(true), centres.get(0), 3);
  }

  /** A circle that loses an arc of 45° to 90°, or a sphere that loses a cap of 70° to 110°. */
  private static Changing opening(String what, int span, int width, Random random) {
    double[][] axes = new double[span][];
    for (int i = 0; i < span; i++) {
      axes[i] = direction(width, random);
      for (int j = 0; j < i; j++) {
        NormedSpace.addTo(axes[i], axes[j], -NormedSpace.dot(axes[i], axes[j], 0));
      }
      NormedSpace.unit(axes[i]);
    }
    double noise = random.nextDouble(0.02, 0.1);
    double angle =
        Math.toRadians(span == 2 ? random.nextDouble(45, 90) : random.nextDouble(70, 110));
    Function<Double, Function<RandomGenerator, double[]>> source =
        highest ->
            r -> {
              double[] at = direction(span, r);
              while (at[0] > highest) {
                at = direction(span, r);
              }
              double[] row = new double[width];
              for (int i = 0; i < span; i++) {
                NormedSpace.addTo(row, axes[i], at[i]);
              }
              return noisy(row, noise, r);
            };
    return new Changing(what, source.apply(1.0), source.apply(Math.cos(angle / 2)), axes[0], 0.8);
  }

  /** The Euclidean distance. */
  public static double distance(double[] a, double[] b) {
    double[] between = a.clone();
    NormedSpace.addTo(between, b, -1);
    return Math.sqrt(NormedSpace.dot(between, between, 0));
  }

  private static double[] direction(int width, RandomGenerator random) {
    return NormedSpace.unit(noisy(new double[width], 1, random));
  }

  private static double[] scaled(double[] vector, double factor) {
    return Arrays.stream(vector).map(x -> factor * x).toArray();
  }

  private static double[] noisy(double[] row, double noise, RandomGenerator random) {
    Arrays.setAll(row, axis -> row[axis] + noise * random.nextGaussian());
    return row;
  }
}
