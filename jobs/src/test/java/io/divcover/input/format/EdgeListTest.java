package io.divcover.input.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.persistence.Bar;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs, from files and from DataFrames. */
class EdgeListTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "source target weight\n"})
  void aCycleOfAHundredNodesHasOneLoopThatNeverCloses(String header) throws IOException {
    String edges =
        IntStream.range(0, 100)
            .mapToObj(i -> i + " " + (i + 1) % 100 + " " + (100 + i) / 100.0 + "\n")
            .collect(Collectors.joining());
    for (Settings settings : List.of(Settings.rips(), Settings.barcode())) {
      Result result = read(header + edges).run(settings);
      assertThat(result.topology().points()).isEqualTo(100);
      assertThat(result.barcode().bars(1))
          .extracting(Bar::birth, Bar::death)
          .containsExactly(tuple(1.99, Double.POSITIVE_INFINITY));
      assertThat(result.summary())
          .startsWith("Shape: 1 piece, 1 loop.")
          .containsPattern("never\\s+closes");
      assertThat(result.notices()).isEmpty();
      result.save(folder + "/run", true);
      assertThat(Result.load(LocalSpark.session(), folder + "/run").summary())
          .isEqualTo(result.summary());
    }
  }

  @Test
  void nodesKeepTheirNumbersAndMayStandAlone() {
    Dataset<Row> edges =
        LocalSpark.session()
            .sql(
                "VALUES (70, 10, 1), (10, 70, 1), (10, 500, 1), (500, 3, 1), (3, 70, 2), (8, 8, 0)");
    Result result = Divcover.of(edges).format("edge-list").quiet().run(Settings.rips());
    assertThat(result.topology().prominentBars()).containsExactly(2, 1);
    assertThat(
            Stream.of(result.cycles().get(0).simplices()).flatMap(Stream::of).map(node -> node[0]))
        .containsOnly(3.0, 10.0, 70.0, 500.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 2 0.5/2 1 0.7 | both 0.5 and 0.7
      1 2 -0.5 | negative
      1 1 0.5 | diagonal
      1.5 2 0.5 | no whole number
      1 2 3 0.5 | two nodes and a distance
      """)
  void badEdgesAreRefused(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')).run(Settings.rips()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatNeedsEveryDistanceIsRefused() throws IOException {
    Divcover graph = read("1 2 0.5\n2 3 0.5\n");
    for (Settings settings :
        List.of(
            Settings.nerve(),
            Settings.cech(),
            Settings.rips().epsilon(0.5),
            Settings.barcode().densestAuto())) {
      assertThatThrownBy(() -> graph.run(settings))
          .hasMessageContaining("needs the distance of every pair");
    }
  }

  private Divcover read(String text) throws IOException {
    return Divcover.read(
            LocalSpark.session(), Files.writeString(folder.resolve("edges"), text).toString())
        .format("edge-list")
        .quiet();
  }
}
