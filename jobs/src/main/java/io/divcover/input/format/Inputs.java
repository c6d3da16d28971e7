package io.divcover.input.format;

import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.binary.BinaryFormat;
import io.divcover.input.binary.NpyMatrix;
import io.divcover.input.scan.FileSource;
import io.divcover.input.scan.InputFile;
import io.divcover.input.scan.Listing;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Wording;
import io.divcover.input.table.TableInputs;
import io.divcover.input.text.DelimitedText;
import io.divcover.input.text.JsonLines;
import io.divcover.input.text.TextMatrix;
import io.divcover.limits.BadInputException;
import io.divcover.metric.DistanceMatrix;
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
  private static final String TABLE = "table:";

  private Inputs() {}

  /** A file, a folder or a glob on any of Hadoop's file systems, or {@code table:NAME}. */
  public static PointSource open(SparkSession spark, String input, InputOptions options) {
    if (input.startsWith(TABLE)) {
      return TableInputs.catalog(spark, input.substring(TABLE.length()), options);
    }
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Listing listing = Listing.of(input, hadoop);
    String format =
        options.format() == null
            ? Formats.detect(listing, hadoop)
            : Formats.named(options.format());
    if (format.equals("distance-matrix")) {
      throw new BadInputException(
          "This command needs coordinates, which a distance matrix lacks. Give it points.");
    }
    Partitions partitions = new Partitions(spark, listing);
    return plan(format, listing, partitions, options)
        .<PointSource>map(
            plan -> new FileSource(spark, input, partitions, plan, options.skipBadRows()))
        .orElseGet(() -> TableInputs.files(spark, listing, format, options));
  }

  /** The paths and files that an input stands for, which no result may replace. */
  public static List<String> files(SparkSession spark, String input) {
    try {
      if (input.startsWith(TABLE)) {
        return List.of(TableInputs.table(spark, input.substring(TABLE.length())).inputFiles());
      }
      List<InputFile> files = Listing.of(input, spark.sparkContext().hadoopConfiguration()).files();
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
    return TableInputs.of(frame, options);
  }

  /** A distance matrix in one file, text or .npy, read on the driver. */
  public static DistanceMatrix matrix(SparkSession spark, String input) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Listing listing = Listing.of(input, hadoop);
    if (listing.files().size() > 1) {
      throw new BadInputException(input + " holds several files. Give the one with the matrix.");
    }
    InputFile file = listing.files().get(0);
    try {
      String format = Formats.detect(listing, hadoop);
      return switch (format) {
        case "text" -> TextMatrix.read(file, hadoop);
        case "npy" -> NpyMatrix.read(file, hadoop);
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
        case "npy" -> Optional.of(BinaryFormat.NPY.plan(listing, partitions, options));
        case "ply" -> Optional.of(BinaryFormat.PLY.plan(listing, partitions, options));
        case "las" -> Optional.of(BinaryFormat.LAS.plan(listing, partitions, options));
        default -> Optional.empty();
      };
    } catch (IOException | UncheckedIOException e) {
      throw Wording.unreadable(listing.input(), e);
    }
  }
}
