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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the workers cannot run the jar, SQL makes the very sketch that they would. */
class SqlSketchTest {
  @TempDir Path folder;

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
    assertEqualFiles(rows(count, columns), command, options, folder);
  }

  @Test
  void aRunGivesTheSameBarsAndSaysHowItRead() {
    Dataset<Row> rows = rows(2_000, "cos(id) AS x; sin(id) AS y");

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

  /** Rows in Spark 4's mode, in which no arithmetic may overflow. */
  static Dataset<Row> rows(int count, String columns) {
    SparkSession spark = LocalSpark.session().newSession();
    spark.conf().set("spark.sql.ansi.enabled", true);
    return spark.range(0, count, 1, 3).selectExpr(columns.split(";"));
  }

  static void assertEqualFiles(Dataset<Row> rows, String command, String options, Path folder) {
    Settings settings = Server.settings(command);
    Path classic = saved(Server.classic(rows, options).sketch(settings), folder.resolve("classic"));

    assertThat(saved(Server.withoutJava(rows, options).sketch(settings), folder.resolve("sql")))
        .hasSameBinaryContentAs(classic);
    assertThat(saved(Server.machine(rows, options).sketch(settings), folder.resolve("workers")))
        .hasSameBinaryContentAs(classic);
  }

  private static Path saved(SketchedInput sketch, Path path) {
    Destination.claim(LocalStorage.FILES, path.toString(), false, List.of())
        .publish(file -> SketchFile.write(sketch, file));
    return path;
  }
}
