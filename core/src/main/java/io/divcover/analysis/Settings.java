package io.divcover.analysis;

import io.divcover.limits.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which barcode to compute, and how: {@code Settings.rips().maxDim(2).landmarks(500)}. Immutable;
 * each setter returns a copy, and throws {@link BadInputException} for a value that is out of range
 * or an option that the command does not have.
 */
public final class Settings implements Serializable {
  /** The metric of a run on a distance matrix. */
  static final String MATRIX = "distance-matrix";

  private static final long serialVersionUID = 1;

  private final String command;
  private final EnumMap<Option, Object> given;

  private Settings(String command, EnumMap<Option, Object> given) {
    this.command = command;
    this.given = given;
  }

  /** The barcode of the divisive cover's filtered nerve. */
  public static Settings nerve() {
    return of("nerve");
  }

  /** The Vietoris–Rips barcode, within a measured error, from landmarks. */
  public static Settings rips() {
    return of("rips");
  }

  /** The barcode of the Čech cover or δ-filtered Čech cover of a small cloud. */
  public static Settings cech() {
    return of("cech");
  }

  /** The defaults of a command by its name. */
  public static Settings of(String command) {
    if (!List.of("nerve", "rips", "cech").contains(command)) {
      throw new BadInputException("\"" + command + "\" is not nerve, rips or cech.");
    }
    return new Settings(command, new EnumMap<>(Option.class));
  }

  /** The highest homology dimension; 1 by default. */
  public Settings maxDim(int maxDim) {
    return with(Option.MAX_DIM, maxDim);
  }

  /** The prime of the coefficient field; 2 by default. */
  public Settings field(int field) {
    return with(Option.FIELD, field);
  }

  /** The metric, as {@code --metric} names it; {@code euclidean} by default. */
  public Settings metric(String metric) {
    return with(Option.METRIC, metric);
  }

  /** How many of the longest bars to locate in each dimension from 1 up; 10 by default. */
  public Settings cycles(int cycles) {
    return with(Option.CYCLES, cycles);
  }

  /** "decision", the default for Lp metrics, or "ellipsoid". */
  public Settings division(String division) {
    return with(Option.DIVISION, division);
  }

  /** The overlap δ; by default 0.2 for decision, 0.05 for ellipsoid division, 1 for Čech. */
  public Settings delta(double delta) {
    return with(Option.DELTA, delta);
  }

  /** Divide until every cell's value is at most this share of the root's. */
  public Settings resolution(double resolution) {
    return with(Option.RESOLUTION, resolution);
  }

  /** The most cells; 256 by default, unless a resolution is given. */
  public Settings cells(int cells) {
    return with(Option.CELLS, cells);
  }

  /** How ellipsoid division finds its two points: {@code exact}, the default, or {@code sweep}. */
  public Settings anchors(String anchors) {
    return with(Option.ANCHORS, anchors);
  }

  /** The largest complex to build; 5,000,000 simplices by default. */
  public Settings maxSimplices(int maxSimplices) {
    return with(Option.MAX_SIMPLICES, maxSimplices);
  }

  /** The number of landmarks; by default 1000, 300 up to dimension 2, and 100 above. */
  public Settings landmarks(int landmarks) {
    return with(Option.LANDMARKS, landmarks);
  }

  /** The scale at which Rips stops; none by default. */
  public Settings threshold(double threshold) {
    return with(Option.THRESHOLD, threshold);
  }

  /** The ε of sparse Rips; 0, the full complex, by default. */
  public Settings epsilon(double epsilon) {
    return with(Option.EPSILON, epsilon);
  }

  /** Keep only the paper's X(neighbors, percent): the points nearest to that many others. */
  public Settings densest(double percent, int neighbors) {
    return with(Option.DENSEST, percent).with(Option.NEIGHBORS, neighbors);
  }

