package io.divcover.tiles;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Change;
import io.divcover.limits.Change.Parameter;
import io.divcover.limits.LimitException;
import io.divcover.limits.MemoryBudget;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.NodePoints;
import io.divcover.tiles.node.NodeRegion;
import io.divcover.tiles.node.Remainder;
import io.divcover.tiles.node.TileSettings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How many points the joins of a tree will have to triangulate, as far as a sample tells.
 *
 * @param sample in a random order
 * @param weight how many points of the cloud each of those represents
 */
record JoinLoads(TileSettings settings, TileTree tree, double[][] sample, double weight) {
  /** A forecast triangulates at most so many points, and at most one in so many of the cloud. */
  private static final int TRIED = 24_000;

  private static final int ONE_IN = 24;

  /** A forecast covers the joins down to this depth. */
  private static final int DEPTH = 2;

  /**
   * A {@link TileSettings#span} at which no join gets more than a load, however the points lie. A
   * point goes up only from within one span of its region's border, or as the neighbour of such a
   * point.
   */
  double safeSpan(int load) {
    return safeSpan(tree, NodeRegion.ALL, sample, load / copiesAtRoot(), load);
  }

  private double safeSpan(
      TileTree node, NodeRegion region, double[][] points, double allowed, int load) {
    // A count in a partial sample may be three of its deviations too low.
    double count = allowed / weight;
    int most = (int) (weight == 1 ? count : Math.max(0, count - 3 * Math.sqrt(count)));
    if (node.isTile() || points.length <= most) {
      return Double.POSITIVE_INFINITY;
    }
    double span = Double.POSITIVE_INFINITY;
    DoubleArrayList clearances = new DoubleArrayList(points.length);
    for (boolean above : new boolean[] {false, true}) {
      NodeRegion part = region.cut(node.axis(), node.cut(), above);
      double[][] own = TilePlanner.side(points, node.axis(), node.cut(), above);
      Arrays.stream(own)
          .forEach(point -> clearances.add(part.clearance(settings.domain(), point, 0)));
      span = Math.min(span, safeSpan(above ? node.above() : node.below(), part, own, load, load));
    }
    clearances.sort(null);
    return Math.min(span, Math.nextDown(clearances.getDouble(most) / 2));
  }

  /**
   * The expected load of the fullest of the top joins. It runs them on a small and a larger sample,
   * and follows the growth from one to the other. Among points that fill a volume the load grows as
   * the power 2/3, and on a smooth closed surface in proportion.
   */
  double forecast() {
    int tried = (int) Math.min(TRIED, sample.length * weight / ONE_IN);
    DoubleArrayList few = new DoubleArrayList();
    DoubleArrayList more = new DoubleArrayList();
    try {
      run(tree, NodeRegion.ALL, Arrays.copyOf(sample, tried / 4), 0, few);
      run(tree, NodeRegion.ALL, Arrays.copyOf(sample, tried), 0, more);
    } catch (LimitException e) {
      // Even the sample's triangulation is too large. The run will meet that itself, and say so.
      return 0;
    }
    double load = 0;
    for (int join = 0; join < more.size(); join++) {
      double growth = more.getDouble(join) / Math.max(1, few.getDouble(join));
      double power = Math.min(1, Math.max(0, StrictMath.log(growth) / StrictMath.log(4)));
      load =
          Math.max(
              load, more.getDouble(join) * StrictMath.pow(sample.length * weight / tried, power));
    }
    return load;
  }

  /** Adds the load of each join of a subtree, and returns its remainder. */
  private Remainder run(
      TileTree node, NodeRegion region, double[][] points, int depth, DoubleArrayList loads) {
    Domain domain = settings.domain();
    Remainder given;
    if (node.isTile() || depth > DEPTH) {
      given =
          new Remainder(region, Arrays.stream(points).flatMapToDouble(DoubleStream::of).toArray());
    } else {
      Remainder[] children = new Remainder[2];
      for (int side = 0; side < 2; side++) {
        children[side] =
            run(
                side == 1 ? node.above() : node.below(),
                region.cut(node.axis(), node.cut(), side == 1),
                TilePlanner.side(points, node.axis(), node.cut(), side == 1),
                depth + 1,
                loads);
      }
      given = Remainder.union(List.of(children), domain);
      loads.add(given.load() * (depth == 0 && domain.lattice().rank() > 0 ? 1.5 : 1));
    }
    return depth == 0 || given.isEmpty() ? given : border(given);
  }

  private Remainder border(Remainder given) {
    Domain domain = settings.domain();
    TileSettings pieces =
        new TileSettings(domain, settings.threshold(), 0, 2, 0, settings.distinct(), 0);
    Change fewer = Change.lower(Parameter.POINTS);
    return MemoryBudget.within(
        MemoryBudget.available(),
        share -> List.of(fewer),
        budget -> {
          Node node =
              new Node(
                  new NodePoints(given, domain, pieces.span(), 0),
                  pieces,
                  new AlphaComplex.Means(budget, fit -> fewer));
          node.reduce();
          return node.remainder();
        });
  }

  /** At most so many vertices stand for a point at the root, if the span is small for the cell. */
  private double copiesAtRoot() {
    return 1 + settings.domain().lattice().rank();
  }
}
