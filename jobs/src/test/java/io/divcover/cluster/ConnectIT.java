package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.LocalSpark;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A Java client of Spark Connect, against a server that does not have the jar. */
@Tag("cluster")
class ConnectIT {
  @TempDir Path folder;

  static Stream<StockSpark> sparksWithAClient() {
    return StockSpark.all().stream().filter(spark -> !spark.version().startsWith("3."));
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("sparksWithAClient")
  void itGivesWhatTheCommandLineGives(StockSpark spark) throws Exception {
    Path rows = folder.resolve("rows");
    LocalSpark.session()
        .range(0, 6_000, 1, 3)
        .selectExpr("id", "id % 12 AS key", "cos(id) AS x", "sin(id) AS y")
        .write()
        .parquet(rows.toString());

    Shell.Ended client = runClient(spark, rows);

    assertThat(client.err()).doesNotContain(" ERROR ");
    assertThat(client.out().lines())
        .containsSubsequence(
            "verdict: false",
            "sketch: [1, 1]",
            "loaded: 2",
            "labels: 6000",
            "features: 12",
            "interrupted: CancellationException",
            "afterwards: [1, 1]")
        .anyMatch(line -> line.matches("refusal: .* column \"y\": the value is missing.*"));
    Map<String, List<String>> commands =
        Map.of(
            "barcode", List.of("barcode"),
            "nerve", List.of("nerve", "--id=id", "--cells=8"),
            "groups", List.of("rips", "--group-by=key", "--landmarks=30"));
    for (Map.Entry<String, List<String>> command : commands.entrySet()) {
      Path local = folder.resolve("local-" + command.getKey());
      Runs.locally(command.getValue(), rows, "--columns=x,y", "--out", local);
      Runs.assertSame(folder.resolve(command.getKey()), local);
    }
  }

  private Shell.Ended runClient(StockSpark spark, Path rows) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Shell.Running server =
        spark
            .shell(folder)
            .start(
                spark.program("spark-submit"),
                "--master=local[2]",
                "--conf=spark.ui.enabled=false",
                "--conf=spark.connect.grpc.binding.address=127.0.0.1",
                "--conf=spark.connect.grpc.binding.port=" + port,
                "--class=org.apache.spark.sql.connect.service.SparkConnectServer");
    try {
      // The client tries again until the server listens.
      return Shell.in(folder)
          .with("SPARK_REMOTE", "sc://127.0.0.1:" + port)
          .run(
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "--add-opens=java.base/java.nio=ALL-UNNAMED",
              "--class-path=" + classPath(spark),
              ConnectClient.class.getName(),
              rows)
          .succeeded();
    } finally {
      server.kill();
    }
  }

  /** That of a user's project, which has the client from Maven and none of the server's jars. */
  private String classPath(StockSpark spark) throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>test</groupId><artifactId>client</artifactId><version>1</version>
          <dependencies><dependency>
            <groupId>org.apache.spark</groupId>
            <artifactId>spark-connect-client-jvm_2.13</artifactId>
            <version>%s</version>
          </dependency></dependencies>
        </project>"""
            .formatted(spark.version()));
    Shell.in(folder)
        .run("mvn", "-B", "-q", "dependency:build-classpath", "-Dmdep.outputFile=jars")
        .succeeded();
    return String.join(
        File.pathSeparator,
        Files.readString(folder.resolve("jars")).strip(),
        Shell.JAR.toString(),
        StockSpark.testJar(folder).toString());
  }
}