  /** Sets any option by its flag without the dashes: {@code option("max-dim", "2")}. */
  public Settings option(String flag, String value) {
    return with(Option.named(flag), value);
  }

  /** Whether a flag without its dashes is a setting of some command. */
  public static boolean isOption(String flag) {
    return Arrays.stream(Option.values()).anyMatch(option -> option.flag().equals(flag));
  }

  /** {@code nerve}, {@code rips} or {@code cech}. */
  public String command() {
    return command;
  }

  /** Whether the points are the rows of a distance matrix. Internal. */
  public boolean isOfMatrix() {
    return text(Option.METRIC).equals(MATRIX);
  }

  /** The options in force, defaults included, by flag. {@link #option} takes each of them back. */
  public Map<String, Object> asMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Option option : Option.values()) {
      Object value = option.isFor(command) ? get(option) : null;
      if (value != null && !value.equals(Double.POSITIVE_INFINITY)) {
        map.put(option.flag(), value);
      }
    }
    return Collections.unmodifiableMap(map);
  }

  /** Throws {@link BadInputException} if options contradict each other. Every run calls this. */
  public void check() {
    if (has(Option.NEIGHBORS) && !has(Option.DENSEST)) {
      throw new BadInputException("--neighbors only ranks the points for --densest. Pass both.");
    }
    if (!command.equals("nerve")) {
      return;
    }
    boolean decision = get(Option.DIVISION).equals("decision");
    if (decision && !isNorm()) {
      throw new BadInputException(
          "--division decision needs an Lp metric, not %s. Pass --division ellipsoid."
              .formatted(get(Option.METRIC)));
    }
    if (decision && has(Option.ANCHORS)) {
      throw new BadInputException("--anchors belongs to --division ellipsoid. Pass both.");
    }
    if (!decision && number(Option.DELTA) >= 0.5) {
      throw new BadInputException(
          "--delta must be above 0 and below 0.5 for ellipsoid division, not %s."
              .formatted(get(Option.DELTA)));
    }
  }

  private Settings with(Option option, Object value) {
    EnumMap<Option, Object> changed = new EnumMap<>(given);
    changed.put(option, option.parse(command, String.valueOf(value)));
    return new Settings(command, changed);
  }

  boolean has(Option option) {
    return given.containsKey(option);
  }

  int whole(Option option) {
    return (Integer) get(option);
  }

  double number(Option option) {
    return (Double) get(option);
  }

  String text(Option option) {
    return (String) get(option);
  }

  private Object get(Option option) {
    return has(option) ? given.get(option) : standard(option);
  }

  /** An option's default, or null where it is off. */
  private Object standard(Option option) {
    return switch (option) {
      case MAX_DIM -> 1;
      case FIELD -> 2;
      case METRIC -> "euclidean";
      case DENSEST, RESOLUTION -> null;
      case NEIGHBORS -> has(Option.DENSEST) ? 15 : null;
      case CYCLES -> command.equals("cech") ? 0 : 10;
      case DIVISION -> isNorm() ? "decision" : "ellipsoid";
      case DELTA -> command.equals("cech") ? 1.0 : isEllipsoid() ? 0.05 : 0.2;
      case CELLS -> has(Option.RESOLUTION) ? null : 256;
      case ANCHORS -> isEllipsoid() ? "exact" : null;
      case MAX_SIMPLICES -> 5_000_000;
      case LANDMARKS -> whole(Option.MAX_DIM) < 2 ? 1000 : whole(Option.MAX_DIM) == 2 ? 300 : 100;
      case THRESHOLD -> Double.POSITIVE_INFINITY;
      case EPSILON -> 0.0;
    };
  }

  boolean isEllipsoid() {
    return get(Option.DIVISION).equals("ellipsoid");
  }

  private boolean isNorm() {
    return text(Option.METRIC).matches("euclidean|manhattan|chebyshev|minkowski:.*");
  }

  @Override
  public String toString() {
    return command + " " + asMap();
  }
}
