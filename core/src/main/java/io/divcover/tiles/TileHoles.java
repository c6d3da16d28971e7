package io.divcover.tiles;

import io.divcover.complex.alpha.Chamber;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Radii;
import io.divcover.reduction.Chain;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.NodeLoops;
import io.divcover.tiles.node.TileSettings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bars of a single tile that has been reduced, and the tight cycles of their holes. Internal.
 *
 * <p>At its birth a hole is only just closed, and its cycle takes long detours. So a tight cycle is
 * that of a later scale, in the first half of the bar. It always dies with the bar.
 */
public final class TileHoles {
  /**
   * A bar of the tile, by its rank in its dimension, and the bar whose scales its cycle is to keep.
   */
  public record Request(int dimension, int rank, Bar bar) {}

  /**
   * The cycle of a hole, on the tile's vertices.
   *
   * @param volume as for a {@code Hole}
   */
  public record Tight(Chain cycle, double volume) {}

  final Node node;
  private final TileSettings settings;
  private final double threshold;

  /** By dimension; each is found on first use. */
  private final Pairs[] pairs = new Pairs[3];

  private final BitSet inside = new BitSet();
  private double spacing = Double.NaN;

  TileHoles(Node node, TileSettings settings, double threshold) {
    this.node = node;
    this.settings = settings;
    this.threshold = threshold;
  }

  /** The dimension of the cavities. */
  int top() {
    return node.complex().top() - 1;
  }

  /** The bars of a dimension. Two threads may ask for different ones. */
  public Pairs pairs(int dimension) {
    if (pairs[dimension] == null) {
      pairs[dimension] = new Pairs(node, dimension, settings, threshold);
    }
    return pairs[dimension];
  }

  /** The centre of the ball in which a bar dies, or with {@code death} false is born. */
  public double[] centre(int dimension, int rank, boolean death) {
    double[] centre = new double[3];
    Pairs own = pairs(dimension);
    node.centre(
        death ? dimension + 1 : dimension, death ? own.killer(rank) : own.creator(rank), centre);
    return Arrays.copyOf(centre, top() + 1);
  }

  /**
   * The last scale that the cycle of a bar may have: just before its middle, and the threshold at
   * most.
   */
  public double latest(Bar bar) {
    double end = Double.isFinite(bar.death()) ? bar.death() : threshold;
    return Math.min(threshold, bar.birth() + 0.499 * (end - bar.birth()));
  }

  /**
   * The tight cycle for each request, or null where a ring takes more than so many paths to find.
   * Where the tile's own bar is born after the {@link #latest} scale, its cycle is that of its
   * birth.
   */
  public List<Tight> tight(List<Request> requests, int effort) {
    double last =
        requests.stream()
            .filter(request -> request.dimension < top())
            .mapToDouble(this::ringScale)
            .max()
            .orElse(Double.NaN);
    NodeLoops.Rings loops = Double.isNaN(last) ? null : node.loops().ringsUpTo(last);
    return requests.stream()
        .map(
            request -> {
              if (request.dimension == top()) {
                Chamber chamber = chamber(request);
                return new Tight(chamber.wall(settings.field()), chamber.volume());
              }
              return loops
                  .tight(pairs(1).creator(request.rank), ringScale(request), effort)
                  .map(cycle -> new Tight(cycle, Double.NaN))
                  .orElse(null);
            })
        .toList();
  }

  /** A short cycle at the birth of each of so many of the longest loops in space. */
  List<Chain> atBirth(int count) {
    Pairs loops = pairs(1);
    return node.loops()
        .atBirth(
            IntStream.range(0, count).mapToObj(loops::uncut).toList(),
            IntStream.range(0, count).map(loops::creator).toArray());
  }

  /** The empty space of a cavity, once the gaps between the points of its wall have closed. */
  Chamber chamber(Request request) {
    Pairs own = pairs(top());
    double scale = Math.min(latest(request.bar), request.bar.birth() + usualSpacing());
    return node.complex()
        .chamber(
            own.creator(request.rank),
            own.killer(request.rank),
            Math.max(born(request), scale),
            inside);
  }

  private double ringScale(Request request) {
    return Math.max(born(request), latest(request.bar));
  }

  private double born(Request request) {
    return pairs(request.dimension).uncut(request.rank).birth();
  }

  /** The median edge of a minimum spanning tree: how far apart the points usually are. */
  private double usualSpacing() {
    if (Double.isNaN(spacing)) {
      Radii radii = settings.domain().radii();
      double[] edges =
          IntStream.range(0, pairs(0).size())
              .mapToDouble(pair -> pairs(0).uncut(pair).death())
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      spacing = edges.length == 0 ? 0 : radii.plain(edges[edges.length / 2]);
    }
    return spacing;
  }
}
