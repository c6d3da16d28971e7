package io.divcover.input.format;

import io.divcover.input.PointSource;
import io.divcover.input.binary.NpyHeader;
import io.divcover.input.binary.Records;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.InputPath;
import io.divcover.input.files.Listing;
import io.divcover.input.files.Locations;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.Partitions;
import io.divcover.input.text.TransposedText;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Opens inputs that have a point in each column. A .npy file is read in place; the others are
 * turned on the driver. Internal.
 */
public final class Transposition {
  /** The driver's heap that one number of a table takes, as it is boxed and sent to the tasks. */
  private static final int BYTES_PER_NUMBER = 128;

  private Transposition() {}

  /** A path or {@code table:NAME}, with its columns as the rows. */
  public static PointSource open(SparkSession spark, String input, InputOptions options) {
    options.refuseClasses(input);
    if (!Inputs.isTable(input)) {
      PlainFiles files =
          PlainFiles.of(spark, InputPath.of(input, Locations.hadoop(spark)), options).orElse(null);
      if (files != null && files.format().matches("text|npy")) {
        FileSource.Plan plan = plan(files.listing(), files.format(), files.partitions(), options);
        return new FileSource(
            spark, files.listing(), files.partitions(), plan, options.skipBadRows());
      }
    }
    return turned(spark, Inputs.open(spark, input, whole(options)), options);
  }

  /** A DataFrame, with its columns as the rows. */
  public static PointSource of(Dataset<Row> frame, InputOptions options) {
    return turned(frame.sparkSession(), Inputs.of(frame, whole(options)), options);
  }

  /**
   * Refuses the columns x1 to xN of an input that has just N rows and more columns. A run with
   * {@code --transpose} names its coordinates so, and {@code assign} without that option would
   * label the N rows.
   */
  public static void refuseIfForgotten(SparkSession spark, String input, InputOptions options) {
    List<String> wanted = options.columns();
    int count = wanted.size();
    if (count == 0
        || !IntStream.range(0, count).allMatch(c -> wanted.get(c).equals("x" + (c + 1)))) {
      return;
    }
    PointSource all;
    try {
      all =
          Inputs.open(
              spark,
              input,
              options.withColumns(List.of()).withGeographic(false).withSkipBadRows(true));
    } catch (BadInputException e) {
      return; // Its columns make sense only when they are named, so it is no plain table of
      // numbers.
    }
    if (all.columns().size() > 2 * count
        && all
                .batches()
                .map(batch -> batch.rows() + batch.skipped())
                .filter(rows -> rows > 0)
                .take(count + 1)
                .stream()
                .mapToLong(Long::longValue)
                .sum()
            == count) {
      throw new BadInputException(
          "%s has %s of %s. If each column is a point, pass --transpose; if not, give --columns by position."
              .formatted(
                  input,
                  Wording.counted(count, "row"),
                  Wording.counted(all.columns().size(), "number")));
    }
  }

  private static FileSource.Plan plan(
      Listing listing, String format, Partitions partitions, InputOptions options) {
    if (listing.files().size() > 1) {
      throw new BadInputException(
          listing.input() + " holds several files, but --transpose turns one. Give that file.");
    }
    InputFile file = listing.files().get(0);
    try {
      if (format.equals("text")) {
        return TransposedText.plan(file, partitions.hadoop(), options);
      }
      Records records = NpyHeader.readTransposed(file, partitions.hadoop());
      Selection selection = Selection.of(file.name(), records.columns(), options);
      if (records.count() == 0) {
        throw Wording.noRows(file.name());
      }
      return new FileSource.Plan(
          selection,
          selection.coordinateNames(),
          selection.coordinateMask(),
          List.of(),
          records.splits(selection, partitions),
          row -> file.name() + ", transposed, row " + row.row(),
          null);
    } catch (IOException | UncheckedIOException e) {
      throw Wording.unreadable(file.name(), e);
    }
  }

  /** The options that read every number. The user's own apply to the turned table. */
  private static InputOptions whole(InputOptions options) {
    return InputOptions.DEFAULT.withFormat(options.format()).withSkipBadRows(true);
  }

  /** A table with a row for each coordinate column of a source: its name, and its numbers. */
  private static PointSource turned(SparkSession spark, PointSource source, InputOptions options) {
    int width = source.columns().size();
    long most =
        Math.min(Limits.COLUMNS, Runtime.getRuntime().maxMemory() / BYTES_PER_NUMBER / width);
    JavaRDD<Batch> batches = source.batches();
    List<double[]> axes =
        batches.flatMap(batch -> List.of(batch.points(width)).iterator()).take((int) most + 1);
    if (axes.size() > most) {
      throw new LimitException(
          "%s has more than the %s that --transpose can turn into coordinates. Check that each column is a point; a .npy file needs no memory to be turned."
              .formatted(source.name(), Wording.counted(most, "row")));
    }
    if (!batches
        .filter(batch -> batch.skipped() > 0 || batch.fault() != null)
        .map(Batch::rows)
        .isEmpty()) {
      throw new BadInputException(
          source.name()
              + " has values that are missing, unreadable or not finite. Fix them, or save it as text or .npy, whose columns --bad-rows skip can leave out.");
    }
    if (axes.isEmpty()) {
      throw Wording.noRows(source.name());
    }
    List<Row> rows =
        IntStream.range(0, width)
            .mapToObj(
                c ->
                    RowFactory.create(
                        source.columns().get(c),
                        axes.stream().mapToDouble(axis -> axis[c]).toArray()))
            .toList();
    StructType schema = StructType.fromDDL("name string, x array<double>");
    return Inputs.of(spark.createDataFrame(rows, schema), options.withFormat(null));
  }
}
