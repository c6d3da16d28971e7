package io.divcover;

import io.divcover.analysis.Group;
import io.divcover.output.Run;
import io.divcover.output.store.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A run's tables as DataFrames. */
record Frames(SparkSession spark, Run run) {
  Dataset<Row> of(RunTable table) {
    List<Row> rows = new ArrayList<>();
    for (Group group : run.groups()) {
      if (group.topology() != null) {
        table.rows(
            group.topology(), (wholes, numbers) -> rows.add(row(group.keys(), wholes, numbers)));
      }
    }
    return spark.createDataFrame(rows, schema(table));
  }

  private StructType schema(RunTable table) {
    List<String> names = table.header(run.keyColumns(), run.columns());
    int keys = run.keyColumns().size();
    StructType schema = new StructType();
    for (int i = 0; i < names.size(); i++) {
      String type = i < keys ? "string" : i < keys + table.wholeColumns() ? "int" : "double";
      schema = schema.add(names.get(i), type);
    }
    return schema;
  }

  private static Row row(List<String> keys, int[] wholes, double[] numbers) {
    List<Object> row = new ArrayList<>(keys);
    Arrays.stream(wholes).forEach(row::add);
    Arrays.stream(numbers).forEach(x -> row.add(Double.isNaN(x) ? null : x));
    return RowFactory.create(row.toArray());
  }
}
