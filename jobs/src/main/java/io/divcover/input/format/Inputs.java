package io.divcover.input.format;

import io.divcover.input.PointSource;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.InputPath;
import io.divcover.input.files.Listing;
import io.divcover.input.files.Locations;
import io.divcover.input.geometry.HeadedFormat;
import io.divcover.input.json.JsonLines;
import io.divcover.input.matrix.NpyMatrix;
import io.divcover.input.matrix.TextMatrix;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.Partitions;
import io.divcover.input.table.SparkFiles;
import io.divcover.input.table.TableInputs;
import io.divcover.input.text.DelimitedText;
import io.divcover.limits.BadInputException;
import io.divcover.metric.DistanceMatrix;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.matrix.MatrixForm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens inputs. What is wrong with one is a {@code BadInputException}. Internal. */
public final class Inputs {
  /** What the name of a table starts with, where a path is expected. */
  public static final String TABLE = "table:";

  private Inputs() {}

  /** A file, a folder or a glob on any of Hadoop's file systems, or {@code table:NAME}. */
  public static PointSource open(SparkSession spark, String input, InputOptions options) {
    if (isTable(input)) {
      return TableInputs.catalog(spark, input.substring(TABLE.length()), options);
    }
    if (MatrixForm.named(options.format()).isPresent()) {
      throw new BadInputException(
          "This command needs coordinates, which a distance matrix lacks. Give it points.");
    }
    InputPath path = InputPath.of(input, Locations.hadoop(spark));
    return PlainFiles.of(spark, path, options)
        .map(files -> open(spark, files, options))
        .orElseGet(() -> TableInputs.bySource(spark, path, options));
  }

  private static PointSource open(SparkSession spark, PlainFiles files, InputOptions options) {
    Listing listing = files.listing();
    Partitions partitions = files.partitions();
    if (!files.format().equals("las")) {
      options.refuseClasses(listing.input());
    }
    return plan(files.format(), listing, partitions, options)
        .<PointSource>map(
            plan -> new FileSource(spark, listing, partitions, plan, options.skipBadRows()))
        .orElseGet(() -> SparkFiles.open(spark, listing, partitions, files.format(), options));
  }

  /** Whether an input names a table of Spark's catalog. */
  public static boolean isTable(String input) {
    return input.startsWith(TABLE);
  }

  /** The paths and files that an input stands for, which no result may replace. */
  public static List<String> files(SparkSession spark, String input) {
    try {
      if (isTable(input)) {
        return List.of(TableInputs.table(spark, input.substring(TABLE.length())).inputFiles());
      }
      List<InputFile> files = Listing.of(input, Locations.hadoop(spark)).files();
      return Stream.concat(
              Stream.of(input), files.stream().map(file -> new Path(file.uri()).toString()))
          .toList();
    } catch (BadInputException e) {
      // What cannot be listed has no files to protect, and whoever opens it names the fault.
      return List.of(input);
    }
  }

  /** A DataFrame with numeric columns, an array column or an MLlib vector column. */
  public static PointSource of(Dataset<Row> frame, InputOptions options) {
    return TableInputs.of(frame, options, false);
  }

  /** The same without its columns of nulls, at the cost of computing some rows once more. */
  public static PointSource withoutEmptyColumns(Dataset<Row> frame, InputOptions options) {
    return TableInputs.of(frame, options, true);
  }

  /** A distance matrix in one file, text or .npy, read on the driver. */
  public static DistanceMatrix matrix(SparkSession spark, String input, MatrixForm form) {
    Configuration hadoop = Locations.hadoop(spark);
    Listing listing = Listing.of(input, hadoop);
    if (listing.files().size() > 1) {
      throw new BadInputException(input + " holds several files. Give the one with the matrix.");
    }
    InputFile file = listing.files().get(0);
    try {
      String format = Formats.detect(listing, hadoop);
      return switch (format) {
        case "text" -> TextMatrix.read(file, form, hadoop);
        case "npy" -> NpyMatrix.read(file, form, hadoop);
        default ->
            throw new BadInputException(
                "%s is a %s file. Save the distance matrix as delimited text or .npy."
                    .formatted(input, format));
      };
    } catch (IOException | UncheckedIOException e) {
      throw Wording.unreadable(input, e);
    }
  }

  /** How to read a format that divcover parses itself; empty for those left to Spark. */
  static Optional<FileSource.Plan> plan(
      String format, Listing listing, Partitions partitions, InputOptions options) {
    try {
      return switch (format) {
        case "text" -> Optional.of(DelimitedText.plan(listing, partitions, options));
        case "json" -> Optional.of(JsonLines.plan(listing, partitions, options));
        default ->
            HeadedFormat.named(format).map(headed -> headed.plan(listing, partitions, options));
      };
    } catch (IOException | UncheckedIOException e) {
      throw Wording.unreadable(listing.input(), e);
    }
  }
}
