package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Group;
import io.divcover.analysis.Outline;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.density.Allowances;
import io.divcover.density.Band;
import io.divcover.density.Clutter;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.DensityMap;
import io.divcover.density.MapAxis;
import io.divcover.limits.BadInputException;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run's density and shape in its folder. */
class StoredDensityTest {
  private static final Settings ALPHA = Settings.alpha().maxDim(1);

  private static final Density THREE_PIECES =
      new Density(
          List.of(
              new DensityFeature(0, 0.5, 0, Double.MIN_NORMAL, new double[] {0, 1}),
              new DensityFeature(0, 0.25, 0.1, 1e-9, new double[] {10, -1}),
              new DensityFeature(0, 0.2, 0.05, 0.004, new double[] {5, 1.0 / 3})),
          List.of(new DensityFeature(1, 0.02, 0.01, 1, new double[0])),
          new Band(0.7, 615.75, 2400, 0.01),
          new Clutter(0.003, 0.2),
          new Allowances(0.125, 0.01),
          true,
          new DensityMap(
              List.of(
                  new MapAxis(-0.5, 5, new int[] {-1, 0, 2}, false),
                  new MapAxis(0, 2, new int[] {0, 1}, true)),
              0.5,
              new byte[] {0, -1, 100, 3, -128, 7},
              new int[] {-1, 0, 1, -2, 2, -1}));

  private static final Density TOO_FEW =
      new Density(List.of(), List.of(), null, Clutter.NONE, Allowances.NONE, false, null);

  private Path folder;

  @BeforeEach
  void chooseFolder(@TempDir Path temporary) {
    folder = temporary.resolve("run");
  }

  /** Two pieces and two loops, of which the box may take the second for its own. */
  private static Topology rings(BoxBars box, Density density) {
    Topology plain = Runs.rings(1).groups().get(0).topology();
    return new Topology(
        plain.barcode(),
        plain.guarantee(),
        plain.points(),
        plain.inputPoints(),
        plain.scale(),
        plain.vertices(),
        plain.cycles(),
        plain.notices(),
        plain.sites(),
        null,
        List.of(),
        new Outline(box.own().isEmpty() ? List.of(0, 1, 3, 4) : List.of(0, 1, 3), 12, box),
        null,
        null,
        density,
        null,
        null,
        new double[0][]);
  }

  private static Run single(BoxBars box, Density density) {
    return Runs.single(ALPHA, rings(box, density));
  }

  /** The groups g0, g1 and so on, after one that failed. */
  private static Run grouped(Density... densities) {
    List<Group> groups =
        new ArrayList<>(List.of(Group.of(List.of("failed"), 9, null, "Too large.")));
    for (Density density : densities) {
      groups.add(
          Group.of(List.of("g" + (groups.size() - 1)), 500, rings(BoxBars.NONE, density), null));
    }
    return new Run(ALPHA, List.of("x", "p_value"), List.of("key"), 0, groups, List.of(), Map.of());
  }

