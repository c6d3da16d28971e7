package io.divcover.tiles.node;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a node passes to its parent: the points along its border, and the columns that it had to
 * hold back, with the simplices that those mention. A tile starts from one that has only points.
 * Internal.
 */
public final class Remainder implements Serializable {
  private static final long serialVersionUID = 1;

  /** The role of a point whose simplices may still change. */
  static final int UNFINISHED = 0;

  /**
   * That of a finished point which is triangulated again, as the neighbour of an unfinished one.
   */
  static final int NEIGHBOUR = 1;

  /**
   * That of a finished point which is only the corner of a held simplex, or lies near the border.
   */
  static final int BYSTANDER = 2;

  /** The numbers that describe the tree of edges that has been joined to a vertex. */
  static final int TREE = 3;

  /** Some simplices of one dimension. Corners are numbers of the remainder's points. */
  record Simplices(DoubleArrayList values, IntArrayList corners, BitSet owned)
      implements Serializable {
    Simplices() {
      this(new DoubleArrayList(), new IntArrayList(), new BitSet());
    }

    int count() {
      return values.size();
    }
  }

  final NodeRegion region;
  final DoubleArrayList points;

  /** By point; empty at the start of a tile, where all are unfinished. */
  final IntArrayList roles = new IntArrayList();

  /** By point: its spacing, if it is finished. */
  final DoubleArrayList spacings = new DoubleArrayList();

  /** By dimension. */
  final Simplices[] simplices = Stream.generate(Simplices::new).limit(4).toArray(Simplices[]::new);

  /** By simplex of dimension 0: the number, the sum and the squares of the edges of its tree. */
  final LongArrayList trees = new LongArrayList();

  /** Edges that link vertices: the matrix of the pieces. */
  final Columns joins = new Columns();

  /** Facets that link top simplices: the matrix of the top dimension, transposed. */
  final Columns passages = new Columns();

  /** Triangles that fill loops of edges. There are none in the plane. */
  final Columns fillings = new Columns();

  /** The start of a tile. Its points must lie in the region, and may repeat. */
  public Remainder(NodeRegion region, double[] points) {
    this.region = region;
    this.points = DoubleArrayList.wrap(points);
  }

  /** The start of a join: all that its children left, whatever their order. */
  public static Remainder union(List<Remainder> children, Domain domain) {
    int top = Math.max(2, domain.width());
    Remainder union =
        new Remainder(
            children.stream().map(child -> child.region).reduce(NodeRegion::with).orElseThrow(),
            new double[0]);
    Comparator<Remainder> byPlace =
        Comparator.comparing(child -> child.region.low(), Arrays::compare);
    for (Remainder child : children.stream().sorted(byPlace).toList()) {
      int firstPoint = union.roles.size();
      int[] at = Arrays.stream(union.simplices).mapToInt(Simplices::count).toArray();
      union.points.addAll(child.points);
      union.roles.addAll(child.roles);
      union.spacings.addAll(child.spacings);
      union.trees.addAll(child.trees);
      for (int dimension = 0; dimension <= top; dimension++) {
        Simplices into = union.simplices[dimension];
        into.values.addAll(child.simplices[dimension].values);
        int first = at[dimension];
        child.simplices[dimension].owned.stream()
            .forEach(simplex -> into.owned.set(first + simplex));
        child.simplices[dimension].corners.forEach(
            (int point) -> into.corners.add(firstPoint + point));
      }
      union.joins.paste(child.joins, edge -> at[1] + edge, vertex -> at[0] + vertex);
      union.passages.paste(child.passages, facet -> at[top - 1] + facet, cell -> at[top] + cell);
      union.fillings.paste(child.fillings, triangle -> at[2] + triangle, edge -> at[1] + edge);
    }
    return union;
  }

  /** How many of its points its parent will triangulate. */
  public int load() {
    int load = 0;
    for (int point = 0; point < roles.size(); point++) {
      load += roles.getInt(point) == BYSTANDER ? 0 : 1;
    }
    return load;
  }

  /** Whether it has no point, and so nothing else either. */
  public boolean isEmpty() {
    return points.isEmpty();
  }

  int role(int point) {
    return roles.isEmpty() ? UNFINISHED : roles.getInt(point);
  }
}
