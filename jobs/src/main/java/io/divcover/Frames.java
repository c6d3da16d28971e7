package io.divcover;

import io.divcover.analysis.Group;
import io.divcover.output.Run;
import io.divcover.output.store.RunTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** A run's tables as DataFrames. */
record Frames(SparkSession spark, Run run) {
  /** The numbers in one task, which Spark wants below a megabyte. */
  private static final int PART = 80_000;

  Dataset<Row> of(RunTable table) {
    int wholes = table.wholeColumns();
    int width = table.header(List.of(), run.columns()).size();
    List<Tuple2<String[], double[]>> parts = new ArrayList<>();
    for (Group group : run.groups()) {
      if (group.finished()) {
        pack(table, group, parts);
      }
    }
    long numbers = parts.stream().mapToLong(part -> part._2().length).sum();
    if (numbers <= PART) {
      return spark.createDataFrame(
          parts.stream().flatMap(part -> rows(part, wholes, width)).toList(), schema(table));
    }
    // Spark keeps local rows in the query's plan, which millions of them would choke.
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(parts, (int) (numbers / PART) + 1)
            .flatMap(part -> rows(part, wholes, width).iterator());
    return spark.createDataFrame(rows, schema(table));
  }

  /** Adds a group's rows as its keys and a flat array, in parts of a bounded size. */
  private static void pack(RunTable table, Group group, List<Tuple2<String[], double[]>> parts) {
    String[] keys = group.keys().toArray(String[]::new);
    DoubleArrayList part = new DoubleArrayList();
    table.rows(
        group.topology(),
        (wholes, numbers) -> {
          Arrays.stream(wholes).forEach(part::add);
          part.addElements(part.size(), numbers);
          if (part.size() >= PART / 2) {
            parts.add(new Tuple2<>(keys, part.toDoubleArray()));
            part.clear();
          }
        });
    parts.add(new Tuple2<>(keys, part.toDoubleArray()));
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

  private static Stream<Row> rows(Tuple2<String[], double[]> part, int wholes, int width) {
    String[] keys = part._1();
    return IntStream.range(0, part._2().length / width)
        .mapToObj(
            row -> {
              Object[] cells = Arrays.copyOf(keys, keys.length + width, Object[].class);
              for (int i = 0; i < width; i++) {
                double x = part._2()[row * width + i];
                if (i < wholes) {
                  cells[keys.length + i] = (int) x;
                } else if (!Double.isNaN(x)) {
                  cells[keys.length + i] = x;
                }
              }
              return RowFactory.create(cells);
            });
  }
}
