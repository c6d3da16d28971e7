package io.divcover.spark.frames;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.bars.BarRows;
import io.divcover.bars.DistributedBars;
import io.divcover.run.Run;
import io.divcover.spark.SparkRowStore;
import io.divcover.store.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** The bars of an exact run with their places, as a DataFrame. Internal. */
public final class BarFrames {
  private static final int ROWS_OF_TASK = 10_000;

  private BarFrames() {}

  /**
   * Those of a run that has just ended: on its executors, or on the driver if it lists them all.
   */
  static Dataset<Row> of(SparkSession spark, Run run) {
    JavaRDD<Row> packed;
    if (run.bars() instanceof DistributedBars distributed) {
      packed =
          SparkRowStore.rows(
                  JavaSparkContext.fromSparkContext(spark.sparkContext()), distributed.rows())
              .map(rows -> pack(new String[0], rows));
    } else {
      List<Tuple2<String[], double[]>> parts = new ArrayList<>();
      run.groups().stream().filter(Group::finished).forEach(group -> split(group, parts));
      long rows = parts.stream().mapToLong(part -> part._2().length / BarRows.WIDTH).sum();
      packed =
          JavaSparkContext.fromSparkContext(spark.sparkContext())
              .parallelize(parts, (int) (rows / ROWS_OF_TASK) + 1)
              .map(part -> pack(part._1(), part._2()));
      packed = packed.coalesce((int) (rows / 5_000_000) + 1);
    }
    return unpack(spark, packed, run);
  }

  /** The same rows with the columns of barcode.csv, but without numbers. */
  public static Dataset<Row> asBarcode(Dataset<Row> rows, Run run) {
    Topology listed = run.groups().get(0).topology();
    var until =
        functions
            .least(functions.col("death"), functions.lit(run.threshold(listed)))
            .minus(listed.guarantee().offset());
    return rows.select(
        functions.lit(null).cast("int").as("bar"),
        functions.col("dimension"),
        functions.col("birth"),
        functions.col("death"),
        functions.when(until.gt(functions.col("birth")), until).as("certain_until"));
  }

  private static void split(Group group, List<Tuple2<String[], double[]>> parts) {
    double[] rows = group.topology().exact().listed().numbers();
    int step = ROWS_OF_TASK * BarRows.WIDTH;
    for (int from = 0; from < rows.length; from += step) {
      parts.add(
          new Tuple2<>(
              group.keys().toArray(String[]::new),
              Arrays.copyOfRange(rows, from, Math.min(rows.length, from + step))));
    }
  }

  private static Row pack(String[] keys, double[] rows) {
    return RowFactory.create(keys, rows);
  }

  /**
   * Spark's generated code takes the arrays apart, many times quicker than it converts an object
   * for each row.
   */
  private static Dataset<Row> unpack(SparkSession spark, JavaRDD<Row> packed, Run run) {
    StructType schema =
        new StructType()
            .add("keys", "array<string>")
            .add("numbers", DataTypes.createArrayType(DataTypes.DoubleType, false), false);
    List<String> fields = new ArrayList<>();
    IntStream.range(0, run.keyColumns().size()).forEach(key -> fields.add("keys[" + key + "]"));
    fields.addAll(List.of("int(numbers[start])", "numbers[start + 1]", "numbers[start + 2]"));
    IntStream.range(0, run.coordinates().size())
        .forEach(axis -> fields.add("numbers[start + %d]".formatted(BarRows.PLACE + axis)));
    return spark
        .createDataFrame(packed, schema)
        .selectExpr(
            "keys",
            "numbers",
            "explode(sequence(0, size(numbers) - 1, %d)) as start".formatted(BarRows.WIDTH))
        .where("not isnan(numbers[start + 1])")
        .selectExpr(fields.toArray(String[]::new))
        .toDF(RunTable.headerOfAllBars(run.keyColumns(), run.coordinates()).toArray(String[]::new));
  }
}
