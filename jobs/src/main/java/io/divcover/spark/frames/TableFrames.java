package io.divcover.spark.frames;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.divcover.analysis.Group;
import io.divcover.run.Run;
import io.divcover.spark.connect.ConnectSession;
import io.divcover.store.Comparison;
import io.divcover.store.RunTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A run's tables as DataFrames. */
public record TableFrames(SparkSession spark, Run run) {
  /** The numbers in one task, which Spark wants below a megabyte. */
  private static final int PART = 80_000;

  /** Some rows of one group, whose ids are null if they have none. */
  @DefaultSerializer(JavaSerializer.class)
  private record Part(String[] keys, double[] numbers, String[] ids) implements Serializable {}

  public Dataset<Row> of(RunTable table) {
    List<String> names = table.header(run);
    Iterator<String> ids = table.ids(run) == null ? null : table.ids(run).iterator();
    int keys = run.keyColumns().size();
    int wholes = table.wholeColumns();
    int width = names.size() - keys - (ids == null ? 0 : 1);
    StructType schema =
        schema(
            names,
            i -> i < keys || i == keys + width ? "string" : i < keys + wholes ? "int" : "double");
    List<Part> parts = new ArrayList<>();
    for (Group group : run.groups()) {
      if (group.finished()) {
        String[] own = group.keys().toArray(String[]::new);
        pack(
            table,
            group,
            some ->
                parts.add(
                    new Part(
                        own,
                        some,
                        ids == null
                            ? null
                            : Stream.generate(ids::next)
                                .limit(some.length / width)
                                .toArray(String[]::new))));
      }
    }
    long numbers = parts.stream().mapToLong(part -> part.numbers.length).sum();
    if (numbers <= PART || ConnectSession.isOne(spark)) {
      return spark.createDataFrame(
          parts.stream().flatMap(part -> rows(part, wholes, width)).toList(), schema);
    }
    // Spark keeps local rows in the query's plan, which millions of them would choke.
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(parts, (int) (numbers / PART) + 1)
            .flatMap(part -> rows(part, wholes, width).iterator());
    return spark.createDataFrame(rows, schema);
  }

  public Dataset<Row> of(Comparison comparison) {
    int keys = run.keyColumns().size();
    return spark.createDataFrame(
        comparison.lines().stream()
            .map(
                line ->
                    RowFactory.create(
                        Stream.concat(
                                line.keys().stream(), Stream.of(line.dimension(), line.distance()))
                            .toArray()))
            .toList(),
        schema(comparison.header(), i -> i < keys ? "string" : i == keys ? "int" : "double"));
  }

  /** Columns with names, and with a type for each position. */
  static StructType schema(List<String> names, IntFunction<String> types) {
    StructType schema = new StructType();
    for (int i = 0; i < names.size(); i++) {
      schema = schema.add(names.get(i), types.apply(i));
    }
    return schema;
  }

  /** Hands over a group's rows in flat arrays of a bounded size. */
  private static void pack(RunTable table, Group group, Consumer<double[]> parts) {
    DoubleArrayList part = new DoubleArrayList();
    table.rows(
        group.topology(),
        (wholes, numbers) -> {
          Arrays.stream(wholes).forEach(part::add);
          part.addElements(part.size(), numbers);
          if (part.size() >= PART / 2) {
            parts.accept(part.toDoubleArray());
            part.clear();
          }
        });
    parts.accept(part.toDoubleArray());
  }

  private static Stream<Row> rows(Part part, int wholes, int width) {
    int keys = part.keys.length;
    return IntStream.range(0, part.numbers.length / width)
        .mapToObj(
            row -> {
              Object[] fields =
                  Arrays.copyOf(
                      part.keys, keys + width + (part.ids == null ? 0 : 1), Object[].class);
              for (int i = 0; i < width; i++) {
                double x = part.numbers[row * width + i];
                if (i < wholes) {
                  fields[keys + i] = (int) x;
                } else if (!Double.isNaN(x)) {
                  fields[keys + i] = x;
                }
              }
              if (part.ids != null) {
                fields[keys + width] = part.ids[row];
              }
              return RowFactory.create(fields);
            });
  }
}
