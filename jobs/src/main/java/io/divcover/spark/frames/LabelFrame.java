package io.divcover.spark.frames;

import io.divcover.connect.RemoteInput;
import io.divcover.input.PointSource;
import io.divcover.reading.LabelColumns;
import io.divcover.reading.ReadingOptions;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.matrix.MatrixForm;
import io.divcover.run.RunLabels;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.Serialized;
import io.divcover.spark.connect.ConnectFrame;
import io.divcover.spark.run.DistancesRun;
import io.divcover.spark.run.Georeferencing;
import io.divcover.spark.run.InputRequest;
import io.divcover.spark.run.InputSource;
import io.divcover.spark.run.OpenedCloud;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The rows of an input with their labels by a finished run, as a DataFrame. A name that the rows
 * already have gains underscores. Internal.
 */
public record LabelFrame(RunLabels labels) {
  private static final String ADDED = "divcover_labels";

  /** Lazy, unless the rows are a series or must first be checked for bad ones. */
  public Dataset<Row> of(InputRequest rows) {
    InputSource origin = rows.origin();
    if (origin.isRemote()) {
      return remotely(origin.remote(), rows.reading());
    }
    ReadingOptions reading = rows.reading().like(labels.run());
    RunProgress progress = new RunProgress(origin.spark().sparkContext(), reading.listener());
    if (labels.run().settings().isOfMatrix()) {
      return ofDistances(origin, reading, progress);
    }
    if (reading.rows().delay() == 0) {
      return labelled(origin.open(reading.input()), reading, progress);
    }
    try (OpenedCloud series =
        new OpenedCloud(origin, reading.input(), reading.rows(), true, progress)) {
      return labelled(series.source(), reading, progress);
    }
  }

  private Dataset<Row> labelled(PointSource source, ReadingOptions reading, RunProgress progress) {
    new Georeferencing(source).checkFits(labels.run());
    LabelColumns columns =
        LabelColumns.of(labels, source.name(), source.columns().size(), reading.listener());
    Dataset<Row> labelled = added(source.table(ADDED), columns);
    if (!reading.input().skipBadRows()) {
      CheckedInput.of(source, columns.space(), false, 0).check(progress);
    }
    return labelled;
  }

  /** The same by the operations that Spark Connect has. */
  public Dataset<Row> remotely(ConnectFrame rows, ReadingOptions reading) {
    return rows.labelled(new RemoteInput(rows, reading).label(labels), added(rows.columns()));
  }

  /** A row for each point of the matrix or graph that the run analysed, made on the driver. */
  private Dataset<Row> ofDistances(
      InputSource origin, ReadingOptions reading, RunProgress progress) {
    LabelColumns.OfPoints all =
        LabelColumns.ofDistances(
            labels,
            reading,
            origin.path() == null ? MatrixForm.EDGE_LIST : MatrixForm.DISTANCE_MATRIX,
            form -> new DistancesRun(origin, reading.input(), form).read(progress));
    StructType schema = new StructType().add("point", "long");
    for (String name : LabelColumns.names(labels)) {
      schema = schema.add(name, typeOf(name));
    }
    List<Row> rows =
        IntStream.range(0, all.points().length)
            .mapToObj(
                row -> Stream.concat(Stream.of(all.points()[row]), Stream.of(all.rows().get(row))))
            .map(values -> RowFactory.create(values.toArray()))
            .toList();
    return origin.spark().createDataFrame(rows, schema);
  }

  /** The labels' columns, beside some others. */
  private StructType added(String[] others) {
    Set<String> taken =
        Stream.of(others).map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    StructType schema = new StructType();
    for (String name : LabelColumns.names(labels)) {
      String free = name;
      while (taken.contains(free)) {
        free += "_";
      }
      schema = schema.add(free, typeOf(name));
    }
    return schema;
  }

  private Dataset<Row> added(Dataset<Row> table, LabelColumns columns) {
    StructType schema = added(table.columns());
    Broadcast<Serialized<LabelColumns>> sent =
        JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext())
            .broadcast(Serialized.packed(columns));
    Column values = functions.udf(new OfRow(sent), schema).apply(functions.col(ADDED));
    return table.withColumn(ADDED, values).select("*", ADDED + ".*").drop(ADDED);
  }

  private static DataType typeOf(String column) {
    return switch (column) {
      case "cells" -> DataTypes.createArrayType(DataTypes.IntegerType, false);
      case "landmark", "piece", "dense_piece", "graph_piece" -> DataTypes.IntegerType;
      default -> DataTypes.DoubleType;
    };
  }

  /** From a row's point and keys to its labels. */
  private static final class OfRow implements UDF1<Row, Row> {
    private static final long serialVersionUID = 1;

    private final Broadcast<Serialized<LabelColumns>> columns;
    private transient BiFunction<String, double[], Object[]> started;

    OfRow(Broadcast<Serialized<LabelColumns>> columns) {
      this.columns = columns;
    }

    // Each task has a copy of its own, but on the driver Spark may call this one from any thread.
    @Override
    public synchronized Row call(Row row) {
      if (row.isNullAt(0)) {
        return null;
      }
      started = started == null ? columns.value().value().start() : started;
      Object[] values =
          started.apply(
              GroupKeys.join(row.<String>getList(1).toArray(String[]::new)),
              row.<Double>getList(0).stream().mapToDouble(x -> x).toArray());
      return values == null ? null : RowFactory.create(values);
    }
  }
}
