package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StandaloneIT {
  private static final int FILES = 6;
  private static final int ROWS = 20_000;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void aKilledExecutorRetriesAndSpeculationChangeNothing(StockSpark spark) throws Exception {
    String log =
        survive(
            spark,
            List.of("nerve", sphereWithBadRows(), "--max-dim=2", "--cells=64", "--bad-rows=skip"),
            "divide");
    assertThat(log.contains("\"Speculative\":true")).as("a task had a twin").isTrue();
  }

  @Tag("cluster")
  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void tilesThatAreLostWithTheirBarsAreComputedAgain(StockSpark spark) throws Exception {
    survive(
        spark,
        List.of("alpha", sphereWithBadRows(), "--exact", "--tile-points=20000", "--bad-rows=skip"),
        "tiles: join");
  }

  /**
   * Runs a job under the {@link Saboteur}, which kills an executor during some step, and returns
   * Spark's event log.
   */
  private String survive(StockSpark spark, List<?> job, String step) throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    Shell.Ended sabotaged;
    try (StandaloneCluster cluster = new StandaloneCluster(spark, folder)) {
      List<String> faults =
          List.of(
              "--jars=" + StockSpark.testJar(folder),
              "--conf=spark.plugins=" + Saboteur.class.getName(),
              "--conf=spark.speculation=true",
              "--conf=spark.speculation.quantile=0.5",
              "--conf=spark.speculation.multiplier=1.5",
              "--conf=spark.speculation.efficiency.enabled=false",
              "--conf=spark.locality.wait=0",
              "--conf=spark.sql.files.minPartitionNum=" + FILES,
              "--conf=spark.eventLog.enabled=true",
              "--conf=spark.eventLog.compress=false",
              "--conf=spark.eventLog.rolling.enabled=false",
              "--conf=spark.eventLog.dir=" + events);
      Path launcher = Shell.SCRIPTS.resolve("divcover");
      sabotaged = spark.shell(folder).run(launcher, cluster.options(), faults, job, "--out=rough");
    }
    sabotaged.succeeded();

    assertThat(sabotaged.out()).isEqualTo(Runs.locally(job, "--out", folder.resolve("calm")));
    Runs.assertSame(folder.resolve("rough"), folder.resolve("calm"));
    assertThat(Runs.summary(folder.resolve("rough")))
        .containsEntry("points", FILES * ROWS)
        .containsEntry("skippedRows", FILES);
    String log = onlyFile(events);
    assertThat(log.contains(Saboteur.FAILURE)).as("a task failed").isTrue();
    assertThat(log.indexOf("ExecutorLostFailure"))
        .as("an executor died during " + step)
        .isBetween(
            log.indexOf("description\":\"" + step), log.lastIndexOf("description\":\"" + step));
    return log;
  }

  private Path sphereWithBadRows() throws IOException {
    Path input = Files.createDirectory(folder.resolve("sphere"));
    Random random = new Random(1);
    for (int file = 0; file < FILES; file++) {
      StringBuilder text = new StringBuilder("x,y,z\n");
      for (int row = 0; row < ROWS; row++) {
        double z = random.nextDouble(-1, 1);
        double angle = random.nextDouble(2 * Math.PI);
        double radius = Math.sqrt(1 - z * z);
        text.append(radius * Math.cos(angle) + "," + radius * Math.sin(angle) + "," + z + "\n");
      }
      Files.writeString(input.resolve(file + ".csv"), text + "0,NaN,0\n");
    }
    return input;
  }

  private static String onlyFile(Path events) throws IOException {
    try (Stream<Path> files = Files.list(events)) {
      return Files.readString(
          files.filter(file -> !file.toString().endsWith(".crc")).findAny().orElseThrow());
    }
  }
}
