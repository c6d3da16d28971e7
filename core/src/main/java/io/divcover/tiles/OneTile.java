package io.divcover.tiles;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.complex.alpha.AlphaLimits;
import io.divcover.complex.alpha.Chamber;
import io.divcover.delaunay.PointFormat;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Workers;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.persistence.Radii;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.tiles.node.Domain;
import io.divcover.tiles.node.Node;
import io.divcover.tiles.node.NodePoints;
import io.divcover.tiles.node.NodeRegion;
import io.divcover.tiles.node.Remainder;
import io.divcover.tiles.node.TileSettings;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The alpha barcode of points in open space that fit one tile. That tile has all the simplices at
 * hand, so it also gives cycles and holes. Internal.
 */
public final class OneTile {
  /** Of each dimension from 1 up, at least so many of the longest bars get a {@link Hole}. */
  private static final int HOLES = 2000;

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
    TileSettings whole =
        new TileSettings(
            domain, domain.lastScale(), settings.maxDim(), settings.field(), 0, count(), 0);
    Workers workers = new Workers(threads);
    return MemoryBudget.within(
        MemoryBudget.available(),
        share -> List.of(AlphaLimits.fewerThan(share * count())),
        budget -> {
          Node node =
              new Node(
                  points,
                  whole,
                  new AlphaComplex.Means(
                      budget, AlphaLimits::fewerThan, workers, settings.progress()));
          node.reduce();
          return new Findings(node, whole, settings.cycles(), threshold)
              .homology(workers.forSteps(300.0 * count()));
        });
  }

  /** The bars of a reduced tile, and the cycles and holes of the longest. */
  private static final class Findings {
    private final Node node;
    private final TileSettings settings;
    private final int located;
    private final double threshold;

    /** The dimension of the cavities. */
    private final int top;

    /** By dimension. */
    private final Pairs[] pairs;

    private final List<List<Chain>> cycles =
        List.of(List.of(), new ArrayList<>(), new ArrayList<>());
    private final List<List<Double>> volumes =
        List.of(List.of(), new ArrayList<>(), new ArrayList<>());

    Findings(Node node, TileSettings settings, int located, double threshold) {
      this.node = node;
      this.settings = settings;
      this.located = located;
      this.threshold = threshold;
      top = node.complex().top() - 1;
      pairs = new Pairs[Math.min(top, settings.maxDim()) + 1];
    }

    Homology homology(Workers workers) {
      workers.both(this::findLoopsInSpace, this::findPiecesAndChambers);
      int[] starts = new int[pairs.length + 1];
      Map<Integer, Chain> allCycles = new TreeMap<>();
      List<Hole> holes = new ArrayList<>();
      for (int dimension = 0; dimension < pairs.length; dimension++) {
        int start = starts[dimension];
        starts[dimension + 1] = start + pairs[dimension].size();
        for (int i = 0; i < cycles.get(dimension).size(); i++) {
          allCycles.put(start + i, cycles.get(dimension).get(i));
        }
        for (int i = 0; i < volumes.get(dimension).size(); i++) {
          double[] centre = new double[3];
          node.centre(dimension + 1, pairs[dimension].killer(i), centre);
          holes.add(
              new Hole(start + i, Arrays.copyOf(centre, top + 1), volumes.get(dimension).get(i)));
        }
      }
      IntUnaryOperator dimensionOf = bar -> bar < starts[1] ? 0 : bar < starts[2] ? 1 : 2;
      List<Bar> bars =
          new AbstractList<>() {
            @Override
            public Bar get(int bar) {
              int dimension = dimensionOf.applyAsInt(bar);
              return pairs[dimension].bar(bar - starts[dimension]);
            }

            @Override
            public int size() {
              return starts[pairs.length];
            }
          };
      return new Homology(
          new Barcode(settings.maxDim(), bars),
          allCycles,
          List.copyOf(holes),
          bar -> simplexOf(dimensionOf.applyAsInt(bar), bar - starts[dimensionOf.applyAsInt(bar)]),
          0);
    }

    private void findLoopsInSpace() {
      if (top < 2 || pairs.length < 2) {
        return;
      }
      Pairs loops = new Pairs(node, 1, settings, threshold);
      pairs[1] = loops;
      int[] longest = IntStream.range(0, Math.min(located, loops.size())).toArray();
      cycles
          .get(1)
          .addAll(
              node.cycles(
                  Arrays.stream(longest).mapToObj(loops::uncut).toList(),
                  Arrays.stream(longest).map(loops::creator).toArray()));
      IntStream.range(0, Math.min(loops.size(), Math.max(HOLES, located)))
          .forEach(i -> volumes.get(1).add(Double.NaN));
    }

    private void findPiecesAndChambers() {
      pairs[0] = new Pairs(node, 0, settings, threshold);
      if (pairs.length <= top) {
        return;
      }
      Pairs bars = new Pairs(node, top, settings, threshold);
      pairs[top] = bars;
      Radii radii = settings.domain().radii();
      double spacing = usualSpacing(radii);
      BitSet inside = new BitSet(node.complex().count(top + 1));
      // Chambers may lie one within another, and then flooding them all would take too long.
      long floods = 10L * node.complex().count(top + 1);
      for (int i = 0; i < bars.size() && (i < located || (i < HOLES && floods > 0)); i++) {
        Bar bar = bars.uncut(i);
        // At its birth a hole still leaks into the gaps between the points of its wall.
        double later = Math.min(bar.length() / 2, spacing);
        double scale = Math.max(bar.birth(), Math.min(bar.birth() + later, threshold));
        Chamber chamber = node.complex().chamber(bars.killer(i), scale, inside);
        floods -= chamber.size();
        if (i < located) {
          cycles.get(top).add(chamber.wall(settings.field()));
        }
        volumes.get(top).add(chamber.volume());
      }
    }

    /** The median edge of a minimum spanning tree: how far apart the points usually are. */
    private double usualSpacing(Radii radii) {
      double[] edges =
          IntStream.range(0, pairs[0].size())
              .mapToDouble(pair -> pairs[0].uncut(pair).death())
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      return edges.length == 0 ? 0 : radii.plain(edges[edges.length / 2]);
    }

    private int[] simplexOf(int dimension, int pair) {
      int simplex = dimension == 0 ? pairs[0].killer(pair) : pairs[dimension].creator(pair);
      int[] corners = new int[simplex < 0 ? 0 : Math.max(1, dimension) + 1];
      if (simplex >= 0) {
        node.complex().corners(corners.length - 1, simplex, corners);
      }
      return corners;
    }
  }
}
