package io.divcover.input.parquet;

import io.divcover.input.files.InputFile;
import io.divcover.input.scan.Partitions;
import io.divcover.rows.Batch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/**
 * Reads plain columns of numbers straight from the pages of Parquet files, at a fraction of what
 * Spark's reader costs. It gives the same points as that does. Internal.
 *
 * @param footers one for each schema that the files have
 */
public record PageReading(
    List<InputFile> files, List<ParquetFooter> footers, Partitions partitions) {
  /** A list column's width is known once this many first rows have the same length. */
  private static final int SAMPLE_ROWS = 100;

  /** Settings that only Spark's reader obeys, with their defaults. Any other value needs it. */
  private static final Map<String, String> USUAL_SETTINGS =
      Map.of(
          ParquetFooter.VECTORIZED,
          "true",
          "spark.sql.files.ignoreCorruptFiles",
          "false",
          "spark.sql.files.ignoreMissingFiles",
          "false",
          "spark.sql.files.maxPartitionBytes",
          "134217728",
          "spark.sql.caseSensitive",
          "false",
          "spark.sql.parquet.fieldId.read.enabled",
          "false");

  /** Empty where the session, the platform or the files ask for Spark's reader. */
  public static Optional<PageReading> of(
      SparkSession spark,
      List<InputFile> files,
      List<ParquetFooter> footers,
      Partitions partitions) {
    boolean usual =
        USUAL_SETTINGS.entrySet().stream()
            .allMatch(
                set ->
                    spark
                        .conf()
                        .get(set.getKey(), set.getValue())
                        .equalsIgnoreCase(set.getValue()));
    // On HDFS, Spark's tasks run where the blocks lie. On Databricks, its reader has a disk cache
    // and its own way to credentials.
    boolean possible =
        usual
            && footers.stream().noneMatch(ParquetFooter::unknownTypes)
            && !"hdfs".equals(files.get(0).uri().getScheme())
            && partitions.hadoop().get("parquet.crypto.factory.class") == null
            && System.getenv("DATABRICKS_RUNTIME_VERSION") == null;
    return possible ? Optional.of(new PageReading(files, footers, partitions)) : Optional.empty();
  }

  /** The column of a name, if it can be read here: lists must start out equally long. */
  public Optional<NumberColumn> column(String name, boolean list) {
    NumberColumn column = new NumberColumn(name, list, 1);
    if (!footers.stream().allMatch(footer -> column.suits(column.leavesIn(footer.stored())))) {
      return Optional.empty();
    }
    int width = list ? commonLength(column) : 1;
    return width > 0 ? Optional.of(new NumberColumn(name, list, width)) : Optional.empty();
  }

  /**
   * The rows of some columns, with keys that are whole numbers. Files keep their order, so that the
   * first fault is the earliest.
   */
  public JavaRDD<Batch> batches(
      List<NumberColumn> columns, List<NumberColumn> keys, boolean skipBadRows) {
    List<RowGroups.Part> parts = new ArrayList<>();
    for (InputFile file : files) {
      long pieces = partitions.pieces(file.size());
      long step = (file.size() + pieces - 1) / pieces;
      for (long start = 0; start < file.size(); start += step) {
        parts.add(new RowGroups.Part(file, start, Math.min(file.size(), start + step)));
      }
    }
    return partitions
        .assign(
            parts,
            part -> part.end() - part.start(),
            (own, hadoop) -> new PageBatches(own, columns, keys, skipBadRows, hadoop))
        .flatMap(batches -> batches);
  }

  /** The first lists' common length. It is 0 if they differ or fail, and Spark then reads them. */
  private int commonLength(NumberColumn column) {
    RowGroups.Part first = new RowGroups.Part(files.get(0), 0, Long.MAX_VALUE);
    try (RowGroups groups =
        new RowGroups(
            List.of(first), List.of(column), List.of(), SAMPLE_ROWS, partitions.hadoop())) {
      int rows = groups.read(SAMPLE_ROWS, new double[SAMPLE_ROWS], 1);
      int[] lengths =
          IntStream.range(0, rows).map(groups.cursors.get(0)::length).distinct().toArray();
      return rows == SAMPLE_ROWS && lengths.length == 1 ? lengths[0] : 0;
    } catch (IOException | RuntimeException e) {
      return 0;
    }
  }
}
