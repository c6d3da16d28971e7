package io.divcover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.persistence.Bar;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ring of radius 1 whose 24 balls have the radii 0.25 and 0.125 in turn. */
class RadiiAndCellsTest {
  /** The larger balls reach the centre first, where their power is 1 - 0.25². */
  private static final double CLOSES = 2 * Math.sqrt(1 - 0.0625);

  @TempDir static Path folder;

  private static Path ring;

  @BeforeAll
  static void write() throws IOException {
    String rows =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    "a%d,%s,%s,%s\n"
                        .formatted(
                            i,
                            i % 2 == 0 ? "O,0.25" : "Si,0.125",
                            Math.cos(i * Math.PI / 12),
                            Math.sin(i * Math.PI / 12)))
            .collect(Collectors.joining());
    ring = Files.writeString(folder.resolve("ring.csv"), "atom,element,size,x,y\n" + rows);
  }

  @Test
  void aRunWithRadiiStartsBelowZeroAndIsStoredWithItsIds() throws IOException {
    Path out = folder.resolve("weighted");
    Ran ran = Ran.divcover("barcode --radius size --id atom", ring, "--out", out).succeeded();

    assertThat(ran.out())
        .contains("Shape: 1 piece, 1 loop.", "Columns used: x, y (", "-0.5 to inf");
    Result loaded = Result.load(LocalSpark.session(), out.toString());
    assertThat(loaded.summary()).isEqualTo(ran.out());
    Bar loop = loaded.barcode().bars(1).get(0);
    assertThat(loop.birth()).isNegative();
    assertThat(loop.death()).isCloseTo(CLOSES, within(1e-12));
    assertThat(Files.readAllLines(out.resolve("cycles.csv")))
        .hasSizeGreaterThan(24)
        .first()
        .asString()
        .endsWith("x,y,atom");
    assertThat(Files.readAllLines(out.resolve("cycles.csv")).stream().skip(1))
        .allMatch(line -> line.contains(",a"));
    assertThat(Files.readString(out.resolve("barcode.svg"))).contains(">-0.5<");
    Path features = folder.resolve("features");
    Ran.divcover("features", out, "--out", features).succeeded();
    assertThat(Files.readString(features.resolve("_grid.json"))).contains("\"low\":-0.5,");
  }

  @Test
  void radiiByNameEqualThoseOfAColumnInFilesFramesAndGroups() {
    Settings named = Settings.alpha().radii(Map.of("O", 0.25, "Si", 0.125));
    Dataset<Row> frame =
        LocalSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(ring.toString());
    Path parquet = folder.resolve("ring.parquet");
    frame.write().parquet(parquet.toString());
    Result expected = read(ring).run(Settings.alpha().radius("size"));

    assertThat(read(ring).columns("x", "y").run(named).barcode()).isEqualTo(expected.barcode());
    assertThat(read(parquet).run(Settings.alpha().radius("size")).barcode())
        .isEqualTo(expected.barcode());
    assertThat(read(parquet).columns("x", "y").run(named.radius("element")).barcode())
        .isEqualTo(expected.barcode());
    Result grouped =
        Divcover.of(frame.selectExpr("explode(array(1, 2)) as g", "element", "array(x, y) as v"))
            .groupBy("g")
            .quiet()
            .run(named);
    assertThat(grouped.groups().get(List.of("2")).barcode()).isEqualTo(expected.barcode());
  }

  @Test
  void barcodeTakesEveryGroupExactlyInATiltedCell() {
    Dataset<Row> frame =
        LocalSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(ring.toString())
            .selectExpr("explode(array(1, 2)) as g", "x", "y")
            .selectExpr("g", "g * x as x", "g * y as y");

    Result found =
        Divcover.of(frame)
            .groupBy("g")
            .quiet()
            .run(Settings.barcode().cell(new double[] {5, 0}, new double[] {17, 5}));

    assertThat(found.summary()).contains("alpha --exact", "in the periodic cell 5,0,17,5");
    for (int g = 1; g <= 2; g++) {
      List<Bar> loops = found.groups().get(List.of("" + g)).barcode().bars(1);
      assertThat(loops).filteredOn(loop -> Double.isInfinite(loop.death())).hasSize(2);
      assertThat(loops).filteredOn(loop -> loop.birth() < 0.6).hasSize(1);
    }
  }

  private static Divcover read(Path input) {
    return Divcover.read(LocalSpark.session(), input.toString()).quiet();
  }
}
