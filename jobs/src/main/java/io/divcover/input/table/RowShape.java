package io.divcover.input.table;

import io.divcover.input.files.InputFile;
import io.divcover.input.scan.Fault;
import io.divcover.rows.columns.ArrayElements;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Where the coordinates and the keys are in the rows that Spark hands over.
 *
 * @param names one for each of {@code parts}
 */
record RowShape(Coordinates[] parts, List<String> names, KeyColumn[] keys) implements Serializable {
  /** One name per coordinate. */
  List<String> axes() {
    return IntStream.range(0, parts.length).mapToObj(this::axesOf).flatMap(List::stream).toList();
  }

  int dimensions() {
    int dimensions = 0;
    for (Coordinates part : parts) {
      dimensions += part.width();
    }
    return dimensions;
  }

  void read(InternalRow row, double[] into, int start) {
    int at = start;
    for (Coordinates part : parts) {
      part.read(row, into, at);
      at += part.width();
    }
  }

  /** Reads some rows of a batch column by column, to the start of an array. */
  void read(ColumnarBatch batch, int first, int count, double[] into) {
    int step = dimensions();
    int at = 0;
    for (Coordinates part : parts) {
      if (part.shape() != Coordinates.Shape.SCALAR
          || !part.scalar().copy(batch.column(part.ordinal()), first, count, into, at, step)) {
        for (int i = 0; i < count; i++) {
          part.read(batch.getRow(first + i), into, at + i * step);
        }
      }
      at += part.width();
    }
  }

  Object[] keysOf(InternalRow row) {
    Object[] values = new Object[keys.length];
    for (int k = 0; k < keys.length; k++) {
      values[k] = keys[k].of(row);
    }
    return values;
  }

  /** The fault of a row whose coordinate on this axis was read as the unusable value. */
  Fault.BadRow fault(InternalRow row, int axis, double value, Place place) {
    int p = 0;
    int element = axis;
    while (element >= parts[p].width()) {
      element -= parts[p++].width();
    }
    String column =
        parts[p].length(row) == parts[p].width() ? axesOf(p).get(element) : names.get(p);
    return new Fault.BadRow(
        place.file(), place.start(), place.row(), column, parts[p].problem(row, element, value));
  }

  private List<String> axesOf(int part) {
    boolean array = parts[part].shape() != Coordinates.Shape.SCALAR;
    return ArrayElements.names(names.get(part), array, parts[part].width());
  }

  /** A row's place, as {@link Fault.BadRow} holds it. */
  record Place(InputFile file, long start, long row) {}
}
