package io.divcover.input.table;

import io.divcover.input.columns.InputColumn;
import io.divcover.input.columns.InputColumn.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A column of a DataFrame, or a field of a struct in one, which is named like "position.x". Its
 * expression is made on demand, since that starts Spark's SQL parser.
 */
record Leaf(String name, Supplier<Column> expression, DataType type) {
  /**
   * The leaves of a DataFrame, in order.
   *
   * @param handles names for its columns that Spark can tell apart
   */
  static List<Leaf> of(StructType schema, String[] handles) {
    List<Leaf> leaves = new ArrayList<>();
    for (int c = 0; c < handles.length; c++) {
      StructField field = schema.fields()[c];
      String quoted = "`" + handles[c].replace("`", "``") + "`";
      new Leaf(field.name(), () -> functions.col(quoted), field.dataType()).addTo(leaves);
    }
    return leaves;
  }

  /** What the leaf holds, given what is known of some columns beyond their type. */
  InputColumn column(Map<String, Kind> known) {
    if (known.containsKey(name)) {
      return new InputColumn(name, known.get(name));
    }
    Coordinates reader = Coordinates.of(type).orElse(null);
    if (reader == null) {
      return new InputColumn(name, Kind.OTHER);
    }
    if (reader.scalar().type() == Scalar.Type.STRING) {
      return new InputColumn(name, Kind.TEXT);
    }
    return reader.shape() == Coordinates.Shape.SCALAR
        ? InputColumn.numeric(name)
        : new InputColumn(name, Kind.ARRAY);
  }

  private void addTo(List<Leaf> leaves) {
    if (type instanceof StructType struct && Coordinates.of(type).isEmpty()) {
      for (StructField field : struct.fields()) {
        new Leaf(
                name + "." + field.name(),
                () -> expression.get().getField(field.name()),
                field.dataType())
            .addTo(leaves);
      }
    } else {
      leaves.add(this);
    }
  }
}
