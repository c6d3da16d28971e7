package io.divcover.rows.columns;

import io.divcover.limits.BadInputException;
import io.divcover.rows.AtomColumns;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of an input are coordinates and which are keys. Internal.
 *
 * @param coordinates positions in {@code columns}, from 0. A radius comes last among these, and an
 *     atom's name among the keys.
 * @param named whether the user named the coordinates
 */
public record Selection(
    List<InputColumn> columns, int[] coordinates, int[] keys, boolean named, List<String> notices)
    implements Serializable {

  /** The place of a column that a file lacks: past the end of any row. */
  public static final int ABSENT = Integer.MAX_VALUE;

  /** What a column of elements is called, the likeliest first. */
  private static final List<String> ELEMENTS =
      List.of("element", "species", "symbol", "type", "name");

  /** Applies {@code --columns} and {@code --group-by}, or takes every coordinate column. */
  public static Selection of(String input, List<InputColumn> given, InputOptions options) {
    Wording.checkColumns(input, given.size());
    List<InputColumn> columns = ColumnNames.withAttributes(given);
    List<String> notices = new ArrayList<>();
    int[] keys = find(input, columns, options.groupBy(), notices);
    int[] named =
        find(input, columns, ArrayElements.toColumns(options.columns(), columns), notices);
    Set<Integer> taken = new HashSet<>();
    int[] aside = find(input, columns, options.aside(), notices);
    int[] radius =
        find(input, columns, Stream.ofNullable(options.atoms().radius()).toList(), notices);
    int[] names = atomNames(input, columns, options.atoms(), notices);
    for (int column :
        Stream.of(keys, named, aside, radius, names).flatMapToInt(Arrays::stream).toArray()) {
      if (!taken.add(column)) {
        throw new BadInputException(
            "Column %s of %s is named twice in --columns, --group-by, --id, --order-by and --radius. Name it once."
                .formatted(Wording.quote(columns.get(column).name()), input));
      }
    }
    int[] coordinates = named.length > 0 ? named : byDefault(input, columns, taken, notices);
    if (options.geographic()) {
      coordinates = onGlobe(columns, coordinates, named.length > 0, notices);
    }
    return new Selection(
        List.copyOf(columns),
        both(coordinates, radius),
        both(keys, names),
        named.length > 0,
        List.copyOf(notices));
  }

  /** The column of the atoms' names, if those are needed. */
  private static int[] atomNames(
      String input, List<InputColumn> columns, AtomColumns atoms, List<String> notices) {
    if (!atoms.isByName() || atoms.names() != null) {
      return find(input, columns, atoms.isByName() ? List.of(atoms.names()) : List.of(), notices);
    }
    int[] found =
        Stream.concat(
                ELEMENTS.stream()
                    .map(name -> where(columns, c -> columns.get(c).name().equalsIgnoreCase(name))),
                Stream.of(where(columns, c -> columns.get(c).kind() == Kind.TEXT)))
            .filter(some -> some.length == 1)
            .findFirst()
            .orElse(new int[0]);
    if (found.length == 0) {
      throw new BadInputException(
          "%s needs a column of names, and %s has the columns %s. %s"
              .formatted(
                  atoms.radii().isEmpty() ? "--elements" : "--radii",
                  input,
                  Wording.list(InputColumn.names(columns)),
                  atoms.radii().isEmpty() ? "Call it element." : "Say which it is with --radius."));
    }
    return found;
  }

  private static int[] both(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** The names of the coordinate columns. */
  public List<String> coordinateNames() {
    return names(columns, coordinates);
  }

  /** The names of the key columns. */
  public List<String> keyNames() {
    return names(columns, keys);
  }

  /** For each column, whether it is a coordinate. */
  public boolean[] coordinateMask() {
    boolean[] mask = new boolean[columns.size()];
    Arrays.stream(coordinates).forEach(column -> mask[column] = true);
    return mask;
  }

  /**
   * Where each column is among those of another file, by name. Empty if that lacks a selected
   * column, or would have given more coordinates.
   */
  public Optional<int[]> placesIn(List<InputColumn> others) {
    Map<String, Integer> left = new HashMap<>();
    for (int c = 0; c < others.size(); c++) {
      left.put(others.get(c).name(), c);
    }
    int[] places = new int[columns.size()];
    for (int c = 0; c < places.length; c++) {
      places[c] = Objects.requireNonNullElse(left.remove(columns.get(c).name()), ABSENT);
    }
    boolean lacks =
        IntStream.concat(Arrays.stream(coordinates), Arrays.stream(keys))
            .anyMatch(c -> places[c] == ABSENT);
    List<InputColumn> marked = left.isEmpty() ? others : ColumnNames.withAttributes(others);
    boolean more = left.values().stream().anyMatch(c -> marked.get(c).kind() == Kind.NUMBER);
    return lacks || (more && !named) ? Optional.empty() : Optional.of(places);
  }

  /** The latitude and then the longitude, as far as the names tell them. */
  private static int[] onGlobe(
      List<InputColumn> columns, int[] chosen, boolean named, List<String> notices) {
    int[] latitudes =
        Arrays.stream(chosen).filter(c -> ColumnNames.isLatitude(columns.get(c).name())).toArray();
    int[] longitudes =
        Arrays.stream(chosen).filter(c -> ColumnNames.isLongitude(columns.get(c).name())).toArray();
    if (!named && chosen.length > 2 && latitudes.length == 1 && longitudes.length == 1) {
      int[] rest =
          Arrays.stream(chosen).filter(c -> c != latitudes[0] && c != longitudes[0]).toArray();
      notices.add(leftOut(names(columns, rest), "neither latitude nor longitude"));
      return new int[] {latitudes[0], longitudes[0]};
    }
    List<String> names = names(columns, chosen);
    if (!named && chosen.length == 2 && latitudes.length + longitudes.length == 0) {
      notices.add(
          "Took %s as the latitude and %s as the longitude. If it is the other way round, pass --columns %s,%s."
              .formatted(
                  Wording.quote(names.get(0)),
                  Wording.quote(names.get(1)),
                  chosen[1] + 1,
                  chosen[0] + 1));
    }
    return ColumnNames.isLongitudeFirst(names) ? new int[] {chosen[1], chosen[0]} : chosen;
  }

  private static String leftOut(List<String> names, String reason) {
    return "Left out %s %s (%s)."
        .formatted(names.size() == 1 ? "column" : "columns", Wording.list(names), reason);
  }

  private static int[] byDefault(
      String input, List<InputColumn> columns, Set<Integer> keys, List<String> notices) {
    int[] arrays = where(columns, c -> !keys.contains(c) && columns.get(c).kind() == Kind.ARRAY);
    if (arrays.length > 1) {
      throw new BadInputException(
          "%s has several array columns: %s. Choose the coordinates with --columns."
              .formatted(input, Wording.list(names(columns, arrays))));
    }
    Kind wanted = arrays.length == 1 ? Kind.ARRAY : Kind.NUMBER;
    Map<Kind, List<String>> leftOut = new EnumMap<>(Kind.class);
    for (int c : where(columns, c -> !keys.contains(c))) {
      InputColumn column = columns.get(c);
      if (column.kind() != wanted && column.kind() != Kind.PADDING) {
        leftOut.computeIfAbsent(column.kind(), kind -> new ArrayList<>()).add(column.name());
      }
    }
    leftOut.forEach(
        (kind, names) ->
            notices.add(
                leftOut(
                    names,
                    kind == Kind.NUMBER ? "beside an array of coordinates" : kind.reason())));
    int[] chosen = where(columns, c -> !keys.contains(c) && columns.get(c).kind() == wanted);
    if (chosen.length == 0) {
      notices.add("Name the coordinates with --columns.");
      throw new BadInputException(
          input + " has no column of coordinates. " + String.join(" ", notices));
    }
    return chosen;
  }

  private static int[] find(
      String input, List<InputColumn> columns, List<String> wanted, List<String> notices) {
    // Most names match exactly one column, and there may be many thousands.
    Map<String, Integer> places = new HashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      places.merge(columns.get(c).name(), c, (one, other) -> ABSENT);
    }
    return wanted.stream()
        .mapToInt(name -> find(input, columns, name, places.getOrDefault(name, ABSENT), notices))
        .toArray();
  }

  private static int find(
      String input, List<InputColumn> columns, String name, int exact, List<String> notices) {
    String bare = name.strip();
    int[] found =
        exact != ABSENT
            ? new int[] {exact}
            : where(columns, c -> columns.get(c).name().strip().equalsIgnoreCase(bare));
    int position = bare.matches("\\d{1,9}") ? Integer.parseInt(bare) - 1 : -1;
    boolean isPosition = position >= 0 && position < columns.size();
    if (found.length == 1) {
      if (isPosition && position != found[0]) {
        notices.add("Took %s as a column's name, not as a position.".formatted(bare));
      }
      return found[0];
    }
    if (isPosition) {
      return position;
    }
    throw new BadInputException(
        "%s has %s %s. Give a name or a position from 1 to %s; the columns are %s."
            .formatted(
                input,
                found.length == 0 ? "no column" : "several columns named",
                Wording.quote(name),
                columns.size(),
                Wording.list(columns.stream().map(InputColumn::name).toList())));
  }

  private static int[] where(List<InputColumn> columns, IntPredicate test) {
    return IntStream.range(0, columns.size()).filter(test).toArray();
  }

  private static List<String> names(List<InputColumn> columns, int[] positions) {
    return Arrays.stream(positions).mapToObj(c -> columns.get(c).name()).toList();
  }

  /** The refusal of a file whose columns are not those of the first. */
  public BadInputException mismatch(String file, List<InputColumn> others, String first) {
    return new BadInputException(
        "%s has the columns %s, but %s has %s. Give a glob of files that match, or --columns."
            .formatted(
                file,
                Wording.list(InputColumn.names(others)),
                first,
                Wording.list(InputColumn.names(columns))));
  }
}
