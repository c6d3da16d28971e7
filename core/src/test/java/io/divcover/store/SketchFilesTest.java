package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.reading.Analysable;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.SketchInput;
import io.divcover.run.Run;
import io.divcover.store.files.LocalStorage;
import io.divcover.testing.Changing;
import io.divcover.testing.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle for sketches is the same work on all their rows. */
class SketchFilesTest {
  private static final Settings PLAIN = Settings.barcode();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 400000", "2, 900", "2, 320000", "3, 320000", "40, 900", "300, 21000"})
  void daysMergeInAnyOrderIntoTheSketchOfAllTheirRows(int width, int most) throws IOException {
    double[][][] days = {ring(most, width, 1), ring(most / 9, width, -70), ring(5, width, 1e6)};
    Path all = save(Tables.of(days), "all");
    for (int day = 0; day < days.length; day++) {
      save(Tables.of(days[day]), "days/" + day);
      save(Tables.of(days[day]), (day == 0 ? "late/" : "early/") + (9 - day));
    }
    save(stored("early"), "late/0");

    byte[] merged = Files.readAllBytes(save(stored("days"), "merged"));
    assertThat(Arrays.mismatch(Files.readAllBytes(save(stored("late"), "other")), merged))
        .isEqualTo(-1);
    assertThat(Arrays.mismatch(groups(merged), groups(Files.readAllBytes(all)))).isEqualTo(-1);
  }

