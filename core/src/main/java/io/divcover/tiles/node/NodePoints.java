package io.divcover.tiles.node;

import io.divcover.delaunay.PointFormat;
import io.divcover.delaunay.Vertices;
import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The vertices of a node: the points that came to it and, at the root of a periodic cell, their
 * copies round that cell. A vertex is <em>active</em> if it came unfinished and is no copy.
 * Internal.
 */
public final class NodePoints {
  final Remainder given;
  final NodeRegion region;
  final Vertices vertices;

  /** By vertex: its coordinates, as in the input. */
  final double[] positions;

  /** By point that was given: its vertex. It is not set for a point that repeats another. */
  final int[] vertexOf;

  final BitSet active = new BitSet();
  final BitSet copies = new BitSet();

  /** The vertices that are not triangulated. */
  final BitSet leftOut = new BitSet();

  /** Those among these vertices alone, which are right only for the active ones. */
  final VertexSpacings spacings;

  private final int width;

  /** By copy, after the given points: the point that it copies, and the code of its shift. */
  private final IntArrayList copied = new IntArrayList();

  private final IntArrayList shifts = new IntArrayList();

  /**
   * Numbers at least one point.
   *
   * @param span the largest scale that will be asked for
   * @param margin how far beyond a periodic cell copies are to reach; 0 for none
   */
  public NodePoints(Remainder given, Domain domain, double span, double margin) {
    this.given = given;
    region = given.region.withMargin(margin);
    PointFormat format = domain.format();
    width = format.width();
    vertexOf = new int[given.points.size() / format.stride()];
    double[] all = margin > 0 ? withCopies(domain, margin) : given.points.toDoubleArray();
    vertices = new Vertices(all, format, span);
    positions = new double[vertices.count() * width];
    for (int vertex = 0; vertex < vertices.count(); vertex++) {
      int source = vertices.source(vertex);
      System.arraycopy(all, source * format.stride(), positions, vertex * width, width);
      boolean copy = source >= vertexOf.length;
      int role = given.role(point(vertex));
      if (copy) {
        copies.set(vertex);
      } else {
        vertexOf[source] = vertex;
      }
      if (role == Remainder.UNFINISHED && !copy) {
        active.set(vertex);
      } else if (role == Remainder.BYSTANDER || (role == Remainder.NEIGHBOUR && copy)) {
        leftOut.set(vertex);
      }
    }
    spacings = new VertexSpacings(vertices, positions, width);
  }

  private double[] withCopies(Domain domain, double margin) {
    int stride = domain.format().stride();
    double[] points = given.points.elements();
    DoubleArrayList all = given.points.clone();
    double[] copy = new double[stride];
    for (int point = 0; point < vertexOf.length; point++) {
      Cancellation.checkAt(point);
      int original = point;
      System.arraycopy(points, point * stride, copy, 0, stride);
      domain
          .lattice()
          .copies(
              points,
              point * stride,
              margin,
              copy,
              (found, shift) -> {
                all.addElements(all.size(), found);
                copied.add(original);
                shifts.add(shift);
              });
    }
    return all.toDoubleArray();
  }

  /** The number of vertices. */
  public int count() {
    return vertices.count();
  }

  /** The given point that a vertex is, or copies. */
  public int point(int vertex) {
    int source = vertices.source(vertex);
    return source < vertexOf.length ? source : copied.getInt(source - vertexOf.length);
  }

  /** The vertex that one copies, or itself. */
  int original(int vertex) {
    return copies.get(vertex) ? vertexOf[point(vertex)] : vertex;
  }

  /** The code of the shift from its original to a vertex. */
  int shift(int vertex) {
    return copies.get(vertex) ? shifts.getInt(vertices.source(vertex) - vertexOf.length) : 0;
  }

  /** The distance to the sixth nearest other point; infinite if the node has too few. */
  double spacing(int vertex) {
    int original = original(vertex);
    return active.get(original) ? spacings.at(original) : given.spacings.getDouble(point(original));
  }

  /** Stores a vertex's coordinates on three axes; those of a far corner are rounded. */
  void position(int vertex, double[] into) {
    Arrays.fill(into, 0);
    if (vertex < count()) {
      System.arraycopy(positions, vertex * width, into, 0, width);
    } else {
      for (int axis = 0; axis < vertices.dimensions(); axis++) {
        into[axis] = vertices.toInput(vertices.coordinate(vertex, axis), axis);
      }
    }
  }
}
