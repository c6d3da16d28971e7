package io.divcover.input.format;

import static io.divcover.input.format.Cloud.POINTS;
import static io.divcover.input.format.Cloud.ROWS;
import static io.divcover.input.format.Cloud.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.divcover.input.PointSource;
import io.divcover.limits.BadInputException;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Molecule files give their atoms' positions, frame by frame, or are refused by name. */
class MoleculesTest {
  private static final InputOptions APART = Opened.SKIP.withFramesApart();
  private static final String XYZ = "24\nframe a\n" + lines("C %2$s %3$s %4$s\n");
  private static final String FORCES =
      "24\nProperties=species:S:1:pos:R:3:forces:R:3 energy=-1.5\n"
          + lines("C %2$s %3$s %4$s 0.5 %1$s.5 1\n");
  private static final String BOX =
      "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n24\nITEM: BOX BOUNDS ";
  private static final String DUMP =
      BOX
          + "pp pp pp\n0 20\n0 20\n0 20\nITEM: ATOMS id type x y z fx\n"
          + lines("%5$s 1 %2$s %3$s %4$s 0.5\n");
  private static final String PDB =
      "CRYST1   20.000   20.000   20.000  90.00  90.00  90.00 P 1\n"
          + lines("ATOM  %5$5d  CA  ALA A%5$4d    %2$8.3f%3$8.3f%4$8.3f  1.00 32.74           C\n")
          + "END\n";

  @TempDir Path folder;

