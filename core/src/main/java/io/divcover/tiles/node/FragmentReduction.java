package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;
import io.divcover.persistence.Radii;
import io.divcover.prominence.Prominence;
import io.divcover.reduction.Fate;
import io.divcover.reduction.LoopMatrix;
import io.divcover.reduction.PartialForest;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Reduces a fragment, in a tile and at a join alike. It makes every pair that nothing elsewhere can
 * change, and holds back the columns of the others.
 *
 * <p>Pieces and the top dimension take union-find, and only loops in space a matrix. A simplex that
 * one of them has paired needs no column in another.
 */
final class FragmentReduction {
  /**
   * Edges are summed in these parts of the threshold, as whole numbers, so the order is of no
   * account.
   */
  private static final double STEPS = 1 << 14;

  /** What is held back. */
  final Columns joins = new Columns();

  final Columns fillings = new Columns();

  SortedEdges edges;

  /** Null in the plane. */
  LoopMatrix matrix;

  private final Fragment fragment;
  private final TileSettings settings;
  private final Layer[] layers;
  private Cavities cavities;

  FragmentReduction(Fragment fragment, TileSettings settings, AlphaComplex.Means means) {
    this.fragment = fragment;
    this.settings = settings;
    layers = fragment.layers;
    BitSet heldTriangles = new BitSet();
    for (int column = 0; column < fragment.fillings.count(); column++) {
      heldTriangles.set(fragment.fillings.simplex(column));
    }
    // In the plane both work on the edges.
    Workers workers =
        layers.length == 4 ? means.workers().forSteps(50.0 * layers[1].count()) : new Workers(1);
    means.progress().working("dimensions 0 and " + (fragment.top - 1), 0);
    workers.both(
        this::joinPieces,
        () -> cavities = layers.length > 2 ? new Cavities(fragment, heldTriangles) : null);
    if (layers.length == 4) {
      fillLoops(means);
    }
    Arrays.stream(layers).forEach(FragmentReduction::findEndless);
  }

  /** The links between top simplices that are held back. */
  Columns passages() {
    return cavities == null ? new Columns() : cavities.held;
  }

  /** Whether the piece of a vertex stands out at the threshold. */
  boolean isApart(int vertex) {
    long[] trees = fragment.trees;
    int at = Remainder.TREE * vertex;
    return Prominence.isApart(
        trees[at], trees[at + 1] / STEPS, trees[at + 2] / (STEPS * STEPS), settings.distinct());
  }

  private void joinPieces() {
    Layer vertices = layers[0];
    edges = new SortedEdges(vertices, layers[1]);
    BitSet open = new BitSet();
    for (int vertex = 0; vertex < vertices.count(); vertex++) {
      open.set(vertex, vertices.has(vertex, Layer.OPEN));
    }
    // Fetched ahead, so that many of these reads from all over the memory are under way at once.
    int[] links = new int[2 * edges.edgeCount()];
    Arrays.setAll(links, at -> fragment.joins[2 * edges.edge(at >> 1) + (at & 1)]);
    PartialForest forest = new PartialForest(vertices.count(), open, vertices::compare);
    for (int place = 0; place < edges.edgeCount(); place++) {
      Cancellation.checkAt(place);
      Fate fate =
          links[2 * place] == Fragment.NO_LINK
              ? Fate.VANISHED
              : forest.add(links[2 * place], links[2 * place + 1]);
      int edge = edges.edge(place);
      if (fate == Fate.PAIRED) {
        pair(0, forest.younger(), edge);
        graft(forest.younger(), forest.elder(), layers[1].values[edge]);
      } else if (fate == Fate.HELD) {
        joins.link(edge, forest.younger(), forest.elder());
        layers[1].mark(edge, Layer.HELD);
        vertices.mark(forest.younger(), Layer.HELD);
        vertices.mark(forest.elder(), Layer.HELD);
      }
    }
  }

  private void graft(int from, int to, double length) {
    Radii radii = settings.domain().radii();
    long steps = Math.round(radii.plain(length) / radii.plain(settings.threshold()) * STEPS);
    long[] trees = fragment.trees;
    int source = Remainder.TREE * from;
    int target = Remainder.TREE * to;
    trees[target] += trees[source] + 1;
    trees[target + 1] += trees[source + 1] + steps;
    trees[target + 2] += trees[source + 2] + steps * steps;
  }

