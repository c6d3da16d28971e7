package io.divcover.memory;

import io.divcover.option.Range;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.InputColumn.Kind;
import io.divcover.rows.columns.VectorColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table in this process, built a column at a time. It keeps the arrays that it is given.
 * Internal.
 */
public final class MemoryTable {
  final String name;
  final int rows;
  private final List<TableColumn> columns = new ArrayList<>();

  /** A table without columns yet, which messages call by a name such as "the DataFrame". */
  public MemoryTable(String name, int rows) {
    this.name = name;
    this.rows = rows;
  }

  /** An array, row after row, with the columns x1, x2 and so on. */
  public static MemoryTable ofArray(String name, double[] rows, int width) {
    Wording.checkColumns(name, width);
    MemoryTable table = new MemoryTable(name, width == 0 ? 0 : rows.length / width);
    for (int c = 0; c < width; c++) {
      int column = c;
      IntToDoubleFunction number = row -> rows[row * width + column];
      table.columns.add(
          new TableColumn(
              "x" + (c + 1),
              Kind.NUMBER,
              number,
              null,
              row -> Double.toString(number.applyAsDouble(row))));
    }
    return table;
  }

  /** Adds numbers, of which NaN is a missing one. */
  public void addNumbers(String column, double[] values) {
    addNumeric(
        column,
        row -> values[row],
        row -> Double.isNaN(values[row]) ? null : Double.toString(values[row]));
  }

  /** Adds whole numbers, which stay exact as keys. Without missing ones, that array may be null. */
  public void addWholes(String column, long[] values, boolean[] missing) {
    addNumeric(
        column,
        row -> missing != null && missing[row] ? Double.NaN : (double) values[row],
        row -> missing != null && missing[row] ? null : Long.toString(values[row]));
  }

  /** Adds vectors, of which null is a missing one. */
  public void addVectors(String column, double[][] values) {
    columns.add(new TableColumn(column, Kind.ARRAY, null, row -> values[row], null));
  }

  /** Adds strings, which may spell numbers or vectors. */
  public void addText(String column, String[] values) {
    IntToDoubleFunction number =
        row -> values[row] == null ? Double.NaN : Range.number(values[row]).orElse(Double.NaN);
    columns.add(new TableColumn(column, Kind.TEXT, number, null, row -> values[row]));
  }

  /** Adds values that can only be keys, such as dates and booleans, as text. */
  public void addOther(String column, String[] values) {
    columns.add(new TableColumn(column, Kind.OTHER, null, null, row -> values[row]));
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** A column by its position, as it was added. */
  public TableColumn column(int position) {
    return columns.get(position);
  }

  /** The same columns under other names, as a table of another name. */
  public MemoryTable renamed(String table, List<String> names) {
    MemoryTable renamed = new MemoryTable(table, rows);
    for (int c = 0; c < names.size(); c++) {
      TableColumn own = columns.get(c);
      Kind kind = own.kind() == Kind.NUMBER ? InputColumn.numeric(names.get(c)).kind() : own.kind();
      renamed.columns.add(
          new TableColumn(names.get(c), kind, own.number(), own.vector(), own.text()));
    }
    return renamed;
  }

  /** The columns, where strings that mostly spell vectors have become columns of those. */
  List<TableColumn> columns() {
    boolean arrays = columns.stream().anyMatch(column -> column.kind() == Kind.ARRAY);
    List<VectorColumn> samples =
        columns.stream()
            .map(column -> column.kind() == Kind.TEXT ? column.sample(rows) : new VectorColumn())
            .toList();
    Kind printed = arrays ? Kind.SPARE_VECTORS : Kind.ARRAY;
    List<InputColumn> kinds =
        VectorColumn.withSpares(
            IntStream.range(0, columns.size())
                .mapToObj(
                    c ->
                        new InputColumn(
                            columns.get(c).name(),
                            samples.get(c).length() > 0 ? printed : columns.get(c).kind()))
                .toList(),
            samples::get);
    return IntStream.range(0, columns.size())
        .mapToObj(
            c ->
                samples.get(c).length() > 0
                    ? columns.get(c).asVectors(kinds.get(c).kind())
                    : columns.get(c))
        .toList();
  }

  private void addNumeric(String column, IntToDoubleFunction number, IntFunction<String> text) {
    boolean empty =
        rows > 0 && IntStream.range(0, rows).mapToDouble(number).allMatch(Double::isNaN);
    Kind kind = empty ? Kind.EMPTY : InputColumn.numeric(column).kind();
    columns.add(new TableColumn(column, kind, number, null, text));
  }
}
