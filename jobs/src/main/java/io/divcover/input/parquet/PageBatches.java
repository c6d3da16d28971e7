package io.divcover.input.parquet;

import io.divcover.input.scan.Batches;
import io.divcover.input.scan.Failures;
import io.divcover.input.scan.Fault;
import io.divcover.input.scan.KnownKeys;
import io.divcover.limits.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** A task's batches, straight from the pages of its row groups. */
final class PageBatches extends Batches {
  private final RowGroups groups;
  private final KnownKeys known = new KnownKeys();

  PageBatches(
      List<RowGroups.Part> parts,
      List<NumberColumn> columns,
      List<NumberColumn> keyColumns,
      boolean skipBadRows,
      Configuration hadoop) {
    super(columns.stream().mapToInt(NumberColumn::width).sum(), !keyColumns.isEmpty(), skipBadRows);
    groups = new RowGroups(parts, columns, keyColumns, capacity, hadoop);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
  }

  @Override
  protected boolean fill() {
    int count = read();
    for (int row = 0; keys != null && row < count; row++) {
      keys[row] = known.of(groups.keys[row]);
    }
    if (firstUnusable(coordinates, 0, count * dimensions) < 0) {
      rows = count;
      return count > 0;
    }
    for (int row = 0, at = 0; row < count; row++, at += dimensions) {
      int bad = firstUnusable(coordinates, at, at + dimensions);
      if (bad < 0) {
        if (keys != null) {
          keys[rows] = keys[row];
        }
        System.arraycopy(coordinates, at, coordinates, rows++ * dimensions, dimensions);
      } else if (!skip()) {
        stop(fault(row, count, bad - at, coordinates[bad]));
      }
    }
    return true;
  }

  private int read() {
    try {
      return groups.read(capacity, coordinates, dimensions);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (Failures.isRetryable(e)) {
        throw e instanceof IOException io ? new UncheckedIOException(io) : (RuntimeException) e;
      }
      throw ParquetTrouble.ofScan(groups.part().file().name(), e);
    }
  }

  private Fault.BadRow fault(int row, int count, int axis, double value) {
    int column = 0;
    int element = axis;
    while (element >= groups.cursors.get(column).column.width()) {
      element -= groups.cursors.get(column++).column.width();
    }
    ColumnCursor cursor = groups.cursors.get(column);
    return new Fault.BadRow(
        groups.part().file(),
        groups.part().start(),
        groups.rowsRead() - count + row + 1,
        cursor.nameOf(row, element),
        cursor.problem(row, value));
  }

  private void close() {
    try {
      groups.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
