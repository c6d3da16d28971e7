package io.divcover.bench;

import static org.apache.spark.sql.functions.array_max;
import static org.apache.spark.sql.functions.array_min;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;

/**
 * The cost of reading once: a Spark job that prints the least and greatest value of each column.
 * Its arguments are a format and a path, and for CSV the schema.
 */
public final class Scan {
  private Scan() {}

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            // Otherwise Spark could answer from the files' statistics, without reading the values.
            .config("spark.sql.parquet.aggregatePushdown", false)
            .getOrCreate();
    Dataset<Row> rows =
        args.length == 2
            ? spark.read().format(args[0]).load(args[1])
            : spark.read().option("header", true).schema(args[2]).csv(args[1]);
    List<Column> bounds = new ArrayList<>();
    for (StructField field : rows.schema().fields()) {
      boolean array = field.dataType() instanceof ArrayType;
      bounds.add(min(array ? array_min(col(field.name())) : col(field.name())));
      bounds.add(max(array ? array_max(col(field.name())) : col(field.name())));
    }
    System.out.println(rows.select(bounds.toArray(Column[]::new)).first().mkString(" "));
    spark.stop();
  }
}
