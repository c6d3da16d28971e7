package io.divcover.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.KnownShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * How often the rule for prominent bars errs. It prints the figures of {@code docs/accuracy.md}.
 * With {@code -Dsurvey.seeds=300:50,3000:10} each source runs 50 seeds of 300 points, and 10 of
 * 3,000.
 */
@EnabledIfSystemProperty(named = "survey.seeds", matches = ".+")
class ProminenceSurveyTest {
  private static final List<Integer> NOTHING = List.of(1, 0, 0);
  private static final int[] STEPS_TO_DEVIATION = {4, 5, 8, 10, 20, 30, 50, 100};

  /** Clouds of a given size, with the pieces, loops and voids of their source. */
  private record Source(
      String name, List<Integer> betti, BiFunction<Random, Integer, double[][]> cloud) {}

  @Test
  void itRarelyShowsAFalseFeature() {
    int wrong = 0;
    int runs = 0;
    for (String sizeAndSeeds : System.getProperty("survey.seeds").split(",")) {
      int size = Integer.parseInt(sizeAndSeeds.split(":")[0]);
      int seeds = Integer.parseInt(sizeAndSeeds.split(":")[1]);
      for (Source source : sources()) {
        wrong += survey(source, size, seeds);
        runs += seeds;
      }
    }
    assertThat(wrong).isLessThanOrEqualTo(runs / 200);
  }

  /** Prints a line, and returns the number of runs with a false feature. */
  private static int survey(Source source, int size, int seeds) {
    int missed = 0;
    int wrong = 0;
    SplittableRandom seed = new SplittableRandom(31L * source.name.hashCode() + size);
    for (int run = 0; run < seeds; run++) {
      double[][] points = source.cloud.apply(new Random(seed.nextLong()), size);
      List<Integer> found = Analysis.barsOf(points, Settings.barcode().cycles(0)).prominentBars();
      int[] excess =
          IntStream.range(0, found.size()).map(d -> found.get(d) - source.betti.get(d)).toArray();
      missed += Arrays.stream(excess).anyMatch(count -> count < 0) ? 1 : 0;
      wrong += Arrays.stream(excess).anyMatch(count -> count > 0) ? 1 : 0;
    }
    System.out.printf(
        "%s | %d | %d missed, %d false, of %d%n", source.name, size, missed, wrong, seeds);
    return wrong;
  }

  private static List<Source> sources() {
    List<Source> all = new ArrayList<>();
    for (int width : new int[] {2, 3}) {
      all.add(noise("Gaussian", width, Random::nextGaussian));
      all.add(noise("uniform", width, Random::nextDouble));
      all.add(noise("exponential", width, Random::nextExponential));
      all.add(noise("lognormal", width, r -> Math.exp(r.nextGaussian())));
      all.add(noise("t2", width, r -> r.nextGaussian() / Math.sqrt(r.nextExponential())));
      all.add(noise("Cauchy", width, r -> r.nextGaussian() / r.nextGaussian()));
      all.add(new Source("flattened " + width, NOTHING, (r, size) -> flattened(r, size, width)));
      all.add(new Source("ball " + width, NOTHING, (r, size) -> ball(r, size, width)));
      all.add(new Source("rounded " + width, NOTHING, (r, size) -> rounded(r, size, width, width)));
      all.add(
          new Source(
              "striped " + width,
              NOTHING,
              (r, size) -> rounded(r, size, width, r.nextInt(1, width))));
      all.add(new Source("copied " + width, NOTHING, (r, size) -> copied(r, size, width)));
      all.add(
          new Source(
              "overlapping " + width, List.of(3, 0, 0), (r, size) -> overlapping(r, size, width)));
    }
    all.add(shape(KnownShape.BLOBS_2D, 0, 0));
    all.add(shape(KnownShape.BLOBS_3D, 0, 0));
    for (double clutter : new double[] {0, 0.1}) {
      all.add(shape(KnownShape.CIRCLE, 0.3, clutter));
      all.add(shape(KnownShape.SPHERE, 0.2, clutter));
      all.add(shape(KnownShape.DOUGHNUT, 0.05, clutter));
    }
    return all;
  }

  private static Source noise(String name, int width, ToDoubleFunction<Random> coordinate) {
    return new Source(name + " " + width, NOTHING, (r, size) -> rows(r, size, width, coordinate));
  }

  /** With noise of up to a deviation, and a share of clutter that is uniform in a box round it. */
  private static Source shape(KnownShape shape, double noise, double clutter) {
    return new Source(
        shape + (clutter > 0 ? " in clutter" : ""),
        shape.betti(),
        (random, size) -> {
          double[][] points = shape.points(random, size, noise * random.nextDouble());
          for (int row = 0; row < clutter * size; row++) {
            Arrays.setAll(points[row], axis -> random.nextDouble(-2, 2));
          }
          return points;
        });
  }

  private static double[][] rows(
      Random random, int size, int width, ToDoubleFunction<Random> coordinate) {
    return Stream.generate(
            () ->
                DoubleStream.generate(() -> coordinate.applyAsDouble(random))
                    .limit(width)
                    .toArray())
        .limit(size)
        .toArray(double[][]::new);
  }

  /** Gaussian or uniform, with a deviation of 1. */
  private static double[][] plain(Random random, int size, int width) {
    return rows(
        random,
        size,
        width,
        random.nextBoolean() ? Random::nextGaussian : r -> r.nextDouble(Math.sqrt(12)));
  }

  private static double[][] flattened(Random random, int size, int width) {
    double[][] points = rows(random, size, width, Random::nextGaussian);
    double share = Math.pow(10, random.nextDouble(-2, -0.5));
    Arrays.stream(points).forEach(point -> point[0] *= share);
    return points;
  }

  private static double[][] ball(Random random, int size, int width) {
    return Stream.generate(() -> random.doubles(width, -1, 1).toArray())
        .filter(point -> Arrays.stream(point).map(x -> x * x).sum() < 1)
        .limit(size)
        .toArray(double[][]::new);
  }

  private static double[][] rounded(Random random, int size, int width, int axes) {
    int steps = STEPS_TO_DEVIATION[random.nextInt(STEPS_TO_DEVIATION.length)];
    double[][] points = plain(random, size, width);
    for (double[] point : points) {
      Arrays.setAll(
          point, axis -> axis < axes ? Math.rint(point[axis] * steps) / steps : point[axis]);
    }
    return points;
  }

  private static double[][] copied(Random random, int size, int width) {
    double[][] distinct = plain(random, size / random.nextInt(2, 11), width);
    return random
        .ints(size, 0, distinct.length)
        .mapToObj(row -> distinct[row])
        .toArray(double[][]::new);
  }

  /** Three Gaussians, 2 to 8 deviations apart. */
  private static double[][] overlapping(Random random, int size, int width) {
    double apart = random.nextDouble(2, 8);
    double[][] points = rows(random, size, width, Random::nextGaussian);
    Arrays.stream(points).forEach(point -> point[0] += apart * random.nextInt(3));
    return points;
  }
}
