package io.divcover.cluster;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;

/** An unchanged distribution of Spark, which {@code .ci/test} installs. */
record StockSpark(Path home) {
  /** Those of {@code DIVCOVER_TEST_SPARKS}. Without any the test is skipped, or fails in CI. */
  static List<StockSpark> all() {
    String homes = System.getenv().getOrDefault("DIVCOVER_TEST_SPARKS", "");
    String missing = "DIVCOVER_TEST_SPARKS names no Spark. Run .ci/test, which sets it.";
    assertFalse(homes.isEmpty() && "true".equals(System.getenv("CI")), missing);
    assumeFalse(homes.isEmpty(), missing);
    return Arrays.stream(homes.split(File.pathSeparator))
        .map(home -> new StockSpark(Path.of(home)))
        .toList();
  }

  /** A shell whose Spark this is. */
  Shell shell(Path folder) {
    // A distribution from pip cannot tell its Scala version to the executors that a worker starts.
    String scala = coreJar().replaceAll(".*_|-.*", "");
    return Shell.in(folder).with("SPARK_HOME", home).with("SPARK_SCALA_VERSION", scala);
  }

  Path program(String name) {
    return home.resolve("bin").resolve(name);
  }

  /** A jar of this package, for the classes that tests run inside Spark. */
  static Path testJar(Path folder) {
    Path jar = folder.resolve("tests.jar");
    String classes = Shell.JAR.resolveSibling("test-classes").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes, "io/divcover/cluster");
    return jar;
  }

  /** Such as "4.0.1". */
  String version() {
    return coreJar().replaceAll(".*-|\\.jar", "");
  }

  private String coreJar() {
    return home.resolve("jars").toFile().list((folder, name) -> name.startsWith("spark-core_"))[0];
  }

  @Override
  public String toString() {
    return coreJar();
  }
}