  @Test
  void largeDaysGiveTheBarsAndTheDensityOfAllTheirRows() throws IOException {
    double[][][] days = {ring(330_000, 2, 1), ring(40_000, 2, 3), ring(300, 2, 0.2)};
    for (int day = 0; day < days.length; day++) {
      save(Tables.of(days[day]), "days/" + day);
    }

    for (Settings settings :
        List.of(PLAIN, Settings.alpha().landmarks(3000), Settings.rips().landmarks(150))) {
      assertSame(stored("days").run(settings), Tables.of(days).run(settings));
    }
    assertThatThrownBy(() -> stored("days").run(Settings.alpha().exact()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Run it on the rows");
    assertThatThrownBy(() -> stored("days").run(Settings.alpha().landmarks(300_000)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("landmarks(250000) at most");
    assertThatThrownBy(() -> stored("days").run(PLAIN.error(1e-5)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("too coarse for that error");
  }

  @Test
  void aSketchOfFewRowsServesEveryMethod() throws IOException {
    double[][] rows = ring(300, 2, 1);
    save(Tables.of(rows, rows), "day");

    for (Settings settings :
        List.of(Settings.nerve(), Settings.alpha().exact(), PLAIN.densest(90, 5))) {
      assertSame(stored("day").run(settings), Tables.of(rows, rows).run(settings));
    }
  }

  @Test
  void groupsMergeByTheirKeys() throws IOException {
    double[][][] batches = {ring(400, 2, 1), ring(300, 2, 2), ring(200, 2, 2), ring(100, 2, 5)};
    save(Tables.grouped(List.of("a", "b"), batches[0], batches[1]), "days/1");
    save(Tables.grouped(List.of("b", "c"), batches[2], batches[3]), "days/2");

    assertSame(
        stored("days").run(PLAIN), Tables.grouped(List.of("a", "b", "b", "c"), batches).run(PLAIN));
  }

  @Test
  void aWideSketchKeepsItsSettingsAndSaysThatItIsASample() throws IOException {
    Settings projected = Settings.alpha().project(2).landmarks(500);
    save(Tables.of(ring(15_000, 300, 1)), projected, "days/1");
    save(Tables.of(ring(9000, 300, 1)), projected, "days/2");

    Run run = stored("days").run(Settings.alpha().landmarks(500));

    Topology found = run.groups().get(0).topology();
    assertThat(found.shape()).containsExactly(1, 1);
    assertThat(run.coordinates()).containsExactly("pc1", "pc2");
    assertThat(List.of(found.points(), found.inputPoints())).containsExactly(20_000L, 24_000L);
    assertThat(run.notices()).singleElement().asString().contains("are those of the sample");
  }

  /** The grid has 249,984 cells of about five rows, and the sample is nearly full. */
  @Test
  void theFullestSketchesStayWithinTheirSizes() throws IOException {
    Random random = new Random(1);
    double[][] cube =
        Changing.rows(
            r -> new double[] {r.nextDouble(-31, 31), r.nextDouble(-32, 31), r.nextDouble(-32, 32)},
            1_255_000,
            random);

    assertThat(Files.size(save(Tables.of(cube), "cube"))).isBetween(15_000_000L, 20_000_000L);
    assertThat(Files.size(save(Tables.of(ring(9000, 768, 1)), "wide"))).isLessThan(64_000_000L);
  }

  @Test
  void rowsThatAreGivenTwiceCountOnceOrAreRefused() throws IOException {
    for (int day = 1; day <= 3; day++) {
      save(Tables.of(ring(100 * day, 2, 1)), "days/" + day);
    }
    Files.copy(folder.resolve("days/1"), folder.resolve("days/copy"));
    save(stored("days"), "days/week");

    assertThat(stored("days").sketch(PLAIN).groups().points()).isEqualTo(600);
    assertThat(stored("days").sketch(PLAIN).notices())
        .hasSize(4)
        .allMatch(n -> n.contains("count once"));

    for (String pair : List.of("12", "23")) {
      Files.createDirectory(folder.resolve(pair));
      for (String day : pair.split("", 2)) {
        Files.copy(folder.resolve("days/" + day), folder.resolve(pair + "/" + day));
      }
      save(stored(pair), "pairs/" + pair);
    }
    refused("pairs", "would count twice");
  }

  @Test
  void sketchesOfAnotherKindAreRefusedByName() throws IOException {
    Analysable flat = Tables.of(ring(50, 2, 1));
    save(Tables.of(ring(50, 3, 1)), "columns/odd");
    save(flat, PLAIN.metric("manhattan"), "metrics/odd");
    save(flat, PLAIN.project(1), "projections/odd");
    save(Tables.grouped(List.of("a"), ring(50, 2, 1)), "groups/odd");

    for (String aspect : List.of("columns", "metrics", "projections", "groups")) {
      save(flat, aspect + "/usual");
      refused(aspect, aspect + "/odd", aspect + "/usual", "their " + aspect + " differ");
    }
    Files.writeString(folder.resolve("columns/p.csv"), "x1,x2,x3\n1,2,3\n4,5,6\n");
    refused("columns", "p.csv is not");
    assertThatThrownBy(() -> stored("metrics/usual").run(PLAIN.metric("cosine")))
        .hasMessageContaining("euclidean metric, not cosine");
    assertThatThrownBy(() -> stored("metrics/usual").sketch(PLAIN.project(1)))
        .hasMessageContaining("projections differ: none against project(1)");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void everyChangedByteAndEveryCutIsNoticed(int width) throws IOException {
    Path file = save(Tables.of(ring(3, width, 1)), "day");
    byte[] whole = Files.readAllBytes(file);

    for (int at = SketchFile.MAGIC.length(); at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        refused("day", "day is damaged");
      }
    }
  }

  @Test
  void aLaterVersionIsRefusedAsSuch() throws IOException {
    Path file = save(Tables.of(ring(3, 2, 1)), "day");
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file,
        text.replace("\"formatVersion\":1", "\"formatVersion\":2"),
        StandardCharsets.ISO_8859_1);

    refused("day", "format version 2", "Use a newer divcover");
  }

  /** A stored sketch merges rightly only while today's hashes pick the rows that it picked. */
  @ParameterizedTest
  @ValueSource(strings = {"grid", "rows", "sample"})
  void aSketchOfVersionOneIsWhatItsRowsGiveToday(String kind) throws IOException {
    Analysable rows =
        switch (kind) {
          case "grid" -> Tables.of(lattice(600, 2));
          case "rows" -> Tables.grouped(List.of("a", "b"), lattice(9, 3), lattice(12, 3));
          default -> Tables.of(lattice(90, 768));
        };
    Path today = save(rows, "today");
    try (InputStream in =
        new GZIPInputStream(getClass().getResourceAsStream("sketch-format-1/" + kind + ".gz"))) {
      Files.copy(in, folder.resolve("stored"));
    }

    assertThat(save(stored("stored"), "again")).hasSameBinaryContentAs(today);
  }

  private static void assertSame(Run found, Run expected) {
    assertThat(found.groups())
        .map(Group::keys)
        .isEqualTo(expected.groups().stream().map(Group::keys).toList());
    for (int group = 0; group < expected.groups().size(); group++) {
      Topology own = found.groups().get(group).topology();
      Topology all = expected.groups().get(group).topology();
      assertThat(own.barcode().bars().equals(all.barcode().bars())).as("the same bars").isTrue();
      assertThat(own.guarantee()).isEqualTo(all.guarantee());
      assertThat(own.shape()).isEqualTo(all.shape());
      assertThat(List.of(own.points(), own.inputPoints()))
          .containsExactly(all.points(), all.inputPoints());
      assertThat(own.density() == null ? null : own.density().withoutMap())
          .usingRecursiveComparison()
          .isEqualTo(all.density() == null ? null : all.density().withoutMap());
    }
  }

  private void refused(String input, String... words) {
    assertThatThrownBy(() -> stored(input).sketch(PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  /** A file from its groups on, without its checksum. The names of its reads come before that. */
  private static byte[] groups(byte[] file) {
    int start = new String(file, StandardCharsets.ISO_8859_1).indexOf("\"groups\"");
    return Arrays.copyOfRange(file, start, file.length - Integer.BYTES);
  }

  private Path save(Analysable input, String name) throws IOException {
    return save(input, PLAIN, name);
  }

  private Path save(Analysable input, Settings settings, String name) throws IOException {
    Path file = folder.resolve(name);
    SketchFile.write(input.sketch(settings), LocalStorage.FILES.resolve(file.toString()));
    return file;
  }

  private SketchInput stored(String name) {
    return new SketchInput(
        SketchFiles.at(LocalStorage.FILES, folder.resolve(name).toString()).orElseThrow(),
        ReadingOptions.DEFAULT.option("quiet", "true"));
  }

  /** A noisy ring in the first two coordinates. Its size is its seed. */
  private static double[][] ring(int size, int width, double radius) {
    return Changing.rows(
        random -> {
          double angle = random.nextDouble(2 * Math.PI);
          double[] row = new double[width];
          Arrays.setAll(
              row,
              axis ->
                  radius
                      * ((axis < 2 ? Math.cos(angle + axis * Math.PI / 2) : 0)
                          + 0.05 * random.nextGaussian()));
          return row;
        },
        size,
        new Random(size));
  }

  /** The whole points of a square round the origin, in the first two coordinates. */
  private static double[][] lattice(int side, int width) {
    return IntStream.range(0, side * side)
        .mapToObj(i -> Arrays.copyOf(new double[] {i / side - 4, i % side - 4}, width))
        .toArray(double[][]::new);
  }
}
