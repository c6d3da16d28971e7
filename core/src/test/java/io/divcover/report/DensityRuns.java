package io.divcover.report;

import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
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
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Made-up runs with a density or a periodic box, so that a test chooses what each witness shows.
 */
final class DensityRuns {
  static final Band BAND = new Band(0.25, 2_000, 1_000, 0.01);
  static final DensityFeature PIECE = new DensityFeature(0, 0.9, 0, 1e-200, new double[] {1, 0});
  static final DensityFeature LOOP = new DensityFeature(1, 0.7, 0.1, 2.1e-7, new double[] {0, 0});

  private static final Bar LAST = new Bar(0, 0, Runs.INF, Runs.INF);
  private static final double CLUTTER = 0.05;

  private DensityRuns() {}

  /** A cloud 10 wide with one certain loop, which may stand out, and no density yet. */
  static Topology barcode(boolean loop, double offset) {
    List<Bar> bars = List.of(LAST, new Bar(0, 0, 0.1), new Bar(1, 0.5, 2, 2 - offset));
    return topology(bars, offset, new Outline(loop ? List.of(0, 2) : List.of(0), 10));
  }

  /** A periodic square with its own two loops, a short one, and perhaps a largest hole. */
  static Run box(BoxBars.LargestHole largest) {
    Bar own = new Bar(1, 0.3, Runs.INF, Runs.INF);
    Outline outline = new Outline(List.of(0), 10, new BoxBars(List.of(1, 2), largest));
    Topology topology = topology(List.of(LAST, own, own, new Bar(1, 0.3, 0.4)), 0.2, outline);
    return run(Settings.alpha().periodic(10), List.of("x", "y"), topology);
  }

  private static Topology topology(List<Bar> bars, double offset, Outline outline) {
    double[][] sites = {{1, 0}, {0, 1}, {-1, 0}, {9, 9}};
    return new Topology(
        new Barcode(1, bars),
        new Guarantee(0, 1, offset),
        900,
        1000,
        12,
        4,
        List.of(),
        List.of(),
        sites,
        null,
        List.of(),
        outline,
        null,
        null,
        null,
        null,
        null,
        new double[0][]);
  }

  static Density density(boolean leads, DensityFeature... features) {
    return density(leads, Clutter.NONE, Allowances.NONE, features);
  }

  static Density density(
      boolean leads, Clutter clutter, Allowances allowances, DensityFeature... features) {
    Band band = features.length == 0 ? null : BAND;
    return new Density(List.of(features), List.of(), band, clutter, allowances, leads, null);
  }

  static Run run(Topology topology) {
    return run(Settings.alpha(), List.of("x", "y"), topology);
  }

  static Run run(Settings settings, List<String> columns, Topology topology) {
    List<Group> groups = List.of(Group.whole(topology));
    return new Run(settings.maxDim(1), columns, List.of(), 0, groups, List.of(), Map.of());
  }

  static Run grouped(Topology... topologies) {
    List<Group> groups = new ArrayList<>();
    for (Topology topology : topologies) {
      groups.add(Group.of(List.of("g" + groups.size()), 1000, topology, null));
    }
    return new Run(
        Settings.alpha().maxDim(1),
        List.of("x", "y"),
        List.of("key"),
        0,
        groups,
        List.of(),
        Map.of());
  }

  /** Nodes 0.1 apart about 0; with a gap, those of the upper half lie that many steps farther. */
  static MapAxis axis(int reach, int gap) {
    int[] steps = IntStream.rangeClosed(-reach, reach).map(i -> i > 0 ? i + gap : i).toArray();
    return new MapAxis(0, 0.1, steps, false);
  }

  /** A run that is led by a density with a peak of 1, which is clutter where it is thin. */
  static Run mapped(
      List<MapAxis> axes, ToDoubleFunction<double[]> function, DensityFeature... features) {
    int nodes = axes.stream().mapToInt(MapAxis::size).reduce(1, (a, b) -> a * b);
    byte[] shades = new byte[nodes];
    int[] pieces = new int[nodes];
    double[] point = new double[axes.size()];
    for (int node = 0; node < nodes; node++) {
      for (int axis = 0, rest = node; axis < point.length; rest /= axes.get(axis++).size()) {
        point[axis] = axes.get(axis).position(rest % axes.get(axis).size());
      }
      double value = function.applyAsDouble(point);
      shades[node] = (byte) Math.round(255 * Math.sqrt(value));
      pieces[node] = value < CLUTTER ? DensityMap.CLUTTER : 0;
    }
    Density density =
        new Density(
            List.of(features),
            List.of(new DensityFeature(1, 0.52, 0.5, 1, null)),
            BAND,
            new Clutter(CLUTTER, 0.2),
            Allowances.NONE,
            true,
            new DensityMap(axes, 1, shades, pieces));
    List<String> columns = List.of("x", "y", "z").subList(0, axes.size());
    return run(Settings.alpha(), columns, barcode(false, 0.1).with(density));
  }

  /** Dense at distance 1 from the origin, over a thin background. */
  static double shell(double[] point) {
    double off = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum()) - 1;
    return 0.01 + 0.99 * StrictMath.exp(-20 * off * off);
  }

  static Run ring() {
    return mapped(List.of(axis(20, 0), axis(15, 0)), DensityRuns::shell, PIECE, LOOP);
  }

  static Run sphere() {
    return mapped(
        List.of(axis(20, 0), axis(15, 0), axis(17, 0)),
        DensityRuns::shell,
        new DensityFeature(0, 0.9, 0, 1e-200, new double[] {0.6, 0, 0.8}),
        new DensityFeature(1, 0.7, 0.1, 1e-20, new double[3]));
  }

  /** A line with a constant coordinate beside it, and a stretch left out. */
  static Run brokenLine() {
    return mapped(
        List.of(axis(0, 0), axis(20, 5_000)),
        point -> shell(new double[] {point[1] > 0 ? point[1] - 500 : point[1]}),
        new DensityFeature(0, 1, 0, 1e-200, new double[] {0, -1}),
        new DensityFeature(0, 1, 0.01, 1e-100, new double[] {0, 501}));
  }
}
