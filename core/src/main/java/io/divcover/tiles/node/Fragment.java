package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Cancellation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A node's share of the three matrices of the whole cloud's complex: the columns that its children
 * held back, and the fresh ones.
 *
 * <p>The columns of an edge or a triangle start at the node where its second corner is finished.
 * Each of their rows then has a finished corner, and so its final value. A row is open for as long
 * as one of its corners is unfinished, and a vertex for as long as a neighbour is. Of the copies of
 * a simplex in a periodic cell, the one whose first corner is no copy stands for them all.
 */
final class Fragment {
  /** What a vertex adds to the sum that counts a simplex's corners of each kind. */
  private static final int FINISHED_BEFORE = 1;

  private static final int UNFINISHED = 1 << 4;
  private static final int COPY = 1 << 8;
  private static final int BESIDE_COPY = 1 << 12;

  final int top;
  final Layer[] layers;

  final AlphaComplex complex;

  /** The columns of the triangles in space that were held back. */
  final Columns fillings = new Columns();

  /** By vertex, as in a {@link Remainder}. */
  final long[] trees;

  private final NodePoints points;
  private final Columns joins = new Columns();
  private final Columns passages = new Columns();
  private final double reach;
  private final int[] kinds;
  private final SimplexIndex[] indexes = new SimplexIndex[4];

  /** The corners of all simplices that may have to be found by their corners. */
  private final BitSet sought = new BitSet();

  private final int[] corners = new int[4];

  Fragment(NodePoints points, AlphaComplex complex, Border border, TileSettings settings) {
    this.points = points;
    this.complex = complex;
    top = complex.top();
    reach = settings.reach();
    kinds = new int[points.count()];
    Arrays.setAll(
        kinds,
        vertex ->
            points.copies.get(vertex)
                ? COPY
                : !points.active.get(vertex)
                    ? FINISHED_BEFORE
                    : border.unfinished.get(vertex) ? UNFINISHED : 0);
    findCopiesNeighbours();
    boolean whole = Arrays.stream(kinds).allMatch(kind -> kind == 0);
    Remainder given = points.given;
    // The pieces need nothing above the edges.
    layers = new Layer[settings.maxDim() == 0 ? 2 : top + 1];
    for (int dimension = 0; dimension < layers.length; dimension++) {
      layers[dimension] =
          new Layer(dimension, complex, given.simplices[dimension].count(), settings.rounding());
      // Rounding can make ties, which the complex does not know of.
      classify(layers[dimension], whole, settings.rounding() == 0 ? Layer.INNER : 0);
    }
    findSought();
    int[][] numbers = Arrays.stream(layers).map(this::addHeld).toArray(int[][]::new);
    border.neighbours.stream().forEach(vertex -> layers[0].mark(vertex, Layer.OPEN));
    trees = new long[Remainder.TREE * points.count()];
    for (int at = 0; at < given.trees.size(); at++) {
      trees[Remainder.TREE * numbers[0][at / Remainder.TREE] + at % Remainder.TREE] =
          given.trees.getLong(at);
    }
    joins.paste(given.joins, edge -> numbers[1][edge], vertex -> numbers[0][vertex]);
    passages.paste(given.passages, facet -> numbers[top - 1][facet], cell -> numbers[top][cell]);
    fillings.paste(given.fillings, triangle -> numbers[2][triangle], edge -> numbers[1][edge]);
  }

  /** The link of an edge between two vertices, or {@link Columns#NO_LINK}. */
  long join(int edge) {
    if (!layers[1].has(edge, Layer.FRESH)) {
      return joins.linkOf(edge);
    }
    complex.corners(1, edge, corners);
    return Columns.linkOf(points.original(corners[0]), points.original(corners[1]));
  }

  /** The same for a facet, between top simplices or the {@link Columns#OUTSIDE}. */
  long passage(int facet) {
    return layers[top - 1].has(facet, Layer.FRESH)
        ? Columns.linkOf(beside(facet, 0), beside(facet, 1))
        : passages.linkOf(facet);
  }

  /** The top simplex on side 0 or 1 of a fresh facet, or the {@link Columns#OUTSIDE}. */
  int beside(int facet, int side) {
    int simplex = complex.cofacet(facet, side);
    return layers[top].values[simplex] > reach ? Columns.OUTSIDE : row(layers[top], simplex);
  }

  /** The edge of a fresh triangle in space that lacks the corner at a position. */
  int edge(int triangle, int position) {
    return row(layers[1], complex.facet(2, triangle, position));
  }

