package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.delaunay.Sphere;
import io.divcover.limits.Cancellation;
import java.util.BitSet;

/**
 * A tile or a join. It triangulates its points, reduces the simplices round those that are finished
 * here together with the columns that came up, and has a {@link Remainder} for its parent.
 * Internal.
 */
public final class Node {
  private final NodePoints points;
  private final TileSettings settings;
  private final AlphaComplex.Means means;
  private final AlphaComplex complex;
  private final Border border;
  private final Sphere sphere;
  private final int[] corners = new int[4];
  private Fragment fragment;
  private FragmentReduction reduction;

  /** Triangulates. */
  public Node(NodePoints points, TileSettings settings, AlphaComplex.Means means) {
    this.points = points;
    this.settings = settings;
    this.means = means;
    complex = AlphaComplex.of(points.vertices, points.leftOut, means);
    border = new Border(points, complex, settings);
    sphere = new Sphere(points.vertices);
  }

  /** Whether no point outside its region can change any of its simplices. */
  public boolean isFinished() {
    return border.unfinished.isEmpty();
  }

  /** Makes the pairs that are final. All that follows needs this. */
  public void reduce() {
    fragment = new Fragment(points, complex, border, settings);
    reduction = new FragmentReduction(fragment, settings, means);
  }

  public AlphaComplex complex() {
    return complex;
  }

  /** The highest dimension in which it has paired all simplices that start a bar. */
  public int lastDimension() {
    return Math.min(settings.maxDim(), fragment.layers.length - 1);
  }

  /** The simplices of a dimension, with their pairs. */
  public Layer layer(int dimension) {
    return fragment.layers[dimension];
  }

  /** Whether the piece of a vertex that is still there at the threshold stands out. */
  public boolean isApart(int vertex) {
    return reduction.pieces.isApart(vertex);
  }

  /** The cycles of its loops in space, if this is the only node. */
  public NodeLoops loops() {
    return new NodeLoops(points, fragment, reduction.loops, settings, means.budget());
  }

  /** Stores the centre of a simplex's smallest sphere, on three axes. */
  public void centre(int dimension, int simplex, double[] into) {
    layer(dimension).corners(simplex, corners);
    if (dimension == 0) {
      points.position(corners[0], into);
      return;
    }
    sphere.through(corners, 0, dimension + 1);
    points.position(sphere.first(), into);
    for (int axis = 0; axis < settings.domain().width(); axis++) {
      into[axis] += points.vertices.inUnits(sphere.offset(axis));
    }
  }

  /** The widest spacing of the points at the corners of a simplex that starts a bar. */
  public double spacing(int dimension, int simplex) {
    layer(dimension).corners(simplex, corners);
    double widest = 0;
    for (int i = 0; i <= dimension; i++) {
      widest = Math.max(widest, points.spacing(corners[i]));
    }
    return widest;
  }

  /** What goes up. */
  public Remainder remainder() {
    Remainder rest = new Remainder(points.given.region, new double[0]);
    Layer[] layers = fragment.layers;
    BitSet needed = (BitSet) border.unfinished.clone();
    needed.or(border.neighbours);
    border.unfinished.stream()
        .forEach(vertex -> points.spacings.nearest(vertex, settings.span(), needed::set));
    int[][] numbers = new int[layers.length][];
    for (Layer layer : layers) {
      numbers[layer.dimension] = keep(layer, rest, needed);
    }
    int[] pointOf = new int[points.count()];
    needed.stream().forEach(vertex -> pointOf[vertex] = keepPoint(vertex, rest));
    for (Remainder.Simplices kept : rest.simplices) {
      kept.corners().replaceAll((int vertex) -> pointOf[vertex]);
    }
    rest.joins.paste(reduction.pieces.held, edge -> numbers[1][edge], vertex -> numbers[0][vertex]);
    int top = fragment.top;
    rest.passages.paste(
        reduction.passages(), facet -> numbers[top - 1][facet], cell -> numbers[top][cell]);
    rest.fillings.paste(
        reduction.fillings(), triangle -> numbers[2][triangle], edge -> numbers[1][edge]);
    return rest;
  }

  /**
   * Adds the unpaired simplices that a higher node needs, with vertices for corners, and marks
   * those. Returns the new number of each simplex, or -1.
   */
  private int[] keep(Layer layer, Remainder rest, BitSet needed) {
    Remainder.Simplices kept = rest.simplices[layer.dimension];
    int[] numbers = new int[layer.count()];
    for (int simplex = 0; simplex < numbers.length; simplex++) {
      Cancellation.checkAt(simplex);
      boolean owned = layer.has(simplex, Layer.OWNED);
      boolean waits = layer.has(simplex, Layer.HELD) || (owned && layer.has(simplex, Layer.OPEN));
      numbers[simplex] = waits && !layer.has(simplex, Layer.SETTLED) ? kept.count() : -1;
      if (numbers[simplex] >= 0) {
        kept.values().add(layer.values[simplex]);
        kept.owned().set(numbers[simplex], owned);
        layer.corners(simplex, corners);
        for (int i = 0; i <= layer.dimension; i++) {
          kept.corners().add(corners[i]);
          needed.set(corners[i]);
        }
        if (layer.dimension == 0) {
          rest.trees.addElements(
              rest.trees.size(), fragment.trees, Remainder.TREE * simplex, Remainder.TREE);
        }
      }
    }
    return numbers;
  }

  private int keepPoint(int vertex, Remainder rest) {
    int stride = settings.domain().format().stride();
    boolean unfinished = border.unfinished.get(vertex);
    rest.points.addElements(
        rest.points.size(), points.given.points.elements(), stride * points.point(vertex), stride);
    rest.roles.add(
        unfinished
            ? Remainder.UNFINISHED
            : border.neighbours.get(vertex) ? Remainder.NEIGHBOUR : Remainder.BYSTANDER);
    rest.spacings.add(unfinished ? Double.NaN : points.spacing(vertex));
    return rest.roles.size() - 1;
  }
}
