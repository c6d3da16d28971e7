package io.divcover.input.table;

import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.scan.InputColumn.Kind;
import io.divcover.input.scan.InputFile;
import io.divcover.input.scan.Listing;
import io.divcover.input.scan.Wording;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Opens what Spark SQL reads. Internal. */
public final class TableInputs {
  /** Spark scans by rows, not by columns, when a table has more fields than this setting. */
  private static final String MOST_COLUMNAR_FIELDS = "spark.sql.codegen.maxFields";

  private static final String MERGE_SCHEMAS = "spark.sql.parquet.mergeSchema";
  private static final Pattern PARTITION_FOLDER = Pattern.compile("([^/=]+)=[^/]*/");

  private TableInputs() {}

  /** A caller's DataFrame. */
  public static PointSource of(Dataset<Row> frame, InputOptions options) {
    if (frame.isStreaming()) {
      throw new BadInputException("The DataFrame is a stream. Pass each batch from foreachBatch.");
    }
    return new TableSource(FrameOrigin.rows("the DataFrame", Map.of()), frame, options);
  }

  /** The rows of a table or view of the session's catalog. */
  public static Dataset<Row> table(SparkSession spark, String table) {
    try {
      return spark.table(table);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
      throw new BadInputException(
          "table:%s cannot be opened: %s. Check the name and the catalog."
              .formatted(table, Wording.cause(e)),
          e);
    }
  }

  /** The points of a table or view of the session's catalog. */
  public static PointSource catalog(SparkSession spark, String table, InputOptions options) {
    Dataset<Row> frame = table(spark, table);
    String[] files = frame.inputFiles();
    Map<String, Kind> kinds = files.length == 0 ? Map.of() : folderColumns(files[0]);
    return new TableSource(FrameOrigin.rows("table:" + table, kinds), frame, options);
  }

  /** Files in a format that Spark has a source for. */
  public static PointSource files(
      SparkSession spark, Listing listing, String format, InputOptions options) {
    InputFile first = listing.files().get(0);
    Map<String, Kind> kinds = folderColumns(listing.belowInput(first));
    // Spark passes over sub-folders unless they are partitions, or it is told to look.
    boolean nested = kinds.isEmpty() && (format.equals("parquet") || format.equals("orc"));
    List<String> notices = new ArrayList<>();
    Loader loader = new Loader(listing, format, nested);
    Dataset<Row> frame;
    if (format.equals("parquet") && !Boolean.parseBoolean(spark.conf().get(MERGE_SCHEMAS))) {
      ParquetFooter footer = ParquetFooter.of(first, spark, !options.columns().isEmpty());
      footer.indexes().forEach(name -> kinds.put(name, Kind.INDEX));
      if (!footer.unread().isEmpty()) {
        notices.add("Left out " + Wording.list(footer.unread()) + " (Spark cannot read the type).");
      }
      Wording.checkColumns(listing.input(), footer.schema().length());
      frame = loader.load(columnar(spark, footer.schema()).read().schema(footer.schema()));
    } else {
      frame = loader.load(spark.read());
      SparkSession session = columnar(spark, frame.schema());
      frame = session.equals(spark) ? frame : loader.load(session.read());
    }
    boolean oneFile = first.name().equals(listing.input());
    return new TableSource(
        new FrameOrigin(listing.input(), format, oneFile, kinds, notices), frame, options);
  }

  private record Loader(Listing listing, String format, boolean nested) {
    Dataset<Row> load(DataFrameReader reader) {
      try {
        return (nested ? reader.option("recursiveFileLookup", true) : reader)
            .format(format)
            .load(listing.pattern());
      } catch (Exception e) { // as above
        String said = String.valueOf(e.getMessage());
        if (said.contains("Failed to find") && said.contains("data source")) {
          throw new BadInputException(
              "Spark has no source for the format %s. Use text, json, parquet, orc, npy, ply or las, or add the source's package with --packages."
                  .formatted(Wording.quote(format)),
              e);
        }
        throw new BadInputException(
            "%s cannot be read as %s: %s. Check the files, or give another --format."
                .formatted(listing.input(), format, Wording.cause(e)),
            e);
      }
    }
  }

  /** A session that scans a table by columns; a copy if need be, to keep the caller's settings. */
  private static SparkSession columnar(SparkSession spark, StructType schema) {
    if (schema.length() <= Integer.parseInt(spark.conf().get(MOST_COLUMNAR_FIELDS))) {
      return spark;
    }
    try {
      // By reflection, since Spark 4 moved the method to a subclass.
      SparkSession copy = (SparkSession) spark.getClass().getMethod("cloneSession").invoke(spark);
      copy.conf().set(MOST_COLUMNAR_FIELDS, Limits.COLUMNS);
      return copy;
    } catch (ReflectiveOperationException e) {
      return spark;
    }
  }

  private static Map<String, Kind> folderColumns(String path) {
    Map<String, Kind> kinds = new HashMap<>();
    PARTITION_FOLDER.matcher(path).results().forEach(at -> kinds.put(at.group(1), Kind.FOLDER));
    return kinds;
  }
}
