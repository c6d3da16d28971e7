package io.divcover.spark.connect;

import io.divcover.connect.query.FramePoints;
import io.divcover.memory.MemoryTable;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Spark's rows as a table of the core. */
final class RowTables {
  private RowTables() {}

  /** The columns from some position on, which hold numbers, arrays of numbers or strings. */
  static MemoryTable of(StructType schema, List<Row> rows, int first) {
    MemoryTable table = new MemoryTable(FramePoints.NAME, rows.size());
    StructField[] fields = schema.fields();
    for (int c = first; c < fields.length; c++) {
      int at = c;
      String name = fields[c].name();
      DataType type = fields[c].dataType();
      if (type instanceof ArrayType) {
        table.addVectors(
            name,
            rows.stream()
                .map(row -> row.isNullAt(at) ? null : numbers(row.getList(at)))
                .toArray(double[][]::new));
      } else if (type instanceof StringType) {
        table.addText(name, rows.stream().map(row -> (String) row.get(at)).toArray(String[]::new));
      } else if (type instanceof LongType) {
        table.addWholes(name, rows.stream().mapToLong(row -> row.getLong(at)).toArray(), null);
      } else {
        table.addNumbers(name, rows.stream().mapToDouble(row -> number(row.get(at))).toArray());
      }
    }
    return table;
  }

  private static double[] numbers(List<Object> values) {
    return values.stream().mapToDouble(RowTables::number).toArray();
  }

  private static double number(Object value) {
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }
}
