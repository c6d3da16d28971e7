package io.divcover.cli;

import static io.divcover.cli.Ran.divcover;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Result;
import io.divcover.metric.MetricSpace;
import io.divcover.projection.Projection;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From noisy vectors to a stored run, and from that to the labels of new rows. */
class EmbeddingCommandTest {
  private static final int ROWS = 400;

  /** The first half is analysed, and the second is new. */
  private static final WideCloud RINGS = new WideCloud(WideSource.linkedCircles(0.08), 2 * ROWS, 1);

  @TempDir static Path folder;

  private static Path seen;
  private static Path unseen;

  @BeforeAll
  static void writeInputs() throws IOException {
    double[][] rows = RINGS.rows();
    List<String> lines =
        IntStream.range(0, rows.length)
            .mapToObj(i -> "{\"id\": %d, \"v\": %s}".formatted(i, Arrays.toString(rows[i])))
            .toList();
    seen = Files.write(folder.resolve("seen.jsonl"), lines.subList(0, ROWS));
    unseen = Files.write(folder.resolve("unseen.jsonl"), lines.subList(ROWS, 2 * ROWS));
  }

  @Test
  void newRowsGetThePieceAndTheAngleOfTheirRing() {
    Path run = folder.resolve("graph");
    assertThat(divcover("barcode --id id", seen, "--out", run).succeeded().out())
        .startsWith("Shape: 2 pieces, 2 loops. From the neighbour graph;");

    List<Row> labels = assign(run, "--angles 2");

    double[][] signals = RINGS.signals();
    for (boolean first : List.of(true, false)) {
      List<Row> ring = labels.stream().filter(row -> (signals[id(row)][2] == 0) == first).toList();
      int piece = ring.get(0).getAs("graph_piece");
      assertThat(ring).allMatch(row -> row.<Integer>getAs("graph_piece") == piece);
      // Where the angle starts, and which way it runs, is arbitrary.
      double[] agreement = new double[4];
      for (Row row : ring) {
        double[] at = signals[id(row)];
        double truth = first ? Math.atan2(at[1], at[0]) : Math.atan2(at[2], at[0] - 1);
        double angle = row.getAs("angle_" + (piece + 1));
        Arrays.setAll(
            agreement,
            i -> agreement[i] + Math.cos(angle + (i < 2 ? truth : -truth) + i * Math.PI / 2));
      }
      assertThat(
              Math.max(
                  Math.hypot(agreement[0], agreement[1]), Math.hypot(agreement[2], agreement[3])))
          .isGreaterThan(0.9 * ring.size());
    }
  }

  @Test
  void aProjectedRunFindsItsIdsAndProjectsNewRows() {
    Path run = folder.resolve("projected");
    divcover("rips --project auto --id id --landmarks 150", seen, "--out", run).succeeded();
    Result result = Result.load(LocalSpark.session(), run.toString());
    Projection projection = result.topology().projection();
    double[][] rows = RINGS.rows();

    assertThat(result.sitesFrame().columns()).containsExactly("site", "pc1", "pc2", "pc3", "id");
    assertThat(result.sitesFrame().collectAsList())
        .hasSize(150)
        .allMatch(site -> projection.apply(rows[id(site)])[1] == site.<Double>getAs("pc2"));
    assertThat(assign(run, "--scale 0.4"))
        .allSatisfy(
            row ->
                assertThat(row.<Double>getAs("distance"))
                    .isEqualTo(
                        MetricSpace.euclidean(3)
                            .distance(
                                projection.apply(rows[id(row)]),
                                result.topology().sites()[row.<Integer>getAs("landmark")])));
  }

  private static List<Row> assign(Path run, String options) {
    Path out = folder.resolve(run.getFileName() + ".parquet");
    divcover("assign", run, unseen, options, "--out", out).succeeded();
    List<Row> labels = LocalSpark.session().read().parquet(out.toString()).collectAsList();
    assertThat(labels).hasSize(ROWS);
    return labels;
  }

  private static int id(Row row) {
    return (int) Double.parseDouble(row.getAs("id").toString());
  }
}
