package io.divcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.limits.Limits;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code alpha --exact} on a cloud with more bars than a run lists. */
class ExactRunTest {
  @TempDir static Path folder;

  private static Path cube;
  private static Path exact;
  private static Path plain;
  private static Ran ran;

  @BeforeAll
  static void run() {
    cube = folder.resolve("cube.parquet");
    exact = folder.resolve("exact[1]");
    plain = folder.resolve("plain");
    Ran.divcover("generate cube --points 5000 --out", cube).succeeded();
    ran =
        Ran.divcover("alpha --exact --threshold 0.11 --tile-points 2500", cube, "--out", exact)
            .succeeded();
    Ran.divcover("alpha --threshold 0.11", cube, "--out", plain).succeeded();
  }

  @Test
  void theSummaryAndTheReportCountAllBarsAndSayThatTheyShowASelection() throws IOException {
    String loops = Limits.count(load(plain).barcode().bars(1).size());
    assertThat(ran.out()).contains("Loops (dimension 1): " + loops + " bars", "selection");
    assertThat(ran.err()).containsPattern("join [234] into 1");
    assertThat(load(exact).summary()).isEqualTo(ran.out());
    assertThat(Files.readString(exact.resolve("report.html")))
        .contains("selection", "longest of " + loops, "The shading counts all the bars");
    assertThat(Files.readString(exact.resolve("diagram.svg")))
        .contains(loops + " loops", "Bars in a square");
    assertThat(load(exact).diagramSvg()).isEqualTo(Files.readString(exact.resolve("diagram.svg")));
    assertThat(load(exact).open().run().groups().get(0).topology().barcode().bars(1))
        .hasSize(10_000);
  }

  @Test
  void noReaderTakesTheSelectionForTheWhole() {
    Result whole = load(plain);
    Result loaded = load(exact);

    assertThat(loaded.barcode()).isEqualTo(whole.barcode());
    assertThat(loaded.groups().get(List.of()).barcode()).isEqualTo(whole.barcode());
    assertThat(loaded.cycles()).isNotEmpty().usingRecursiveComparison().isEqualTo(whole.cycles());
    assertThat(loaded.barcodeFrame().columns()).isEqualTo(whole.barcodeFrame().columns());
    assertThat(rows(loaded.barcodeFrame().where("death < 1").drop("bar")))
        .isEqualTo(rows(whole.barcodeFrame().where("death < 1").drop("bar")));
    assertThat(Ran.divcover("compare", exact, plain).succeeded().out())
        .endsWith("0,0.0\n1,0.0\n2,0.0\n");
    assertThat(Ran.divcover("compare --min-length 0.01", exact, plain).succeeded().out())
        .endsWith("1,0.0\n2,0.0\n");
  }

  @Test
  void tilesAndPartitionsChangeNothingAndACopyIsWhole() {
    Result other =
        Divcover.read(LocalSpark.session(), cube.toString())
            .quiet()
            .partitions(3)
            .run(Settings.alpha().exact().threshold(0.11));
    Path copy = folder.resolve("copy");
    load(exact).save(copy.toString());
    load(copy).save(copy.toString(), true);

    assertThat(other.summary()).isEqualTo(ran.out());
    assertThat(other.allBarsFrame().columns())
        .containsExactly("dimension", "birth", "death", "x", "y", "z");
    assertThat(rows(other.allBarsFrame())).isEqualTo(rows(load(copy).allBarsFrame()));
  }

  @Test
  void aFolderThatLostSomeBarsIsRefused() throws IOException {
    Path torn = folder.resolve("torn");
    load(exact).save(torn.toString());
    try (Stream<Path> parts = Files.list(torn.resolve("barcode.parquet"))) {
      Files.delete(
          parts.filter(part -> part.toString().contains("part-00000")).findAny().orElseThrow());
    }
    Ran.divcover("compare", torn, plain).refused(2, "barcode.parquet is damaged");
  }

  @Test
  void eachGroupGetsItsOwnPeriodicBarcodeAndNothingStaysCached() {
    Dataset<Row> frames =
        LocalSpark.session()
            .range(1200)
            .selectExpr("id % 2 as step", "rand(1) as x", "rand(2) / (1 + id % 2 * 3) as y");
    Set<Integer> before = LocalSpark.cached();
    Result result =
        Divcover.of(frames)
            .groupBy("step")
            .quiet()
            .run(Settings.alpha().exact().periodic(1).threshold(0.49));
    Path stored = folder.resolve("frames");
    result.save(stored.toString());
    Divcover.of(frames).columns("x", "y").quiet().run(Settings.alpha().exact());

    assertThat(
            rows(
                load(stored)
                    .allBarsFrame()
                    .where("dimension = 1 and death > 1")
                    .groupBy("step")
                    .count()))
        .containsExactly("[0,2]", "[1,1]");
    assertThat(load(stored).summary()).isEqualTo(result.summary());
    assertThat(LocalSpark.cached()).isSubsetOf(before);
  }

  @Test
  void withoutAThresholdSeveralTilesGiveEveryBar() throws IOException {
    Path config = Files.writeString(folder.resolve("job.conf"), "exact = true\ntile-points = 700");
    Path complete = folder.resolve("complete");
    Ran tiled = Ran.divcover("alpha --config", config, cube, "--out", complete).succeeded();
    assertThat(tiled.err()).containsPattern("(?s)join \\d+ into [2-9].*join \\d into 1");
    assertThat(load(complete).barcode())
        .isEqualTo(
            Divcover.read(LocalSpark.session(), cube.toString())
                .quiet()
                .run(Settings.alpha())
                .barcode());
  }

  private static Result load(Path run) {
    return Result.load(LocalSpark.session(), run.toString());
  }

  private static List<String> rows(Dataset<Row> frame) {
    return frame.collectAsList().stream().map(Row::toString).sorted().toList();
  }
}