  private void fillLoops(AlphaComplex.Means means) {
    Layer triangles = layers[2];
    BitSet open = new BitSet();
    for (int edge = 0; edge < layers[1].count(); edge++) {
      if (layers[1].has(edge, Layer.OPEN)) {
        open.set(edges.place(edge));
      }
    }
    Columns held = fragment.fillings;
    Int2IntMap columnOf = new Int2IntOpenHashMap(held.count());
    columnOf.defaultReturnValue(-1);
    for (int column = 0; column < held.count(); column++) {
      columnOf.put(held.simplex(column), column);
    }
    int[] columns = columns(columnOf);
    int count = columns.length / 4;
    int[] killers = new int[edges.edgeCount()];
    Arrays.fill(killers, Layer.NO_BAR);
    matrix = new LoopMatrix(edges, open, count, settings.field(), means.budget());
    for (int at = 0; at < columns.length; at += 4) {
      if (at % (1 << 18) == 0) {
        means.progress().working("dimension 1", (double) at / columns.length);
      }
      int triangle = columns[at] < 0 ? ~columns[at] : columns[at];
      Fate fate =
          columns[at] < 0
              ? reduceHeld(columns[at + 1])
              : matrix.add(columns[at + 1], columns[at + 2], columns[at + 3]);
      if (fate == Fate.PAIRED) {
        killers[matrix.pivot()] = triangle;
      } else if (fate == Fate.HELD) {
        matrix.entries(
            (place, coefficient) -> {
              fillings.enter(edges.edge(place), coefficient);
              layers[1].mark(edges.edge(place), Layer.HELD);
            });
        fillings.finish(triangle);
        triangles.mark(triangle, Layer.HELD);
      }
    }
    for (int edge = 0; edge < layers[1].count(); edge++) {
      if (layers[1].has(edge, Layer.PRESENT) && killers[edges.place(edge)] != Layer.NO_BAR) {
        pair(1, edge, killers[edges.place(edge)]);
      }
    }
  }

  /**
   * Four numbers for each triangle that may fill a loop, in the order in which they enter: a fresh
   * triangle and its three rows, or the complement of a held triangle and its column. They are
   * gathered in the order of space, so that the reduction need not wait for the memory.
   */
  private int[] columns(Int2IntMap heldColumns) {
    Layer triangles = layers[2];
    int[] given = new int[4 * cavities.rest.length];
    BitSet wanted = new BitSet(cavities.rest.length);
    for (int i = 0; i < cavities.rest.length; i++) {
      Cancellation.checkAt(i);
      int triangle = cavities.rest[i];
      if (triangles.has(triangle, Layer.SETTLED)) {
        continue;
      }
      if (triangles.has(triangle, Layer.FRESH)) {
        given[4 * i] = triangle;
        fragment.boundary(triangle, given, 4 * i + 1);
        for (int at = 4 * i + 1; at < 4 * i + 4; at++) {
          given[at] = row(given[at]);
        }
        wanted.set(i);
      } else {
        given[4 * i] = ~triangle;
        given[4 * i + 1] = heldColumns.get(triangle);
        wanted.set(i, given[4 * i + 1] >= 0);
      }
    }
    int[] sorted = new int[4 * wanted.cardinality()];
    int next = 0;
    for (int i : cavities.order) {
      for (int at = 4 * i; at < 4 * i + 4 && wanted.get(i); at++) {
        sorted[next++] = given[at];
      }
    }
    return sorted;
  }

  private Fate reduceHeld(int column) {
    Columns held = fragment.fillings;
    for (int entry = held.start(column); entry < held.start(column + 1); entry++) {
      matrix.enter(row(held.row(entry)), held.coefficient(entry));
    }
    return matrix.reduce();
  }

  /** An edge's row in the matrix. One that joins two pieces is no pivot, and needs none. */
  private int row(int edge) {
    return layers[1].has(edge, Layer.SETTLED) ? LoopMatrix.NONE : edges.place(edge);
  }

  private void pair(int dimension, int creator, int killer) {
    layers[dimension].killers[creator] = killer;
    layers[dimension].mark(creator, Layer.SETTLED);
    layers[dimension + 1].mark(killer, Layer.SETTLED);
  }

  /** A simplex that has met all its columns and rows, and is still unpaired, stays so. */
  private static void findEndless(Layer layer) {
    int pending = Layer.SETTLED | Layer.OPEN | Layer.HELD;
    for (int simplex = 0; simplex < layer.count(); simplex++) {
      if (layer.has(simplex, Layer.OWNED) && !layer.has(simplex, pending)) {
        layer.killers[simplex] = Layer.ENDLESS;
      }
    }
  }
}
