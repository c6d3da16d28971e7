package io.divcover.input.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Of what Spark writes, divcover reads the rows that {@code spark.read} reads, or it refuses. */
class SparkOutputTest {
  private static final String SCHEMA = "note string, x double, y double, day int";

  private final SparkSession spark = LocalSpark.session();

  @TempDir Path folder;

  @Property(tries = 24, seed = "14")
  void writtenRowsComeBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String[] choices =
        pick(
                random,
                "csv none",
                "csv gzip",
                "csv deflate",
                "json gzip",
                "json snappy",
                "parquet zstd",
                "orc zlib")
            .split(" ");
    Path root = Files.createTempDirectory("written");
    try {
      Path out = root.resolve(pick(random, "out", "run=1/out", "run=1"));
      // The filter leaves the first part empty.
      DataFrameWriter<Row> writer =
          rows(random, 60)
              .where("x >= 20")
              .write()
              .format(choices[0])
              .option("compression", choices[1])
              .option("header", true);
      (random.nextBoolean() ? writer.partitionBy("day") : writer).save(out.toString());
      try (Stream<Path> files = Files.walk(out)) {
        Path part =
            files
                .filter(file -> file.getFileName().toString().startsWith("part"))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Files.copy(part, part.resolveSibling("late._COPYING_"));
      }
      Dataset<Row> read =
          spark
              .read()
              .format(choices[0])
              .option("header", true)
              .schema(SCHEMA)
              .load(out.toString());
      assertSame(Splitting.every(300, () -> Opened.of(out, Opened.columns("x", "y"))), read, 40);
    } finally {
      FileUtils.deleteDirectory(root.toFile());
    }
  }

  @Test
  void keysWithEscapedQuotesAreAsSparkReadsThem() {
    String out = folder.resolve("out").toString();
    Dataset<Row> rows = rows(new Random(1), 300).where("contains(note, '\"')");
    rows.write().option("header", true).csv(out);
    assertThat(
            Opened.of(Path.of(out), Opened.groupBy("note")).keys().stream().map(key -> key.get(0)))
        .containsExactlyInAnyOrderElementsOf(
            rows.collectAsList().stream().map(row -> row.getString(0)).toList());
  }

  @Test
  void subFoldersAreReadBelowAPathWithAnEqualsSign() {
    rows(new Random(1), 10).write().parquet(folder + "/run=1/a/b");
    rows(new Random(2), 10).write().parquet(folder + "/run=1/a/c/d");
    for (String input : List.of("run=1", "run=1/a", "run=*", "run=1/*")) {
      assertThat(Opened.of(folder.resolve(input)).points()).as(input).hasNumberOfRows(20);
    }
  }

  @Test
  void aFileBesidePartitionFoldersIsRefusedByName() throws IOException {
    Path out = folder.resolve("out");
    rows(new Random(1), 10).write().partitionBy("day").parquet(out.toString());
    Files.copy(firstPart(out), out.resolve("stray.parquet"));
    assertThatThrownBy(() -> Opened.of(out))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("stray.parquet");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "json"})
  void onlyWhatAStreamCommittedIsRead(String format) throws Exception {
    rows(new Random(1), 30).write().parquet(folder + "/in");
    Path out = folder.resolve("out");
    SparkSession streaming = spark.newSession();
    streaming.conf().set("spark.sql.streaming.fileSink.log.compactInterval", 2);
    streaming
        .readStream()
        .schema(SCHEMA)
        .option("maxFilesPerTrigger", 1)
        .parquet(folder + "/in")
        .writeStream()
        .format(format)
        .option("checkpointLocation", folder + "/check")
        .trigger(Trigger.AvailableNow())
        .start(out.toString())
        .awaitTermination();
    Files.copy(firstPart(out), out.resolve("part-of-a-failed-attempt"));
    assertSame(
        Opened.of(out, Opened.columns("x", "y")),
        spark.read().format(format).load(out.toString()),
        30);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json,t/data/*,Delta",
    "_delta_log/0.json,'',Delta",
    ".hoodie/a,t,Hudi",
    "metadata/v1.metadata.json,t/data,Iceberg"
  })
  void filesOfATableWithALogAreRefusedUnlessAskedFor(String log, String input, String kind)
      throws IOException {
    rows(new Random(1), 10).write().parquet(folder + "/t/data");
    Path entry = folder.resolve("t").resolve(log);
    Files.createDirectories(entry.getParent());
    Files.writeString(entry, "{}");
    assertThatThrownBy(() -> Opened.of(folder.resolve(input)))
        .hasMessageContaining(kind + " table");
    assertThat(Opened.of(folder.resolve("t/data"), Opened.format("parquet")).points())
        .hasNumberOfRows(10);
  }

  @Test
  void aDamagedPageIsBadInputAsAFileAsATableAndAsAFrame() throws IOException {
    Path out = folder.resolve("out");
    spark
        .range(0, 1000, 1, 1)
        .selectExpr("rand(1) x")
        .write()
        .option("compression", "none")
        .parquet(out.toString());
    Path part = firstPart(out);
    Files.delete(part.resolveSibling("." + part.getFileName() + ".crc"));
    byte[] bytes = Files.readAllBytes(part);
    bytes[4000] ^= 1;
    Files.write(part, bytes);
    spark.sql("CREATE TABLE damaged USING parquet LOCATION '" + out + "'");
    Dataset<Row> frame = spark.read().parquet(out.toString());
    try {
      for (String input : List.of(out.toString(), "table:damaged")) {
        assertThatThrownBy(() -> Divcover.read(spark, input).quiet().run(Settings.rips()))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("checksum");
      }
      Arrays.fill(bytes, 4, 40, (byte) -1);
      Files.write(part, bytes);
      assertThatThrownBy(() -> Divcover.of(frame).quiet().run(Settings.rips()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(part.getFileName() + " cannot be read");
    } finally {
      spark.sql("DROP TABLE damaged");
    }
  }

  private Dataset<Row> rows(Random random, int count) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String note =
          Stream.generate(() -> pick(random, "a", "b c", "\"", ",", "\\", "'"))
              .limit(random.nextInt(6))
              .collect(Collectors.joining());
      rows.add(RowFactory.create("n" + note, i + 0.5, random.nextGaussian(), i % 2));
    }
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 3),
        StructType.fromDDL(SCHEMA));
  }

  private static void assertSame(Opened opened, Dataset<Row> read, int count) {
    assertThat(Arrays.stream(opened.points()).map(point -> RowFactory.create(point[0], point[1])))
        .hasSize(count)
        .containsExactlyInAnyOrderElementsOf(read.select("x", "y").collectAsList());
  }

  private static Path firstPart(Path out) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part"))
          .min(Comparator.naturalOrder())
          .orElseThrow();
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