  static Stream<Arguments> frames() {
    String gro =
        lines("%5$5dAAA      C%5$5d%2$8.3f%3$8.3f%4$8.3f  0.1000  0.2000  0.3000\n")
            + "  20.0  20.0  20.0\n";
    // The cell has its corner at (1, 2, 3), and the edges (4, 0, 0), (-2, 8, 0) and (1, 4, 16).
    StringBuilder tilted =
        new StringBuilder(
            BOX + "xy xz yz pp pp pp\n-1 6 -2\n2 14 1\n3 19 4\nITEM: ATOMS id xs ys zs\n");
    for (double[] p : POINTS) {
      double c = (p[2] - 3) / 16;
      double b = (p[1] - 2 - 4 * c) / 8;
      tilted.append("1 " + (p[0] - 1 + 2 * b - c) / 4 + " " + b + " " + c + "\n");
    }
    return Stream.of(
        arguments("XYZ", XYZ),
        arguments("XYZ below a blank line", "\n" + XYZ),
        arguments("XYZ, numbers as the comment", XYZ.replace("frame a", "1.0 2.0 3.0")),
        arguments("XYZ, blank comment, CRLF", XYZ.replace("frame a", "").replace("\n", "\r\n")),
        arguments("XYZ without comments", XYZ.replace("frame a\n", "")),
        arguments("XYZ with types", XYZ.replace("C ", "1 ")),
        arguments("XYZ with beads", XYZ.replace("C ", "bead ")),
        arguments("XYZ with charges", "24\n\n" + lines("Fe %2$s %3$s %4$s 0.%1$s\n")),
        arguments("extended XYZ", FORCES),
        arguments(
            "extended XYZ, position last",
            "24\nProperties=id:I:1:velo:R:2:pos:R:3\n" + lines("%1$s 0.5 1.5 %2$s %3$s %4$s\n")),
        arguments("dump", DUMP),
        arguments("dump, unwrapped", "ITEM: UNITS\nreal\n" + DUMP.replace("x y z", "xu yu zu")),
        arguments("dump, scaled and tilted", tilted.toString()),
        arguments("GRO", "ring, t= 0.0\n   24\n" + gro),
        arguments("GRO without a title", "\n   24\n" + gro),
        arguments("PDB", PDB),
        arguments(
            "PDB with models",
            "REMARK 1 2 3\nMODEL 1\n"
                + PDB.replace("ATOM  ", "HETATM").replace("END", "TER\nCONECT 1 2\nENDMDL")),
        arguments("PQR", lines("ATOM %5$s N ALA %5$s %2$s %3$s %4$s -0.3 1.8\n") + "END\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("frames")
  void eachFrameGivesThePositions(String form, String frame) throws IOException {
    Opened one = Opened.of(write(frame), APART);
    assertPositions(one.points());
    assertThat(one.keys()).isEmpty();

    Path packed =
        Files.write(folder.resolve("frames"), Cloud.gzip(Cloud.utf8(frame + frame + "\n")));
    Opened two = Opened.of(packed, APART);
    assertThat(two.skipped()).isZero();
    assertPositions(Arrays.copyOfRange(two.points(), ROWS, two.points().length));
    assertThat(two.keys().subList(ROWS - 1, ROWS + 1)).containsExactly(List.of("0"), List.of("1"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("frames")
  void aLastFrameThatIsCutAnywhereIsNamedAndLeftOut(String form, String frame) throws IOException {
    int lastAtom = frame.lastIndexOf('.', frame.length() - (form.startsWith("GRO") ? 20 : 0));
    for (int length :
        new int[] {frame.length() / 2, frame.indexOf('\n', frame.length() / 2) + 1, lastAtom}) {
      PointSource source =
          Inputs.open(
              LocalSpark.session(),
              write(frame + frame + frame.substring(0, length)).toString(),
              APART);
      assertThat(source.notices()).anyMatch(notice -> notice.contains("ends within frame 2"));
      assertThat(source.batches().map(Batch::rows).reduce(Integer::sum)).isEqualTo(2 * ROWS);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("frames")
  void aLargeFileIsSplitByFrames(String form, String frame) throws IOException {
    int frames = (2 << 20) / frame.length() + 50;
    Path file = write(frame.repeat(frames));
    assertThat(
            Inputs.open(LocalSpark.session(), file.toString(), APART).batches().getNumPartitions())
        .isEqualTo(2);
    Opened all = Opened.of(file, APART);
    assertThat(all.keys())
        .isEqualTo(
            IntStream.range(0, frames * ROWS).mapToObj(row -> List.of("" + row / ROWS)).toList());
    assertPositions(Arrays.copyOfRange(all.points(), (frames - 1) * ROWS, frames * ROWS));
  }

  static Stream<Arguments> cells() {
    String atoms = lines("C %2$s %3$s %4$s\n");
    String dump = "ITEM: ATOMS id type x y z\n" + lines("%5$s 1 %2$s %3$s %4$s\n");
    String gro = "ring\n24\n" + lines("%5$5dAAA      C%5$5d%2$8.3f%3$8.3f%4$8.3f\n");
    return Stream.of(
        arguments("24\nLattice=\"4 0 0 -2 8 0 1 4 16\"\n" + atoms, "4 0 0 -2 8 0 1 4 16"),
        arguments(
            "24\npbc=[T, T, F] lattice = [[4, 0, 0], [-2, 8, 0], [1, 4, 16]]\n" + atoms,
            "4 0 0 -2 8 0 0 0 0"),
        arguments("24\nLattice=\"4 0 0 0 8 0 0 0 16\" pbc=\"F F F\"\n" + atoms, ""),
        arguments(
            BOX + "xy xz yz pp pp pp\n-1 6 -2\n2 14 1\n3 19 4\n" + dump, "4 0 0 -2 8 0 1 4 16"),
        arguments(
            BOX + "abc origin pp pp pp\n4 1 0 7\n-2 8 0 7\n1 4 16 7\n" + dump,
            "4 1 0 -2 8 0 1 4 16"),
        arguments(BOX + "pp fs pp\n1 5\n0 8\n-8 8\n" + dump, "4 0 0 0 0 0 0 0 16"),
        arguments(gro + "4 8 16 0 0 -2 0 1 4\n", "4 0 0 -2 8 0 1 4 16"),
        arguments(PDB.replace("90.00 P", "60.00 P"), "20 0 0 10 17.3205081 0 0 0 20"),
        arguments(PDB.replace("P 1", "P 21 21 21"), ""));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void theCellIsThatOfTheFormatsOwnRules(String frame, String cell) throws IOException {
    PointSource source = Inputs.open(LocalSpark.session(), write(frame + frame).toString(), APART);
    assertThat(source.cells().orElseThrow().of(List.of("frame"), List.of("1")))
        .containsExactly(
            Stream.of(cell.split(" "))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray(),
            Assertions.within(1e-6));
  }

  @Test
  void columnsKeepThePlacesThatTheyHaveAsPlainText() throws IOException {
    assertPositions(Opened.of(write(FORCES), Opened.columns("x2", "x3", "x4")).points());
    assertPositions(Opened.of(write(FORCES), Opened.columns("x", "y", "z")).points());
    assertPositions(Opened.of(write(DUMP), Opened.columns("3", "4", "5")).points());
    assertPositions(Opened.of(write(PDB), Opened.columns("7", "8", "9")).points());
    assertThat(Opened.of(write(DUMP + DUMP), APART.withGroupBy(List.of("type"))).keys().get(ROWS))
        .containsExactly("1", "1");
  }

  @Test
  void aTableWithACountAndAHeaderIsNoMolecule() throws IOException {
    assertThat(
            Opened.of(write("24\nname a b c d\n" + lines("p%1$sq %2$s %3$s %4$s 1\n")), APART)
                .columns())
        .containsExactly("a", "b", "c", "d");
  }

  @Test
  void aBadAtomIsABadRowButAFrameThatLacksAtomsIsRefusedUnlessItIsTheLastOfSeveral()
      throws IOException {
    Path bad =
        write(
            PDB.replaceFirst("ALA A   1    .{8}", "ALA A   1    ********")
                .replace("CRYST1", PDB.lines().skip(1).findFirst().orElseThrow() + "\nREMARK"));
    assertThatThrownBy(() -> Opened.of(bad))
        .hasMessageContaining("line 3: the line is not a whole atom");
    assertThat(Opened.of(bad, APART).skipped()).isEqualTo(1);
    for (String text :
        List.of(
            XYZ.substring(0, 200),
            XYZ.replaceFirst("C .*\n", "") + XYZ,
            DUMP.replaceFirst("\n1 1 .*", "") + DUMP)) {
      Path file = write(text);
      assertThatThrownBy(() -> Opened.of(file, APART))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("is not a whole");
    }
  }

  @Test
  void filesOfAFolderMergeOnlyIfTheyAreSingleXyzFrames() throws IOException {
    Path a = Files.writeString(folder.resolve("a"), DUMP);
    Path b = Files.writeString(folder.resolve("b"), DUMP);
    assertThat(Opened.of(folder, APART).keys().stream().distinct())
        .containsExactly(List.of(a.toString()), List.of(b.toString()));

    Files.writeString(a, XYZ);
    Files.writeString(b, XYZ);
    assertThat(Opened.of(folder, APART).notices()).contains("--group-by file");
    assertThat(Opened.of(folder, APART.withGroupBy(List.of("file"))).keys().stream().distinct())
        .hasSize(2);

    Files.writeString(b, XYZ + XYZ);
    assertThat(Opened.of(folder, APART).keys().stream().distinct())
        .containsExactly(
            List.of(a.toString(), "0"), List.of(b.toString(), "0"), List.of(b.toString(), "1"));
    assertThat(
            Opened.of(folder, APART.withGroupBy(List.of("file", "frame"))).keys().stream()
                .distinct())
        .hasSize(3);
  }

  static Stream<Arguments> others() {
    String cell = "20.0 0.0 0.0\n0.0 20.0 0.0\n0.0 0.0 20.0\n";
    return Stream.of(
        arguments(
            "title\n\n24 atoms\n1 atom types\n\n0.0 20.0 xlo xhi\n", "ase convert -i lammps-data"),
        arguments("C\n1.0\n" + cell + " C\n 24\nDirect\n", "ase convert -i vasp "),
        arguments(
            "C\n1\n" + cell + " C\n 24\nDirect configuration= 1\n", "ase convert -i vasp-xdatcar"),
        arguments("data_ring\n_cell_length_a 20.0\n", "ase convert -i cif"),
        arguments("data_1ABC\n#\n_entry.id 1ABC\n", "obabel -immcif"),
        arguments("ring\n\n\n 24  0  0  0  0  0  0  0  0  0999 V2000\n", "obabel -isdf"),
        arguments("# a note\n@<TRIPOS>MOLECULE\n", "obabel -imol2"),
        arguments("24 ring\n 1 C 1.0 2.0 3.0 1 2\n 2 C 2.0 2.0 3.0 1 1\n", "obabel -itxyz"),
        arguments("T\0\0\0CORD", "mdconvert FILE.dcd"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("others")
  void otherFormatsAreRefusedWithTheirConversion(String start, String command) throws IOException {
    Path file = write(start + lines("%2$s %3$s %4$s\n"));
    assertThatThrownBy(() -> Opened.of(file, APART))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(command);
  }

  /** PDB and GRO have three decimals. */
  private static void assertPositions(double[][] points) {
    assertThat(points).hasDimensions(ROWS, 3);
    for (int row = 0; row < ROWS; row++) {
      assertThat(points[row]).containsExactly(POINTS[row], within(0.00051));
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("atoms"), text);
  }
}
