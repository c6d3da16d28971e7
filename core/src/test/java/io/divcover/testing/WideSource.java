package io.divcover.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Sources of a known shape in many coordinates: a signal of a few, turned at random, and Gaussian
 * noise on every coordinate.
 *
 * @param shape its pieces, loops and, if it has any, voids
 * @param signal makes what a seed fixes, such as the clusters' centres, and then draws the signal
 */
public record WideSource(
    String name,
    List<Integer> shape,
    int coordinates,
    double noise,
    Function<RandomGenerator, Function<RandomGenerator, double[]>> signal) {
  private static final List<Integer> NOTHING = List.of(1, 0);

  /** The same with other noise. */
  public WideSource withNoise(double other) {
    return new WideSource(name, shape, coordinates, other, signal);
  }

  public static WideSource circle(int coordinates, double noise) {
    return new WideSource("circle", List.of(1, 1), coordinates, noise, seed -> r -> round(r, 2));
  }

  public static WideSource sphere(double noise) {
    return new WideSource("sphere", List.of(1, 0, 1), 50, noise, seed -> r -> round(r, 3));
  }

  /** Two unit circles, each through the other's centre. */
  public static WideSource linkedCircles(double noise) {
    return new WideSource(
        "linked circles",
        List.of(2, 2),
        50,
        noise,
        seed ->
            random -> {
              double[] at = round(random, 2);
              return random.nextBoolean()
                  ? new double[] {at[0], at[1], 0}
                  : new double[] {at[0] + 1, 0, at[1]};
            });
  }

  /** Of radii 2 and 1, and evenly filled. */
  public static WideSource doughnut(double noise) {
    return new WideSource(
        "doughnut",
        List.of(1, 2, 1),
        50,
        noise,
        seed ->
            random -> {
              double[] tube = round(random, 2);
              while (3 * random.nextDouble() > 2 + tube[0]) {
                tube = round(random, 2);
              }
              double[] at = round(random, 2);
              return new double[] {at[0] * (2 + tube[0]), at[1] * (2 + tube[0]), tube[1]};
            });
  }

  /** Two unit circles at right angles. Its void lies in four dimensions. */
  public static WideSource flatTorus(double noise) {
    return new WideSource(
        "flat torus",
        List.of(1, 2),
        50,
        noise,
        seed ->
            random -> {
              double[] first = round(random, 2);
              double[] second = round(random, 2);
              return new double[] {first[0], first[1], second[0], second[1]};
            });
  }

  /**
   * Gaussians of deviation 1 at random places, the nearest two so far apart. The largest has three
   * times the rows of the smallest.
   */
  public static WideSource clusters(int count, int coordinates, double apart) {
    return new WideSource(
        count + " clusters " + apart + " apart",
        List.of(count, 0),
        coordinates,
        1,
        seed -> {
          double[][] centres = new double[count][];
          Arrays.setAll(centres, i -> round(seed, Math.min(count, coordinates)));
          double least = Double.POSITIVE_INFINITY;
          for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
              least = Math.min(least, distance(centres[i], centres[j]));
            }
          }
          double scale = apart / least;
          return random -> {
            int cluster = random.nextInt(count);
            while (3 * random.nextDouble() > 1 + 2.0 * cluster / (count - 1)) {
              cluster = random.nextInt(count);
            }
            return Arrays.stream(centres[cluster]).map(x -> scale * x).toArray();
          };
        });
  }

  /** A helix of radius 1, whose shadow is a circle once it has a whole turn. */
  public static WideSource helix(double turns, double height, double noise) {
    return new WideSource(
        "helix of " + turns + " turns",
        NOTHING,
        50,
        noise,
        seed ->
            random -> {
              double t = random.nextDouble();
              double angle = 2 * Math.PI * turns * t;
              return new double[] {Math.cos(angle), Math.sin(angle), height * t};
            });
  }

  /** An open curve of so many random waves, which it runs through at an uneven speed. */
  public static WideSource wavyCurve(int waves, double noise) {
    return new WideSource(
        "curve of " + waves + " waves",
        NOTHING,
        50,
        noise,
        seed -> {
          double[] sizes = seed.doubles(waves, 0.5, 1.5).toArray();
          return random -> {
            double t = Math.PI * random.nextDouble();
            return IntStream.range(0, waves)
                .mapToDouble(k -> sizes[k] * Math.cos((k + 1) * t) / (k + 1))
                .toArray();
          };
        });
  }

  /** Open curves of several kinds. */
  public static List<WideSource> openCurves() {
    return List.of(
        helix(0.8, 0, 0.05),
        helix(0.9, 0, 0.02),
        helix(1, 1.5, 0.1),
        helix(1.5, 1.5, 0.05),
        helix(3, 3, 0.02),
        wavyCurve(3, 0.05),
        wavyCurve(20, 0.02));
  }

  /** Independent coordinates, of which number k is divided by k to some power. */
  public static WideSource shapeless(
      String name, int coordinates, double decay, ToDoubleFunction<RandomGenerator> draw) {
    double[] sizes =
        IntStream.rangeClosed(1, coordinates).mapToDouble(k -> Math.pow(k, -decay)).toArray();
    return new WideSource(
        name + " noise that decays as " + decay,
        NOTHING,
        coordinates,
        0,
        seed ->
            random ->
                Arrays.stream(sizes).map(size -> size * draw.applyAsDouble(random)).toArray());
  }

  /** Shapeless noise of several laws and spectra. */
  public static List<WideSource> noises(int coordinates) {
    List<WideSource> all = new ArrayList<>();
    for (double decay : new double[] {0, 0.5, 1, 2}) {
      all.add(shapeless("Gaussian", coordinates, decay, RandomGenerator::nextGaussian));
    }
    for (double decay : new double[] {0, 1}) {
      all.add(shapeless("uniform", coordinates, decay, RandomGenerator::nextDouble));
      all.add(shapeless("lognormal", coordinates, decay, r -> Math.exp(r.nextGaussian())));
    }
    all.add(
        shapeless("t2", coordinates, 0.5, r -> r.nextGaussian() / Math.sqrt(r.nextExponential())));
    all.add(shapeless("rounded", coordinates, 1, r -> Math.rint(2 * r.nextGaussian())));
    return all;
  }

  @Override
  public String toString() {
    return name + " in " + coordinates + (noise > 0 ? ", noise " + noise : "");
  }

  private static double[] round(RandomGenerator random, int dimensions) {
    double[] point = new double[dimensions];
    Arrays.setAll(point, axis -> random.nextGaussian());
    double length = distance(point, new double[dimensions]);
    return Arrays.stream(point).map(x -> x / length).toArray();
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }
}
