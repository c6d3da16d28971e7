package io.divcover.cli;

import static io.divcover.cli.Ran.divcover;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.testing.LocalSpark;
import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"circle, 1000, 0.05", "sphere, 2000, 0.02", "torus, 4000, 0.02"})
  void generateMakesTheCommittedDatasetsAgain(String shape, int points, double noise) {
    Path made = folder.resolve("made.csv");

    divcover("generate", shape, "--points", points, "--noise", noise, "--out", made).succeeded();

    assertThat(made)
        .hasSameBinaryContentAs(SharedData.checkout().resolve("datasets/" + shape + ".csv"));
  }

  /** The two formats split the points differently among tasks. */
  @Test
  void generatedPointsDependOnlyOnTheSeed() {
    Path text = folder.resolve("a.csv");
    Path parquet = folder.resolve("b.parquet");
    String sphere = "generate sphere --points 100005 --out";
    divcover(sphere, text, "--seed 7").succeeded();
    divcover(sphere, parquet, "--seed 7").succeeded();

    Dataset<Row> points = LocalSpark.session().read().parquet(parquet.toString());
    List<Row> rows = points.collectAsList();
    assertThat(rows.equals(csv(text, points).collectAsList())).isTrue();
    Row moments =
        points
            .selectExpr("max(abs(x*x + y*y + z*z - 1))", "avg(x)", "avg(y*y)", "avg(x*z)")
            .first();
    assertThat(moments.getDouble(0)).isLessThan(1e-12);
    assertThat(new double[] {moments.getDouble(1), moments.getDouble(2), moments.getDouble(3)})
        .containsExactly(new double[] {0, 1.0 / 3, 0}, within(0.01));

    divcover(sphere, text, "--seed 8 --quiet").refused(2, "--overwrite");
    divcover(sphere, text, "--seed 8 --overwrite").succeeded();
    assertThat(csv(text, points).first()).isNotEqualTo(rows.get(0));
  }

  @Test
  void generateRefusesWhatItCannotMake() {
    divcover("generate cone --points 5 --out", folder.resolve("a.csv")).refused(2, "cone");
    divcover("generate circle --points 0 --out", folder.resolve("a.csv")).refused(2, "--points");
    divcover("generate circle --points 5 --noise -1 --out a.csv").refused(2, "--noise");
    divcover("generate circle --points 5 --out", folder.resolve("a.txt")).refused(2, ".parquet");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void assignLabelsNewRowsAndKeepsTheirColumns() throws IOException {
    Path run = analyse("nerve --cells 2", "run", "x,y", "0,0", "4,0", "6,0", "10,0");
    Path rows = file("new", "name,y,x", "left,9,-5", "both,0,5", "right,0,7", "bad,0,");
    Path out = folder.resolve("cells");

    divcover("assign", run, rows, "--quiet --out", out).refused(2, "line 5");
    divcover("assign", run, rows, "--bad-rows skip --out", out).succeeded();

    assertThat(
            LocalSpark.session()
                .read()
                .parquet(out.toString())
                .selectExpr("name", "cast(cells as string)")
                .collectAsList())
        .map(row -> row.mkString(" "))
        .containsExactly("left [0]", "both [0, 1]", "right [1]", "bad null");
  }

  @Test
  void theFilesOfAnInputTableAreNeverReplaced() {
    Path points = folder.resolve("points.parquet");
    Path run = folder.resolve("run");
    divcover("generate circle --points 20 --out", points).succeeded();
    LocalSpark.session().read().parquet(points.toString()).createOrReplaceTempView("kept");
    divcover("nerve table:kept --cells 2 --out", run).succeeded();

    divcover("nerve table:kept --cells 2 --quiet --overwrite --out", points).refused(2, "input");
    divcover("assign", run, "table:kept --quiet --overwrite --out", points).refused(2, "input");

    assertThat(LocalSpark.session().table("kept").count()).isEqualTo(20);
  }

  @Test
  void compareGivesDistancesAndSoundsTheAlarm() throws IOException {
    Path near = analyse("rips", "near", "x", "0", "10");
    Path far = analyse("rips", "far", "x", "0", "11.5");

    assertThat(divcover("compare", near, far, "--max-distance 1.5").succeeded().out())
        .isEqualTo("dimension,distance\n0,1.5\n1,0.0\n");
    assertThat(divcover("compare", near, far, "--max-distance 1.4").code()).isEqualTo(4);
    Path more = analyse("rips", "more", "x", "0", "11.5", "12.5");
    assertThat(divcover("compare", near, more, "--distance wasserstein").succeeded().out())
        .isEqualTo("dimension,distance\n0,2.0\n1,0.0\n");
    divcover("compare", near, more, "--distance l2").refused(2, "wasserstein");
  }

  @Test
  void compareWorksPerGroup() throws IOException {
    Path first = analyse("rips --max-dim 0 --group-by k", "first", "k,x", "a,0", "a,10", "b,0");
    Path second = analyse("rips --group-by k", "second", "k,x", "a,0", "a,12", "c,0");

    Ran ran = divcover("compare", first, second).succeeded();

    assertThat(ran.out()).isEqualTo("k,dimension,distance\na,0,2.0\nb,0,inf\nc,0,inf\n");
    assertThat(ran.err()).contains("--max-dim", "only one run");
    divcover("compare", first, analyse("rips", "whole", "x", "0")).refused(2, "--group-by");
  }

  @Test
  void aRunOfANewerFormatIsRefused() throws IOException {
    Path run = analyse("nerve", "run", "x", "0", "1");
    Path summary = run.resolve("summary.json");
    Files.writeString(
        summary, Files.readString(summary).replaceFirst("(formatVersion\" *: *)1", "$19"));

    divcover("compare", run, run).refused(2, "formatVersion");
    divcover("assign", run, folder.resolve("run.csv"), "--out", folder.resolve("cells"))
        .refused(2, "formatVersion");
  }

  private static Dataset<Row> csv(Path file, Dataset<Row> like) {
    return LocalSpark.session().read().option("header", true).schema(like.schema()).csv("" + file);
  }

  private Path file(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name + ".csv"), List.of(lines));
  }

  private Path analyse(String command, String name, String... lines) throws IOException {
    divcover(command, file(name, lines), "--out", folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }
}
