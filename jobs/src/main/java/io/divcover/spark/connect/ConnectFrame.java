package io.divcover.spark.connect;

import io.divcover.connect.RemoteLabels;
import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.FrameQuery;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.connect.stage.Messages;
import io.divcover.memory.MemoryTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;

/**
 * Carries out the core's queries on a DataFrame, with the stages in {@code mapPartitions}. Those
 * are operations of any session, so the tests also run them on a classic one. Internal.
 */
public final class ConnectFrame implements RemoteFrame {
  private static final Pattern LOCAL = Pattern.compile("local(\\[.*])?");

  private final Dataset<Row> frame;
  private final ConnectSession session;

  /** Null until it is needed. */
  private Dataset<Row> renamed;

  private int cores = -1;

  public ConnectFrame(Dataset<Row> frame) {
    this.frame = frame;
    session = new ConnectSession(frame.sparkSession());
  }

  @Override
  public String schema() {
    return frame.schema().json();
  }

  /** The names of its columns. */
  public String[] columns() {
    return frame.columns();
  }

  @Override
  public Optional<String> someFile() {
    return files(frame).stream().findFirst();
  }

  /** The files that a DataFrame reads, as far as the server tells. */
  public static List<String> files(Dataset<Row> frame) {
    try {
      return List.of(frame.inputFiles());
    } catch (Exception e) { // Spark throws its checked exceptions undeclared.
      return List.of();
    }
  }

  @Override
  public int cores() {
    if (cores < 0) {
      cores = LOCAL.matcher(session.master()).matches() ? partitionsOfARange() : 0;
    }
    return cores;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public MemoryTable fetch(FrameQuery query) {
    Dataset<Row> rows = apply(query);
    return session.interruptibly(() -> RowTables.of(rows.schema(), rows.collectAsList(), 0));
  }

  @Override
  public void receive(FrameQuery query, Consumer<byte[]> pieces) {
    Dataset<Row> rows = apply(query).select("piece");
    session.forEach(rows, row -> pieces.accept((byte[]) row.get(0)));
  }

  /** Its rows with their labels, whose columns have these types and names. */
  public Dataset<Row> labelled(RemoteLabels labels, StructType added) {
    int own = frame.columns().length;
    List<String> columns = new ArrayList<>(handles());
    columns.addAll(FramePoints.named(labels.expressions(), "p"));
    Dataset<Row> rows = apply(FrameQuery.ALL.select(columns));
    StructType schema = new StructType(Arrays.copyOf(rows.schema().fields(), own));
    for (StructField field : added.fields()) {
      schema = schema.add("l" + schema.length(), field.dataType());
    }
    session.sendJar();
    return rows.mapPartitions(
            new PartitionWork.Labelled(Messages.pack(labels), rows.schema(), own),
            Encoders.row(schema))
        .toDF(
            Stream.concat(Stream.of(frame.columns()), Stream.of(added.fieldNames()))
                .toArray(String[]::new));
  }

  private Dataset<Row> apply(FrameQuery query) {
    Dataset<Row> rows = renamed();
    for (FrameQuery.Step step : query.steps()) {
      Column[] sql = step.sql().stream().map(functions::expr).toArray(Column[]::new);
      int number = step.number();
      rows =
          switch (step.verb()) {
            case SELECT -> rows.select(sql);
            case WHERE -> rows.where(sql[0]);
            case GROUP ->
                rows.groupBy(Arrays.copyOf(sql, number))
                    .agg(sql[number], Arrays.copyOfRange(sql, number + 1, sql.length));
            case SORT -> rows.sort(sql);
            case LIMIT -> rows.limit(number);
            case COALESCE -> rows.coalesce(number);
            case SHUFFLE ->
                (number == 0 ? rows.repartition(sql[0]) : rows.repartition(number, sql[0]))
                    .sortWithinPartitions(sql);
            case READ -> staged(rows, new PartitionWork.Staged(step.stage(), rows.schema()));
            case RECEIVE -> staged(rows, new PartitionWork.Staged(step.stage(), null));
          };
    }
    return rows;
  }

  private Dataset<Row> staged(Dataset<Row> rows, PartitionWork.Staged stage) {
    session.sendJar();
    StructType pieces =
        new StructType()
            .add("route", DataTypes.LongType)
            .add("place", DataTypes.LongType)
            .add("piece", DataTypes.BinaryType);
    return rows.mapPartitions(stage, Encoders.row(pieces));
  }

  private List<String> handles() {
    return IntStream.range(0, frame.columns().length).mapToObj(c -> "c" + c).toList();
  }

  private Dataset<Row> renamed() {
    if (renamed == null) {
      renamed = frame.toDF(handles().toArray(String[]::new));
      StructField[] fields = frame.schema().fields();
      for (int c = 0; c < fields.length; c++) {
        if (fields[c].dataType() instanceof UserDefinedType) {
          renamed = renamed.withColumn("u" + c, functions.unwrap_udt(functions.col("c" + c)));
        }
      }
    }
    return renamed;
  }

  /** A range has a partition for each core. */
  private int partitionsOfARange() {
    return frame
        .sparkSession()
        .range(100_000)
        .selectExpr("spark_partition_id() AS p")
        .selectExpr("max(p) + 1")
        .first()
        .getInt(0);
  }
}
