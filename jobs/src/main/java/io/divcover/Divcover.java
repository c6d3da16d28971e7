package io.divcover;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.monitor.Check;
import io.divcover.monitor.Monitor;
import io.divcover.reading.MonitorRun;
import io.divcover.reading.ReadingOptions;
import io.divcover.rows.InputOptions;
import io.divcover.spark.run.InputRequest;
import io.divcover.spark.run.InputSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A point cloud on Spark, ready to be analysed.
 *
 * <pre>{@code
 * Result result = Divcover.of(frame).columns("x", "y", "z").run(Settings.rips().maxDim(2));
 * }</pre>
 *
 * <p>Immutable: each setter returns a copy. It never stops or reconfigures the caller's session,
 * and leaves nothing cached.
 */
public final class Divcover {
  private final InputSource origin;
  private final ReadingOptions reading;

  private Divcover(InputSource origin, ReadingOptions reading) {
    this.origin = origin;
    this.reading = reading;
  }

  /** The rows of a DataFrame: its numeric columns, or one array or MLlib vector column. */
  public static Divcover of(Dataset<Row> frame) {
    return from(new InputSource(frame.sparkSession(), null, frame));
  }

  /**
   * A file, a folder or a glob on any of Hadoop's file systems, or {@code table:NAME}. The files
   * may be sketches.
   */
  public static Divcover read(SparkSession spark, String input) {
    return from(new InputSource(spark, input, null));
  }

  private static Divcover from(InputSource origin) {
    return new Divcover(origin, ReadingOptions.DEFAULT);
  }

  /** The coordinate columns, by name or by position from 1. */
  public Divcover columns(String... columns) {
    return with(reading.input().withColumns(List.of(columns)));
  }

  /**
   * The format of a file, which is otherwise detected; or {@code distance-matrix}, {@code
   * condensed-matrix} or {@code edge-list}.
   */
  public Divcover format(String format) {
    return with(reading.input().withFormat(format));
  }

  /** Counts and leaves out rows with a missing or non-finite coordinate, rather than failing. */
  public Divcover skipBadRows() {
    return with(reading.input().withSkipBadRows(true));
  }

  /**
   * Takes each column of the input for a point, and each row for a coordinate. Whatever else names
   * a column then names a row.
   */
  public Divcover transpose() {
    return with(reading.input().withTranspose(true));
  }

  /** Reads only the LAS or LAZ points of these classes, such as 2 for the ground. */
  public Divcover classes(int... classes) {
    return option(
        "classes",
        Arrays.stream(classes).mapToObj(Integer::toString).collect(Collectors.joining(",")));
  }

  /** Computes one barcode for each value of these columns. */
  public Divcover groupBy(String... keys) {
    return with(reading.input().withGroupBy(List.of(keys)));
  }

  /**
   * Puts this column's value beside each vertex of the cycles and each site, at the cost of one
   * more read.
   */
  public Divcover id(String column) {
    return option("id", column);
  }

  /**
   * Takes the rows for a time series, or for one in each group. A point is then so many values, a
   * lag of rows apart in the order of a column.
   */
  public Divcover delay(int values, int lag, String orderBy) {
    return option("delay", Integer.toString(values))
        .option("lag", Integer.toString(lag))
        .option("order-by", orderBy);
  }

  /** Shuffles the points into this many partitions first, which never changes the result. */
  public Divcover partitions(int count) {
    return option("partitions", Integer.toString(count));
  }

  /**
   * Sends each line of progress to a listener, rather than to standard error. During a long
   * reduction another thread may call it, though never two at once.
   */
  public Divcover progress(Consumer<String> listener) {
    return new Divcover(origin, reading.withListener(listener));
  }

  /** Reports no progress. */
  public Divcover quiet() {
    return progress(line -> {});
  }

  /** Sets one of the above by its flag without the dashes: {@code option("group-by", "a,b")}. */
  public Divcover option(String flag, String value) {
    return new Divcover(origin, reading.option(flag, value));
  }

  /**
   * Reads the points and computes their barcode.
   *
   * @throws BadInputException for bad settings or input
   * @throws LimitException if a stated limit would be passed
   */
  public Result run(Settings settings) {
    return new Result(origin, request().run(settings));
  }

  /** Reads the points once, and keeps what the analyses need. Given sketches, it merges them. */
  public Sketch sketch() {
    return sketch(Settings.barcode());
  }

  /**
   * The same for the metric and the projection of some settings. Their other options play no part.
   */
  public Sketch sketch(Settings settings) {
    return new Sketch(origin, request().sketch(settings));
  }

  /**
   * Adds the points to a monitor as one period, and compares their shape with its baseline.
   *
   * @param period its label. Labels sort as text, and whole numbers as numbers.
   * @throws BadInputException for bad settings or input, or a period that is too small to judge
   */
  public Check monitor(Monitor monitor, String period) {
    return MonitorRun.add(request(), origin.paths(), monitor, period);
  }

  private Divcover with(InputOptions changed) {
    return new Divcover(origin, reading.with(changed));
  }

  /** The input with all that was said about reading it. Internal. */
  public InputRequest request() {
    return new InputRequest(origin, reading);
  }
}
