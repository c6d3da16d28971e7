package io.divcover.input.table;

import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.Wording;
import io.divcover.input.columns.InputColumn;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.Listing;
import io.divcover.input.parquet.PageReading;
import io.divcover.input.parquet.ParquetFooter;
import io.divcover.input.scan.Partitions;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Opens files in a format that Spark has a source for. Internal. */
public final class SparkFiles {
  /** Spark scans by rows, not by columns, when a table has more fields than this setting. */
  private static final String MOST_COLUMNAR_FIELDS = "spark.sql.codegen.maxFields";

  private static final String MERGE_SCHEMAS = "spark.sql.parquet.mergeSchema";

  /** The sources that read every file that they are given, and keep no log of their own. */
  private static final Set<String> PLAIN = Set.of("parquet", "orc", "avro");

  private final Listing listing;
  private final String format;
  private final Map<String, String> readerOptions = new HashMap<>();
  private final Map<String, InputColumn.Kind> kinds = new HashMap<>();
  private final List<String> notices = new ArrayList<>();

  private SparkFiles(Listing listing, String format) {
    this.listing = listing;
    this.format = format;
    listing.folderColumns().forEach(name -> kinds.put(name, InputColumn.Kind.FOLDER));
    // Spark passes over sub-folders unless they are partitions, or it is told to look.
    if (PLAIN.contains(format) && kinds.isEmpty()) {
      readerOptions.put("recursiveFileLookup", "true");
    }
  }

  /** The points of all the files, or a refusal if Spark would pass over some. */
  public static PointSource open(
      SparkSession spark,
      Listing listing,
      Partitions partitions,
      String format,
      InputOptions options) {
    SparkFiles files = new SparkFiles(listing, format);
    return switch (format) {
      case "parquet" -> files.parquet(spark, partitions, options);
      case "delta" ->
          files.source(
              files.inferred(copyWith(spark, ParquetFooter.VERIFY_CHECKSUMS, "true")), options);
      default -> files.source(files.inferred(spark), options);
    };
  }

  /** A copy of a session with one more setting, so that the caller's stays as it is. */
  static SparkSession copyWith(SparkSession spark, String setting, String value) {
    try {
      // By reflection, since Spark 4 moved the method to a subclass.
      SparkSession copy = (SparkSession) spark.getClass().getMethod("cloneSession").invoke(spark);
      copy.conf().set(setting, value);
      return copy;
    } catch (ReflectiveOperationException e) {
      return spark;
    }
  }

  private PointSource source(Dataset<Row> frame, InputOptions options) {
    return new TableSource(origin(), checked(frame), options);
  }

  private FrameOrigin origin() {
    boolean oneFile = listing.files().get(0).name().equals(listing.input());
    return new FrameOrigin(listing.input(), format, oneFile, kinds, notices);
  }

  private PointSource parquet(SparkSession spark, Partitions partitions, InputOptions options) {
    ParquetFooter footer =
        ParquetFooter.of(listing.files().get(0), spark, !options.columns().isEmpty());
    readerOptions.putAll(footer.readerOptions());
    footer.indexes().forEach(name -> kinds.put(name, InputColumn.Kind.INDEX));
    Supplier<SparkSession> session =
        () -> footer.byRows() ? copyWith(spark, ParquetFooter.VECTORIZED, "false") : spark;
    if (Boolean.parseBoolean(spark.conf().get(MERGE_SCHEMAS))) {
      return source(inferred(session.get()), options);
    }
    if (!footer.unread().isEmpty()) {
      notices.add("Left out " + Wording.list(footer.unread()) + " (Spark cannot read the type).");
    }
    StructType stored = footer.schema();
    Wording.checkColumns(listing.input(), stored.length());
    Supplier<Dataset<Row>> frame =
        () -> checked(load(columnar(session.get(), stored).read().schema(stored)));
    // Only Spark's listing gives the columns of partition folders.
    Optional<Dataset<Row>> partitioned =
        listing.folderColumns().isEmpty() ? Optional.empty() : Optional.of(frame.get());
    StructType schema = partitioned.map(Dataset::schema).orElse(stored);
    Supplier<PointSource> bySpark =
        () -> new TableSource(origin(), partitioned.orElseGet(frame), options);
    return PageReading.of(spark, listing.files(), footer, partitions)
        .flatMap(reading -> PageSource.of(origin(), schema, options, reading, bySpark))
        .orElseGet(bySpark);
  }

  private Dataset<Row> inferred(SparkSession spark) {
    Dataset<Row> frame = load(spark.read());
    SparkSession session = columnar(spark, frame.schema());
    return session.equals(spark) ? frame : load(session.read());
  }

  private static SparkSession columnar(SparkSession spark, StructType schema) {
    return schema.length() <= Integer.parseInt(spark.conf().get(MOST_COLUMNAR_FIELDS))
        ? spark
        : copyWith(spark, MOST_COLUMNAR_FIELDS, "" + Limits.COLUMNS);
  }

  private Dataset<Row> load(DataFrameReader reader) {
    try {
      return reader.options(readerOptions).format(format).load(listing.pattern());
    } catch (Exception
        | AssertionError e) { // Scala throws checked exceptions without declaring them.
      String said = String.valueOf(e.getMessage());
      if (said.contains("Failed to find") && said.contains("data source")) {
        throw new BadInputException(
            "Spark has no source for the format %s. Add the source's package with --packages, or see --format in the help."
                .formatted(Wording.quote(format)),
            e);
      }
      throw new BadInputException(
          "%s cannot be read as %s: %s. Check the files, or give another --format."
              .formatted(listing.input(), format, Wording.cause(e)),
          e);
    }
  }

  /** Beside partition folders, Spark passes over files without a word. */
  private Dataset<Row> checked(Dataset<Row> frame) {
    if (!PLAIN.contains(format) || listing.folders().isEmpty()) {
      return frame;
    }
    Set<String> read =
        Arrays.stream(frame.inputFiles())
            .map(uri -> URI.create(uri).getPath())
            .collect(Collectors.toSet());
    for (InputFile file : listing.files()) {
      boolean beside = !listing.folderColumns().isEmpty() && file.equals(listing.unpartitioned());
      if (beside || !read.contains(file.uri().getPath())) {
        throw new BadInputException(
            "Spark would pass over %s, which does not fit the layout of the other files in %s. Move it, or give a glob of the files to read."
                .formatted(file.name(), listing.input()));
      }
    }
    return frame;
  }
}
