package io.divcover.analysis;

import io.divcover.limits.BadInputException;
import io.divcover.method.AtomOptions;
import io.divcover.method.CellOptions;
import io.divcover.method.Method;
import io.divcover.method.Methods;
import io.divcover.method.SharedOptions;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Which barcode to compute, and how: {@code Settings.rips().maxDim(2).landmarks(500)}. Immutable;
 * each setter returns a copy, and throws {@link BadInputException} for a value that is out of range
 * or an option that the command does not have. {@code docs/commands.md} has the defaults.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 2;

  private final String command;
  private final Choices choices;

  /** Null unless groups have settings of their own. */
  private final GroupRule groups;

  /** Gives one group its settings. Internal. */
  public interface GroupRule extends Serializable {
    Settings apply(Settings shared, List<String> keys);
  }

  private Settings(String command, Choices choices) {
    this(command, choices, null);
  }

  private Settings(String command, Choices choices, GroupRule groups) {
    this.command = command;
    this.choices = choices;
    this.groups = groups;
  }

  /** The shape of a cloud, with the method and its settings picked for you. */
  public static Settings barcode() {
    return of("barcode");
  }

  /** The barcode of the divisive cover's filtered nerve. */
  public static Settings nerve() {
    return of("nerve");
  }

  /** The Vietoris–Rips barcode, within a measured error, from landmarks. */
  public static Settings rips() {
    return of("rips");
  }

  /** The Čech barcode of Euclidean points with up to three coordinates, from an alpha complex. */
  public static Settings alpha() {
    return of("alpha");
  }

  /** The barcode of the Čech cover or δ-filtered Čech cover of a small cloud. */
  public static Settings cech() {
    return of("cech");
  }

  /** The defaults of a command by its name. */
  public static Settings of(String command) {
    return new Settings(Methods.named(command).description().command(), Choices.NONE);
  }

  /** The highest homology dimension. */
  public Settings maxDim(int maxDim) {
    return with("max-dim", maxDim);
  }

  /** The prime of the coefficient field. */
  public Settings field(int field) {
    return with("field", field);
  }

  /** The metric, as {@code --metric} names it. */
  public Settings metric(String metric) {
    return with("metric", metric);
  }

  /** How many of the longest bars to locate in each dimension from 1 up. */
  public Settings cycles(int cycles) {
    return with("cycles", cycles);
  }

  /** How a member is divided: "decision" or "ellipsoid". */
  public Settings division(String division) {
    return with("division", division);
  }

  /** The overlap δ. */
  public Settings delta(double delta) {
    return with("delta", delta);
  }

  /** Divide until every cell's value is at most this share of the root's. */
  public Settings resolution(double resolution) {
    return with("resolution", resolution);
  }

  /** The most cells. */
  public Settings cells(int cells) {
    return with("cells", cells);
  }

  /** How ellipsoid division finds its two points: {@code exact} or {@code sweep}. */
  public Settings anchors(String anchors) {
    return with("anchors", anchors);
  }

  /** The largest complex to build, in simplices. */
  public Settings maxSimplices(int maxSimplices) {
    return with("max-simplices", maxSimplices);
  }

  /** The number of landmarks. */
  public Settings landmarks(int landmarks) {
    return with("landmarks", landmarks);
  }

  /** The scale at which Rips or alpha stops. */
  public Settings threshold(double threshold) {
    return with("threshold", threshold);
  }

  /** Make {@link #alpha()} use every point, in tiles across the cluster. */
  public Settings exact() {
    return with("exact", true);
  }

  /** The most points in one tile of an {@link #exact} run. */
  public Settings tilePoints(int tilePoints) {
    return with("tile-points", tilePoints);
  }

  /** The length below which an {@link #exact} run only counts its bars. */
  public Settings minLength(double minLength) {
    return with("min-length", minLength);
  }

  /** The sides of a periodic box: one for all axes, or one for each, infinite for an open one. */
  public Settings periodic(double... sides) {
    return with(
        "periodic",
        Arrays.stream(sides).mapToObj(Double::toString).collect(Collectors.joining(",")));
  }

  /**
   * The vectors of a periodic cell, which may be tilted. A vector of zeros is an open direction.
   */
  public Settings cell(double[]... vectors) {
    return with(
        "cell", CellOptions.text(Arrays.stream(vectors).flatMapToDouble(Arrays::stream).toArray()));
  }

  /**
   * The column of each point's radius, or with {@link #radii} that of its name. For points in an
   * array it stands for their last number.
   */
  public Settings radius(String column) {
    return with("radius", column);
  }

  /** A radius for each element, or other name. */
  public Settings radii(Map<String, Double> byName) {
    return with("radii", AtomOptions.text(new TreeMap<>(byName)));
  }

  /** Analyse only the atoms of these elements, or the rows with these names. */
  public Settings elements(String... names) {
    return with("elements", String.join(",", names));
  }

  /** The ε of sparse Rips; 0 gives the full complex. */
  public Settings epsilon(double epsilon) {
    return with("epsilon", epsilon);
  }

  /** Keep only the paper's X(neighbors, percent): the points nearest to that many others. */
  public Settings densest(double percent, int neighbors) {
    return with("densest", percent).with("neighbors", neighbors);
  }

  /** Drop strays, if a clear gap in density sets them apart: {@code --densest auto}. */
  public Settings densestAuto() {
    return with("densest", SharedOptions.AUTO);
  }

  /** How many nearest points {@link #densestAuto} looks at, and a graph's metric joins. */
  public Settings neighbors(int neighbors) {
    return with("neighbors", neighbors);
  }

  /** Analyse only the first so many principal components. */
  public Settings project(int components) {
    return with("project", components);
  }

  /** Analyse only the principal components that rise above the noise: {@code --project auto}. */
  public Settings projectAuto() {
    return with("project", SharedOptions.AUTO);
  }

  /** Make {@link #barcode()} refine until the offset is at most this. */
  public Settings error(double error) {
    return with("error", error);
  }

  /** The chance allowed for any false claim about the density. */
  public Settings significance(double significance) {
    return with("significance", significance);
  }

  /** Keep each group's landmarks, so that a grouped run can label rows. */
  public Settings keepSites() {
    return with("keep-sites", true);
  }

  /** Sets any option by its flag without the dashes: {@code option("max-dim", "2")}. */
  public Settings option(String flag, String value) {
    return with(flag, value);
  }

  /** Whether a flag without its dashes is a setting of some command. */
  public static boolean isOption(String flag) {
    return !Methods.having(flag).isEmpty();
  }

  /** The name of the command, such as {@code rips}. */
  public String command() {
    return command;
  }

  /** The options in force, defaults included, by flag. {@link #option} takes each of them back. */
  public Map<String, Object> asMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Option<?> option : method().options()) {
      Object value = choices.get(option);
      if (value != null && !value.equals(Double.POSITIVE_INFINITY)) {
        map.put(option.flag(), value);
      }
    }
    return Collections.unmodifiableMap(map);
  }

  /** Throws {@link BadInputException} if options contradict each other. Every run calls this. */
  public void check() {
    String metric = get(SharedOptions.METRIC);
    if (choices.has(SharedOptions.NEIGHBORS)
        && !choices.has(SharedOptions.DENSEST)
        && !isOnGraph()) {
      throw new BadInputException(
          "--neighbors only ranks the points for --densest. Pass both. It also joins them for --metric resistance or diffusion.");
    }
    if (SharedOptions.needsRips(choices) && !command.matches("barcode|rips")) {
      throw new BadInputException(
          "%s cannot take --metric %s. Use barcode or rips.".formatted(command, metric));
    }
    if (isProjected()) {
      ProjectedInput.check(this);
    }
    CellOptions.check(choices);
    if (choices.has(CellOptions.PERIODIC) && !SharedOptions.isNorm(metric)) {
      throw new BadInputException(
          "--periodic needs coordinates, and the metric euclidean, manhattan, chebyshev or minkowski:P.");
    }
    method().check(choices);
  }

  /** These settings for groups of so many points each. Internal. */
  public Settings forGroups(LongStream points) {
    return new Settings(command, method().forGroups(choices, points.summaryStatistics()), groups);
  }

  /** As {@link Method#gridCells}, for all that these settings ask. Internal. */
  public int gridCells(int coordinates, int groupCount) {
    return groups != null || isProjected() || get(SharedOptions.DENSEST) != null
        ? 0
        : method().gridCells(choices, coordinates, groupCount);
  }

  /** These settings with a rule for each group's own, or with none. Internal. */
  public Settings withGroups(GroupRule rule) {
    return new Settings(command, choices, rule);
  }

  /** The settings of one group. Internal. */
  public Settings ofGroup(List<String> keys) {
    return groups == null ? this : groups.apply(withGroups(null), keys);
  }

  /** These settings with a value that no summary shows. Internal. */
  public <T> Settings withFitted(Option<T> option, T value) {
    return new Settings(command, choices.withFitted(option, value), groups);
  }

  /** The coordinates of a point that is read as so many numbers, its radius included. Internal. */
  public int coordinatesOf(int numbers) {
    if (isWeighted() && numbers < 2) {
      throw new BadInputException(
          "These points have a radius and no coordinate. Give at least one.");
    }
    return isWeighted() ? numbers - 1 : numbers;
  }

  /** The same for the names of those numbers. Internal. */
  public List<String> coordinatesAmong(List<String> names) {
    return List.copyOf(names.subList(0, coordinatesOf(names.size())));
  }

  /** These settings for points of so many numbers, on which a default may depend. Internal. */
  public Settings forCoordinates(int numbers) {
    int coordinates = coordinatesOf(numbers);
    int analysed = isProjected() ? ProjectedInput.plannedWidth(this, coordinates) : coordinates;
    return new Settings(command, method().forCoordinates(choices, analysed), groups);
  }

  /** The method of the command. Internal. */
  public Method method() {
    return Methods.named(command);
  }

  /** An option's value, or its default; null where it is off. Internal. */
  public <T> T get(Option<T> option) {
    return choices.get(option);
  }

  /** Whether the points are the rows of a distance matrix. Internal. */
  public boolean isOfMatrix() {
    return get(SharedOptions.METRIC).equals(SharedOptions.MATRIX);
  }

  /** Whether the barcode is that of the points' principal components. Internal. */
  public boolean isProjected() {
    return choices.has(SharedOptions.PROJECT);
  }

  /** Whether the metric is a distance on the graph of the nearest neighbours. Internal. */
  public boolean isOnGraph() {
    return SharedOptions.isOnGraph(choices);
  }

  /** Whether the points lie in a periodic cell. Internal. */
  public boolean isPeriodic() {
    return CellOptions.isPeriodic(choices);
  }

  /** Whether the points have radii. Internal. */
  public boolean isWeighted() {
    return AtomOptions.isWeighted(choices);
  }

  /** Whether the points are latitudes and longitudes. Internal. */
  public boolean isGeographic() {
    return get(SharedOptions.METRIC).equals("haversine");
  }

  /** The settings of a method, from those of some choices that are its options. */
  static Settings of(Method method, Choices choices) {
    Map<String, Object> own = new HashMap<>(choices.fitted());
    own.putAll(choices.given());
    own.keySet().removeIf(flag -> Methods.find(method, flag).isEmpty());
    return new Settings(method.description().command(), new Choices(own, Map.of()));
  }

  /** Whether an option was set, rather than left to its default. Internal. */
  public boolean isGiven(Option<?> option) {
    return choices.has(option);
  }

  /** The options that were given or fitted. Internal. */
  public Choices choices() {
    return choices;
  }

  private Settings with(String flag, Object value) {
    return new Settings(command, choices.with(Methods.option(method(), flag), value), groups);
  }

  @Override
  public String toString() {
    return command + " " + asMap();
  }
}
