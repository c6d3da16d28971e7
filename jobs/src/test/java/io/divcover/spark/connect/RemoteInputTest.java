package io.divcover.spark.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.divcover.analysis.Settings;
import io.divcover.connect.RemoteInput;
import io.divcover.limits.BadInputException;
import io.divcover.report.TerminalSummary;
import io.divcover.run.LabelChoice;
import io.divcover.run.Run;
import io.divcover.run.RunLabels;
import io.divcover.spark.frames.LabelFrame;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operations that Spark Connect has give what RDDs give. */
class RemoteInputTest {
  private static final AtomicLong CALLS = new AtomicLong();

  @TempDir Path folder;

  /** A noisy circle. Of its rows, "few" makes one large and two small groups, "many" 13 small. */
  private static Dataset<Row> rows() {
    return LocalSpark.session()
        .range(0, 1_500, 1, 3)
        .selectExpr(
            "id AS n",
            "cos(id) + hash(id) / 1e11 AS x",
            "sin(id) + hash(id, 1) / 1e11 AS y",
            "CASE WHEN id % 10 = 0 THEN NULL WHEN id % 10 = 1 THEN 'it''s' ELSE 'a' END AS few",
            "id % 13 AS many")
        .selectExpr(
            "*",
            "transform(sequence(1, 12), i -> float(x * cos(i) + y * sin(i))) AS wide",
            "named_struct('a', x, 'b', decimal(y * 1000)) AS both",
            "string(array(x, y)) AS printed",
            "IF(n % 97 = 5, NULL, y) AS holed");
  }

  @ParameterizedTest
  @CsvSource({
    "barcode,                      columns=x;y",
    "alpha landmarks=300,          columns=both.a;both.b id=n",
    "rips landmarks=40 densest=90, columns=x;holed bad-rows=skip",
    "rips landmarks=40,            columns=printed",
    "barcode metric=cosine,        columns=wide",
    "alpha project=2,              columns=wide",
    "nerve cells=4,                columns=x;y",
    "rips landmarks=20,            columns=x;y group-by=few id=n",
    "alpha,                        columns=x;holed group-by=many bad-rows=skip",
    "rips landmarks=30,            columns=x delay=2 lag=2 order-by=n"
  })
  void theStoredRunsAreEqual(String command, String options) throws IOException {
    Settings settings = Server.settings(command);

    Run remote = Server.machine(rows(), options).run(settings);

    assertSame(remote, Server.classic(rows(), options).run(settings));
  }

  @Test
  void theWorkersOfAClusterMergeTheAnswersOfManyPartitions() throws IOException {
    Dataset<Row> rows = rows().select("x", "y").repartition(70);

    assertSame(
        Server.cluster(rows, "").run(Settings.alpha()),
        Server.classic(rows(), "columns=x;y").run(Settings.alpha()));
  }

  @Test
  void denseAndSparseVectorsAreRead() throws IOException {
    Dataset<Row> rows =
        LocalSpark.session()
            .createDataFrame(
                List.of(
                    RowFactory.create(Vectors.dense(1, 2, 3)),
                    RowFactory.create(Vectors.sparse(3, new int[] {1}, new double[] {5})),
                    RowFactory.create(Vectors.sparse(3, new int[0], new double[0]))),
                new StructType().add("v", SQLDataTypes.VectorType()));

    assertSame(
        Server.machine(rows, "").run(Settings.rips()),
        Server.classic(rows, "").run(Settings.rips()));
  }

  @Test
  void theLabelsAreEqual() {
    Run run =
        Server.classic(rows(), "columns=x;holed bad-rows=skip").run(Settings.rips().landmarks(40));
    LabelFrame labels = new LabelFrame(new RunLabels(run, new LabelChoice(0.3, 1), notice -> {}));
    Dataset<Row> rows = rows().withColumnRenamed("few", "Piece");

    Dataset<Row> remote = labels.remotely(new ConnectFrame(rows), Server.reading("bad-rows=skip"));

    Dataset<Row> classic = labels.of(Server.classic(rows, "bad-rows=skip"));
    assertThat(remote.dtypes()).isEqualTo(classic.dtypes());
    assertThat(remote.collectAsList()).isEqualTo(classic.collectAsList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "x; IF(n = 700, NULL, y) AS y                       | barcode",
        "x; IF(n % 600 = 599, double('NaN'), y) AS y        | alpha",
        "x; IF(n = 0, double('-inf'), y) AS y               | rips",
        "IF(n = 1400, array(x), array(x, y)) AS v           | rips",
        "IF(n = 1400, NULL, array(x, y)) AS v               | rips",
        "array(x, IF(n = 9, NULL, y)) AS v                  | rips",
        "IF(n = 800, 0, x) AS x; IF(n = 800, 0, y) AS y     | rips metric=cosine",
        "few                                                | rips"
      })
  void badRowsAreRefusedInTheSameWords(String columns, String command) {
    Dataset<Row> rows = rows().selectExpr(columns.split(";"));
    Settings settings = Server.settings(command);
    Throwable classic = catchThrowable(() -> Server.classic(rows, "").run(settings));

    assertThat(classic).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Server.machine(rows, "").run(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessage(classic.getMessage());
    assertThatThrownBy(() -> Server.withoutJava(rows, "").run(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessage(classic.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"nerve cells=4, ''", "alpha, id=n", "alpha, group-by=many", "alpha, group-by=few"})
  void rowsThatDifferBetweenReadsAreRefused(String command, String options) {
    RemoteInput input = Server.machine(changing(), "columns=x;y " + options);

    assertThatThrownBy(() -> input.run(Server.settings(command)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("The input changed during the run");
  }

  @Test
  void aRunThatReadsOnceTakesRowsThatWouldDiffer() {
    Run run = Server.machine(changing(), "columns=x;y").run(Settings.barcode());

    assertThat(run.groups().get(0).topology().inputPoints()).isEqualTo(1_500);
  }

  @Test
  void anExactRunIsRefusedWithItsReason() {
    assertThatThrownBy(() -> Server.machine(rows(), "").run(Server.settings("alpha exact=true")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Spark Connect does not allow");
  }

  private static Dataset<Row> changing() {
    UDF0<Double> next = () -> CALLS.incrementAndGet() * 1e-9;
    Column drift = functions.udf(next, DataTypes.DoubleType).asNondeterministic().apply();
    return rows().withColumn("x", functions.col("x").plus(drift));
  }

  private void assertSame(Run remote, Run classic) throws IOException {
    Runs.write(remote, folder.resolve("remote"));
    Runs.write(classic, folder.resolve("classic"));
    for (String file : List.of("barcode.csv", "cycles.csv", "sites.csv")) {
      assertThat(folder.resolve("remote").resolve(file))
          .hasContent(Files.readString(folder.resolve("classic").resolve(file)));
    }
    assertThat(TerminalSummary.of(remote)).isEqualTo(TerminalSummary.of(classic));
    assertThat(remote.allNotices()).isEqualTo(classic.allNotices());
  }
}
