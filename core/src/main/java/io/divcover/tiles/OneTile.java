package io.divcover.tiles;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.complex.alpha.AlphaLimits;
import io.divcover.delaunay.PointFormat;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Workers;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.NodePoints;
import io.divcover.tiles.node.NodeRegion;
import io.divcover.tiles.node.Remainder;
import io.divcover.tiles.node.TileSettings;
import java.util.List;
import java.util.function.Function;

/**
 * The alpha barcode of points in open space that fit one tile. That tile has all the simplices at
 * hand, so it also gives cycles and holes. Internal.
 */
public final class OneTile {
  private final Domain domain;
  private final NodePoints points;

  /** Numbers the distinct ones among at least one point. */
  public OneTile(double[] given, PointFormat format) {
    domain = Domain.of(format, given);
    double span = domain.radii().widest(domain.lastScale());
    points = new NodePoints(new Remainder(NodeRegion.ALL, given), domain, span, 0);
  }

  /** The number of vertices. */
  public int count() {
    return points.count();
  }

  /** The position of a vertex among the given points. */
  public int source(int vertex) {
    return points.point(vertex);
  }

  /** The barcode up to a threshold, with cycles on the numbers of the vertices. */
  public Homology reduce(ReductionSettings settings, double threshold, int threads) {
    Workers workers = new Workers(threads).forSteps(300.0 * count());
    return withHoles(
        settings, threshold, threads, holes -> new TileHomology(holes, settings).gather(workers));
  }

  /** Reduces, and does some work with the bars up to a threshold. That may be started twice. */
  public <T> T withHoles(
      ReductionSettings settings, double threshold, int threads, Function<TileHoles, T> work) {
    TileSettings whole =
        new TileSettings(
            domain, domain.lastScale(), settings.maxDim(), settings.field(), 0, count(), 0);
    return MemoryBudget.within(
        MemoryBudget.available(),
        share -> List.of(AlphaLimits.fewerThan(share * count())),
        budget -> {
          Node node =
              new Node(
                  points,
                  whole,
                  new AlphaComplex.Means(
                      budget, AlphaLimits::fewerThan, new Workers(threads), settings.progress()));
          node.reduce();
          return work.apply(new TileHoles(node, whole, threshold));
        });
  }
}
