package io.divcover.input.table;

import io.divcover.input.PointSource;
import io.divcover.input.SourceColumns;
import io.divcover.input.parquet.NumberColumn;
import io.divcover.input.parquet.PageReading;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ArrayElements;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;

/**
 * The points of Parquet files, read without Spark SQL.
 *
 * @param bySpark the same input as Spark reads it, which only queries need
 */
record PageSource(
    FrameOrigin origin,
    Selection selection,
    List<NumberColumn> numbers,
    List<NumberColumn> keys,
    PageReading reading,
    boolean skipBadRows,
    Supplier<PointSource> bySpark)
    implements PointSource {
  /**
   * Empty if the run needs any column but plain numbers or lists of them, or has keys other than
   * whole numbers.
   */
  static Optional<PointSource> of(
      FrameOrigin origin,
      List<Leaf> leaves,
      InputOptions options,
      PageReading reading,
      Supplier<PointSource> bySpark) {
    if (!TextVectors.candidates(origin, leaves, options).isEmpty()) {
      return Optional.empty();
    }
    Selection selection = origin.select(leaves, options);
    boolean ambiguous = leaves.stream().map(Leaf::name).distinct().count() < leaves.size();
    if (ambiguous
        || Arrays.stream(selection.keys())
            .anyMatch(key -> Keys.typeOf(leaves.get(key)) == Scalar.Type.STRING)
        || origin.possiblyEmpty(leaves, selection).length > 0) {
      return Optional.empty();
    }
    List<NumberColumn> numbers = readable(origin, leaves, selection.coordinates(), reading);
    List<NumberColumn> keys = readable(origin, leaves, selection.keys(), reading);
    if (numbers.size() < selection.coordinates().length || keys.size() < selection.keys().length) {
      return Optional.empty();
    }
    Wording.checkColumns(origin.name(), numbers.stream().mapToLong(NumberColumn::width).sum());
    PointSource source =
        new PageSource(origin, selection, numbers, keys, reading, options.skipBadRows(), bySpark);
    ArrayElements.check(origin.name(), selection, options.columns(), source.columns());
    return Optional.of(source);
  }

  /** Those of some leaves that can be read from the pages. */
  private static List<NumberColumn> readable(
      FrameOrigin origin, List<Leaf> leaves, int[] wanted, PageReading reading) {
    return Arrays.stream(wanted)
        .mapToObj(leaves::get)
        .filter(leaf -> Coordinates.of(leaf.type()).isPresent() && leaf.meaning().isEmpty())
        .filter(leaf -> origin.kinds().get(leaf.name()) != InputColumn.Kind.FOLDER)
        .flatMap(leaf -> reading.column(leaf.name(), leaf.type() instanceof ArrayType).stream())
        .toList();
  }

  @Override
  public String name() {
    return origin.name();
  }

  @Override
  public List<String> columns() {
    return numbers.stream().flatMap(column -> column.axes().stream()).toList();
  }

  @Override
  public List<String> keyColumns() {
    return selection.keyNames();
  }

  @Override
  public List<String> notices() {
    return Stream.concat(origin.notices().stream(), selection.notices().stream()).toList();
  }

  @Override
  public JavaRDD<Batch> batches() {
    return reading.batches(numbers, keys, skipBadRows);
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return origin.refusal(fault, reading.partitions().hadoop());
  }

  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    return bySpark.get().table(coordinatesColumn);
  }

  @Override
  public SourceColumns expressions() {
    return bySpark.get().expressions();
  }
}
