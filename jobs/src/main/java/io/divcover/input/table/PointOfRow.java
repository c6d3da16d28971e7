package io.divcover.input.table;

import io.divcover.input.scan.KnownKeys;
import io.divcover.input.scan.PointColumn;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import scala.Function1;

/** A row's point and keys, by the same reading as the batches. */
final class PointOfRow implements UDF1<Row, Row> {
  private static final long serialVersionUID = 1;

  private final StructType schema;
  private final RowShape shape;
  private transient Function1<Object, Object> toInternal;

  PointOfRow(StructType schema, RowShape shape) {
    this.schema = schema;
    this.shape = shape;
  }

  @Override
  public Row call(Row row) {
    if (toInternal == null) {
      toInternal = CatalystTypeConverters.createToCatalystConverter(schema);
    }
    double[] point = new double[shape.dimensions()];
    InternalRow internal = (InternalRow) toInternal.apply(row);
    shape.read(internal, point, 0);
    return PointColumn.of(point, KnownKeys.texts(shape.keysOf(internal)));
  }
}
