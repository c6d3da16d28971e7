package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.LocalSpark;
import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("cluster")
class HadoopIT {
  private static final Path CONFIG = SharedData.checkout().resolve("conf/sample-job.conf");

  @TempDir static Path home;
  private static MiniHadoop hadoop;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    hadoop = new MiniHadoop(home);
    for (String file : List.of("sphere.csv", "sphere.parquet")) {
      for (Object place : List.of(uri("/" + file), home.resolve(file))) {
        Runs.locally("generate", "sphere", "--points=60000", "--out", place);
      }
    }
    Runs.locally("nerve", home.resolve("sphere.csv"), "--config", CONFIG, "--out", expected());
  }

  @AfterAll
  static void stop() {
    hadoop.close();
  }

  @Test
  void everyCommandReadsAndWritesHdfs() throws IOException {
    String run = uri("/runs/latest");
    for (String input : List.of("/sphere.csv", "/sphere.parquet")) {
      Runs.locally("nerve", uri(input), "--config", CONFIG, "--out", run);
      Runs.assertSame(download("/runs/latest"), expected());
    }
    assertThat(hadoop.files().listStatus(hdfs("/runs"))).as("nothing is left beside it").hasSize(1);

    Runs.locally("compare", run, expected(), "--max-distance=0");
    Runs.locally("assign", run, uri("/sphere.csv"), "--out", uri("/cells"));
    assertThat(LocalSpark.session().read().parquet(uri("/cells")).where("size(cells) > 0").count())
        .isEqualTo(60_000);
  }

  @Test
  void sketchesAndAMonitorLiveOnHdfs() throws IOException {
    Runs.locally("sketch", uri("/sphere.csv"), "--out", uri("/sketches/1"));
    Runs.locally("nerve", uri("/sketches/*"), "--config", CONFIG, "--out", uri("/of-sketches"));
    Runs.assertSame(download("/of-sketches"), expected());

    for (String period : List.of("1", "2", "2")) {
      Runs.locally("monitor", uri("/sketches"), "--state", uri("/state"), "--period", period);
    }
    assertThat(download("/state").resolve("history.csv"))
        .content()
        .hasLineCount(3)
        .endsWith("steady\n");
    assertThat(hadoop.files().listStatus(hdfs("/state/_state"))).hasSize(3);
  }

  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void aDriverInsideYarnWritesTheWholeRun(StockSpark spark) throws Exception {
    String name = "good-" + spark;
    List<?> job = List.of("nerve", "/sphere.csv", "--config", CONFIG.getFileName());
    submit(spark, name, List.of("--files", CONFIG, job, "--out", "/" + name)).succeeded();
    assertThat(hadoop.application(name).getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
    Runs.assertSame(download("/" + name), expected());
  }

  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void aRefusalFailsTheApplicationAndSaysWhy(StockSpark spark) throws Exception {
    String name = "bad-" + spark;
    Shell.Ended ended = submit(spark, name, List.of("nerve", "/missing.csv", "--out", "/" + name));
    ApplicationReport report = hadoop.application(name);
    assertThat(report.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(report.getDiagnostics()).contains("/missing.csv");
    assertThat(ended.code()).isEqualTo(1);
    assertThat(ended.err()).contains("/missing.csv", report.getApplicationId().toString());
    assertThat(hadoop.files().exists(hdfs("/" + name))).isFalse();
  }

  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void aCommandThatStartsNoJobStillSucceeds(StockSpark spark) throws Exception {
    List<?> compare = List.of("compare", expected().toUri(), expected().toUri());
    submit(spark, "compare-" + spark, compare).succeeded();
  }

  private Shell.Ended submit(StockSpark spark, String name, List<?> arguments) throws Exception {
    String java = System.getProperty("java.home");
    return spark
        .shell(folder)
        .with("HADOOP_CONF_DIR", hadoop.conf())
        .run(
            Shell.SCRIPTS.resolve("yarn"),
            "--name=" + name,
            "--num-executors=2",
            "--conf=spark.ui.enabled=false",
            "--conf=spark.yarn.jars=local:" + spark.home() + "/jars/*",
            "--conf=spark.yarn.appMasterEnv.JAVA_HOME=" + java,
            "--conf=spark.executorEnv.JAVA_HOME=" + java,
            "--conf=spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "--conf=spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1",
            arguments);
  }

  private Path download(String run) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy").resolve("run");
    hadoop.files().copyToLocalFile(hdfs(run), hdfs(copy.toString()));
    return copy;
  }

  private static Path expected() {
    return home.resolve("expected");
  }

  private static String uri(String path) throws IOException {
    return hadoop.files().getUri() + path;
  }

  private static org.apache.hadoop.fs.Path hdfs(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }
}
