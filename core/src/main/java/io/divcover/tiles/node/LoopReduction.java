package io.divcover.tiles.node;

import io.divcover.complex.alpha.AlphaComplex;
import io.divcover.limits.Cancellation;
import io.divcover.reduction.Fate;
import io.divcover.reduction.Fillings;
import io.divcover.reduction.LoopMatrix;
import io.divcover.reduction.PrimeField;
import java.util.Arrays;
import java.util.BitSet;

/** The loops in space: a matrix on the edges and triangles that nothing else has paired. */
final class LoopReduction implements Fillings {
  private static final int NO_ROW = -1;

  /** The columns that are held back. */
  final Columns held = new Columns();

  private final Fragment fragment;
  private final Layer edges;
  private final Layer triangles;
  private final PrimeField field;

  /** The row of each edge, and the edge of each row. */
  private final int[] rows;

  private final int[] edgeOf;
  private final LoopMatrix matrix;

  LoopReduction(
      Fragment fragment,
      PieceReduction pieces,
      Cavities cavities,
      int prime,
      AlphaComplex.Means means) {
    this.fragment = fragment;
    edges = fragment.layers[1];
    triangles = fragment.layers[2];
    field = new PrimeField(prime);
    rows = new int[edges.count()];
    Arrays.fill(rows, NO_ROW);
    edgeOf = new int[pieces.edges.length];
    BitSet open = new BitSet();
    int count = 0;
    for (int edge : pieces.edges) {
      if (!edges.has(edge, Layer.SETTLED)) {
        if (edges.has(edge, Layer.OPEN)) {
          open.set(count);
        }
        rows[edge] = count;
        edgeOf[count++] = edge;
      }
    }
    Columns columns =
        columns(cavities.rest, new MorseBoundaries(fragment, rows, prime, means.budget()));
    matrix = new LoopMatrix(count, open, count, prime, means.budget());
    for (int place = 0; place < cavities.order.length; place++) {
      if (place % (1 << 16) == 0) {
        means.progress().working("dimension 1", (double) place / cavities.order.length);
      }
      reduce(columns, cavities.order[place]);
    }
  }

  @Override
  public boolean joinsPieces(int edge) {
    return edges.killers[edge] == Layer.NO_BAR;
  }

  @Override
  public boolean isFilledBefore(int edge, int other) {
    return edges.killers[edge] >= 0
        && triangles.compare(edges.killers[edge], edges.killers[other]) < 0;
  }

  @Override
  public void entries(int edge, Entries entries) {
    if (rows[edge] != NO_ROW) {
      matrix.entries(rows[edge], (row, coefficient) -> entries.add(edgeOf[row], coefficient));
    } else if (edges.killers[edge] >= 0) {
      for (int position = 0; position < 3; position++) {
        entries.add(fragment.edge(edges.killers[edge], position), field.signed(1, position));
      }
    }
  }

  /** A column for each of some triangles, which is empty if the triangle can fill no loop. */
  private Columns columns(int[] listed, MorseBoundaries boundaries) {
    Columns columns = new Columns();
    for (int i = 0; i < listed.length; i++) {
      Cancellation.checkAt(i);
      if (!triangles.has(listed[i], Layer.SETTLED)) {
        if (triangles.has(listed[i], Layer.FRESH)) {
          boundaries.enter(listed[i], columns);
        } else {
          enterHeld(fragment.fillings.columnOf(listed[i]), columns);
        }
      }
      columns.finish(listed[i]);
    }
    return columns;
  }

  private void enterHeld(int column, Columns into) {
    Columns given = fragment.fillings;
    for (int at = column < 0 ? 0 : given.start(column); at < given.start(column + 1); at++) {
      if (rows[given.row(at)] != NO_ROW) {
        into.enter(rows[given.row(at)], given.coefficient(at));
      }
    }
  }

  private void reduce(Columns columns, int column) {
    int end = columns.start(column + 1);
    for (int at = columns.start(column); at < end; at++) {
      matrix.enter(columns.row(at), columns.coefficient(at));
    }
    Fate fate = matrix.reduce();
    if (fate == Fate.PAIRED) {
      fragment.pair(1, edgeOf[matrix.pivot()], columns.simplex(column));
    } else if (fate == Fate.HELD) {
      entries(
          edgeOf[matrix.pivot()],
          (edge, coefficient) -> {
            held.enter(edge, coefficient);
            edges.mark(edge, Layer.HELD);
          });
      held.finish(columns.simplex(column));
      triangles.mark(columns.simplex(column), Layer.HELD);
    }
  }
}
