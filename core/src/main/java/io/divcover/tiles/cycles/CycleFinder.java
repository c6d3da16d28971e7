package io.divcover.tiles.cycles;

import io.divcover.limits.LimitException;
import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Bar;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Chain;
import io.divcover.reduction.ReductionSettings;
import io.divcover.tiles.OneTile;
import io.divcover.tiles.Pairs;
import io.divcover.tiles.TileHoles;
import io.divcover.tiles.node.Domain;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/**
 * Finds the tight cycles of some bars of an exact run, which no tile keeps. It reduces the points
 * round a bar's place on their own. The simplex that ends the bar is among theirs. Their balls are
 * among the cloud's, so a cycle that this simplex fills there dies with the bar in the whole cloud
 * too. Internal.
 *
 * @param threshold as the user gave it, or infinity
 * @param rounding by how much the run's scales exceed those of its points
 */
public record CycleFinder(
    Domain domain, double threshold, int field, double rounding, int threads) {
  /** The paths that the search for a ring may grow, for each point that it has. */
  private static final int EFFORT = 20;

  private static final int OPEN_REACH = 6;

  /**
   * Two scales or places are the same if they differ by less than this share of a bar's last scale.
   */
  private static final double SAME = 1e-7;

  /**
   * A bar, by its number in the barcode.
   *
   * @param place where it dies, or where an endless one is born
   */
  public record Target(int number, Bar bar, double[] place) implements Serializable {}

  /**
   * The cycle of a bar.
   *
   * @param chain on the numbers of the points
   * @param volume as for a {@code Hole}
   * @param late whether it is born only in the second half of its bar
   */
  public record Found(Chain chain, double[][] points, double volume, boolean late) {}

  /**
   * One try.
   *
   * @param radius how far a window reaches along each axis, in the bar's last scale
   * @param points the most of one window, and then of all
   */
  public record Round(double radius, int points, int allPoints) {
    /** Enough for most rings and cages of atoms. */
    public static final Round NEAR = new Round(1.25, 4000, 400_000);

    public static final Round USUAL = new Round(3, 20_000, 400_000);
    public static final Round FAR = new Round(12, 400_000, 2_000_000);
  }

  /** Hears of a read: how many points it had, and the sum of their hashes. It may throw. */
  public interface Check {
    void read(long points, long checksum);
  }

  /** The cycles, by their bars' numbers, among all the points of a cloud in open space. */
  public Map<Integer, Found> among(double[] points, List<Target> targets) {
    Map<Integer, Found> found = new ConcurrentSkipListMap<>();
    among(points, targets, threads, found);
    return found;
  }

  /** Those that some tries find. Each reads the cloud for the bars that still lack a good cycle. */
  public Map<Integer, Found> inWindows(
      PointCloud cloud, List<Target> targets, List<Round> rounds, Check check) {
    Map<Integer, Found> found = new ConcurrentSkipListMap<>();
    for (Round round : rounds) {
      List<Target> left =
          targets.stream()
              .filter(own -> !found.containsKey(own.number) || found.get(own.number).late)
              .toList();
      if (left.isEmpty()) {
        break;
      }
      HoleWindows windows =
          new HoleWindows(
              domain,
              left.stream().map(Target::place).toArray(double[][]::new),
              left.stream().mapToDouble(own -> round.radius * reach(own.bar)).toArray(),
              Math.min(round.points, round.allPoints / left.size()));
      HoleWindows.Seen seen = cloud.fold("cycles: gather the points round the holes", windows);
      check.read(seen.points, seen.checksum);
      double[][] points =
          IntStream.range(0, left.size())
              .mapToObj(i -> windows.points(seen, i))
              .toArray(double[][]::new);
      new Workers(threads)
          .run(left.size(), () -> i -> among(points[i], List.of(left.get(i)), 1, found));
    }
    return found;
  }

  /**
   * The unit of a bar's window. A hole that is open at the threshold is wider than that, and its
   * place is only where its first cycle closes, which may be far from it.
   */
  private double reach(Bar bar) {
    return (Double.isFinite(bar.death()) ? 1 : OPEN_REACH) * width(bar);
  }

  /** The diameter of the largest ball at the end of a bar. */
  private double width(Bar bar) {
    return domain.radii().widest(Math.min(bar.death(), threshold));
  }

  private void among(
      double[] coordinates, List<Target> targets, int ownThreads, Map<Integer, Found> found) {
    if (coordinates.length == 0 || targets.isEmpty()) {
      return;
    }
    int stride = domain.format().stride();
    OneTile tile = new OneTile(coordinates, domain.format());
    double[][] points = new double[tile.count()][];
    Arrays.setAll(
        points,
        vertex ->
            Arrays.copyOfRange(
                coordinates,
                tile.source(vertex) * stride,
                tile.source(vertex) * stride + domain.width()));
    int maxDim = targets.stream().mapToInt(own -> own.bar.dimension()).max().orElseThrow();
    try {
      found.putAll(
          tile.withHoles(
              new ReductionSettings(maxDim, field, 0),
              threshold,
              ownThreads,
              holes -> cycles(holes, targets, points)));
    } catch (LimitException e) {
      // Points whose triangulation is too large by themselves leave their bars without a cycle.
      if (e.isRetryable()) {
        throw e;
      }
    }
  }

  private Map<Integer, Found> cycles(TileHoles holes, List<Target> targets, double[][] points) {
    List<Target> matched = new ArrayList<>();
    List<TileHoles.Request> requests = new ArrayList<>();
    for (Target target : targets) {
      match(holes, target, requests)
          .ifPresent(
              rank -> {
                matched.add(target);
                Bar own = holes.pairs(target.bar.dimension()).uncut(rank);
                double birth = Math.min(own.birth(), target.bar.birth() - rounding);
                requests.add(
                    new TileHoles.Request(
                        own.dimension(), rank, new Bar(own.dimension(), birth, own.death())));
              });
    }
    List<TileHoles.Tight> tight = holes.tight(requests, EFFORT * Math.max(1000, points.length));
    Map<Integer, Found> found = new ConcurrentSkipListMap<>();
    for (int i = 0; i < requests.size(); i++) {
      TileHoles.Request request = requests.get(i);
      boolean late =
          holes.pairs(request.dimension()).uncut(request.rank()).birth()
              > holes.latest(request.bar());
      if (tight.get(i) != null) {
        found.put(
            matched.get(i).number,
            new Found(tight.get(i).cycle(), points, tight.get(i).volume(), late));
      }
    }
    return found;
  }

  /**
   * The rank of the tile's bar that dies with a target and in its place; for an endless one, that
   * is born so. On a lattice several may do that, and each is taken once.
   */
  private Optional<Integer> match(TileHoles holes, Target target, List<TileHoles.Request> taken) {
    int dimension = target.bar.dimension();
    boolean dies = Double.isFinite(target.bar.death());
    double scale = (dies ? target.bar.death() : target.bar.birth()) - rounding;
    double slack =
        SAME * width(target.bar)
            + 4 * Math.ulp(Arrays.stream(target.place).map(Math::abs).max().orElseThrow());
    Pairs pairs = holes.pairs(dimension);
    MetricSpace flat = MetricSpace.euclidean(domain.width());
    return IntStream.range(0, pairs.size())
        .filter(
            rank ->
                Math.abs((dies ? pairs.bar(rank).death() : pairs.bar(rank).birth()) - scale)
                    <= slack)
        .filter(rank -> Double.isFinite(pairs.bar(rank).death()) == dies)
        .filter(rank -> flat.distance(holes.centre(dimension, rank, dies), target.place) <= slack)
        .filter(
            rank ->
                taken.stream()
                    .noneMatch(other -> other.dimension() == dimension && other.rank() == rank))
        .boxed()
        .min(
            Comparator.comparingDouble(
                rank -> Math.abs(pairs.bar(rank).birth() + rounding - target.bar.birth())));
  }
}
