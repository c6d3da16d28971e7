package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.testing.ExpectedCase;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The one jar under each Spark's own spark-submit, without the launcher or conf/. */
@Tag("cluster")
class StockSparkIT {
  @TempDir Path folder;

  static Stream<Arguments> sparksAndSerializers() {
    return StockSpark.all().stream()
        .flatMap(spark -> Stream.of("Java", "Kryo").map(name -> Arguments.of(spark, name)));
  }

  @ParameterizedTest
  @MethodSource("io.divcover.cluster.StockSpark#all")
  void theJarAloneIsTheProgram(StockSpark spark) throws Exception {
    ExpectedCase expected = ExpectedCase.all().get(0);
    Shell.Ended ended =
        spark.shell(folder).run(spark.program("spark-submit"), Shell.JAR, command(expected));
    assertThat(ended.succeeded().err()).doesNotContain(" INFO ");
    assertThat(ended.out()).isEqualTo(load(expected).summary());
    expected.check(load(expected).topology());
  }

  @ParameterizedTest
  @MethodSource("sparksAndSerializers")
  void separateExecutorsGiveTheExpectedBarcodes(StockSpark spark, String serializer)
      throws Exception {
    List<String> commands = new ArrayList<>();
    for (ExpectedCase expected : ExpectedCase.all()) {
      commands.add(line(command(expected), "--partitions=2"));
    }
    List<List<?>> others = otherKindsOfRun();
    for (int i = 0; i < others.size(); i++) {
      commands.add(line(others.get(i), "--out=cluster-" + i));
    }
    Path sphere = folder.resolve("sphere.parquet");
    commands.add(0, line("generate", "sphere", "--points=30000", "--out", sphere));
    commands.add(line("assign", "cluster-0", sphere, "--out=cells"));
    commands.add(line("assign", "cluster-4", sphere, "--scale=1", "--angles=1", "--out=labels"));
    commands.add(line("features", "cluster-6", "--out=of-groups"));
    commands.add(line("features", "cluster-7", "--out=of-all-bars"));

    commands.add(line("sketch", sphere, "--out=sphere.sketch"));
    commands.add(
        line("sketch", folder.resolve("groups.csv"), "--group-by=key", "--out=groups.sketch"));
    try (StandaloneCluster cluster = new StandaloneCluster(spark, folder)) {
      List<String> options =
          List.of(
              "--conf=spark.serializer=org.apache.spark.serializer." + serializer + "Serializer",
              "--jars=" + StockSpark.testJar(folder),
              "--class=" + Commands.class.getName());
      Path submit = spark.program("spark-submit");
      spark.shell(folder).run(submit, cluster.options(), options, Shell.JAR, commands).succeeded();
    }

    ExpectedCase.all().forEach(expected -> expected.check(load(expected).topology()));
    for (int i = 0; i < others.size(); i++) {
      Runs.locally(others.get(i), "--out", folder.resolve("local-" + i));
      Runs.assertSame(folder.resolve("cluster-" + i), folder.resolve("local-" + i));
    }
    Runs.locally(List.of("sketch", sphere), "--out", folder.resolve("local.sketch"));
    assertThat(folder.resolve("sphere.sketch"))
        .hasSameBinaryContentAs(folder.resolve("local.sketch"));
    assertThat(Divcover.read(LocalSpark.session(), folder + "/groups.sketch").sketch().points())
        .isEqualTo(90);
    assertThat(count("cells", "size(cells) > 0")).isEqualTo(30_000);
    assertThat(count("labels", "piece = 0")).isEqualTo(30_000);
    assertThat(count("of-groups", "longest_1 > 1")).isEqualTo(3);
    assertThat(count("of-all-bars", "betti_0[0] = 30000")).isOne();
  }

  private long count(String table, String condition) {
    return LocalSpark.session()
        .read()
        .parquet(folder.resolve(table).toString())
        .where(condition)
        .count();
  }

  /** Each sends other classes over the wire. */
  private List<List<?>> otherKindsOfRun() throws Exception {
    Path sphere = folder.resolve("sphere.parquet");
    Path groups = folder.resolve("groups.csv");
    Stream<String> rows =
        IntStream.range(0, 90).mapToObj(i -> "g" + i % 3 + "," + Math.cos(i) + "," + Math.sin(i));
    Files.write(groups, Stream.concat(Stream.of("key,x,y"), rows).toList());
    return List.of(
        List.of("nerve", sphere, "--cells=16"),
        List.of("nerve", sphere, "--cells=8", "--division=ellipsoid", "--anchors=sweep"),
        List.of("rips", sphere, "--landmarks=50", "--densest=90"),
        List.of("alpha", sphere, "--partitions=20"),
        List.of("alpha", sphere, "--landmarks=3000"),
        List.of("barcode", sphere, "--densest=auto", "--error=0"),
        List.of("barcode", groups, "--group-by=key"),
        List.of("alpha", sphere, "--exact", "--threshold=0.06", "--tile-points=9000"),
        List.of("alpha", groups, "--exact", "--periodic=3", "--group-by=key"),
        List.of("cech", groups),
        List.of("rips", groups, "--group-by=key", "--delay=2", "--order-by=x", "--id=x"),
        List.of("rips", groups, "--id=key"),
        List.of("rips", groups, "--group-by=key"));
  }

  private static List<?> command(ExpectedCase expected) {
    Path input = SharedData.path("data/" + expected.input());
    return List.of("nerve", input, expected.options(), "--out", "run-" + expected.name());
  }

  private static String line(Object... words) {
    return String.join("\t", Shell.flatten(List.of(words)));
  }

  private Result load(ExpectedCase expected) {
    return Result.load(LocalSpark.session(), folder.resolve("run-" + expected.name()).toString());
  }
}
