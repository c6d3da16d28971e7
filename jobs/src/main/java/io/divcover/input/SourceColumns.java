package io.divcover.input;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Every row of a source, with the expressions for what it holds. Spark computes only those that a
 * query uses.
 *
 * @param point an array of doubles. For a bad row it is null, or has a null or an unusable number.
 * @param keys as text
 * @param typedKeys the same in their own types, where the input has types
 */
public record SourceColumns(
    Dataset<Row> rows, Column point, List<Column> keys, List<Column> typedKeys) {
  private static final String ADDED = "divcover_reading";

  /** Those that any source's {@link PointSource#table} has. */
  static SourceColumns ofTable(PointSource source) {
    Column added = functions.col(ADDED);
    List<Column> keys =
        IntStream.range(0, source.keyColumns().size())
            .mapToObj(key -> added.getField("keys").getItem(key))
            .toList();
    return new SourceColumns(source.table(ADDED), added.getField("point"), keys, keys);
  }
}
