package io.divcover.memory;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.AtomColumns;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Objection;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import io.divcover.rows.columns.VectorText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The point of each row of a table, bad ones included. Internal.
 *
 * @param columns one name per coordinate
 * @param keyColumns the keys of the groups, then the columns that the options set aside
 * @param coordinates point after point, with NaN for what is missing
 * @param keys gives a point's values of the key columns
 * @param fault says where and why a point's coordinates are unusable
 */
public record TablePoints(
    String name,
    List<String> columns,
    List<String> keyColumns,
    double[] coordinates,
    IntFunction<String[]> keys,
    IntFunction<String> fault,
    List<String> notices) {
  /** Chooses a table's columns as the options say, and reads them. */
  static TablePoints of(MemoryTable given, InputOptions options) {
    options.refuseClasses(given.name);
    MemoryTable table = options.transpose() ? transposed(given) : given;
    if (table.rows == 0) {
      throw Wording.noRows(table.name);
    }
    List<TableColumn> all = table.columns();
    List<InputColumn> kinds = all.stream().map(c -> new InputColumn(c.name(), c.kind())).toList();
    // The columns that are set aside count as left out in no notice, and are read as keys.
    Selection selection = Selection.of(table.name, kinds, options.withAsideAsKeys());
    List<TableColumn> parts = Arrays.stream(selection.coordinates()).mapToObj(all::get).toList();
    List<TableColumn> keys = Arrays.stream(selection.keys()).mapToObj(all::get).toList();
    for (TableColumn key : keys) {
      if (key.text() == null) {
        throw wrongType(
            table, key, "vectors, not single values. Choose another column for --group-by.");
      }
    }
    int[] lengths = parts.stream().mapToInt(part -> length(table, part)).toArray();
    TablePoints points =
        TableLayout.of(table.name, selection, lengths, options).read(table.rows, parts, keys);
    return options.atoms().isByName() ? points.with(options.atoms()) : points;
  }

  /** These points as {@link AtomColumns#applied} leaves them. */
  private TablePoints with(AtomColumns atoms) {
    int last = keyColumns.size() - 1;
    String[][] all = IntStream.range(0, size()).mapToObj(keys).toArray(String[][]::new);
    Batch applied = atoms.applied(new Batch(coordinates, size(), all, 0, null), width());
    if (applied.fault() instanceof AtomColumns.Unknown unknown) {
      throw atoms.refusal(name, keyColumns.get(last), unknown);
    }
    if (applied.rows() == 0) {
      throw new BadInputException(
          name + " has no points to analyse. " + atoms.noneKept(keyColumns.get(last)));
    }
    int[] kept = IntStream.range(0, all.length).filter(row -> atoms.keeps(all[row])).toArray();
    List<String> names = atoms.columns(columns);
    return new TablePoints(
        name,
        names,
        keyColumns.subList(0, last),
        Arrays.copyOf(applied.coordinates(), kept.length * names.size()),
        row -> last == 0 ? new String[0] : applied.keys()[row],
        row -> fault.apply(kept[row]),
        notices);
  }

  /** An array for so many points, or a refusal if Java has none so long. */
  static double[] newCoordinates(long points, int width) {
    if (points * width > Integer.MAX_VALUE - 8) {
      throw new LimitException(
          "%s of %s are too many for one process. Save them as Parquet, and give that path."
              .formatted(Limits.count(points, "point"), Limits.count(width, "coordinate")));
    }
    return new double[(int) (points * width)];
  }

  int width() {
    return columns.size();
  }

  public int size() {
    return coordinates.length / width();
  }

  public double[] point(int row) {
    return Arrays.copyOfRange(coordinates, row * width(), (row + 1) * width());
  }

  /** The rows that have no point of a space. Unless they are to be skipped, refuses the first. */
  public BitSet badRows(MetricSpace space, boolean skip) {
    BitSet bad = new BitSet();
    int width = width();
    for (int row = 0, rows = size(); row < rows; row++) {
      if (firstUnusable(coordinates, row, width) >= 0
          || space.objection(coordinates, row * width) != null) {
        bad.set(row);
      }
    }
    int first = bad.nextSetBit(0);
    if (first < 0 || skip) {
      return bad;
    }
    if (firstUnusable(coordinates, first, width) < 0) {
      throw Objection.to(space, coordinates, first * width, bad.cardinality(), size())
          .refusal(name, columns);
    }
    throw new BadInputException(
        fault.apply(first) + ". " + Wording.remedyForBadRows(bad.cardinality(), size()));
  }

  /** The rows that have a point of a space, which it moves to the front of its coordinates. */
  public Batch goodRows(MetricSpace space) {
    BitSet bad = badRows(space, true);
    int width = width();
    int rows = size() - bad.cardinality();
    String[][] kept = keyColumns.isEmpty() ? null : new String[rows][];
    for (int to = 0, row = 0; to < rows && (kept != null || !bad.isEmpty()); to++, row++) {
      row = bad.nextClearBit(row);
      System.arraycopy(coordinates, row * width, coordinates, to * width, width);
      if (kept != null) {
        kept[to] = keys.apply(row);
      }
    }
    return new Batch(coordinates, rows, kept, bad.cardinality(), null);
  }

  /** The first axis on which a row of an array has no usable coordinate, or -1. */
  public static int firstUnusable(double[] coordinates, int row, int width) {
    for (int axis = 0; axis < width; axis++) {
      if (!(Math.abs(coordinates[row * width + axis]) <= Limits.MAGNITUDE)) {
        return axis;
      }
    }
    return -1;
  }

  /** The length of a column's vectors, or 0 for single numbers. */
  private static int length(MemoryTable table, TableColumn part) {
    if (part.vector() == null) {
      if (part.number() == null) {
        throw wrongType(table, part, "no numbers. Choose other --columns, or convert it.");
      }
      return 0;
    }
    if (part.text() != null
        && IntStream.range(0, table.rows)
            .mapToObj(part.text())
            .anyMatch(text -> text != null && VectorText.isTruncated(text))) {
      throw VectorText.truncated(table.name, part.name());
    }
    int length = part.sample(table.rows).length();
    if (length == 0) {
      throw wrongType(
          table, part, "no vector with any element. Give an input with rows of numbers.");
    }
    return length;
  }

  private static BadInputException wrongType(MemoryTable table, TableColumn column, String holds) {
    return new BadInputException(
        "Column %s of %s holds %s".formatted(Wording.quote(column.name()), table.name, holds));
  }

  /** A table with a row for each coordinate column of another: its name, and its numbers. */
  private static MemoryTable transposed(MemoryTable table) {
    TablePoints axes = of(table, InputOptions.DEFAULT);
    double[][] vectors = new double[axes.width()][axes.size()];
    for (int c = 0; c < vectors.length; c++) {
      int column = c;
      Arrays.setAll(vectors[c], row -> axes.coordinates[row * vectors.length + column]);
    }
    MemoryTable turned = new MemoryTable(table.name, vectors.length);
    turned.addOther("name", axes.columns.toArray(String[]::new));
    turned.addVectors("x", vectors);
    return turned;
  }
}
