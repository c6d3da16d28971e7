package io.divcover.connect.query;

import io.divcover.limits.BadInputException;
import io.divcover.memory.MemoryTable;
import io.divcover.memory.TableLayout;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import io.divcover.rows.columns.VectorColumn;
import io.divcover.rows.columns.VectorText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a {@link RemoteFrame} that make its points. Internal.
 *
 * @param parts the coordinate columns
 * @param keys those of the groups, then the columns that the options set aside
 * @param rows the query that leaves the rows in question, with all their columns
 */
public record FramePoints(
    List<FrameLeaf> parts, List<FrameLeaf> keys, TableLayout layout, FrameQuery rows) {
  /** What messages call the input. */
  public static final String NAME = "the DataFrame";

  private static final int SAMPLE_ROWS = 100;
  private static final Pattern FOLDER = Pattern.compile("/([^/=]+)=[^/]*(?=/)");

  /**
   * Chooses the columns as the options say. It runs a small query if some may hold vectors.
   *
   * @param empty the names of columns that are known to hold only nulls
   */
  public static FramePoints of(RemoteFrame frame, InputOptions options, Set<String> empty) {
    options.refuseClasses("The DataFrame");
    List<FrameLeaf> leaves = FrameLeaf.of(frame.schema());
    Set<String> folders = options.columns().isEmpty() ? folders(frame, leaves) : Set.of();
    List<InputColumn> columns = new ArrayList<>();
    for (FrameLeaf leaf : leaves) {
      InputColumn.Kind known =
          empty.contains(leaf.name()) ? InputColumn.Kind.EMPTY : InputColumn.Kind.FOLDER;
      boolean isKnown = empty.contains(leaf.name()) || folders.contains(leaf.name());
      columns.add(isKnown ? new InputColumn(leaf.name(), known) : leaf.column());
    }
    Map<Integer, VectorColumn> printed = printedVectors(frame, leaves, columns, options);
    printed
        .keySet()
        .forEach(
            c -> columns.set(c, new InputColumn(leaves.get(c).name(), InputColumn.Kind.ARRAY)));
    Selection selection =
        Selection.of(
            NAME,
            VectorColumn.withSpares(columns, c -> printed.getOrDefault(c, new VectorColumn())),
            options.withAsideAsKeys());
    List<FrameLeaf> parts = Arrays.stream(selection.coordinates()).mapToObj(leaves::get).toList();
    List<FrameLeaf> keys = Arrays.stream(selection.keys()).mapToObj(leaves::get).toList();
    parts.forEach(
        part -> require(part.hasNumbers(), part, "numbers. Choose other --columns, or cast it."));
    keys.forEach(
        key ->
            require(
                key.holds() == FrameLeaf.Holds.VALUE,
                key,
                "single values. Choose another column for --group-by."));
    int[] lengths =
        Arrays.stream(selection.coordinates())
            .map(
                c ->
                    printed.containsKey(c) ? printed.get(c).length() : length(frame, leaves.get(c)))
            .toArray();
    return new FramePoints(
        parts, keys, TableLayout.of(NAME, selection, lengths, options), FrameQuery.ALL);
  }

  /** The expressions of the columns that its layout reads. */
  public List<String> expressions() {
    return Stream.concat(
            parts.stream().map(FrameLeaf::coordinates), keys.stream().map(FrameLeaf::text))
        .toList();
  }

  /** The rows as its layout reads them. */
  public FrameQuery query() {
    return rows.select(named(expressions(), "p"));
  }

  /** Some expressions under the names p0, p1 and so on, or with another letter. */
  public static List<String> named(List<String> expressions, String letter) {
    return IntStream.range(0, expressions.size())
        .mapToObj(c -> expressions.get(c) + " AS " + letter + c)
        .toList();
  }

  /** The number of coordinates. */
  public int width() {
    return layout.axes().size();
  }

  /** The same with only so many of the first keys. */
  public FramePoints withKeys(int count) {
    return new FramePoints(
        parts,
        keys.subList(0, count),
        new TableLayout(
            NAME,
            layout.lengths(),
            layout.axes(),
            List.copyOf(layout.keyColumns().subList(0, count)),
            layout.notices()),
        rows);
  }

  /** The rows whose first keys have these values. */
  public FramePoints only(List<String> values) {
    return where(isGroup(values));
  }

  /** The rows of all the groups but some. */
  public FramePoints except(List<List<String>> groups) {
    return groups.isEmpty()
        ? this
        : where(
            groups.stream()
                .map(this::isGroup)
                .collect(Collectors.joining(") OR (", "NOT ((", "))")));
  }

  /** The rows of about one in so many groups. */
  public FramePoints share(int share, int shares) {
    String all = keys.stream().map(FrameLeaf::text).collect(Collectors.joining(", "));
    return shares == 1 ? this : where("pmod(hash(%s), %d) = %d".formatted(all, shares, share));
  }

  private String isGroup(List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(k -> " AND " + keys.get(k).is(values.get(k)))
        .collect(Collectors.joining("", "true", ""));
  }

  private FramePoints where(String condition) {
    return new FramePoints(parts, keys, layout, rows.where(condition));
  }

  /** The names of the columns of single numbers that hold nothing but nulls. It reads them all. */
  public Set<String> emptyColumns(RemoteFrame frame) {
    List<FrameLeaf> numbers =
        parts.stream().filter(part -> part.holds() == FrameLeaf.Holds.VALUE).toList();
    if (numbers.size() < 2) {
      return Set.of();
    }
    MemoryTable counts =
        frame.fetch(
            rows.select(
                named(numbers.stream().map(part -> "count(" + part.sql() + ")").toList(), "n")));
    Set<String> empty =
        IntStream.range(0, numbers.size())
            .filter(c -> counts.column(c).number().applyAsDouble(0) == 0)
            .mapToObj(c -> numbers.get(c).name())
            .collect(Collectors.toSet());
    return empty.size() < parts.size() ? empty : Set.of();
  }

  /** The last columns, if the folders of the files are named after them: "day=3" and the like. */
  private static Set<String> folders(RemoteFrame frame, List<FrameLeaf> leaves) {
    List<String> names =
        new ArrayList<>(
            FOLDER
                .matcher(frame.someFile().orElse(""))
                .results()
                .map(folder -> folder.group(1))
                .toList());
    List<String> all = leaves.stream().map(FrameLeaf::name).toList();
    // The folders above the one that was read give no columns.
    names.retainAll(all);
    boolean areLast =
        names.size() < all.size()
            && all.subList(all.size() - names.size(), all.size()).equals(names);
    return areLast ? Set.copyOf(names) : Set.of();
  }

  /** By their positions, the columns of strings that mostly spell vectors in the first rows. */
  private static Map<Integer, VectorColumn> printedVectors(
      RemoteFrame frame, List<FrameLeaf> leaves, List<InputColumn> columns, InputOptions options) {
    int[] candidates =
        VectorColumn.mayBeChosen(columns, options)
            .filter(
                c ->
                    columns.get(c).kind() == InputColumn.Kind.TEXT
                        && leaves.get(c).holds() == FrameLeaf.Holds.VALUE)
            .toArray();
    Map<Integer, VectorColumn> found = new HashMap<>();
    if (candidates.length == 0) {
      return found;
    }
    List<String> texts = Arrays.stream(candidates).mapToObj(c -> leaves.get(c).text()).toList();
    MemoryTable first = frame.fetch(FrameQuery.ALL.select(named(texts, "t")).limit(SAMPLE_ROWS));
    for (int t = 0; t < candidates.length; t++) {
      VectorColumn vectors = first.column(t).sample(first.rows());
      if (vectors.length() > 0) {
        if (IntStream.range(0, first.rows())
            .mapToObj(first.column(t).text())
            .anyMatch(text -> text != null && VectorText.isTruncated(text))) {
          throw VectorText.truncated(NAME, leaves.get(candidates[t]).name());
        }
        found.put(candidates[t], vectors);
      }
    }
    return found;
  }

  /** The commonest length of a column's first vectors; 0 for single numbers. */
  private static int length(RemoteFrame frame, FrameLeaf part) {
    if (part.holds() == FrameLeaf.Holds.VALUE) {
      return 0;
    }
    MemoryTable first =
        frame.fetch(
            FrameQuery.ALL
                .select(List.of("size(" + part.coordinates() + ") AS n"))
                .where("n > 0")
                .limit(SAMPLE_ROWS));
    VectorColumn vectors = new VectorColumn();
    for (int row = 0; row < first.rows(); row++) {
      vectors.add((int) first.column(0).number().applyAsDouble(row));
    }
    if (vectors.length() == 0) {
      throw new BadInputException(
          "%s holds no points: no row has values in %s. Give an input with rows of numbers."
              .formatted(NAME, Wording.quote(part.name())));
    }
    return vectors.length();
  }

  private static void require(boolean fits, FrameLeaf leaf, String wanted) {
    if (!fits) {
      throw new BadInputException(
          "Column %s of %s holds %s, not %s"
              .formatted(Wording.quote(leaf.name()), NAME, leaf.typeName(), wanted));
    }
  }
}
