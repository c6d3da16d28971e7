package io.divcover.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.cover.tree.DecisionDivision;
import io.divcover.cover.tree.Division;
import io.divcover.cover.tree.EllipsoidDivision;
import io.divcover.cover.tree.SplitTree;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.run.Run;
import io.divcover.store.OpenRun;
import io.divcover.store.files.LocalStorage;
import io.divcover.store.publish.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Runs made up for the tests, so that none of them waits for Spark. */
public final class Runs {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Runs() {}

  /** A rips run on two rings, at x = 0 and x = 10, with all scales multiplied by a unit. */
  public static Run rings(double unit) {
    return single(Settings.rips(), ringsTopology(unit, null));
  }

  /** The same as a nerve run, whose tree has a division of each kind. */
  public static Run nerve() {
    return single(Settings.nerve(), ringsTopology(1, tree()));
  }

  /** A nerve run with a group per key; the one named "failed" has no barcode. */
  public static Run grouped(String keyColumn, String... keys) {
    List<Group> groups = new ArrayList<>();
    for (String key : keys) {
      boolean failed = "failed".equals(key);
      Topology topology = failed ? null : ringsTopology(groups.size() + 1, tree());
      groups.add(Group.of(Arrays.asList(key), 500, topology, failed ? "Too <b>large</b>." : null));
    }
    return new Run(
        Settings.nerve(), List.of("x", "y"), List.of(keyColumn), 0, groups, List.of(), Map.of());
  }

  /** A run with these bars alone. */
  public static Run ofBars(Settings settings, Guarantee guarantee, List<Bar> bars) {
    Barcode barcode = new Barcode((Integer) settings.asMap().get("max-dim"), bars);
    double scale = bars.size() > 1 ? 1 : 0;
    double[][] sites = {{0, 0}};
    return single(
        settings,
        new Topology(barcode, guarantee, 1, 1, scale, 1, List.of(), List.of(), sites, null));
  }

  /** Bars of dimensions 0 to 2, mostly short, of which the longer are certain. */
  public static List<Bar> randomBars(int count, long seed) {
    Random random = new Random(seed);
    List<Bar> bars = new ArrayList<>(List.of(new Bar(0, 0, INF, INF)));
    while (bars.size() < count) {
      int dimension = random.nextInt(3);
      double birth = dimension == 0 ? 0 : random.nextDouble();
      double death = birth + 1e-9 + Math.pow(random.nextDouble(), 4);
      bars.add(new Bar(dimension, birth, death, death - 0.2));
    }
    return bars;
  }

  /** Six rings of 24 points in a row. */
  public static double[][] sixRings() {
    return IntStream.range(0, 6 * 24)
        .mapToObj(
            i ->
                new double[] {
                  Math.floorDiv(i, 24) * 6 + StrictMath.cos(i * Math.PI / 12),
                  StrictMath.sin(i * Math.PI / 12)
                })
        .toArray(double[][]::new);
  }

  public static Run withColumns(Run run, String... columns) {
    return new Run(
        run.settings(),
        List.of(columns),
        run.keyColumns(),
        run.skippedRows(),
        run.groups(),
        run.notices(),
        run.seconds());
  }

  public static Run single(Settings settings, Topology topology) {
    return new Run(
        settings,
        List.of("x", "y"),
        List.of(),
        2,
        List.of(Group.of(List.of(), topology.inputPoints(), topology, null)),
        List.of("Left out the text column \"label\"."),
        Map.of("read", 1.5));
  }

  public static void write(Run run, Path folder) {
    OpenRun.of(run, null)
        .save(Destination.claim(LocalStorage.FILES, folder.toString(), true, List.of()));
  }

  /** Makes a stored run one without checksums, as the first releases wrote. */
  public static void dropChecksums(Path folder) throws IOException {
    Files.delete(folder.resolve("_checksums"));
    Path marker = folder.resolve("_divcover");
    Files.writeString(
        marker, Files.readString(marker).replaceAll("(_checksums|the lines above.*)\n", ""));
  }

  public static Run read(Path folder) {
    return OpenRun.load(LocalStorage.FILES, folder.toString(), null).run();
  }

  /** Equal in all but the time that writing took. */
  public static void assertSame(Run actual, Run expected) {
    assertThat(actual.settings().toString()).isEqualTo(expected.settings().toString());
    assertThat(actual.seconds()).containsAllEntriesOf(expected.seconds()).containsKey("write");
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, int[].class)
        .withEqualsForType(Arrays::equals, byte[].class)
        .withEqualsForType(Barcode::equals, Barcode.class)
        .ignoringFields("settings", "seconds")
        .isEqualTo(expected);
  }

  /** The run of one cloud whose columns are c0, c1 and so on. */
  public static Run wide(Settings settings, Topology topology, int coordinates) {
    return withColumns(
        single(settings.forCoordinates(coordinates), topology),
        IntStream.range(0, coordinates).mapToObj(i -> "c" + i).toArray(String[]::new));
  }

  private static SplitTree tree() {
    return new SplitTree(
        new double[] {12.1, 7.3, 7.2, 4, 0.1 + 0.2},
        new int[] {0, 1},
        new Division[] {
          new DecisionDivision(0, -1, 11, 0.2),
          new EllipsoidDivision(new double[] {-1, 0}, new double[] {1.0 / 3, 1}, 2, 0.05)
        });
  }

  private static Topology ringsTopology(double unit, SplitTree tree) {
    double[][] sites = new double[24][];
    for (int i = 0; i < sites.length; i++) {
      double x = i / 12 * 10 + StrictMath.cos(i * Math.PI / 6);
      sites[i] = new double[] {unit * x, unit * StrictMath.sin(i * Math.PI / 6)};
    }
    List<Bar> bars =
        List.of(
            new Bar(0, 0, INF, INF),
            new Bar(0, 0, 8 * unit, 7.5 * unit),
            new Bar(0, 0, unit / 3),
            new Bar(1, 0.5 * unit, 1.75 * unit, 1.25 * unit),
            new Bar(1, 0.6 * unit, 1.7 * unit, 1.2 * unit),
            new Bar(1, 0.6 * unit, 0.7 * unit));
    return new Topology(
        new Barcode(1, bars),
        new Guarantee(0, 1, 0.5 * unit),
        400,
        500,
        12.1 * unit,
        tree == null ? sites.length : tree.cells(),
        List.of(ring(3, sites, 0), ring(4, sites, 12)),
        List.of("Fell back to a coarser cover."),
        sites,
        tree);
  }

  private static Cycle ring(int bar, double[][] sites, int first) {
    double[][][] edges =
        IntStream.range(0, 12)
            .mapToObj(i -> new double[][] {sites[first + i], sites[first + (i + 1) % 12]})
            .toArray(double[][][]::new);
    return new Cycle(bar, edges, IntStream.range(0, 12).map(i -> 1).toArray());
  }
}
