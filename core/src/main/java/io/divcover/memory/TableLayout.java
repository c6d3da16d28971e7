package io.divcover.memory;

import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ArrayElements;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the chosen columns of a table make points. Internal.
 *
 * @param name what messages call the table
 * @param lengths for each coordinate column the length of its vectors, or 0 for single numbers
 * @param axes one name per coordinate
 * @param keyColumns the keys of the groups, then the columns that the options set aside
 */
public record TableLayout(
    String name, int[] lengths, List<String> axes, List<String> keyColumns, List<String> notices)
    implements Serializable {
  /** That of a choice of columns, whose vectors have been measured. */
  public static TableLayout of(
      String name, Selection selection, int[] lengths, InputOptions options) {
    return new TableLayout(
        name,
        lengths,
        List.copyOf(ArrayElements.axes(name, selection, lengths, options.columns())),
        selection.keyNames(),
        selection.notices());
  }

  /** The points of a table that starts with the coordinate columns, which the keys follow. */
  public TablePoints read(MemoryTable table) {
    return read(
        table.rows(),
        IntStream.range(0, lengths.length).mapToObj(p -> part(table, p)).toList(),
        IntStream.range(0, keyColumns.size())
            .mapToObj(k -> table.column(lengths.length + k))
            .toList());
  }

  /** One of the coordinate columns of such a table. */
  public TableColumn part(MemoryTable table, int part) {
    TableColumn column = table.column(part);
    return lengths[part] > 0 && column.vector() == null
        ? column.asVectors(InputColumn.Kind.ARRAY)
        : column;
  }

  TablePoints read(int rows, List<TableColumn> parts, List<TableColumn> keys) {
    double[] coordinates = TablePoints.newCoordinates(rows, axes.size());
    for (int p = 0, at = 0; p < lengths.length; at += width(p++)) {
      parts.get(p).read(rows, width(p), coordinates, at, axes.size());
    }
    return new TablePoints(
        name,
        axes,
        keyColumns,
        coordinates,
        row -> {
          String[] own = new String[keys.size()];
          Arrays.setAll(own, k -> keys.get(k).text().apply(row));
          return own;
        },
        row -> fault(parts, coordinates, row),
        notices);
  }

  private int width(int part) {
    return Math.max(1, lengths[part]);
  }

  private String fault(List<TableColumn> parts, double[] coordinates, int row) {
    int axis = TablePoints.firstUnusable(coordinates, row, axes.size());
    ArrayElements.Place place = ArrayElements.Place.of(axis, lengths);
    TableColumn part = parts.get(place.column());
    return "%s row %d, column %s: %s"
        .formatted(
            name,
            row + 1,
            Wording.quote(part.name()),
            part.problem(
                row,
                width(place.column()),
                place.element(),
                coordinates[row * axes.size() + axis]));
  }
}
