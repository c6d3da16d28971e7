package io.divcover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Cycle;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.testing.LocalSpark;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code locate} gives, for any bar of a stored run, the cycle that the run would have given. */
class LocateCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "alpha, landmarks, 1000, 3000",
    "alpha, exact, true, 5000",
    "rips, landmarks, 150, 500",
    "barcode, max-dim, 2, 500"
  })
  void aBarWithoutACycleGetsOneWithItsIds(String command, String flag, String value, int points) {
    Settings settings = Settings.of(command).option(flag, value);
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, points, 1, 2)
            .selectExpr("id", "rand(1) as x", "rand(2) as y", "rand(3) as z");
    Divcover input = Divcover.of(rows).quiet();
    String stored = folder.resolve("run").toString();
    input.run(settings.cycles(0)).save(stored);
    Result run = Result.load(LocalSpark.session(), stored);
    Topology full = input.run(settings.cycles(7)).open().run().groups().get(0).topology();
    List<Cycle> expected =
        List.of(full.cycles().get(4), full.cycles().get(full.cycles().size() - 1));
    int[] bars = expected.stream().mapToInt(Cycle::bar).toArray();

    Result located = run.locate(input.id("id"), bars);

    List<Cycle> found = located.open().run().groups().get(0).topology().cycles();
    assertThat(found).map(Cycle::bar).containsExactly(bars[0], bars[1]);
    assertThat(found)
        .map(Cycle::vertices)
        .isEqualTo(expected.stream().map(Cycle::vertices).toList());
    Dataset<Row> vertices = located.cyclesFrame();
    assertThat(vertices.selectExpr("bigint(id) as id", "x", "y", "z").except(rows).count())
        .isZero();
    assertThatThrownBy(
            () -> run.locate(Divcover.of(rows.selectExpr("x * 1.01 as x", "y", "z")).quiet(), bars))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not the input that the run analysed");
  }
}