  /** Makes a pair final. Several threads may do so for different simplices. */
  void pair(int dimension, int creator, int killer) {
    layers[dimension].killers[creator] = killer;
    layers[dimension].mark(creator, Layer.SETTLED);
    layers[dimension + 1].mark(killer, Layer.SETTLED);
  }

  private void findCopiesNeighbours() {
    for (int edge = 0; !points.copies.isEmpty() && edge < complex.count(1); edge++) {
      complex.corners(1, edge, corners);
      for (int end = 0; end < 2; end++) {
        if (kinds[corners[end]] == 0 && kinds[corners[1 - end]] == COPY) {
          kinds[corners[end]] = BESIDE_COPY;
        }
      }
    }
  }

  /**
   * Sets the flags of the triangulation's simplices.
   *
   * @param whole whether all the vertices are finished at this node
   * @param inner the flag for those that are {@link Layer#INNER}
   */
  private void classify(Layer layer, boolean whole, int inner) {
    int usual = Layer.PRESENT | Layer.OWNED | Layer.FRESH | inner;
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      Cancellation.checkAt(simplex);
      if (layer.values[simplex] <= reach) {
        int sum = whole ? 0 : kindsOfCorners(layer, simplex);
        layer.mark(simplex, sum == 0 ? usual : flagsNearBorder(layer.dimension, sum));
      }
    }
  }

  private int kindsOfCorners(Layer layer, int simplex) {
    layer.corners(simplex, corners);
    int sum = 0;
    for (int i = 0; i <= layer.dimension; i++) {
      sum += kinds[corners[i]];
    }
    return sum;
  }

  /** For the simplex whose corners were fetched last, from the sum of their kinds. */
  private int flagsNearBorder(int dimension, int sum) {
    int size = dimension + 1;
    int before = sum % UNFINISHED;
    int unfinished = sum % COPY / UNFINISHED;
    int copies = sum % BESIDE_COPY / COPY;
    // Only the simplices round an active vertex are real. The others span what was left below.
    if (before + copies == size || unfinished == size || kinds[corners[0]] == COPY) {
      return 0;
    }
    // A vertex and a top simplex have no column, and are owned where all corners are finished.
    int needed = dimension == top ? size : Math.min(size, 2);
    boolean fresh = size - unfinished >= needed && before < needed;
    return Layer.PRESENT
        | (fresh ? Layer.OWNED | Layer.FRESH : 0)
        | (unfinished > 0 ? Layer.OPEN : 0);
  }

  private void findSought() {
    points.copies.stream()
        .forEach(
            copy -> {
              sought.set(copy);
              sought.set(points.original(copy));
            });
    for (int dimension = 1; dimension <= top; dimension++) {
      points
          .given
          .simplices[dimension]
          .corners()
          .forEach((int point) -> sought.set(points.vertexOf[point]));
    }
  }

  /** Gives each simplex that the children held its number in a layer. */
  private int[] addHeld(Layer layer) {
    Remainder.Simplices held = points.given.simplices[layer.dimension];
    int size = layer.dimension + 1;
    int[] numbers = new int[held.count()];
    int[] own = new int[4];
    // The index must not see the simplices that are appended.
    SimplexIndex index = numbers.length > 0 && size > 1 ? index(layer) : null;
    for (int i = 0; i < numbers.length; i++) {
      Cancellation.checkAt(i);
      int sum = 0;
      for (int corner = 0; corner < size; corner++) {
        own[corner] = points.vertexOf[held.corners().getInt(size * i + corner)];
        sum += kinds[own[corner]];
      }
      int simplex =
          size == 1 ? own[0] : sum == size * FINISHED_BEFORE ? layer.append(own) : index.find(own);
      layer.values[simplex] = held.values().getDouble(i);
      layer.mark(
          simplex,
          Layer.PRESENT
              | (held.owned().get(i) ? Layer.OWNED : 0)
              | (sum % BESIDE_COPY >= UNFINISHED ? Layer.OPEN : 0));
      numbers[i] = simplex;
    }
    return numbers;
  }

  private SimplexIndex index(Layer layer) {
    if (indexes[layer.dimension] == null) {
      indexes[layer.dimension] = new SimplexIndex(layer, points, sought);
    }
    return indexes[layer.dimension];
  }

  /** The simplex that stands for a real one of the triangulation: itself, or a copy of it. */
  private int row(Layer layer, int simplex) {
    if (layer.has(simplex, Layer.PRESENT)) {
      return simplex;
    }
    int[] own = new int[4];
    layer.corners(simplex, own);
    return index(layer).find(own);
  }
}
