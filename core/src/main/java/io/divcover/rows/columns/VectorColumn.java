package io.divcover.rows.columns;

import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A column of vectors: their lengths in the first rows, and the reading of each. Internal. */
public final class VectorColumn {
  private static final Pattern WHOLE_LIST =
      Pattern.compile("-?\\d++(?:(?: ++|[;,|] ?)-?\\d++){2,}+");

  /** Fewer whole numbers without brackets may be a date or a telephone number. */
  private static final int LONG_LIST = 8;

  private final Map<Integer, Integer> lengths = new TreeMap<>();
  private int count;
  private boolean printed;
  private int wholeLists;

  /** Whether a text is a printed vector. */
  public static boolean isVector(String text) {
    return VectorText.parse(text) != null || isWholeList(text);
  }

  /** The positions of the columns that would give coordinates if their text held vectors. */
  public static IntStream mayBeChosen(List<InputColumn> columns, InputOptions options) {
    IntStream all = IntStream.range(0, columns.size());
    if (!options.columns().isEmpty()) {
      return all.filter(c -> isAmong(options.columns(), columns.get(c), c));
    }
    List<String> numbers =
        InputColumn.names(columns.stream().filter(column -> column.kind() == Kind.NUMBER).toList());
    return ColumnNames.nameAxes(numbers)
            || columns.stream().anyMatch(column -> column.kind() == Kind.ARRAY)
        ? IntStream.empty()
        : all.filter(c -> !isAmong(options.withAsideAsKeys().groupBy(), columns.get(c), c));
  }

  private static boolean isAmong(List<String> wanted, InputColumn column, int position) {
    return wanted.stream()
        .map(name -> name.strip().replaceFirst("\\[\\d+]$", ""))
        .anyMatch(name -> name.equalsIgnoreCase(column.name()) || name.equals("" + (position + 1)));
  }

  /** Counts an array that the format itself marks as one. */
  public void add(int length) {
    lengths.merge(length, 1, Integer::sum);
    count++;
  }

  /** Counts a text if it is a vector, and tells whether it is. */
  public boolean add(String text) {
    double[] vector = isVector(text) ? elements(text) : null;
    if (vector != null) {
      wholeLists += isWholeList(text) ? 1 : 0;
      // A truncated vector has an unknown length, but more than one element.
      add(VectorText.isTruncated(text) ? 2 : vector.length);
      printed = true;
    }
    return vector != null;
  }

  /** How many vectors were counted. */
  public int count() {
    return count;
  }

  /** The commonest length but 0; 0 if there is no other. */
  public int length() {
    return lengths.entrySet().stream()
        .filter(entry -> entry.getKey() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * The same columns, but that printed vectors are spare where they are not the point: beside named
   * coordinates; and beside any other numbers if they are lists of uneven length, such as tags; or
   * beside several if they are a few bare whole numbers.
   *
   * @param vectors what was counted in each column of arrays
   */
  public static List<InputColumn> withSpares(
      List<InputColumn> columns, IntFunction<VectorColumn> vectors) {
    List<InputColumn> marked = new ArrayList<>(columns);
    boolean placed = ColumnNames.haveAxes(columns);
    long numbers = columns.stream().filter(column -> column.kind() == Kind.NUMBER).count();
    long points = 0;
    for (int c = 0; c < columns.size(); c++) {
      points += columns.get(c).kind() == Kind.ARRAY && vectors.apply(c).isEven() ? 1 : 0;
    }
    for (int c = 0; c < columns.size(); c++) {
      VectorColumn own = columns.get(c).kind() == Kind.ARRAY ? vectors.apply(c) : null;
      if (own != null
          && own.printed
          && (placed || (own.isEven() ? own.mayBeCode() && numbers > 1 : numbers + points > 0))) {
        marked.set(c, new InputColumn(columns.get(c).name(), Kind.SPARE_VECTORS));
      }
    }
    return marked;
  }

  /**
   * Writes a printed vector's elements, or NaN for all if it has another length or is no vector.
   * Refuses a truncated one, whose place in the file is then asked for.
   */
  public static void read(
      String text, int length, double[] into, int at, String column, Supplier<String> place) {
    double[] vector = elements(text);
    if (vector != null && vector.length == 1 && VectorText.isTruncated(text)) {
      throw VectorText.truncated(place.get(), column);
    }
    if (vector != null && vector.length == length) {
      System.arraycopy(vector, 0, into, at, length);
    } else {
      Arrays.fill(into, at, at + length, Double.NaN);
    }
  }

  /** Why a text is no point, given the element that was read as an unusable value. */
  public static String problem(String text, int length, int element) {
    double[] vector = elements(text);
    if (vector == null) {
      return text.isEmpty() ? Wording.MISSING : Wording.quote(text) + " is not a vector of numbers";
    }
    return vector.length == length
        ? Wording.unusable("its element " + element, vector[element])
        : Wording.otherLength(vector.length, length);
  }

  /** In a column of vectors, whole numbers without brackets are one too. */
  private static double[] elements(String text) {
    double[] vector = VectorText.parse(text);
    return vector != null || text.isBlank() ? vector : VectorText.parse("[" + text + "]");
  }

  private static boolean isWholeList(String text) {
    return WHOLE_LIST.matcher(text).matches() && VectorText.parse("[" + text + "]") != null;
  }

  private boolean mayBeCode() {
    return 2 * wholeLists > count && length() < LONG_LIST;
  }

  /** Whether nearly all have one length, of two or more. */
  private boolean isEven() {
    return length() > 1 && 4L * lengths.get(length()) >= 3L * count;
  }
}
