package io.divcover.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A flag in a message, and its spelling in Java and in Python.
 *
 * @param name without the dashes
 * @param value null if the sentence gives none
 * @param end where the text goes on
 */
record Flag(String name, String value, int end) {
  /** A word of a sentence ends here, whereas a path or a longer name would go on. */
  private static final String END = "(?=[.,;:)]*(?:\\s|$))";

  private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:E[+-]?\\d+)?";
  private static final Pattern NAME = Pattern.compile("--([a-z]+(?:-[a-z]+)*)" + END);
  private static final Map<String, Pattern> VALUES = new HashMap<>();

  private static final Map<String, String> SPARK_SETTINGS =
      Map.of(
          "driver-memory", "spark.driver.memory",
          "executor-memory", "spark.executor.memory",
          "packages", "spark.jars.packages",
          "jars", "spark.jars");

  static {
    takes(
        "\\d{1,3}(?:,\\d{3})+|" + NUMBER,
        "max-dim field cycles delta resolution cells max-simplices landmarks threshold tile-points",
        "min-length epsilon neighbors error partitions delay lag scale angles steps landscapes pixels",
        "significance baseline");
    takes("(?:(?:" + NUMBER + "|inf|Infinity),?)+(?<!,)", "range periodic classes cell bars");
    takes("auto|" + NUMBER, "densest project");
    takes("file|[^\\s,\"]+(?:,[^\\s,\"]+?)+?", "columns group-by");
    takes("\\w+-(?:matrix|list)|parquet|off", "format");
    takes(
        "euclidean|manhattan|chebyshev|angular|cosine|haversine|resistance|diffusion|(?:minkowski|class):\\S+?|\"[^\"]*\"",
        "metric");
    takes("decision|ellipsoid", "division");
    takes("exact|sweep", "anchors");
    takes("fail|skip", "bad-rows");
    takes("\\d+g", "driver-memory executor-memory");
    takes("\\S+:\\S+?", "packages");
    takes("\\S+=\\S+?", "conf");
    // Stands for the next word, as in "Give --out another path", which needs no name for the path.
    takes("a|another|folder", "out");
    takes("(?!)", "accept state period");
    takes(
        "(?!)",
        "exact keep-sites transpose quiet overwrite id order-by grid distance jars",
        "radius group");
    takes("[^\\s=,]+=" + NUMBER + "(?:,[^\\s=,]+=" + NUMBER + ")*", "radii");
    takes("[A-Z][a-z]?(?:,[A-Z][a-z]?)*|\\d+(?:,\\d+)*", "elements");
  }

  /** Declares flags, and tells their values from the words that may follow them in a sentence. */
  private static void takes(String value, String... names) {
    for (String name : String.join(" ", names).split(" ", -1)) {
      VALUES.put(name, Pattern.compile("(?: |\\n *)(" + value + ")" + END));
    }
  }

  /** The flag that starts at an index of a text; null if none does. */
  static Flag at(String text, int index) {
    Matcher name = NAME.matcher(text).region(index, text.length());
    if (!name.lookingAt() || !VALUES.containsKey(name.group(1))) {
      return null;
    }
    Matcher value = VALUES.get(name.group(1)).matcher(text).region(name.end(), text.length());
    return value.lookingAt()
        ? new Flag(name.group(1), value.group(1), value.end())
        : new Flag(name.group(1), null, name.end());
  }

  String inJava() {
    String setter =
        Pattern.compile("-(.)").matcher(name).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
    String arguments = value == null ? "..." : arguments(false);
    return switch (name) {
      case "state", "period" -> "monitor's " + name;
      case "bars", "group" -> "locate's " + name;
      case "exact", "keep-sites", "transpose", "quiet", "accept" -> setter + "()";
      case "overwrite" -> "overwrite = true";
      case "distance" -> "compare's distance";
      case "order-by" -> "delay's orderBy";
      case "bad-rows" ->
          "skip".equals(value) ? "skipBadRows()" : "option(\"bad-rows\", " + arguments + ")";
      case "densest", "delay" ->
          "auto".equals(value)
              ? "densestAuto()"
              : setter + (value == null ? "(...)" : "(" + arguments + ", ...)");
      case "cell", "radii" ->
          value == null ? name + "(...)" : "option(\"" + name + "\", \"" + value + "\")";
      case "project" -> "auto".equals(value) ? "projectAuto()" : setter + "(" + arguments + ")";
      case "lag" -> value == null ? "delay's lag" : "delay(..., " + arguments + ", ...)";
      case "driver-memory" ->
          outside() + " (Java's -Xmx" + (value == null ? "" : value) + " without spark-submit)";
      default -> isOutside() ? outside() : setter + "(" + arguments + ")";
    };
  }

  /**
   * The keyword argument.
   *
   * @param alone whether it stands in a sentence, rather than in a list of arguments
   */
  String inPython(boolean alone) {
    String keyword = name.replace('-', '_');
    if (isOutside()) {
      return name.equals("driver-memory")
          ? outside() + " (or the environment variable SPARK_DRIVER_MEMORY)"
          : outside();
    }
    if (name.matches("exact|keep-sites|transpose|quiet|overwrite|accept")) {
      return keyword + "=True";
    }
    if (value == null) {
      return alone ? "`" + keyword + "`" : keyword + "=...";
    }
    if (name.equals("radii")) {
      return "radii={" + value.replaceAll("([^=,]+)=", "\"$1\": ").replace(",", ", ") + "}";
    }
    String brackets = isList() && value.contains(",") ? isNames() ? "[%s]" : "(%s)" : "%s";
    return keyword + "=" + brackets.formatted(arguments(true));
  }

  /** Whether no option of the APIs stands for it. */
  private boolean isOutside() {
    return SPARK_SETTINGS.containsKey(name) || name.equals("conf") || name.equals("out");
  }

  private String outside() {
    return switch (name) {
      case "out" -> value == null ? "path" : value;
      case "conf" -> "Spark's setting" + (value == null ? "s" : " " + value);
      default -> SPARK_SETTINGS.get(name) + (value == null ? "" : "=" + value);
    };
  }

  private boolean isNames() {
    return name.matches("columns|group-by|elements");
  }

  private boolean isList() {
    return isNames() || name.matches("range|periodic|classes|cell|bars");
  }

  /** The value as literals. A column's position is a number in Python, and text in Java. */
  private String arguments(boolean python) {
    if (value.startsWith("\"")) {
      return value;
    }
    return Arrays.stream(isList() ? value.split(",") : new String[] {value.replace(",", "")})
        .map(item -> literal(item, python))
        .collect(Collectors.joining(", "));
  }

  private String literal(String item, boolean python) {
    if (!isNames() && item.matches("inf|Infinity")) {
      return python ? "math.inf" : "Double.POSITIVE_INFINITY";
    }
    return item.matches(NUMBER) && (!isNames() || (python && !name.equals("elements")))
        ? item
        : '"' + item + '"';
  }
}
