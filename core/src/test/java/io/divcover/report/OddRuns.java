package io.divcover.report;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Cycle;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Outline;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.BarHistogram;
import io.divcover.bars.DistributedBars;
import io.divcover.bars.ExactCounts;
import io.divcover.monitor.Monitor;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reading.MonitorRun;
import io.divcover.run.Run;
import io.divcover.store.files.LocalStorage;
import io.divcover.testing.Changing;
import io.divcover.testing.Runs;
import io.divcover.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs at the edges of what must be drawn, by name. */
final class OddRuns {
  private OddRuns() {}

  static Map<String, Run> all() {
    Map<String, Run> runs = new LinkedHashMap<>();
    runs.put("onePoint", analysed(Settings.nerve(), new double[][] {{3, 4}}));
    runs.put("oneColumn", analysed(Settings.cech(), new double[][] {{1}, {2}, {4}}));
    runs.put("endless", analysed(Settings.rips().threshold(0.5), new double[][] {{1}, {2}}));
    runs.put("line", analysed(Settings.rips(), new double[][] {{1, 1, 1}, {2, 2, 2}, {4, 4, 4}}));
    runs.put("wide", analysed(Settings.rips().field(3), ringIn(40)));
    runs.put("nerve", analysed(Settings.nerve().cells(12).maxDim(6), ringIn(5)));
    runs.put("tiny", Runs.rings(1e-200));
    runs.put("huge", Runs.rings(1e200));
    runs.put("holes", analysed(Settings.barcode(), Runs.sixRings()));
    runs.put("alphaLine", analysed(Settings.alpha(), new double[][] {{1}, {2}, {4}}));
    runs.put("alphaPoint", analysed(Settings.barcode(), new double[][] {{1, 2, 3}}));
    runs.put("densityRing", DensityRuns.ring());
    runs.put("densitySphere", DensityRuns.sphere());
    runs.put("densityLine", DensityRuns.brokenLine());
    runs.put("box", DensityRuns.box(new BoxBars.LargestHole(1, 0.3, 4, new double[] {5, 5})));
    runs.put("matrix", matrix());
    runs.put("dateLine", dateLine());
    runs.put("allFailed", Runs.grouped("sensor", "failed"));
    runs.put("groups", groups(300));
    return runs;
  }

  static Run groups(int count) {
    return Runs.grouped(
        "sensor", IntStream.range(0, count).mapToObj(i -> "sensor " + i).toArray(String[]::new));
  }

  static Run analysed(Settings settings, double[][] points) {
    String[] columns = new String[points[0].length];
    Arrays.setAll(columns, i -> "c" + i);
    return Runs.withColumns(
        Runs.single(settings.forCoordinates(columns.length), Analysis.of(points, settings)),
        columns);
  }

  /** So many unit circles of 24 points in a row. */
  static double[][] rings(int count) {
    return IntStream.range(0, count * 24)
        .mapToObj(
            i ->
                new double[] {
                  Math.floorDiv(i, 24) * 5 + StrictMath.cos(i * Math.PI / 12),
                  StrictMath.sin(i * Math.PI / 12)
                })
        .toArray(double[][]::new);
  }

  /** Rough ground of 200 metres a side in map coordinates, with a pond that is 12 metres wide. */
  static Run scan() {
    Random random = new Random(1);
    double[][] ground =
        Stream.generate(
                () ->
                    new double[] {
                      200 * random.nextDouble(), 200 * random.nextDouble(), random.nextDouble() / 4
                    })
            .filter(point -> Math.hypot(point[0] - 120, point[1] - 80) > 6)
            .map(point -> new double[] {point[0] + 500_000, point[1] + 4_000_000, point[2] + 300})
            .limit(30_000)
            .toArray(double[][]::new);
    return analysed(Settings.alpha(), ground);
  }

  /**
   * An exact run that lists one loop, and has 7,132 more with 220 voids in one square of its
   * diagram.
   */
  static Run distributed() {
    long[][] squares = new long[3][BarHistogram.BINS * (BarHistogram.BINS + 1)];
    squares[1][20 * (BarHistogram.BINS + 1) + 20] = 7_132;
    squares[2][20 * (BarHistogram.BINS + 1) + 20] = 220;
    BarHistogram histogram = new BarHistogram(0, 2, new long[3][BarHistogram.SAMPLES], squares);
    long[] counts = {1, 7_133, 220};
    Topology topology =
        new Topology(
            new Barcode(2, List.of(new Bar(0, 0, Runs.INF, Runs.INF), new Bar(1, 0.2, 1.8, 1.8))),
            new Guarantee(0, 1, 0),
            9,
            9,
            2,
            1,
            List.of(),
            List.of(),
            new double[][] {{0, 0, 0}},
            null,
            List.of(),
            new Outline(List.of(0, 1), 2),
            null,
            new ExactCounts(
                counts,
                counts,
                new long[] {1, 1, 0},
                new long[3],
                null,
                new DistributedBars(histogram, null),
                null),
            null,
            null,
            null,
            new double[0][]);
    return Runs.wide(Settings.alpha().exact(), topology, 3);
  }

  /** The page of a monitor whose two clusters become one in the last of three periods. */
  static String history(Path folder) throws IOException {
    for (int period = 0; period < 3; period++) {
      double apart = period < 2 ? 4 : 0;
      double[][] rows =
          Changing.rows(
              r ->
                  new double[] {
                    r.nextGaussian() + (r.nextBoolean() ? apart : -apart), r.nextGaussian()
                  },
              400,
              new Random(period));
      MonitorRun.add(
          Tables.of(rows), LocalStorage.FILES, Monitor.at(folder.toString()), "" + period);
    }
    return Files.readString(folder.resolve("history.html"));
  }

  /** A ring with a radius of one degree of latitude. */
  private static Run dateLine() {
    double[][] ring = rings(1);
    Arrays.setAll(
        ring, i -> new double[] {60 + ring[i][1], Math.IEEEremainder(180 + 2 * ring[i][0], 360)});
    return Runs.withColumns(analysed(Settings.rips().metric("haversine"), ring), "lat", "lon");
  }

  /** A unit circle in the last two columns, far from the origin. */
  private static double[][] ringIn(int columns) {
    double[][] points = new double[30][columns];
    for (int i = 0; i < points.length; i++) {
      Arrays.fill(points[i], 5e6);
      points[i][columns - 2] += Math.cos(i * Math.PI / 15);
      points[i][columns - 1] += Math.sin(i * Math.PI / 15);
    }
    return points;
  }

  private static Run matrix() {
    Barcode barcode =
        new Barcode(1, List.of(new Bar(0, 0, Runs.INF, Runs.INF), new Bar(1, 1, 2, 2)));
    double[][][] edges = {{{1}, {2}}, {{2}, {3}}, {{3}, {4}}, {{4}, {1}}};
    List<Cycle> cycles = List.of(new Cycle(1, edges, new int[] {1, 1, 1, 1}));
    double[][] sites = {{1}, {2}, {3}, {4}};
    Topology topology =
        new Topology(barcode, new Guarantee(0, 1, 0), 4, 4, 2, 4, cycles, List.of(), sites, null);
    return Runs.withColumns(Runs.single(Analysis.forMatrix(Settings.rips()), topology), "point");
  }
}
