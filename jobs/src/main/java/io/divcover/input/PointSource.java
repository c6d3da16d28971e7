package io.divcover.input;

import io.divcover.input.crs.Georeference;
import io.divcover.rows.Batch;
import io.divcover.rows.FrameCells;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** An opened input: its columns are known, its rows not yet read. Lives on the driver. */
public interface PointSource {
  /** What messages call this input. */
  String name();

  /** One name per coordinate. */
  List<String> columns();

  /** The names of the key columns. */
  List<String> keyColumns();

  /** What the user should know about the reading, such as columns left out. */
  List<String> notices();

  /** Why only so many rows came, if the format has points that do not count. */
  default Optional<String> shortfall(long rows) {
    return Optional.empty();
  }

  /** The coordinate system that the input states, and how its points are converted. */
  default Optional<Georeference> georeference() {
    return Optional.empty();
  }

  /** The periodic cells that the input states for these coordinates. */
  default Optional<FrameCells> cells() {
    return Optional.empty();
  }

  /** The rows, read in parallel and without a shuffle. */
  JavaRDD<Batch> batches();

  /** The exception for a batch's fault, naming the file, the line and the column. */
  RuntimeException refusal(Serializable fault);

  /**
   * Every row with all of its own columns, and one more of the given name: a struct of {@code
   * point}, the coordinates as an array of doubles or null for a bad row, and {@code keys}, as
   * {@link #batches} gives them. From text, columns that are not coordinates stay text.
   */
  Dataset<Row> table(String coordinatesColumn);

  /** The same points and keys, for a query that needs no other column. */
  default SourceColumns expressions() {
    return SourceColumns.ofTable(this);
  }
}
