package io.divcover.input.table;

import io.divcover.input.scan.Batches;
import io.divcover.input.scan.KnownKeys;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Batches from a scan, with no object per row. */
final class ScanBatches extends Batches {
  private final PartitionScan scan;
  private final RowShape shape;
  private final KnownKeys known = new KnownKeys();
  private ColumnarBatch columns;
  private int taken;

  ScanBatches(PartitionScan scan, RowShape shape, boolean skipBadRows) {
    super(shape.dimensions(), shape.keys().length > 0, skipBadRows);
    this.scan = scan;
    this.shape = shape;
  }

  @Override
  protected boolean fill() {
    if (columns != null && taken < columns.numRows()) {
      return fillFromColumns();
    }
    for (int seen = 0; seen < capacity; seen++) {
      Object item = scan.next();
      if (item instanceof ColumnarBatch batch) {
        columns = batch;
        taken = 0;
        return fillFromColumns();
      }
      if (item == null) {
        return false;
      }
      add((InternalRow) item, 0);
    }
    return true;
  }

  private boolean fillFromColumns() {
    int first = taken;
    int count = Math.min(capacity, columns.numRows() - first);
    taken += count;
    shape.read(columns, first, count, coordinates);
    if (firstUnusable(coordinates, 0, count * dimensions) < 0) {
      for (int i = 0; keys != null && i < count; i++) {
        keys[i] = known.of(shape.keysOf(columns.getRow(first + i)));
      }
      rows = count;
      return true;
    }
    for (int i = first; i < taken; i++) {
      add(columns.getRow(i), i);
    }
    return true;
  }

  private void add(InternalRow row, int index) {
    int at = rows * dimensions;
    shape.read(row, coordinates, at);
    int bad = firstUnusable(coordinates, at, at + dimensions);
    if (bad < 0) {
      if (keys != null) {
        keys[rows] = known.of(shape.keysOf(row));
      }
      rows++;
    } else if (!skip()) {
      stop(shape.fault(row, bad - at, coordinates[bad], scan.place(index)));
    }
  }
}
