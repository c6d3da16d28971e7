package io.divcover.spark.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.run.Run;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.SketchFile;
import io.divcover.store.files.LocalStorage;
import io.divcover.store.publish.Destination;
import io.divcover.testing.LocalSpark;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the workers cannot run the jar, SQL makes the very sketch that they would. */
class SqlSketchTest {
  /** Spark 4's mode, in which no arithmetic may overflow. */
  private final SparkSession spark = LocalSpark.session().newSession();

  @TempDir Path folder;

  SqlSketchTest() {
    spark.conf().set("spark.sql.ansi.enabled", true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        // Next to powers of two, and from the smallest numbers to the largest allowed.
        "4000   | pow(2D, id % 1100 - 1074) * (1 + (id % 3 - 1) * 2e-16D) * (1 - id % 2 * 2) | barcode | \"\"",
        "3000   | array(float(id % 7), -0F); IF(id % 50 = 0, NULL, hash(id) * 1e30) | barcode | bad-rows=skip",
        "6000   | cos(id); sin(id); least(id % 9, 2) AS g | barcode | group-by=g",
        "1500   | transform(sequence(1, 9), i -> hash(id % 1000, i) / 1e9) | barcode metric=cosine | \"\""
      })
  void theFilesAreEqual(int count, String columns, String command, String options) {
    assertEqualFiles(spark.range(0, count, 1, 3).selectExpr(columns.split(";")), command, options);
  }

  /** These have more rows than a sketch keeps, and the first more cells. */
  @Tag("cluster")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1500000 | hash(id) / 1e9; hash(id, 1) / 1e9 + 5; hash(id, 2) / 1e12",
        "1000000 | double(id % 300); double(id % 7)",
        "400000  | transform(sequence(1, 4), i -> hash(id % 300000, i) / 1e9)"
      })
  void theFilesOfLargeCloudsAreEqual(int count, String columns) {
    assertEqualFiles(spark.range(0, count, 1, 3).selectExpr(columns.split(";")), "barcode", "");
  }

  @Test
  void aRunGivesTheSameBarsAndSaysHowItRead() {
    Dataset<Row> rows = spark.range(2_000).selectExpr("cos(id) AS x", "sin(id) AS y");

    Run run = Server.withoutJava(rows, "").run(Settings.barcode());

    assertThat(run.groups().get(0).topology().barcode())
        .isEqualTo(Divcover.of(rows).quiet().run(Settings.barcode()).barcode());
    assertThat(run.notices())
        .singleElement()
        .asString()
        .contains("(no Java)", "DataFrame operations alone");
    assertThatThrownBy(() -> Server.withoutJava(rows, "").run(Settings.nerve()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Install divcover on the workers.");
  }

  private void assertEqualFiles(Dataset<Row> rows, String command, String options) {
    Settings settings = Server.settings(command);
    Path classic = saved(Server.classic(rows, options).sketch(settings), "classic");

    assertThat(saved(Server.withoutJava(rows, options).sketch(settings), "sql"))
        .hasSameBinaryContentAs(classic);
    assertThat(saved(Server.machine(rows, options).sketch(settings), "workers"))
        .hasSameBinaryContentAs(classic);
  }

  private Path saved(SketchedInput sketch, String name) {
    Path path = folder.resolve(name);
    Destination.claim(LocalStorage.FILES, path.toString(), false, List.of())
        .publish(file -> SketchFile.write(sketch, file));
    return path;
  }
}
