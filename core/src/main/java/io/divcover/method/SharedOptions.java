package io.divcover.method;

import io.divcover.graph.GraphDistance;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import io.divcover.reduction.PrimeField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that several methods have. */
public final class SharedOptions {
  /** The metric of a run on a distance matrix. */
  public static final String MATRIX = "distance-matrix";

  /**
   * The value of {@code --densest} that drops strays, and of {@code --project} that drops noise.
   */
  public static final String AUTO = "auto";

  /** The most coordinates in which points are counted on a grid, or triangulated. */
  public static final int GRID_COORDINATES = 3;

  public static final int USUAL_NEIGHBORS = 15;

  /** {@code --max-dim} without its default. */
  static final Option<Integer> DIMENSION =
      Option.of(
          "max-dim",
          "K",
          Range.wholes(0, Limits.MAX_DIM),
          "Highest dimension: 0 pieces, 1 loops, 2 voids.");

  public static final Option<Integer> MAX_DIM = DIMENSION.byDefault(1);

  public static final Option<Integer> FIELD =
      Option.of(
              "field",
              "P",
              Range.wholes(
                  "a prime up to " + Limits.count(Limits.FIELD) + ", such as 2 or 3",
                  p -> p <= Limits.FIELD && PrimeField.isPrime(p)),
              "Prime of the coefficient field.")
          .byDefault(2);

  public static final Option<String> METRIC =
      Option.of(
              "metric",
              "M",
              new Range<>("a metric", SharedOptions::metric),
              "euclidean, manhattan, chebyshev, minkowski:P, angular, haversine or class:NAME. For barcode and rips also cosine, and on the graph of the nearest neighbours resistance or diffusion.")
          .byDefault("euclidean");

  /** A percentage as a {@code Double}, or {@link #AUTO}. */
  public static final Option<Object> DENSEST =
      Option.of(
          "densest",
          "PERCENT|auto",
          Range.numbers("auto, or a percentage above 0, up to 100", x -> x > 0 && x <= 100)
              .or(AUTO),
          "Keep only this share of the points, those in the densest places. auto drops clutter and strays, if a clear gap in density sets them apart.");

  public static final Option<Integer> NEIGHBORS =
      Option.of(
              "neighbors",
              "K",
              Range.wholes(1, Limits.EXACT_DENSITY_POINTS / 10),
              "--densest ranks by distance to the K-th nearest point, and resistance and diffusion join each point to so many.")
          .byDefault(
              "" + USUAL_NEIGHBORS,
              choices -> choices.has(DENSEST) || isOnGraph(choices) ? USUAL_NEIGHBORS : null);

  /** A number of components as an {@code Integer}, or {@link #AUTO}. */
  public static final Option<Object> PROJECT =
      Option.of(
          "project",
          "K|auto",
          Range.wholes(
                  "auto, or a whole number from 1 to " + Limits.COMPONENTS,
                  k -> k >= 1 && k <= Limits.COMPONENTS)
              .or(AUTO),
          "Analyse the first K principal components. auto takes those that rise above the noise.");

  public static final Option<Integer> CYCLES =
      Option.of(
              "cycles",
              "N",
              Range.atLeast(0),
              "Locate the N longest bars of each dimension from 1 up.")
          .byDefault(10);

  /** {@code --threshold} without its default. */
  static final Option<Double> STOP =
      Option.of("threshold", "T", Range.numbers("a scale above 0", x -> x > 0), "Stop at scale T.");

  public static final Option<Double> THRESHOLD =
      STOP.byDefault("none", choices -> Double.POSITIVE_INFINITY);

  public static final Option<Double> MIN_LENGTH =
      Option.of(
          "min-length",
          "L",
          Range.numbers("a scale, 0 or more", x -> x >= 0 && Double.isFinite(x)),
          "With --exact: leave out shorter bars, and count them.");

  public static final Option<Boolean> KEEP_SITES =
      Option.toggle(
          "keep-sites", "With --group-by: write each group's landmarks too, which assign needs.");

  public static final Option<Double> SIGNIFICANCE =
      Option.of(
              "significance",
              "A",
              Range.numbers("a chance above 0 and below 1, such as 0.01", x -> x > 0 && x < 1),
              "The chance allowed for any false claim about the density.")
          .byDefault(0.01);

  static final Option<Integer> MAX_SIMPLICES =
      Option.of(
              "max-simplices",
              "N",
              Range.wholes(1, Limits.SIMPLICES),
              "The largest complex to build.")
          .byDefault(5_000_000);

  private SharedOptions() {}

  /** Whether a value of {@code --metric} is an Lp metric. */
  public static boolean isNorm(String metric) {
    return metric.matches("euclidean|manhattan|chebyshev|minkowski:.*");
  }

  /** Whether the metric is a distance on the graph of the nearest neighbours. */
  public static boolean isOnGraph(Choices choices) {
    return GraphDistance.named(choices.get(METRIC)).isPresent();
  }

  /** Whether the metric is one that only Rips can take. */
  public static boolean needsRips(Choices choices) {
    return isOnGraph(choices) || choices.get(METRIC).equals("cosine");
  }

  /**
   * Whether points can be counted on a grid and triangulated: up to three Euclidean coordinates.
   */
  public static boolean suitsGrid(Choices choices, int coordinates) {
    return coordinates <= GRID_COORDINATES && AlphaMethod.isEuclidean(choices);
  }

  /**
   * Whether points of so many numbers have a density: on a grid, and so not with radii or a tilt.
   */
  public static boolean hasDensity(Choices choices, int coordinates) {
    return suitsGrid(choices, coordinates)
        && !AtomOptions.isWeighted(choices)
        && !CellOptions.isTilted(choices);
  }

  /** The options that every method has, followed by a method's own. */
  static List<Option<?>> and(Option<?>... own) {
    return with(MAX_DIM, own);
  }

  /** The same, for a method with a default of its own for {@code --max-dim}. */
  static List<Option<?>> with(Option<Integer> maxDim, Option<?>... own) {
    return Stream.concat(
            Stream.of(maxDim, FIELD, METRIC, PROJECT, DENSEST, NEIGHBORS), Stream.of(own))
        .toList();
  }

  private static Optional<String> metric(String text) {
    // A class is loaded only when a run needs it, so stored runs open without it.
    if (!text.startsWith("class:") && !text.equals(MATRIX)) {
      MetricSpace.named(text, 2);
    }
    return Optional.of(text);
  }
}
