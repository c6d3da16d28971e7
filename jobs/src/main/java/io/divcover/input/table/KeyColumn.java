package io.divcover.input.table;

import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * A column of keys in the rows that Spark hands over.
 *
 * @param type strings, or whole numbers
 */
record KeyColumn(int ordinal, Scalar.Type type) implements Serializable {
  /** A row's key: null, a number, or one of Spark's strings. */
  Object of(InternalRow row) {
    if (row.isNullAt(ordinal)) {
      return null;
    }
    return switch (type) {
      case LONG -> row.getLong(ordinal);
      case INTEGER -> row.getInt(ordinal);
      case SHORT -> row.getShort(ordinal);
      case BYTE -> row.getByte(ordinal);
      default -> row.getUTF8String(ordinal);
    };
  }
}
