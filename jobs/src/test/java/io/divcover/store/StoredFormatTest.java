package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.density.Band;
import io.divcover.density.Density;
import io.divcover.density.DensityMap;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.reading.LabelColumns;
import io.divcover.run.LabelChoice;
import io.divcover.run.Run;
import io.divcover.run.RunLabels;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.Runs;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The folders under format-1 are as a release wrote them, less the report. Never edit them. */
class StoredFormatTest {
  @Test
  void aRunOfFormatOneStillOpens() throws URISyntaxException {
    Runs.assertSame(stored("single"), Runs.nerve());
  }

  @Test
  void aGroupedRunOfFormatOneStillOpens() throws URISyntaxException {
    Run run = Runs.grouped("bar", "=a,b", "failed", null);
    Runs.assertSame(stored("groups"), Runs.withColumns(run, "x", "simplex"));
  }

  @Test
  void anExactRunOfFormatOneWithoutChecksumsOpensWhole() throws URISyntaxException {
    Result result = Result.load(LocalSpark.session(), path("exact").toString());

    assertThat(result.barcode().bars(1).get(0).death()).isEqualTo(4.0849208021698535);
    assertThat(result.allBarsFrame().select("death").collectAsList())
        .map(row -> row.getDouble(0))
        .containsExactlyInAnyOrderElementsOf(
            result.barcode().bars().stream().map(Bar::death).toList());
    assertThat(result.sitesFrame().where("name like 'p%'").count()).isEqualTo(12);
    assertThat(result.cycles()).hasSize(2);
    assertThat(result.holesFrame().count()).isEqualTo(2);
  }

  /** Its rows were two Gaussians, at (0, 0) and at (7, 0). */
  @Test
  void aRunOfFormatOneWithADensityStillOpens() throws URISyntaxException {
    Topology topology = stored("density").groups().get(0).topology();
    Density density = topology.density();

    assertThat(topology.shape()).containsExactly(2, 0);
    assertThat(topology.prominentBars()).containsExactly(1, 0);
    assertThat(density.features().get(1).pValue()).isEqualTo(1.386557884302663E-17);
    assertThat(density.band())
        .isEqualTo(new Band(2.2242577480982715, 9161.708388842952, 2800, 0.01));
    double[] places = {0, 0, 7, 0, 3, 40};
    assertThat(IntStream.of(0, 2, 4).map(at -> density.map().pieceAt(places, at)))
        .containsExactly(0, 1, DensityMap.CLUTTER);
    assertThat(density.map().shades()).hasSize(1377).startsWith(29).contains(255);
  }

  /** Its rows were two noisy rings in five columns, in the planes c2 = 0 and c2 = 3. */
  @Test
  void aRunOfFormatOneWithAProjectionAndViewsStillLabelsRows() throws URISyntaxException {
    Run run = stored("views");
    Topology topology = run.groups().get(0).topology();
    BiFunction<String, double[], Object[]> labels =
        LabelColumns.of(
                new RunLabels(run, LabelChoice.NEAREST, notice -> {}), "rows", 5, step -> {})
            .start();

    assertThat(run.coordinates()).containsExactly("pc1", "pc2", "pc3", "pc4");
    assertThat(topology.views().graph().counts()).containsExactly(2, 2);
    assertThat(topology.views().graph().sites().angles()).hasDimensions(2, 110);
    assertThat(Stream.of(0, 3, 30))
        .map(height -> Arrays.asList(labels.apply("", new double[] {1, 0, height, 0, 0})))
        .map(values -> values.get(values.size() - 1))
        .containsExactly(0, 1, null);
  }

  private static Path path(String name) throws URISyntaxException {
    return Path.of(StoredFormatTest.class.getResource("format-1/" + name).toURI());
  }

  private static Run stored(String name) throws URISyntaxException {
    return Runs.read(path(name));
  }

  @Test
  void aRunOfFormatOneWithAPickAndHolesStillOpens() throws URISyntaxException {
    Topology topology = stored("picked").groups().get(0).topology();
    assertThat(stored("picked").settings())
        .hasToString(Settings.barcode().maxDim(1).cycles(1).toString());
    assertThat(topology.pick().settings())
        .hasToString(Settings.alpha().maxDim(1).cycles(1).toString());
    assertThat(topology.prominentBars()).containsExactly(1, 1);
    assertThat(topology.holes())
        .singleElement()
        .satisfies(hole -> assertThat(hole.centre()).containsExactly(3, 3))
        .extracting(Hole::volume)
        .isEqualTo(34.0);
  }
}
