package io.divcover.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.persistence.Hole;
import java.net.URISyntaxException;
import java.nio.file.Path;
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

  private static Run stored(String name) throws URISyntaxException {
    return Runs.read(Path.of(StoredFormatTest.class.getResource("format-1/" + name).toURI()));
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
