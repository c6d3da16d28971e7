package io.divcover.input.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.divcover.input.PointSource;
import io.divcover.limits.BadInputException;
import io.divcover.rows.InputOptions;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet read from its pages, held to Spark's own reading of the same files. */
class ParquetPagesTest {
  private static final int ROWS = 9000;

  private final SparkSession spark = LocalSpark.session();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "snappy, v1, false",
    "uncompressed, v1, true",
    "zstd, v2, false",
    "gzip, v2, true",
    "lz4, v1, true",
    "snappy, v2, true"
  })
  void everyEncodingGivesSparksPoints(String codec, String version, boolean dictionary) {
    Path path = folder.resolve("p");
    writer(
            "if(id % 997 = 5, null, rand(1)) a",
            "float(id % 7 - 0.1) b",
            "int(id * id % 1000 - 500) c",
            "id * 1000000007 d",
            "if(id % 11 = 0, null, 9007199254740990 + id % 5) k",
            "smallint(if(id between 4000 and 6000, null, -id)) m",
            "case when id < 200 then array(1d, 2d, 3d) when id % 501 = 0 then null"
                + " when id % 503 = 0 then array() when id % 505 = 0 then array(1d, null, 2d)"
                + " when id % 507 = 0 then array_repeat(1d, 700) else array(rand(2), id, 0.5d) end e")
        .option("compression", codec)
        .option("parquet.writer.version", version)
        .option("parquet.enable.dictionary", dictionary)
        .option("parquet.dictionary.page.size", 4000)
        .parquet(path.toString());
    InputOptions all = Opened.columns("d", "e", "a", "b", "c").withSkipBadRows(true);

    Opened read = Splitting.every(50_000, () -> Opened.of(byPages(path, all)));

    assertThat(read.skipped()).isGreaterThan(60);
    assertThat(read)
        .usingRecursiveComparison()
        .ignoringFields("points")
        .isEqualTo(Opened.of(bySpark(path, all)));
    assertThat(read.points()).isDeepEqualTo(Opened.of(bySpark(path, all)).points());

    InputOptions grouped = all.withGroupBy(List.of("m", "k"));
    List<String> cast =
        spark
            .read()
            .parquet(path.toString())
            .where("a is not null and size(e) = 3 and e[1] is not null")
            .selectExpr("format_string('[%s, %s]', string(m), string(k))")
            .as(Encoders.STRING())
            .collectAsList();
    assertThat(keys(byPages(path, grouped)))
        .isEqualTo(cast)
        .isEqualTo(keys(bySpark(path, grouped)));
  }

  private static List<String> keys(PointSource source) {
    return source
        .batches()
        .flatMap(
            batch -> Arrays.stream(batch.keys(), 0, batch.rows()).map(Arrays::toString).iterator())
        .collect();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(id = 8000, null, 1d) y",
        "if(id = 8000, float('nan'), 1f) y",
        "if(id = 8000, -1e301d, 1d) y",
        "if(id = 8000, null, array(1d, 2d)) y",
        "if(id = 8000, array(), array(1d, 2d)) y",
        "if(id = 8000, array(1d, 2d, 3d), array(1d, 2d)) y",
        "if(id = 8000, array(1d, null), array(1d, 2d)) y",
        "if(id = 8000, array(1d, double('inf')), array(1d, 2d)) y"
      })
  void aBadRowIsWordedAsFromSpark(String column) {
    Path path = folder.resolve("p");
    writer("double(id) x", column).parquet(path.toString());
    InputOptions both = Opened.columns("x", "y");

    String refusal = Splitting.every(20_000, () -> refusal(byPages(path, both)));

    assertThat(refusal).contains("row 8001, column \"y").isEqualTo(refusal(bySpark(path, both)));
  }

  @Test
  void aLaterFileMayDifferInCaseOrderAndPrecisionButNotInKind() throws IOException {
    file("a", "1d x", "2d y");
    file("b", "4f Y", "3 X", "'more' z");
    assertThat(Opened.of(byPages(folder, InputOptions.DEFAULT)).points())
        .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});

    file("c", "5d x");
    assertThatThrownBy(() -> Opened.of(folder, Opened.SKIP))
        .hasMessageContaining("c.parquet has no column \"y\"");

    for (String other :
        List.of("'6' y", "date'2024-01-02' y", "struct(6d a, 7d b) y", "array(6d) y")) {
      file("c", "5d x", other);
      assertThatThrownBy(() -> Opened.of(folder, Opened.SKIP))
          .hasMessageContaining("c.parquet has a column of another type");
    }
  }

  @Test
  void whatOnlyLooksLikeAColumnOfNumbersIsLeftToSpark() throws IOException {
    file("a", "1d `p.x`", "named_struct('x', 2d) p");
    assertThat(Opened.of(folder).points()[0]).containsExactly(1, 2);

    Path nested = folder.resolve("_nested");
    writer("array(struct(1d)) v").parquet(nested.toString());
    assertThatThrownBy(() -> Opened.of(nested, Opened.columns("v")))
        .hasMessageContaining("not numbers");
  }

  @Test
  void aChangedByteIsRefusedOrChangesNoPoint() throws IOException {
    Path whole = folder.resolve("whole");
    writer("rand(1) x", "array(float(id % 5), float(id)) y").parquet(whole.toString());
    InputOptions both = Opened.columns("x", "y");
    double[][] points = Opened.of(whole, both).points();
    byte[] bytes = Files.readAllBytes(part(whole));
    Random random = new Random(1);
    int refused = 0;

    for (int i = 0; i < 40; i++) {
      byte[] changed = bytes.clone();
      // The first page's header, which has no checksum, and then anywhere before the footer.
      changed[4 + (i < 25 ? i : random.nextInt(bytes.length / 2))] ^=
          (byte) (1 << random.nextInt(8));
      Path path = Files.write(folder.resolve(i + ".parquet"), changed);
      try {
        assertThat(Arrays.deepEquals(Opened.of(path, both).points(), points))
            .as("byte %d", i)
            .isTrue();
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining(i + ".parquet");
        refused++;
      }
    }

    assertThat(refused).isGreaterThan(30);
  }

  private DataFrameWriter<Row> writer(String... columns) {
    return spark
        .range(0, ROWS, 1, 1)
        .selectExpr(columns)
        .write()
        .option("parquet.block.size", 30_000)
        .option("parquet.page.size", 3000);
  }

  private void file(String name, String... columns) throws IOException {
    Path written = folder.resolve("_written");
    spark
        .range(0, 1, 1, 1)
        .selectExpr(columns)
        .write()
        .mode("overwrite")
        .parquet(written.toString());
    Files.write(folder.resolve(name + ".parquet"), Files.readAllBytes(part(written)));
  }

  private static Path part(Path written) throws IOException {
    try (Stream<Path> files = Files.list(written)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
  }

  private static PointSource byPages(Path path, InputOptions options) {
    PointSource source = Opened.open(path, options);
    assertThat(source.batches().toDebugString()).doesNotContain("FileScanRDD");
    return source;
  }

  private PointSource bySpark(Path path, InputOptions options) {
    SparkSession own = spark.newSession();
    own.conf().set("spark.sql.parquet.enableVectorizedReader", false);
    PointSource source = Inputs.open(own, path.toString(), options);
    assertThat(source.batches().toDebugString()).contains("FileScanRDD");
    return source;
  }

  private static String refusal(PointSource source) {
    return catchThrowableOfType(BadInputException.class, () -> Opened.of(source)).getMessage();
  }
}
