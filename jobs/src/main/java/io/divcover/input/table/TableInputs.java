package io.divcover.input.table;

import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.Wording;
import io.divcover.input.columns.InputColumn.Kind;
import io.divcover.input.parquet.ParquetFooter;
import io.divcover.limits.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens DataFrames and the tables of Spark's catalog. Internal. */
public final class TableInputs {

  private static final Pattern PARTITION_FOLDER = Pattern.compile("([^/=]+)=[^/]*/");

  private TableInputs() {}

  /** A caller's DataFrame. */
  public static PointSource of(Dataset<Row> frame, InputOptions options) {
    if (frame.isStreaming()) {
      throw new BadInputException("The DataFrame is a stream. Pass each batch from foreachBatch.");
    }
    options.refuseClasses("The DataFrame");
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
          "table:%s cannot be opened: %s. Check the name and the catalog.%s"
              .formatted(
                  table,
                  Wording.cause(e),
                  spark.conf().get("spark.sql.catalogImplementation").equals("hive")
                      ? ""
                      : " No Hive metastore is in use; for one, run on a Spark with Hive support and its hive-site.xml."),
          e);
    }
  }

  /** The points of a table or view of the session's catalog. */
  public static PointSource catalog(SparkSession spark, String table, InputOptions options) {
    options.refuseClasses("table:" + table);
    Dataset<Row> frame =
        table(SparkFiles.copyWith(spark, ParquetFooter.VERIFY_CHECKSUMS, "true"), table);
    String[] files = frame.inputFiles();
    Map<String, Kind> kinds = files.length == 0 ? Map.of() : folderColumns(files[0]);
    return new TableSource(FrameOrigin.rows("table:" + table, kinds), frame, options);
  }

  private static Map<String, Kind> folderColumns(String path) {
    Map<String, Kind> kinds = new HashMap<>();
    PARTITION_FOLDER.matcher(path).results().forEach(at -> kinds.put(at.group(1), Kind.FOLDER));
    return kinds;
  }
}
