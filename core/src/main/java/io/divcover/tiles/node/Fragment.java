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
  /** In place of the first row of a link: the simplex has no such column here. */
  static final int NO_LINK = -2;

  /** What a vertex adds to the sum that counts a simplex's corners of each kind. */
  private static final int FINISHED_BEFORE = 1;

  private static final int UNFINISHED = 1 << 4;
  private static final int COPY = 1 << 8;

  final int top;
  final Layer[] layers;

  /** By edge: the two vertices that it links. */
  final int[] joins;

  /** By facet: the two top simplices that it links, or {@link Columns#OUTSIDE}. */
  final int[] passages;

  /** The columns of the triangles in space that were held back. */
  final Columns fillings = new Columns();

  /** By vertex, as in a {@link Remainder}. */
  final long[] trees;

  private final NodePoints points;
  private final AlphaComplex complex;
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
    boolean whole = Arrays.stream(kinds).allMatch(kind -> kind == 0);
    Remainder given = points.given;
    // The pieces need nothing above the edges.
    layers = new Layer[settings.maxDim() == 0 ? 2 : top + 1];
    for (int dimension = 0; dimension < layers.length; dimension++) {
      layers[dimension] =
          new Layer(
              dimension, complex, points, given.simplices[dimension].count(), settings.rounding());
      classify(layers[dimension], whole);
    }
    findSought();
    int[][] numbers = Arrays.stream(layers).map(this::addHeld).toArray(int[][]::new);
    border.neighbours.stream().forEach(vertex -> layers[0].mark(vertex, Layer.OPEN));
    trees = new long[Remainder.TREE * points.count()];
    for (int at = 0; at < given.trees.size(); at++) {
      trees[Remainder.TREE * numbers[0][at / Remainder.TREE] + at % Remainder.TREE] =
          given.trees.getLong(at);
    }
    joins = links(given.joins, layers[1], numbers[1], numbers[0]);
    addJoins();
    if (layers.length == 2) {
      passages = null;
      return;
    }
    passages = links(given.passages, layers[top - 1], numbers[top - 1], numbers[top]);
    addPassages();
    fillings.paste(given.fillings, triangle -> numbers[2][triangle], edge -> numbers[1][edge]);
  }

  /** Stores the edges of a fresh triangle in space that lack its first, second and third corner. */
  void boundary(int triangle, int[] into, int at) {
    complex.corners(2, triangle, corners);
    int a = points.ranks[corners[0]];
    int b = points.ranks[corners[1]];
    int c = points.ranks[corners[2]];
    into[at + (a > b ? 1 : 0) + (a > c ? 1 : 0)] = row(layers[1], complex.edge(triangle, 0));
    into[at + (b > a ? 1 : 0) + (b > c ? 1 : 0)] = row(layers[1], complex.edge(triangle, 1));
    into[at + (c > a ? 1 : 0) + (c > b ? 1 : 0)] = row(layers[1], complex.edge(triangle, 2));
  }

  /**
   * Sets the flags of the triangulation's simplices.
   *
   * @param whole whether all the vertices are finished at this node
   */
  private void classify(Layer layer, boolean whole) {
    int size = layer.dimension + 1;
    // A vertex and a top simplex have no column, and are owned where all corners are finished.
    int needed = layer.dimension == top ? size : Math.min(size, 2);
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      Cancellation.checkAt(simplex);
      if (layer.values[simplex] > reach) {
        continue;
      }
      int sum = whole ? 0 : kindsOfCorners(layer, simplex);
      int before = sum % UNFINISHED;
      int unfinished = sum % COPY / UNFINISHED;
      int copies = sum / COPY;
      // Only the simplices round an active vertex are real. The others span what was left below.
      if (before + copies < size && unfinished < size && (copies == 0 || standsForCopies(size))) {
        boolean fresh = size - unfinished >= needed && before < needed;
        layer.mark(
            simplex,
            Layer.PRESENT
                | (fresh ? Layer.OWNED | Layer.FRESH : 0)
                | (unfinished > 0 ? Layer.OPEN : 0));
      }
    }
  }

  private int kindsOfCorners(Layer layer, int simplex) {
    layer.unsortedCorners(simplex, corners);
    int sum = 0;
    for (int i = 0; i <= layer.dimension; i++) {
      sum += kinds[corners[i]];
    }
    return sum;
  }

  private boolean standsForCopies(int size) {
    points.sort(corners, size);
    return kinds[corners[0]] != COPY;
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
              | (sum >= UNFINISHED ? Layer.OPEN : 0));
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

  /** The two rows of each simplex of a layer, as far as held columns give them. */
  private static int[] links(Columns held, Layer layer, int[] simplices, int[] rows) {
    int[] links = new int[2 * layer.count()];
    Arrays.fill(links, NO_LINK);
    for (int column = 0; column < held.count(); column++) {
      for (int end = 0; end < 2; end++) {
        int row = held.row(held.start(column) + end);
        links[2 * simplices[held.simplex(column)] + end] = row == Columns.OUTSIDE ? row : rows[row];
      }
    }
    return links;
  }

  private void addJoins() {
    for (int edge = 0; edge < layers[1].count(); edge++) {
      if (layers[1].has(edge, Layer.FRESH)) {
        complex.corners(1, edge, corners);
        joins[2 * edge] = points.original(corners[0]);
        joins[2 * edge + 1] = points.original(corners[1]);
      }
    }
  }

  private void addPassages() {
    Layer facets = layers[top - 1];
    for (int facet = 0; facet < facets.count(); facet++) {
      Cancellation.checkAt(facet);
      for (int side = 0; side < 2 && facets.has(facet, Layer.FRESH); side++) {
        int simplex = complex.cofacet(facet, side);
        passages[2 * facet + side] =
            layers[top].values[simplex] > reach ? Columns.OUTSIDE : row(layers[top], simplex);
      }
    }
  }
}
