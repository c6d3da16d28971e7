package io.divcover.cli;

import static io.divcover.cli.Ran.divcover;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.generate.GeneratedCloud;
import io.divcover.generate.Shape;
import io.divcover.persistence.Hole;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code barcode}, and {@code alpha}, which it mostly picks. */
class BarcodeCommandTest {
  private static final Path CIRCLE = SharedData.checkout().resolve("datasets/circle.csv");
  private static final Path TORUS = SharedData.checkout().resolve("datasets/torus.csv");

  @TempDir Path folder;

  @Test
  void aCubeHasItsVoidsWithTheirCentresAndVolumes() {
    Result result = generated("voids", "alpha");
    Topology cube = result.topology();
    assertThat(cube.barcode().certainBars()).containsExactly(1, 0, 125);
    assertThat(cube.prominentBars()).containsExactly(1, 0, 125);
    List<Hole> voids =
        cube.holes().stream().filter(hole -> cube.outline().bars().contains(hole.bar())).toList();
    assertThat(
            voids.stream().map(hole -> Arrays.stream(hole.centre()).mapToObj(Math::floor).toList()))
        .doesNotHaveDuplicates()
        .hasSize(125);
    for (Hole hole : voids) {
      assertThat(Arrays.stream(hole.centre())).allMatch(x -> Math.abs(x % 1 - 0.5) < 0.05);
      double radius = cube.barcode().bars().get(hole.bar()).death() / 2;
      assertThat(hole.volume() / (4 * Math.PI / 3 * Math.pow(radius, 3))).isBetween(0.9, 1.25);
    }
    assertThat(result.holesFrame().where("dimension = 2").count()).isEqualTo(2000);
    assertThat(result.barcodeFrame().where("certain_until is not null").count()).isEqualTo(126);
  }

  @Test
  void ringsArePiecesAndLoopsAndSoAreTheGapsBetweenThem() {
    Topology rings = generated("rings", "barcode").topology();
    assertThat(rings.barcode().certainBars()).containsExactly(400, 761);
    assertThat(rings.prominentBars()).containsExactly(400, 761);
    assertThat(rings.holes().subList(0, 400))
        .allMatch(hole -> Math.abs(hole.volume() - 0.09 * Math.PI) < 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"--cycles 3, alpha", "--metric manhattan --field 3 --densest 50, rips"})
  void theCommandThatIsPrintedRepeatsTheRun(String options, String method) throws IOException {
    Path picked = folder.resolve("picked");
    String printed = divcover("barcode", CIRCLE, options, "--out", picked).succeeded().out();
    assertThat(printed).startsWith("Shape: ").isEqualTo(load(picked).summary());
    String[] command =
        printed
            .lines()
            .filter(line -> line.startsWith("  divcover "))
            .findAny()
            .orElseThrow()
            .substring(11)
            .split(" INPUT ");
    Path again = folder.resolve("again");
    divcover(command[0], CIRCLE, command[1], "--out", again).succeeded();
    for (String file : List.of("barcode.csv", "cycles.csv")) {
      assertThat(again.resolve(file)).hasSameBinaryContentAs(picked.resolve(file));
    }
    assertThat(summary(picked).get("method").asText()).isEqualTo(method);
    for (String field : List.of("method", "settings", "prominentBars")) {
      assertThat(summary(picked).required(field)).isEqualTo(summary(again).get(field));
    }
    assertThat(divcover("compare", picked, again, "--max-distance 0").succeeded().err()).isEmpty();
  }

  @Test
  void eachGroupHasItsShapeAndItsHoles() throws IOException {
    Stream<String> rows =
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    (i % 2 == 0 ? "ring," + Math.cos(i * Math.PI / 200) : "line,0")
                        + ","
                        + Math.sin(i * Math.PI / 200));
    Path input =
        Files.write(
            folder.resolve("groups.csv"), Stream.concat(Stream.of("key,x,y"), rows).toList());
    Path out = folder.resolve("run");
    assertThat(divcover("barcode", input, "--group-by key --out", out).succeeded().out())
        .startsWith("Shape, over 2 groups: 2 pieces, 1 loop.")
        .isEqualTo(load(out).summary());
    assertThat(summary(out).get("prominentBars")).hasToString("[2,1]");
    assertThat(
            load(out)
                .holesFrame()
                .selectExpr("key", "round(volume, 1)", "round(abs(x) + abs(y), 3)")
                .collectAsList())
        .containsExactly(RowFactory.create("ring", 3.1, 0.0));
  }

  @Test
  void aMatrixIsReducedByRips() {
    Path matrix = SharedData.path("data/projective-plane.csv");
    assertThat(
            divcover(
                    "barcode",
                    matrix,
                    "--format distance-matrix --max-dim 2 --out",
                    folder.resolve("run"))
                .succeeded()
                .out())
        .contains("The barcode is exact.", "divcover rips INPUT --max-dim 2 --landmarks 13");
  }

  @Test
  void alphaNamesRipsForWhatItCannotTake() throws IOException {
    Path out = folder.resolve("run");
    Path matrix = Files.writeString(folder.resolve("matrix.csv"), "0,1\n1,0\n");
    divcover("alpha", TORUS, "--quiet --out", out).refused(2, "have 4", "rips");
    divcover("alpha", CIRCLE, "--metric manhattan --quiet --out", out)
        .refused(2, "manhattan", "rips");
    divcover("alpha", matrix, "--format distance-matrix --quiet --out", out)
        .refused(2, "a distance matrix", "rips");
    divcover("barcode", CIRCLE, "--densest most --out", out).refused(2, "auto");
    assertThat(divcover("alpha", CIRCLE, "--landmarks 1e9 --out", out).succeeded().out())
        .contains("exact");
  }

  private Result generated(String shape, String command) {
    Dataset<Row> points =
        new GeneratedCloud(Shape.valueOf(shape.toUpperCase(Locale.ROOT)), 2_000_000, 0, 0)
            .frame(LocalSpark.session());
    return Divcover.of(points).quiet().run(Settings.of(command));
  }

  private static Result load(Path run) {
    return Result.load(LocalSpark.session(), run.toString());
  }

  private static JsonNode summary(Path run) throws IOException {
    return new ObjectMapper().readTree(run.resolve("summary.json").toFile());
  }
}
