package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.report.Report;
import io.divcover.report.TerminalSummary;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import io.divcover.testing.WideCloud;
import io.divcover.testing.WideSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run's projection and views in its folder. */
class StoredViewsTest {
  private static final double[][] RINGS =
      new WideCloud(WideSource.linkedCircles(0.05), 200, 1).rows();

  static Stream<Run> runs() {
    Run whole = run(Settings.barcode());
    Topology topology = whole.groups().get(0).topology();
    List<Group> groups =
        List.of(
            Group.of(List.of("failed"), 9, null, "Too large."),
            Group.of(List.of("kept"), 200, topology, null),
            Group.of(List.of("bare"), 200, topology.amongGroups(2), null));
    return Stream.of(
        whole,
        new Run(whole.settings(), whole.columns(), List.of("key"), 0, groups, List.of(), Map.of()),
        run(Settings.barcode().project(5).metric("cosine")),
        run(Settings.alpha().projectAuto()),
        run(Settings.nerve().project(2).cells(8)),
        run(Settings.rips().metric("resistance")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("runs")
  void aRunReadsBackAsItWasWritten(Run run, @TempDir Path folder) {
    Runs.write(run, folder.resolve("run"));
    Run read = Runs.read(folder.resolve("run"));

    assertThat(TerminalSummary.of(read)).isEqualTo(TerminalSummary.of(run));
    assertThat(new Report(read).page(Map.of())).isEqualTo(new Report(run).page(Map.of()));
    assertThat(Run.topologies(read.groups()).get(0))
        .usingRecursiveComparison()
        .comparingOnlyFields("projection", "views.components")
        .isEqualTo(Run.topologies(run.groups()).get(0));
  }

  @Test
  void aProjectionOfOtherColumnsIsRefused(@TempDir Path folder) throws IOException {
    Path run = folder.resolve("run");
    Runs.write(run(Settings.alpha().project(2)), run);
    Runs.dropChecksums(run);
    Path file = run.resolve("projection.json");
    Files.writeString(file, Files.readString(file).replace("\"mean\":[", "\"mean\":[1,"));

    assertThatThrownBy(() -> Runs.read(run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("projection.json is damaged");
  }

  private static Run run(Settings settings) {
    return Runs.wide(settings, Analysis.of(RINGS, settings), 50);
  }
}
