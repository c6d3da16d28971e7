package io.divcover.method;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.metric.PeriodicCell;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The options that put the points in a periodic cell. Their values are the texts of their numbers.
 */
public final class CellOptions {
  /** The value of {@code --cell} for open space. */
  public static final String NONE = "none";

  public static final Option<String> PERIODIC =
      Option.of(
          "periodic",
          "L1,L2,...",
          new Range<>("the sides of a box, each above 0", CellOptions::sides),
          "The sides of a periodic box: one for all axes, or one for each, with inf for an open one.");

  public static final Option<String> CELL =
      Option.of(
          "cell",
          "A,B,C,...",
          new Range<>(
              "none, or the vectors of a cell one after another: 4 or 9 numbers",
              CellOptions::vectors),
          "The vectors of a periodic cell, one after another. It may be tilted, and a vector of zeros is an open direction.");

  private CellOptions() {}

  /** Whether the points lie in a periodic cell. */
  public static boolean isPeriodic(Choices choices) {
    return choices.has(PERIODIC) || hasCell(choices);
  }

  /** Whether no box along the axes has the translations of that cell. */
  public static boolean isTilted(Choices choices) {
    return hasCell(choices) && ofCell(choices).isTilted();
  }

  /** Refuses vectors that span no cell, and both options at once. */
  public static void check(Choices choices) {
    if (choices.has(PERIODIC) && hasCell(choices)) {
      throw new BadInputException(
          "--periodic and --cell both give the cell. Leave out --periodic.");
    }
    if (hasCell(choices)) {
      ofCell(choices);
    }
  }

  /** The translations of points with up to three coordinates. */
  public static PeriodicCell lattice(Choices choices, int coordinates) {
    if (!hasCell(choices)) {
      return PeriodicCell.box(box(choices, coordinates));
    }
    PeriodicCell lattice = ofCell(choices);
    if (lattice.width() != coordinates) {
      throw new BadInputException(
          "--cell has vectors of %d numbers, and the points have %s. Pass as many vectors as coordinates, or choose the columns with --columns."
              .formatted(lattice.width(), Limits.count(coordinates, "coordinate")));
    }
    return lattice;
  }

  /** The side of a cell that is not tilted along each axis, infinite where there is none. */
  public static double[] box(Choices choices, int coordinates) {
    if (hasCell(choices)) {
      return lattice(choices, coordinates).sides();
    }
    double[] sides =
        choices.has(PERIODIC)
            ? numbers(choices.get(PERIODIC))
            : new double[] {Double.POSITIVE_INFINITY};
    if (sides.length != 1 && sides.length != coordinates) {
      throw new BadInputException(
          "--periodic has %d sides, and the points have %s. Pass a side for each, or choose the columns with --columns."
              .formatted(sides.length, Limits.count(coordinates, "coordinate")));
    }
    return IntStream.range(0, coordinates)
        .mapToDouble(axis -> sides[axis % sides.length])
        .toArray();
  }

  /** Some numbers as the value of either option. */
  public static String text(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Double.isInfinite(number) ? "inf" : Limits.scale(number))
        .collect(Collectors.joining(","));
  }

  private static boolean hasCell(Choices choices) {
    return choices.has(CELL) && !choices.get(CELL).equals(NONE);
  }

  private static PeriodicCell ofCell(Choices choices) {
    double[] numbers = numbers(choices.get(CELL));
    int width = (int) Math.sqrt(numbers.length);
    double[][] vectors = new double[width][];
    Arrays.setAll(vectors, j -> Arrays.copyOfRange(numbers, j * width, (j + 1) * width));
    try {
      return PeriodicCell.of(vectors);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--cell %s is no periodic cell: %s. Give the vectors one after another, as in --cell %s."
              .formatted(
                  choices.get(CELL), e.getMessage(), width == 2 ? "9,0,3,8" : "9,0,0,3,8,0,0,0,9"),
          e);
    }
  }

  /** NaN for a word that is no number. */
  private static double[] numbers(String text) {
    return Stream.of(text.split(",", -1))
        .mapToDouble(word -> Range.number(word.strip()).orElse(Double.NaN))
        .toArray();
  }

  private static Optional<String> sides(String text) {
    double[] sides = numbers(text);
    return Arrays.stream(sides)
            .allMatch(side -> side > 0 && (side <= Limits.MAGNITUDE || Double.isInfinite(side)))
        ? Optional.of(text(sides))
        : Optional.empty();
  }

  private static Optional<String> vectors(String text) {
    if (text.equals(NONE)) {
      return Optional.of(NONE);
    }
    double[] numbers = numbers(text);
    return List.of(4, 9).contains(numbers.length)
            && Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= Limits.MAGNITUDE)
        ? Optional.of(text(numbers))
        : Optional.empty();
  }
}
