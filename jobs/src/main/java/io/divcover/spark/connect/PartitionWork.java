package io.divcover.spark.connect;

import io.divcover.connect.RemoteLabels;
import io.divcover.connect.stage.Messages;
import io.divcover.connect.stage.StageRun;
import io.divcover.memory.MemoryTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The functions that run on each partition. They are classes, since the server could not look up a
 * lambda without the client's own libraries.
 */
final class PartitionWork {
  /** The core is given about so many numbers at a time. */
  private static final int NUMBERS = 1 << 16;

  private PartitionWork() {}

  /**
   * Runs a stage.
   *
   * @param schema that of the rows; null if they are routes and pieces
   */
  record Staged(byte[] stage, StructType schema) implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
      StageRun run = new StageRun(stage);
      return Stream.generate(() -> next(run, rows))
          .takeWhile(Objects::nonNull)
          .map(piece -> RowFactory.create(piece.route(), piece.place(), piece.bytes()))
          .iterator();
    }

    private StageRun.Piece next(StageRun run, Iterator<Row> rows) {
      StageRun.Piece piece = run.poll();
      while (piece == null && !run.isDone() && rows.hasNext()) {
        if (schema == null) {
          Row row = rows.next();
          run.receive(((Number) row.get(0)).longValue(), (byte[]) row.get(1));
        } else {
          run.read(RowTables.of(schema, some(rows, schema), 0));
        }
        piece = run.poll();
      }
      if (piece != null) {
        return piece;
      }
      run.end();
      return run.poll();
    }
  }

  /**
   * Labels rows.
   *
   * @param own how many of the columns are the rows' own, and stay. The others give the points.
   */
  record Labelled(byte[] labels, StructType schema, int own)
      implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
      RemoteLabels remote = (RemoteLabels) Messages.unpack(labels);
      Function<MemoryTable, List<Object[]>> started = remote.start();
      return Stream.generate(() -> some(rows, schema))
          .takeWhile(some -> !some.isEmpty())
          .flatMap(
              some -> {
                Iterator<Object[]> values =
                    started.apply(RowTables.of(schema, some, own)).iterator();
                return some.stream().map(row -> joined(row, values.next(), remote.names().size()));
              })
          .iterator();
    }

    private Row joined(Row row, Object[] values, int added) {
      Object[] fields = new Object[own + added];
      Arrays.setAll(fields, c -> c < own ? row.get(c) : values == null ? null : values[c - own]);
      return RowFactory.create(fields);
    }
  }

  /** The next rows; none at the end. */
  private static List<Row> some(Iterator<Row> rows, StructType schema) {
    StructField[] fields = schema.fields();
    List<Row> some = new ArrayList<>();
    for (int numbers = 0; numbers < NUMBERS && rows.hasNext(); ) {
      Row row = rows.next();
      some.add(row);
      for (int c = 0; c < fields.length; c++) {
        numbers +=
            fields[c].dataType() instanceof ArrayType && !row.isNullAt(c)
                ? row.getList(c).size() + 1
                : 1;
      }
    }
    return some;
  }
}
