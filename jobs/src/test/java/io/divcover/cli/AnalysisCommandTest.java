package io.divcover.cli;

import static io.divcover.cli.Ran.divcover;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Result;
import io.divcover.persistence.Bar;
import io.divcover.testing.ExpectedCase;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisCommandTest {
  private static final Path CIRCLE = SharedData.checkout().resolve("datasets/circle.csv");

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void chooseOutput() {
    out = folder.resolve("run");
  }

  @Test
  void everyExpectedBarcodeMatchesThroughSpark() {
    for (ExpectedCase expected : ExpectedCase.all()) {
      Path input = SharedData.path("data/" + expected.input());
      String options = String.join(" ", expected.options());

      divcover("nerve", input, options, "--overwrite --out", out).succeeded();

      expected.check(stored().topology());
    }
  }

  @Test
  void theProjectivePlaneHasHolesOverTwoAndNoneOverThree() {
    Path matrix = SharedData.path("data/projective-plane.csv");
    String options = "--format distance-matrix --max-dim 2 --overwrite --out";

    divcover("rips", matrix, options, out).succeeded();
    assertThat(stored().barcode().bars())
        .filteredOn(bar -> bar.dimension() > 0)
        .containsExactly(new Bar(1, 1, 2, 2), new Bar(2, 1, 2, 2));

    divcover("rips", matrix, options, out, "--field 3").succeeded();
    assertThat(stored().barcode().bars()).allMatch(bar -> bar.dimension() == 0);
  }

  @Test
  void theSummaryGoesToOutputAndAllElseToErrors() {
    Ran loud = divcover("rips", CIRCLE, "--landmarks 100 --out", out).succeeded();
    Ran quiet = divcover("rips", CIRCLE, "--landmarks 100 --quiet --overwrite --out", out);

    assertThat(loud.out()).startsWith("Shape: 1 piece, 1 loop.").isEqualTo(quiet.out());
    assertThat(loud.err()).contains("read: ", "Wrote " + out);
    assertThat(quiet.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|--cells 4|empty",
        "x,y;1,2;3,4;5,six;7,8|--cells 4|line 4",
        "1,2;NaN,4;5,6|--cells 4|line 2",
        "1,2;3,4|--delta 1.5|--delta",
        "1,2;3,4|--field 6|prime",
        "1,2;3,4|--landmarks 5|--landmarks",
        "1,2;3,4|--bad-rows maybe|fail or skip",
        "1,2;3,4|--partitions 0|--partitions",
        "1,2;3,4|--columns 3|no column",
        "1,2,3;3,4,5|--metric haversine|two columns",
        "0,1;1,0|--format distance-matrix --metric angular|--metric",
        "1,2;3,4|--config nowhere.conf|nowhere.conf"
      })
  void badInputGetsOneMessageAndLeavesNothing(String lines, String options, String words)
      throws IOException {
    Path input = Files.writeString(folder.resolve("points.csv"), lines.replace(';', '\n'));

    divcover("nerve", input, options, "--quiet --out", out).refused(2, words);

    assertThat(folder.toFile().list()).containsExactly("points.csv");
  }

  @Test
  void missingPartsAreNamed() {
    divcover("nerve", folder.resolve("none.csv"), "--quiet --out", out).refused(2, "none.csv");
    divcover("nerve", CIRCLE).refused(2, "--out");
    divcover("nerve --out", out).refused(2, "INPUT");
    divcover().refused(2, "--help");
    divcover("nerv").refused(2, "nerv");
  }

  @Test
  void aLimitExitsWithThreeAndKeepsTheEarlierResult() {
    divcover("nerve", CIRCLE, "--cells 8 --out", out).succeeded();

    divcover("nerve", CIRCLE, "--cells 9 --quiet --out", out).refused(2, "--overwrite");
    divcover("nerve", CIRCLE, "--cells 64 --max-simplices 100 --quiet --overwrite --out", out)
        .refused(3, "--max-simplices", "--cells");
    divcover("cech", CIRCLE, "--quiet --overwrite --out", out).refused(3, "--max-simplices");

    assertThat(stored().topology().vertices()).isEqualTo(8);
  }

  @Test
  void flagsOverrideTheConfigFile() throws IOException {
    Path config = folder.resolve("job.properties");
    Files.write(
        config, List.of("# nightly", "cells = 8", "field = 3 ", "quiet = true", "out=" + out));

    Ran ran = divcover("nerve", CIRCLE, "--cells 4 --config", config).succeeded();

    assertThat(ran.err()).isEmpty();
    assertThat(stored().settings().asMap()).containsEntry("cells", 4).containsEntry("field", 3);
    divcover("rips", CIRCLE, "--config", config).refused(2, "\"cells\"", "rips");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"barcode", "alpha", "nerve", "rips", "cech", "assign", "compare", "generate"})
  void helpShowsAnExample(String command) {
    assertThat(divcover(command, "--help").succeeded().out())
        .contains("Example:", "  divcover " + command + " ");
    assertThat(divcover("--help").succeeded().out()).contains("  " + command + " ");
  }

  private Result stored() {
    return Result.load(LocalSpark.session(), out.toString());
  }
}
