package io.divcover.cli;

import static io.divcover.cli.Ran.divcover;
import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Divcover;
import io.divcover.Sketch;
import io.divcover.monitor.Check;
import io.divcover.monitor.Monitor;
import io.divcover.testing.Changing;
import io.divcover.testing.Clouds;
import io.divcover.testing.Jobs;
import io.divcover.testing.LasFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code sketch} and {@code monitor} on Spark. The core's tests have their mathematics. */
class ScheduledCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--columns x,y", "--group-by site"})
  void theSketchesOfSomeDaysGiveTheRunOfTheirRowsWithNoJob(String options) throws IOException {
    for (int day = 1; day <= 2; day++) {
      Path rows = csv("rows/" + day + ".csv", arc(day, 300 * day, 6.3), "oops,1,a\n");
      divcover(
              "sketch",
              rows,
              options,
              "--bad-rows skip --out",
              folder.resolve("days/day=" + day + "/sketch"))
          .succeeded();
    }
    Path ofRows = folder.resolve("of rows");
    Path ofSketches = folder.resolve("of sketches");
    Ran expected =
        divcover("barcode", folder.resolve("rows"), options, "--bad-rows skip --out", ofRows);

    int tasks =
        Jobs.tasksOf(
            () -> {
              Ran merged =
                  divcover("sketch", folder.resolve("days/*"), "--out", folder.resolve("all"));
              assertThat(merged.succeeded().out())
                  .startsWith("Sketched 900 points in 2 coordinates");
              Ran ran = divcover("barcode", folder.resolve("all"), "--out", ofSketches);
              assertThat(ran.succeeded().out()).isEqualTo(expected.succeeded().out());
            });

    assertThat(tasks).isZero();
    for (String file : new String[] {"barcode.csv", "density.csv", "cycles.csv"}) {
      assertThat(ofSketches.resolve(file)).hasSameTextualContentAs(ofRows.resolve(file));
    }
  }

  @Test
  void sketchesInOtherUnitsAreRefused() throws IOException {
    double[][] points = Changing.rows(r -> r.doubles(3).toArray(), 50, new Random(1));
    for (int unit : new int[] {9001, 9002}) {
      Path tile = new LasFile(points).keys(3076, unit).write(folder.resolve(unit + ".las"));
      divcover("sketch", tile, "--out", folder.resolve("tiles/" + unit)).succeeded();
    }

    divcover("alpha", folder.resolve("tiles"), "--quiet --out", folder.resolve("run"))
        .refused(2, "9001", "9002", "their units differ: metre against foot");
  }

  @Test
  void driftIsExitFourUntilItIsAccepted() throws IOException {
    Path state = folder.resolve("state");
    Path whole = csv("whole.csv", arc(1, 2000, 6.3), "");
    Path broken = csv("broken.csv", arc(2, 2000, 5), "");
    divcover("monitor", whole, "--columns 2,1 --period 1 --state", state).succeeded();

    Ran drift = divcover("monitor", broken, "--period 2 --state", state);
    assertThat(drift.code()).isEqualTo(4);
    assertThat(drift.out()).startsWith("Drift in 2: a loop broke near (-0.").contains("--accept");
    divcover("monitor", csv("none.csv", arc(1, 0, 1), ""), "--quiet --period 3 --state", state)
        .refused(2, "none.csv");
    divcover("monitor", broken, "--quiet --period 3").refused(2, "--state DIR");
    divcover("monitor", broken, "--accept --period 2 --state", state).succeeded();

    assertThat(Files.readAllLines(state.resolve("history.csv")))
        .containsExactly(
            "period,points,shape,distance,threshold,verdict",
            "1,2000,\"1 piece, 1 loop\",,,first",
            "2,2000,1 piece,,,first");
  }

  @Test
  void aDataFrameGivesTheSameSketchHoweverItIsPartitioned() {
    Dataset<Row> frame = Clouds.frame(arc(1, 3000, 6.3), 3);
    Dataset<Row> keyed = frame.withColumn("upper", col(frame.columns()[1]).gt(0));
    Divcover halves = Divcover.of(keyed).columns(frame.columns()).groupBy("upper").quiet();
    Sketch sketch = halves.sketch();
    sketch.save(folder.resolve("few").toString());
    halves.partitions(19).sketch().save(folder.resolve("many").toString());

    Check check = halves.monitor(Monitor.at(folder.resolve("state").toString()), "today");

    assertThat(sketch.points()).isEqualTo(3000);
    assertThat(folder.resolve("many")).hasSameBinaryContentAs(folder.resolve("few"));
    assertThat(check.verdicts())
        .map(row -> row.keys() + row.shape())
        .containsExactly("[false]1 piece", "[true]1 piece");
  }

  private Path csv(String name, double[][] rows, String more) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(
        file,
        Arrays.stream(rows)
            .map(row -> row[0] + "," + row[1] + (row[0] > 0 ? ",a\n" : ",b\n"))
            .collect(Collectors.joining("", "x,y,site\n", more)));
  }

  private static double[][] arc(int seed, int size, double length) {
    return Changing.rows(
        random -> {
          double angle = random.nextDouble(length);
          return new double[] {Math.cos(angle) + random.nextGaussian() / 20, Math.sin(angle)};
        },
        size,
        new Random(seed));
  }
}
