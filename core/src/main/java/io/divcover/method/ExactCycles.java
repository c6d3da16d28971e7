package io.divcover.method;

import io.divcover.bars.BarRows;
import io.divcover.delaunay.PointFormat;
import io.divcover.metric.PeriodicCell;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.tiles.CloudSample;
import io.divcover.tiles.cycles.CycleFinder;
import io.divcover.tiles.cycles.CycleFinder.Round;
import io.divcover.tiles.node.Domain;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The cycles and the holes of an exact run: of its longest bars, or of those that a user names. */
final class ExactCycles {
  /** Of each dimension from 1 up, at least so many of the longest bars get a {@link Hole}. */
  private static final int HOLES = 10_000;

  /** The most cycles of a dimension, where each needs a window of its own. */
  private static final int MOST_WINDOWS = 100;

  private final PointCloud cloud;
  private final Request request;
  private final CycleFinder finder;

  /** The points that the cycles are numbered on. It grows by those that they need. */
  private final List<double[]> sites;

  ExactCycles(
      PointCloud cloud, Request request, Domain domain, double rounding, List<double[]> sites) {
    this.cloud = cloud;
    this.request = request;
    this.sites = sites;
    finder =
        new CycleFinder(
            domain,
            request.get(SharedOptions.THRESHOLD),
            request.get(SharedOptions.FIELD),
            rounding,
            request.threads());
  }

  /** Finds only the cycles of some bars whose places are known. Its barcode is empty. */
  static FiltrationPlan ofKnown(PointCloud cloud, Request request, NamedBars.Known known) {
    int width = cloud.space().centres().dimensions();
    PointFormat format = new PointFormat(width, AtomOptions.isWeighted(request.choices()));
    PeriodicCell cell = CellOptions.lattice(request.choices(), width);
    // Only the radii need a read of their own.
    CloudSample sample = format.weighted() ? CloudSample.of(cloud) : null;
    Domain domain =
        sample == null
            ? Domain.of(format, cell, new double[2 * width], null)
            : Domain.of(format, cell, sample.box(), sample.sample());
    List<double[]> sites = new ArrayList<>();
    ExactCycles cycles = new ExactCycles(cloud, request, domain, known.offset() / 2, sites);
    request.progress().phase("cycles");
    Map<Integer, CycleFinder.Found> found =
        cycles.finder.inWindows(
            cloud,
            known.targets(),
            List.of(Round.USUAL, Round.FAR),
            (points, checksum) -> check(known, points, checksum));
    Homology homology = cycles.homology(new Barcode(0, List.of()), known.targets(), found);
    return new FiltrationPlan(
        () -> homology,
        new ErrorBound(0, 1, 0, death -> death),
        0,
        sites.toArray(double[][]::new),
        null);
  }

  private static void check(NamedBars.Known known, long points, long checksum) {
    if (points != known.points()) {
      throw NamedBars.otherInput(points, known.points());
    }
    if (known.checksum() != null && known.checksum() != checksum) {
      throw NamedBars.otherInput("some of its points differ");
    }
  }

  /** For a run that has just listed its bars. */
  Homology of(Barcode barcode, BarRows listed, CloudSample sample) {
    Domain domain = finder.domain();
    boolean whole = sample.isComplete() && domain.lattice().rank() == 0;
    boolean named = !request.reduction().bars().isEmpty();
    List<CycleFinder.Target> holes = new ArrayList<>();
    List<CycleFinder.Target> wanted = new ArrayList<>();
    for (int dimension = 1, first = barcode.bars(0).size();
        dimension <= barcode.maxDim();
        dimension++) {
      int count = barcode.bars(dimension).size();
      List<CycleFinder.Target> located =
          request
              .reduction()
              .located(first, count)
              .mapToObj(bar -> target(barcode, listed, bar))
              .toList();
      holes.addAll(located);
      if (!named) {
        IntStream.range(first + located.size(), first + Math.min(count, HOLES))
            .forEach(bar -> holes.add(target(barcode, listed, bar)));
      }
      // Without a threshold only a periodic cell's own bars are endless, and no window has them.
      located.stream()
          .filter(own -> own.bar().dimension() < domain.width())
          .filter(own -> Double.isFinite(Math.min(own.bar().death(), finder.threshold())))
          .limit(whole || named ? count : MOST_WINDOWS)
          .forEach(wanted::add);
      first += count;
    }
    if (wanted.isEmpty()) {
      return homology(barcode, holes, Map.of());
    }
    if (whole) {
      return homology(
          barcode,
          holes,
          finder.among(
              Arrays.stream(sample.sample()).flatMapToDouble(Arrays::stream).toArray(), wanted));
    }
    // A small cloud is at hand, so that more tries cost no read.
    PointCloud points =
        sample.isComplete() ? MemoryCloud.of(cloud.space(), sample.sample()) : cloud;
    List<Round> rounds =
        named
            ? List.of(Round.USUAL, Round.FAR)
            : sample.isComplete() ? List.of(Round.NEAR, Round.USUAL) : List.of(Round.USUAL);
    return homology(
        barcode, holes, finder.inWindows(points, wanted, rounds, (count, checksum) -> {}));
  }

  private CycleFinder.Target target(Barcode barcode, BarRows listed, int bar) {
    return new CycleFinder.Target(
        bar, barcode.bars().get(bar), listed.point(bar, finder.domain().width()));
  }

  /**
   * A cycle that is born late is kept only for a bar that a user named, with a notice. The cycles'
   * points are added to the sites.
   */
  private Homology homology(
      Barcode barcode, List<CycleFinder.Target> holes, Map<Integer, CycleFinder.Found> found) {
    Map<DoubleArrayList, Integer> numbers = new HashMap<>();
    IntStream.range(0, found.isEmpty() ? 0 : sites.size())
        .forEach(site -> numbers.put(DoubleArrayList.wrap(sites.get(site)), site));
    Map<Integer, Chain> cycles = new TreeMap<>();
    found.forEach(
        (bar, own) -> {
          if (own.late() && NamedBars.of(request.choices()) != null) {
            request
                .notices()
                .accept(
                    "The cycle of bar %d closes only in the second half of that bar."
                        .formatted(bar));
          } else if (own.late()) {
            return;
          }
          int[][] simplices = new int[own.chain().simplices().length][];
          Arrays.setAll(
              simplices,
              i ->
                  Arrays.stream(own.chain().simplices()[i])
                      .map(vertex -> site(own.points()[vertex], numbers))
                      .toArray());
          cycles.put(bar, new Chain(simplices, own.chain().coefficients()));
        });
    List<Hole> places =
        holes.stream()
            .map(
                own ->
                    new Hole(
                        own.number(),
                        own.place(),
                        cycles.containsKey(own.number())
                            ? found.get(own.number()).volume()
                            : Double.NaN))
            .toList();
    return new Homology(barcode, cycles, places, bar -> new int[0], 0);
  }

  private int site(double[] point, Map<DoubleArrayList, Integer> numbers) {
    return numbers.computeIfAbsent(
        DoubleArrayList.wrap(point),
        unknown -> {
          sites.add(point);
          return sites.size() - 1;
        });
  }
}
