package io.divcover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A square sheet of 10 by 10 atoms of carbon with a gap at the cell's corner, whose cell grows by
 * 1% with each frame. One atom of hydrogen sits in the gap. A wider gap in the middle has no bar.
 */
class TrajectoryTest {
  private static final int FRAMES = 3;

  @TempDir static Path folder;

  private static Path file;
  private static Path run;
  private static Ran ran;

  @BeforeAll
  static void analyse() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int frame = 0; frame < FRAMES; frame++) {
      text.append(frame(frame));
    }
    file = Files.writeString(folder.resolve("sheet.xyz"), text + frame(FRAMES).substring(0, 900));
    run = folder.resolve("run");
    ran =
        Ran.divcover("barcode --elements C --radii C=0.25 --cycles 0", file, "--out", run)
            .succeeded();
  }

  private static String frame(int number) {
    Random random = new Random(number);
    double bond = 1 + 0.01 * number;
    StringBuilder text =
        new StringBuilder(
            "88\nLattice=\"%1$s 0 0 0 %1$s 0 0 0 20\" Properties=species:S:1:pos:R:3 pbc=\"T T F\"\nH 0 0 0\n"
                .formatted(10 * bond));
    for (int i = 0; i < 100; i++) {
      if (isThere(i)) {
        double[] at = {bond * (i % 10 + 0.5), bond * (i / 10 + 0.5), 0};
        text.append("C");
        for (double x : at) {
          text.append(String.format(Locale.ROOT, " %.5f", x + 0.01 * random.nextGaussian()));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  private static boolean isThere(int site) {
    return (site % 10 % 9 != 0 || site / 10 % 9 != 0)
        && Math.max(Math.abs(site % 10 - 5), Math.abs(site / 10 - 5)) > 1;
  }

  @Test
  void eachWholeFrameIsAGroupInItsOwnCell() throws IOException {
    Result loaded = Result.load(LocalSpark.session(), run.toString());

    assertThat(loaded.summary()).isEqualTo(ran.out()).contains("periodic cell of each frame");
    assertThat(loaded.notices())
        .anyMatch(notice -> notice.contains("ends within frame 3, which is left out"));
    assertThat(loaded.groups()).hasSize(FRAMES);
    for (int frame = 0; frame < FRAMES; frame++) {
      Topology own = loaded.groups().get(List.of("" + frame));
      double side = 10 * (1 + 0.01 * frame);
      Path alone = Files.writeString(folder.resolve(frame + ".xyz"), frame(frame));
      Settings given =
          Settings.alpha()
              .elements("C")
              .option("radii", "C=0.25")
              .periodic(side, side, Double.POSITIVE_INFINITY);
      assertThat(own.barcode())
          .isEqualTo(
              Divcover.read(LocalSpark.session(), alone.toString()).quiet().run(given).barcode());
      // One pore lies across the corners. The wider one in the middle has no bar.
      assertThat(own.shape()).containsExactly(1, 2, 0);
    }
    assertThat(Files.readString(run.resolve("report.html"))).contains("frame by frame");
    assertThat(loaded.features().frame().select("frame").collectAsList()).hasSize(FRAMES);
  }

  @Test
  void locateNamesTheAtomsOfARingAcrossTheCornerOfOneFrame() throws IOException {
    Path out = folder.resolve("ring");
    // The pieces come first, and then the cell's own two loops.
    Ran located =
        Ran.divcover("locate --bars 89 --group 2 --id atom", run, file, "--out", out).succeeded();

    assertThat(located.out()).startsWith("Bar 89: a loop from ").endsWith("on 12 points.\n");
    List<String[]> rows =
        Files.readAllLines(out.resolve("cycles.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    assertThat(rows.get(0))
        .containsExactly("frame", "bar", "simplex", "coefficient", "x2", "x3", "x4", "atom");
    assertThat(
            rows.stream().skip(1).map(row -> Integer.valueOf(row[7])).collect(Collectors.toSet()))
        .containsExactlyInAnyOrder(1, 8, 9, 10, 17, 18, 70, 71, 78, 79, 80, 87);
    assertThat(
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row[4]))
                .summaryStatistics())
        .satisfies(xs -> assertThat(xs.getMax() - xs.getMin()).isCloseTo(3.06, within(0.1)));
    assertThat(Files.readAllLines(out.resolve("holes.csv"))).hasSize(2);
  }

  @Test
  void locateRefusesAnotherInputAndBarsWithoutACycle() throws IOException {
    Path none = folder.resolve("none");
    Path moved =
        Files.writeString(
            folder.resolve("moved.xyz"), Files.readString(file).replaceFirst("C 5\\.6", "C 5.7"));
    Path shorter = Files.writeString(folder.resolve("short.xyz"), frame(0) + frame(1));

    Ran.divcover("locate --quiet --bars 89 --group 2", run, moved, "--out", none)
        .refused(2, "not the input that the run analysed");
    Ran.divcover("locate --quiet --bars 89 --group 1", run, shorter, "--out", none)
        .refused(2, "its groups differ");
    Ran.divcover("locate --bars 89", run, file, "--out", none).refused(2, "Pass --group");
    Ran.divcover("locate --bars 5 --group 2", run, file, "--out", none).refused(2, "is a piece");
    Ran.divcover("locate --bars 87 --group 2", run, file, "--out", none).refused(2, "cell's own");
    assertThat(none).doesNotExist();
  }

  @Test
  void theCellIsLeftOutWhenAskedOrUnusable() throws IOException {
    Divcover sheet =
        Divcover.read(
                LocalSpark.session(),
                Files.writeString(folder.resolve("one.xyz"), frame(0)).toString())
            .quiet();
    assertThat(sheet.run(Settings.alpha()).barcode().betti(1, 100)).isEqualTo(2);
    assertThat(sheet.columns("x", "y").run(Settings.alpha()).barcode().betti(1, 100)).isEqualTo(2);
    assertThat(sheet.run(Settings.alpha().option("cell", "none")).barcode().betti(1, 100)).isZero();
    assertThat(sheet.run(Settings.alpha().landmarks(500)).notices())
        .anyMatch(notice -> notice.contains("cell is not used"));
  }
}
