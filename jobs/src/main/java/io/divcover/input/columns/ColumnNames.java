package io.divcover.input.columns;

import io.divcover.input.columns.InputColumn.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names of columns say: which place a point, and which only describe it. Internal. */
public final class ColumnNames {
  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z])(?=[A-Z])");
  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[]\\D*[)\\]]$");
  private static final String PLACE =
      "((pos|position|point|coord|coords|coordinate|location|loc)_)?";
  private static final String MEASURE = "(_(coord|coordinate|pos|position|m|mm|cm|km|um|ft))?";
  private static final Pattern X = Pattern.compile(PLACE + "(x|easting|east)" + MEASURE);
  private static final Pattern Y = Pattern.compile(PLACE + "(y|northing|north)" + MEASURE);
  private static final Pattern HEIGHT =
      Pattern.compile(PLACE + "(z|elevation|elev|ele|altitude|alt|height|depth)" + MEASURE);
  private static final String DEGREES = "(_(deg|degrees|dd|wgs84))?";
  private static final Pattern LATITUDE = Pattern.compile("(\\w*_)?(lat|latitude)" + DEGREES);
  private static final Pattern LONGITUDE =
      Pattern.compile("((\\w*_)?(lon|lng|longitude)|long)" + DEGREES);

  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          String.join(
              "|",
              "(\\w+_)?(red|green|blue|rgba?|colou?r)|colou?r_[rgba]",
              "n_?[xyz]|(normal|norm)s?_[xyz0-2]|curvature",
              "(\\w+_)?(intensity|reflectance|reflectivity|confidence)",
              "(\\w+_)?(time|timestamp|date|datetime|epoch)(_(s|ms|us|ns|utc|stamp|step))?|gpstime|ts",
              "(\\w+_)?(label|labels|class|classification|category|cluster|segment|target)",
              "(\\w+_)?(count|counter|frame|seq|sequence|row|number|no|idx|index|id)|[fgou]id|objectid",
              "number_of_returns|scan_angle(_rank)?|scan_direction_flag|edge_of_flight_line|user_data"));

  private ColumnNames() {}

  /** The same columns; beside named coordinates, what is plainly an attribute is marked as one. */
  static List<InputColumn> withAttributes(List<InputColumn> columns) {
    Set<String> names =
        columns.stream()
            .filter(c -> c.kind() == Kind.NUMBER)
            .map(c -> plain(c.name()))
            .collect(Collectors.toSet());
    if (!(any(names, X) && any(names, Y)) && !(any(names, LATITUDE) && any(names, LONGITUDE))) {
      return columns;
    }
    // One of these letters alone may be a radius or an axis.
    Set<String> colours = new HashSet<>();
    if (names.containsAll(List.of("r", "g", "b"))) {
      colours.addAll(List.of("r", "g", "b", "a", "alpha"));
    } else if (names.contains("red")) {
      colours.add("alpha");
    }
    return columns.stream()
        .map(
            c ->
                c.kind() == Kind.NUMBER
                        && (colours.contains(plain(c.name()))
                            || ATTRIBUTE.matcher(plain(c.name())).matches())
                    ? new InputColumn(c.name(), Kind.ATTRIBUTE)
                    : c)
        .toList();
  }

  /** Whether a name is that of an axis in space or on a map. */
  static boolean isAxis(String name) {
    String plain = plain(name);
    return Stream.of(X, Y, HEIGHT, LATITUDE, LONGITUDE)
        .anyMatch(axis -> axis.matcher(plain).matches());
  }

  static boolean isLatitude(String name) {
    return LATITUDE.matcher(plain(name)).matches();
  }

  static boolean isLongitude(String name) {
    return LONGITUDE.matcher(plain(name)).matches();
  }

  /** Whether two names say that the longitude comes first. */
  public static boolean isLongitudeFirst(List<String> names) {
    return names.size() == 2
        && (isLongitude(names.get(0))
            ? !isLongitude(names.get(1))
            : isLatitude(names.get(1)) && !isLatitude(names.get(0)));
  }

  private static boolean any(Set<String> names, Pattern pattern) {
    return names.stream().anyMatch(pattern.asMatchPredicate());
  }

  /** "GpsTime (s)" as "gps_time". */
  private static String plain(String name) {
    String bare = name.length() > 100 ? "" : UNIT.matcher(name.strip()).replaceFirst("");
    return WORD_START
        .matcher(bare)
        .replaceAll("_")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ ./-]+", "_");
  }
}
