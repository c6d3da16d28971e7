package io.divcover.tiles;

import io.divcover.bars.BarRows;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.TileSettings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the cycles of an exact run's longest bars, which no tile keeps. It reduces the points round
 * a bar's place on their own. If they have the same bar in the same place, its cycle is one of the
 * whole cloud's bar too. Internal.
 *
 * @param threshold as the user gave it, or infinity
 */
public record CycleFinder(TileSettings settings, double threshold, int cycles, int threads) {
  /** How far a window reaches along each axis, in the bar's last scale. */
  private static final double RADIUS = 3;

  private static final int WINDOW_POINTS = 20_000;
  private static final int ALL_POINTS = 400_000;

  /** A window has no more points than the cloud, or than these where a small cell repeats. */
  private static final int FEW_POINTS = 1000;

  /** Per dimension, where there is a window for each. */
  private static final int MOST_WINDOWS = 100;

  /**
   * The cycle of a bar.
   *
   * @param chain on the numbers of the points
   * @param volume as for a {@code Hole}
   */
  public record Found(int bar, Chain chain, double[][] points, double volume) {}

  /** The cycles of the first listed bars of each dimension, as far as they can be found. */
  public List<Found> find(PointCloud cloud, CloudSample cloudSample, BarRows listed) {
    Domain domain = settings.domain();
    int width = domain.width();
    boolean whole = cloudSample.isComplete() && domain.lattice().rank() == 0;
    int[] bars =
        IntStream.range(1, width)
            .flatMap(
                dimension ->
                    IntStream.range(0, listed.size())
                        .filter(row -> listed.dimension(row) == dimension)
                        .limit(whole ? cycles : Math.min(cycles, MOST_WINDOWS)))
            // Without a threshold only a periodic cell's own bars are endless, and no window has
            // them.
            .filter(row -> Double.isFinite(Math.min(listed.death(row), threshold)))
            .toArray();
    if (bars.length == 0) {
      return List.of();
    }
    double[] sample = Arrays.stream(cloudSample.sample()).flatMapToDouble(Arrays::stream).toArray();
    if (whole) {
      return among(sample, listed, bars, cycles);
    }
    NearestPoints windows =
        new NearestPoints(
            domain,
            Arrays.stream(bars).mapToObj(bar -> listed.point(bar, width)).toArray(double[][]::new),
            Arrays.stream(bars).mapToDouble(bar -> RADIUS * end(listed, bar)).toArray(),
            (int)
                Math.min(
                    Math.min(WINDOW_POINTS, ALL_POINTS / bars.length),
                    Math.max(FEW_POINTS, settings.distinct())));
    DoubleArrayList[] gathered =
        cloudSample.isComplete()
            ? windows.start()
            : cloud.fold("cycles: gather the points round the longest bars", windows);
    if (cloudSample.isComplete()) {
      windows.add(gathered, sample, cloudSample.sample().length);
    }
    // The rim of a window makes long bars of its own.
    int located = 2 * Math.min(cycles, MOST_WINDOWS) + 20;
    return IntStream.range(0, bars.length)
        .mapToObj(i -> among(windows.points(gathered, i), listed, new int[] {bars[i]}, located))
        .flatMap(List::stream)
        .toList();
  }

  /** The diameter of the largest ball at the end of a bar. */
  private double end(BarRows listed, int bar) {
    return settings.domain().radii().widest(Math.min(listed.death(bar), settings.threshold()));
  }

  /**
   * What a window's bar must share. A cavity is born where its last way to a larger one closes,
   * which may be far from its wall; so only its death counts.
   */
  private Likeness likeness(Bar bar, double later) {
    boolean cavity =
        bar.dimension() == settings.domain().width() - 1 && Double.isFinite(bar.death());
    return new Likeness(bar.dimension(), cavity ? 0 : bar.birth() + later, bar.death() + later);
  }

  private record Likeness(int dimension, double birth, double death) {}

  private List<Found> among(double[] coordinates, BarRows listed, int[] bars, int located) {
    int width = settings.domain().width();
    int stride = settings.domain().format().stride();
    OneTile tile = new OneTile(coordinates, settings.domain().format());
    double[][] points = new double[tile.count()][];
    Arrays.setAll(
        points,
        vertex ->
            Arrays.copyOfRange(
                coordinates, tile.source(vertex) * stride, tile.source(vertex) * stride + width));
    Homology homology =
        tile.reduce(
            new ReductionSettings(
                listed.dimension(bars[bars.length - 1]), settings.field(), located),
            threshold,
            threads);
    Map<Likeness, List<Hole>> unused =
        homology.holes().stream()
            .filter(hole -> homology.cycles().containsKey(hole.bar()))
            .collect(
                Collectors.groupingBy(
                    hole ->
                        likeness(homology.barcode().bars().get(hole.bar()), settings.rounding()),
                    Collectors.toCollection(ArrayList::new)));
    MetricSpace flat = MetricSpace.named("euclidean", width);
    List<Found> found = new ArrayList<>();
    for (int bar : bars) {
      double[] place = listed.point(bar, width);
      // On a lattice many bars are alike, and the place tells them apart.
      ToDoubleFunction<Hole> distance =
          hole ->
              Double.isFinite(listed.death(bar))
                  ? flat.distance(hole.centre(), place)
                  : Arrays.stream(homology.simplexOf().apply(hole.bar()))
                      .mapToDouble(vertex -> flat.distance(points[vertex], place))
                      .max()
                      .orElseThrow();
      List<Hole> alike =
          unused.getOrDefault(
              likeness(new Bar(listed.dimension(bar), listed.birth(bar), listed.death(bar)), 0),
              List.of());
      alike.stream()
          .min(Comparator.comparingDouble(distance))
          .filter(hole -> distance.applyAsDouble(hole) <= 0.6 * end(listed, bar))
          .ifPresent(
              hole -> {
                alike.remove(hole);
                found.add(new Found(bar, homology.cycles().get(hole.bar()), points, hole.volume()));
              });
    }
    return found;
  }
}
