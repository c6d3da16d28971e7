package io.divcover.method;

import io.divcover.limits.Limits;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.option.Range;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that give each point a radius, which is read after its coordinates, and that choose
 * atoms.
 */
public final class AtomOptions {
  public static final Option<String> RADIUS =
      Option.of(
          "radius",
          "COLUMN",
          new Range<>(
              "a column's name or position",
              text -> Optional.of(text).filter(name -> !name.isBlank())),
          "The column of each point's radius; with --radii, that of its name.");

  /** Its value is the text of the list, as {@link #named} reads it. */
  public static final Option<String> RADII =
      Option.of(
          "radii",
          "NAME=R,...",
          new Range<>(
              "names with their radii, such as Si=0.375,O=1.275",
              text -> parse(text).map(AtomOptions::text)),
          "A radius for each element, or other name.");

  public static final Option<String> ELEMENTS =
      Option.of(
          "elements",
          "NAME,...",
          new Range<>(
              "names, such as Si,O",
              text ->
                  Optional.of(text)
                      .filter(names -> Stream.of(names.split(",", -1)).noneMatch(String::isBlank))),
          "Analyse only the atoms of these elements, or the rows with these names.");

  private AtomOptions() {}

  /** The names of {@code --elements}; empty without it. */
  public static Set<String> elements(Choices choices) {
    return choices.has(ELEMENTS)
        ? Stream.of(choices.get(ELEMENTS).split(",")).map(String::strip).collect(Collectors.toSet())
        : Set.of();
  }

  /** Whether the points have radii. */
  public static boolean isWeighted(Choices choices) {
    return choices.has(RADIUS) || choices.has(RADII);
  }

  /** The radius of each name; empty without {@code --radii}. */
  public static Map<String, Double> named(Choices choices) {
    return choices.has(RADII) ? parse(choices.get(RADII)).orElseThrow() : Map.of();
  }

  /** Some radii as the value of {@code --radii}. */
  public static String text(Map<String, Double> radii) {
    return radii.entrySet().stream()
        .map(named -> named.getKey() + "=" + named.getValue().toString().replaceFirst("\\.0$", ""))
        .collect(Collectors.joining(","));
  }

  private static Optional<Map<String, Double>> parse(String text) {
    Map<String, Double> radii = new LinkedHashMap<>();
    for (String item : text.split(",", -1)) {
      int equals = item.lastIndexOf('=');
      String name = item.substring(0, Math.max(0, equals)).strip();
      double radius = Range.number(item.substring(equals + 1).strip()).orElse(Double.NaN);
      if (name.isEmpty()
          || !(radius >= 0 && radius <= Limits.MAGNITUDE)
          || radii.put(name, radius) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(radii);
  }
}
