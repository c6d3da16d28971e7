package io.divcover.input.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.Locations;
import io.divcover.limits.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What a Parquet file says of itself, read on the driver. That saves the job in which Spark would
 * infer the schema, and which one column of an unknown type would fail. Internal.
 *
 * @param stored the schema as Parquet has it
 * @param unread the columns of types that Spark cannot read, such as nanosecond times
 * @param indexes the columns that pandas wrote for its index
 * @param byRows whether it has an encoding that only Spark's row reader knows
 * @param masked whether it can be read only with some of its types hidden
 * @param readerOptions what Spark's reader needs to be told
 */
public record ParquetFooter(
    StructType schema,
    MessageType stored,
    List<String> unread,
    List<String> indexes,
    boolean byRows,
    boolean masked,
    Map<String, String> readerOptions) {
  /** Parquet ignores the checksums of its pages without this setting. */
  public static final String VERIFY_CHECKSUMS = "parquet.page.verify-checksum.enabled";

  /** The setting that turns Spark's columnar reader on and off. */
  public static final String VECTORIZED = "spark.sql.parquet.enableVectorizedReader";

  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /** Unless the user {@code named} the coordinates, refuses numbers that Spark cannot read. */
  public static ParquetFooter of(InputFile file, SparkSession spark, boolean named) {
    Configuration hadoop = Locations.hadoop(spark);
    Map<String, String> options = new HashMap<>(Map.of(VERIFY_CHECKSUMS, "true"));
    ParquetMetadata metadata;
    boolean halves = false;
    boolean masked = false;
    try {
      try {
        metadata = metadata(file, 0, Long.MAX_VALUE, hadoop);
      } catch (NullPointerException e) { // how Parquet 1.13 meets a type that it does not know
        masked = true;
        options.putAll(KnownTypes.settings(file.uri().getScheme(), hadoop));
        Configuration masking = new Configuration(hadoop);
        options.forEach(masking::set);
        metadata = metadata(file, 0, Long.MAX_VALUE, masking);
        halves = KnownTypes.hasHalves(file, hadoop);
      }
    } catch (IOException | RuntimeException e) {
      throw ParquetTrouble.ofFooter(file, hadoop, e);
    }
    FileMetaData footer = metadata.getFileMetaData();
    halves |=
        footer.getSchema().getColumns().stream()
            .anyMatch(
                c ->
                    "FLOAT16"
                        .equals(String.valueOf(c.getPrimitiveType().getLogicalTypeAnnotation())));
    boolean byRows =
        metadata.getBlocks().stream()
            .flatMap(block -> block.getColumns().stream())
            .anyMatch(
                chunk ->
                    chunk.getEncodings().stream()
                        .anyMatch(used -> used.name().equals("BYTE_STREAM_SPLIT")));
    if (halves && !named) {
      throw new BadInputException(
          file.name()
              + " has numbers that Spark cannot read. Write float16 columns as float32, or name the others with --columns.");
    }
    Map<String, String> notes = footer.getKeyValueMetaData();
    // Only Spark's own note has its vector types, which a table should keep.
    StructType schema = notes.containsKey(SPARK_SCHEMA) ? parse(notes.get(SPARK_SCHEMA)) : null;
    List<String> unread = new ArrayList<>();
    if (schema == null) {
      schema = convert(footer.getSchema(), spark, unread);
    }
    return new ParquetFooter(
        schema,
        footer.getSchema(),
        unread,
        pandasIndexes(notes.getOrDefault("pandas", "{}")),
        byRows,
        masked,
        options);
  }

  /** The rows of the splits before a byte; -1 if the footer cannot be read. */
  public static long rowsBefore(InputFile file, long start, Configuration hadoop) {
    try {
      return metadata(file, 0, start, hadoop).getBlocks().stream()
          .mapToLong(BlockMetaData::getRowCount)
          .sum();
    } catch (IOException | RuntimeException e) {
      return -1;
    }
  }

  /** The footer, with the row groups whose middles lie in a range of bytes. */
  static ParquetMetadata metadata(InputFile file, long start, long end, Configuration hadoop)
      throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(new Path(file.uri()), hadoop),
            HadoopReadOptions.builder(hadoop).withRange(start, end).build())) {
      return reader.getFooter();
    }
  }

  /** Null if the note names a class that is not here, such as one of MLlib. */
  private static StructType parse(String json) {
    try {
      return (StructType) DataType.fromJson(json);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      return null;
    }
  }

  private static StructType convert(MessageType message, SparkSession spark, List<String> unread) {
    ParquetToSparkSchemaConverter converter =
        new ParquetToSparkSchemaConverter(spark.sessionState().conf());
    List<StructField> fields = new ArrayList<>();
    for (Type field : message.getFields()) {
      try {
        fields.add(converter.convert(new MessageType(message.getName(), field)).fields()[0]);
      } catch (Exception e) { // as above
        if (!(e instanceof AnalysisException)) {
          throw e;
        }
        unread.add(field.getName());
      }
    }
    return DataTypes.createStructType(fields);
  }

  private static List<String> pandasIndexes(String json) {
    List<String> names = new ArrayList<>();
    if (json.contains("\"index_columns\": [\"")) {
      try {
        for (JsonNode index : new ObjectMapper().readTree(json).path("index_columns")) {
          names.add(index.asText());
        }
      } catch (IOException e) {
        return List.of();
      }
    }
    return names;
  }
}