  static Stream<Run> runs() {
    return Stream.of(
        single(BoxBars.NONE, THREE_PIECES),
        single(
            new BoxBars(List.of(4), new BoxBars.LargestHole(1, 0.5, 3, new double[] {1, -2})),
            TOO_FEW),
        single(new BoxBars(List.of(), new BoxBars.LargestHole(1, 0.5, Runs.INF, null)), null),
        grouped(TOO_FEW, THREE_PIECES, null, THREE_PIECES.withoutMap()),
        grouped(THREE_PIECES.withoutMap(), TOO_FEW));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("runs")
  void itReadsBackAsItWasWritten(Run run) {
    Runs.write(run, folder);
    Runs.assertSame(Runs.read(folder), run);
  }

  @Test
  void theFilesAreAsDocumented() throws IOException {
    Runs.write(single(BoxBars.NONE, THREE_PIECES), folder);

    assertThat(Files.readAllLines(folder.resolve("density.csv")))
        .hasSize(4)
        .startsWith("dimension,birth_density,death_density,p_value,x,y")
        .contains("0,0.25,0.1,1.0E-9,10.0,-1.0");
    assertThat(shape(json("summary.json"))).isEqualTo("[3,0] density");
    assertThat(json("summary.json").get("prominentBars")).hasToString("[2,2]");
    byte[] pieces = json("density.json").at("/map/pieces").binaryValue();
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(pieces))) {
      assertThat(in.readAllBytes()).hasSize(24).startsWith(-1, -1, -1, -1, 0, 0, 0, 0, 1, 0, 0, 0);
    }
  }

  @Test
  void theShapesOfGroupsAreSummedAndComeFromTheDensityIfAnyDoes() throws IOException {
    Runs.write(grouped(THREE_PIECES.withoutMap(), TOO_FEW), folder);

    JsonNode summary = json("summary.json");
    assertThat(shape(summary)).isEqualTo("[5,2] density");
    assertThat(shape(summary.at("/groups/1"))).isEqualTo("[3,0] density");
    assertThat(shape(summary.at("/groups/2"))).isEqualTo("[2,2] barcode");
    assertThat(Files.readAllLines(folder.resolve("density.csv")))
        .startsWith("key,dimension,birth_density,death_density,p_value,x,p_value_")
        .endsWith("g0,0,0.2,0.05,0.004,5.0,0.3333333333333333");
    assertThat(folder.resolve("density.json")).doesNotExist();
  }

  @Test
  void aRunWithoutADensityHasTheShapeOfItsBarcode() throws IOException {
    Runs.write(single(BoxBars.NONE, null), folder);
    assertThat(Files.readAllLines(folder.resolve("density.csv"))).hasSize(1);

    Runs.write(Runs.nerve(), folder);
    assertThat(shape(json("summary.json"))).isEqualTo("[2,2] barcode");
    assertThat(folder.resolve("density.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "density.csv | 0,0.25 | 7,0.25 | is damaged: row 3, field 1",
        "density.json | :1, | :2, | has formatVersion 2",
        "density.json | [-1,0,2] | [-1,0] | is damaged: its shades and pieces do not fit its axes",
        "density.json | [-1,0,2] | [-1,2,0] | is damaged: the nodes of an axis do not ascend",
        "density.json | \"pieces\":\" | \"pieces\":\"AAAA | is damaged: \"pieces\" cannot be decoded"
      })
  void anEditIsRefusedWithOrWithoutChecksums(String name, String from, String to, String why)
      throws IOException {
    Runs.write(single(BoxBars.NONE, THREE_PIECES), folder);
    Path file = folder.resolve(name);
    Files.writeString(file, Files.readString(file).replace(from, to));

    assertRefused(name + " is damaged: it has");
    Runs.dropChecksums(folder);
    assertRefused(name + " " + why);
    Files.delete(file);
    assertRefused(name + " is damaged: it is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"summary.json", "density.csv", "density.json"})
  void withoutChecksumsADamagedFileGivesOnlyClearRefusals(String name) throws IOException {
    Runs.write(grouped(THREE_PIECES, TOO_FEW), folder);
    Runs.dropChecksums(folder);
    Path file = folder.resolve(name);
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(3);
    for (int trial = 0; trial < 64; trial++) {
      Files.write(file, Arrays.copyOf(whole, random.nextInt(whole.length - 1)));
      assertRefused(name + " is damaged");

      byte[] mutated = whole.clone();
      mutated[random.nextInt(whole.length)] = (byte) "09-,\"[]{}e.\n x\0\377".charAt(trial % 16);
      Files.write(file, mutated);
      Throwable thrown = catchThrowable(() -> Runs.read(folder));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(BadInputException.class).hasMessageContaining(folder + "/");
      }
    }
  }

  private JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(file).toFile());
  }

  private static String shape(JsonNode cloud) {
    return cloud.get("shape") + " " + cloud.get("shapeFrom").textValue();
  }

  private void assertRefused(String why) {
    assertThatThrownBy(() -> Runs.read(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(why);
  }
}
