package io.divcover.complex.alpha;

import io.divcover.delaunay.Sphere;
import io.divcover.delaunay.Triangulation;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Cancellation;
import io.divcover.limits.Change;
import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Progress;
import io.divcover.limits.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleFunction;

/**
 * The simplices of a triangulation with their alpha values, in the input's units. Within each
 * dimension they are numbered in no set order, but neighbours have close numbers. Internal.
 *
 * <p>The corners of a simplex come in the order of their ranks, which is its orientation. Those of
 * one dimension enter by value, and then by the ranks of their corners in turn.
 */
public final class AlphaComplex {
  /**
   * What building and reducing a complex may use.
   *
   * @param fewer from a number of points that would fit, to the change that leads there
   */
  public record Means(
      MemoryBudget budget, DoubleFunction<Change> fewer, Workers workers, Progress progress) {
    /** One thread, and no report of progress. */
    public Means(MemoryBudget budget, DoubleFunction<Change> fewer) {
      this(budget, fewer, new Workers(1), Progress.NONE);
    }
  }

  private final Facets facets;
  private final Triangulation mesh;
  private final int top;

  /** By dimension, then by simplex. An array may be longer than its simplices need. */
  private final double[][] values;

  /** Null in the plane, where the facets are the edges. */
  private final SpaceEdges edges;

  private AlphaComplex(Triangulation mesh, Workers workers) {
    this.mesh = mesh;
    top = mesh.size() - 1;
    facets = new Facets(mesh, workers);
    edges =
        workers.beside(
            () -> top == 3 ? new SpaceEdges(facets) : null, () -> facets.measure(workers));
    if (top == 3) {
      edges.measure(workers);
    }
    values = new double[top + 1][];
    values[top] = facets.topValues;
    values[top - 1] = facets.values;
    values[1] = top == 3 ? edges.values : facets.values;
    values[0] = vertices().isWeighted() ? measureVertices() : new double[count(0)];
  }

  /** Triangulates all but some vertices, and reserves the memory of a reduction. */
  public static AlphaComplex of(Vertices vertices, BitSet leftOut, Means means) {
    Triangulation mesh =
        new AlphaLimits(vertices, leftOut, means.fewer)
            .triangulate(means.budget, means.workers, means.progress);
    return new AlphaComplex(mesh, means.workers.forSteps(50.0 * mesh.count()));
  }

  /**
   * A vertex with a radius enters where its ball appears, unless another ball has its centre by
   * then. In that case it enters with its first edge, and a hidden one never does.
   */
  private double[] measureVertices() {
    Vertices vertices = vertices();
    double[] own = new double[vertices.count()];
    Arrays.fill(own, horizon());
    double[] firstEdges = own.clone();
    int[] corners = new int[4];
    for (int side = 0; side < 4 * mesh.count(); side++) {
      int vertex = (side & 3) <= top ? mesh.corner(side) : own.length;
      if (vertex < own.length) {
        own[vertex] = 0 - 2 * vertices.radius(vertex) * facets.unit;
      }
    }
    Sphere sphere = new Sphere(vertices);
    for (int edge = 0; edge < count(1); edge++) {
      Cancellation.checkAt(edge);
      corners(1, edge, corners);
      for (int end = 0; end < 2; end++) {
        int vertex = corners[end];
        firstEdges[vertex] = Math.min(firstEdges[vertex], values[1][edge]);
        own[vertex] = sphere.isOverpowered(vertex, corners[1 - end]) ? horizon() : own[vertex];
      }
    }
    Arrays.setAll(own, vertex -> Math.min(own[vertex], firstEdges[vertex]));
    return own;
  }

  public Vertices vertices() {
    return mesh.vertices();
  }

  /** The dimension of the top simplices: 2 or 3. */
  public int top() {
    return top;
  }

  /** The value of all that enters after the last feature has ended. */
  public double horizon() {
    return facets.horizon;
  }

  /** The number of simplices of a dimension. Only top simplices may have a far corner. */
  public int count(int dimension) {
    if (dimension == 0) {
      return vertices().count();
    }
    return dimension == top ? mesh.count() : dimension == top - 1 ? facets.count : edges.count;
  }

  /** The scale at which a simplex enters, up to the {@link #horizon}. */
  public double value(int dimension, int simplex) {
    return values[dimension][simplex];
  }

  /** The same for all of a dimension, in an array that may be longer. It must not be changed. */
  public double[] values(int dimension) {
    return values[dimension];
  }

  /** Stores a simplex's vertices, in an array with room for four. */
  public void corners(int dimension, int simplex, int[] into) {
    if (dimension == top) {
      mesh.corners(simplex, into);
    } else if (dimension == top - 1) {
      mesh.facet(facets.sides[simplex], into);
    } else if (dimension == 1) {
      into[0] = edges.ends[2 * simplex];
      into[1] = edges.ends[2 * simplex + 1];
    } else {
      into[0] = simplex;
    }
  }

  /** In space, the corners of one edge after another. It must not be changed. */
  public int[] ends() {
    return edges.ends;
  }

  /** The top simplex on side 0 or 1 of a facet. */
  public int cofacet(int facet, int side) {
    return (side == 0 ? facets.sides[facet] : mesh.mirror(facets.sides[facet])) >> 2;
  }

  /** The facet that lacks the corner at a position, of a simplex above the edges. */
  public int facet(int dimension, int simplex, int position) {
    return dimension == top
        ? facets.ofSide[4 * simplex + position]
        : edges.ofTriangle[3 * simplex + position];
  }

  /**
   * The facet that makes an <em>apparent pair</em> with a simplex above the edges, or -1: the last
   * of its facets to enter, if the simplex is the first of that one's cofacets. The simplex must
   * enter before the horizon.
   */
  public int apparentFacet(int dimension, int simplex) {
    double[] below = values[dimension - 1];
    // Of two facets with equal values, that which lacks the earlier corner enters later.
    int last = 0;
    double latest = below[facet(dimension, simplex, 0)];
    for (int position = 1; position <= dimension; position++) {
      double value = below[facet(dimension, simplex, position)];
      last = value > latest ? position : last;
      latest = Math.max(latest, value);
    }
    int facet = facet(dimension, simplex, last);
    boolean first =
        dimension == top ? entersFirst(4 * simplex + last) : edges.firstTriangles[facet] == simplex;
    return first ? facet : -1;
  }

  /** Whether the top simplex of a side enters before the one beyond it. */
  private boolean entersFirst(int side) {
    int mirror = mesh.mirror(side);
    double own = facets.topValues[side >> 2];
    double other = facets.topValues[mirror >> 2];
    return own != other
        ? own < other
        : vertices().rank(mesh.corner(side)) < vertices().rank(mesh.corner(mirror));
  }

  /**
   * The empty space at a scale of the cavity that a facet closes and a top simplex fills.
   *
   * @param inside for the search's own use; empty before and after
   */
  public Chamber chamber(int facet, int simplex, double scale, BitSet inside) {
    return new Chamber(facets, facet, simplex, scale, inside);
  }
}
