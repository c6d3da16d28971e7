package io.divcover.delaunay;

import java.util.Arrays;

/**
 * The smallest sphere through the vertices of a simplex, in the frame of the {@link Vertices}. It
 * is mutable, so that one thread can reuse it for many simplices. The vertices come in the order of
 * their ranks, so a simplex has the same sphere, to the bit, in every triangulation.
 *
 * <p>Where the vertices have radii, it is the smallest sphere that is orthogonal to their balls.
 * Its squared radius is then the power a of its centre, which may be negative, and its
 * <em>diameter</em> is 2 sign(a) √|a|.
 */
public final class Sphere {
  /**
   * The relative error of a diameter is well below this; with radii, that of a ball through its
   * centre.
   */
  public static final double ERROR = 1e-11;

  /**
   * Doubles lose too many digits if the volume that a simplex's edges span is below this share of
   * the product of their lengths.
   */
  private static final double THIN = 2e-3;

  /** A product of zoomed vectors that is below this may have lost digits to underflow. */
  private static final double TINY = 0x1p-800;

  private final Vertices vertices;
  private final double[] xyz;
  private final Precision precision;
  private final int[] simplex = new int[4];
  private int size;

  /** The power of two that multiplies the edges of the simplex. */
  private double zoom;

  /** The centre, relative to the first vertex. */
  private final double[] centre = new double[3];

  public Sphere(Vertices vertices) {
    this.vertices = vertices;
    xyz = vertices.xyz;
    precision = new Precision(vertices);
  }

  /**
   * Sets this to the sphere through the 2 to 4 vertices at an offset of an array, and returns its
   * diameter.
   */
  public double through(int[] corners, int at, int count) {
    size = count;
    simplex[0] = corners[at];
    simplex[1] = corners[at + 1];
    simplex[2] = count > 2 ? corners[at + 2] : 0;
    simplex[3] = count > 3 ? corners[at + 3] : 0;
    zoom = vertices.zoom(simplex[0], simplex, count);
    boolean weighted = vertices.isWeighted();
    if (count == 2 && !weighted) {
      for (int axis = 0; axis < 3; axis++) {
        centre[axis] = (xyz[3 * simplex[1] + axis] - xyz[3 * simplex[0] + axis]) / 2;
      }
    } else if (!(count == 2 ? locateOnEdge() : locateInDoubles())) {
      precision.centre(simplex, size, centre);
    } else if (vertices.needsZoom()) {
      Arrays.setAll(centre, axis -> centre[axis] / zoom);
    }
    double radius = vertices.radius(simplex[0]);
    if (!vertices.needsZoom()) {
      return diameter(centre[0], centre[1], centre[2], radius);
    }
    double shrink = Vertices.zoom(Math.min(reach() + radius, vertices.horizon()));
    return diameter(centre[0] * shrink, centre[1] * shrink, centre[2] * shrink, radius * shrink)
        / shrink;
  }

  /** A coordinate of the centre. */
  public double centre(int axis) {
    return xyz[3 * simplex[0] + axis] + centre[axis];
  }

  /** The vertex that comes first by its coordinates. */
  public int first() {
    return simplex[0];
  }

  /** A coordinate of the centre, as seen from the {@link #first} vertex. */
  public double offset(int axis) {
    return centre[axis];
  }

  /** 1 if a vertex is strictly inside the sphere of an edge or a triangle, exactly; else 0. */
  public int inside(int vertex) {
    double x = xyz[3 * vertex] - xyz[3 * simplex[0]];
    double y = xyz[3 * vertex + 1] - xyz[3 * simplex[0] + 1];
    double z = xyz[3 * vertex + 2] - xyz[3 * simplex[0] + 2];
    double reach = reach();
    double scale = 1;
    if (vertices.needsZoom()) {
      double radii = vertices.radius(vertex) + vertices.radius(simplex[0]);
      scale = Vertices.zoom(reach + radii + Math.abs(x) + Math.abs(y) + Math.abs(z));
      x *= scale;
      y *= scale;
      z *= scale;
      reach *= scale;
    }
    double square = x * x + y * y + z * z;
    double heavier = vertices.isWeighted() ? vertices.heavier(vertex, simplex[0], scale) : 0;
    double depth =
        2 * (x * (centre[0] * scale) + y * (centre[1] * scale) + z * (centre[2] * scale))
            - square
            + heavier;
    double terms = square + Math.abs(heavier) + reach * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    return Math.abs(depth) > TINY + ERROR * terms
        ? Predicates.isPositive(depth)
        : Math.max(0, precision.depth(simplex, size, vertex));
  }

  /**
   * For the triangle whose sphere this is, a bit for each of its given corners that is strictly
   * inside the sphere of the opposite edge, exactly. Without radii that means an obtuse angle.
   */
  public int insideOpposite(int[] corners) {
    int a = corners[0];
    int b = corners[1];
    int c = corners[2];
    double bc = square(b, c);
    double ac = square(a, c);
    double ab = square(a, b);
    return inside(a, b, c, bc, ab, ac)
        + 2 * inside(b, a, c, ac, ab, bc)
        + 4 * inside(c, a, b, ab, ac, bc);
  }

  /**
   * 1 if a vertex is inside the sphere of an edge, given the squares of that and of its distances.
   */
  private int inside(int vertex, int a, int b, double edge, double toA, double toB) {
    double depth = edge - toA - toB;
    double terms = edge + toA + toB;
    if (vertices.isWeighted()) {
      // The same sum for the weights, with each end counted by how near the vertex's foot is to it.
      double overA = vertices.heavier(vertex, a, zoom);
      double overB = vertices.heavier(vertex, b, zoom);
      depth = depth * edge + overA * (edge + toB - toA) + overB * (edge + toA - toB);
      terms *= edge + Math.abs(overA) + Math.abs(overB);
    }
    return Math.abs(depth) > TINY + ERROR * terms
        ? Predicates.isPositive(depth)
        : Math.max(0, precision.depth(new int[] {a, b}, 2, vertex));
  }

  /** Whether the centre of a vertex's ball has less power to another's than to its own, exactly. */
  public boolean isOverpowered(int vertex, int other) {
    if (!vertices.needsZoom()) {
      zoom = 1;
      double square = square(vertex, other);
      double depth = -vertices.heavier(vertex, other, 1) - square;
      if (Math.abs(depth) > ERROR * square) {
        return depth > 0;
      }
    }
    return precision.depth(new int[] {vertex}, 1, other) > 0;
  }

  /** A bound on the distance from the first vertex to the centre, and on what its error follows. */
  private double reach() {
    double reach = Math.abs(centre[0]) + Math.abs(centre[1]) + Math.abs(centre[2]);
    // With radii, the centre can be far nearer to the first vertex than the others are.
    for (int end = 1; vertices.isWeighted() && end < size; end++) {
      for (int axis = 0; axis < 3; axis++) {
        reach += Math.abs(xyz[3 * simplex[end] + axis] - xyz[3 * simplex[0] + axis]);
      }
    }
    return reach;
  }

  /** For a centre as seen from a vertex of some radius. */
  private static double diameter(double x, double y, double z, double radius) {
    double power = x * x + y * y + z * z - radius * radius;
    return power < 0 ? -2 * Math.sqrt(-power) : 2 * Math.sqrt(power);
  }

  private double square(int from, int to) {
    double x = (xyz[3 * to] - xyz[3 * from]) * zoom;
    double y = (xyz[3 * to + 1] - xyz[3 * from + 1]) * zoom;
    double z = (xyz[3 * to + 2] - xyz[3 * from + 2]) * zoom;
    return x * x + y * y + z * z;
  }

  /** The zoomed centre of an edge whose ends have radii; false if it is too short for doubles. */
  private boolean locateOnEdge() {
    double square = square(simplex[0], simplex[1]);
    double share = 0.5 * lift(1, square) / square;
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] = share * edge(1, axis);
    }
    return square > TINY;
  }

  /** The squared length of the edge to one end, less the growth of the squared radius. */
  private double lift(int end, double square) {
    return vertices.isWeighted()
        ? square - vertices.heavier(simplex[end], simplex[0], zoom)
        : square;
  }

  /** {@link Formulas#centre} in doubles, zoomed; false if the simplex is too thin for them. */
  private boolean locateInDoubles() {
    double tiny = vertices.needsZoom() ? TINY : 0;
    double ux = edge(1, 0);
    double uy = edge(1, 1);
    double uz = edge(1, 2);
    double vx = edge(2, 0);
    double vy = edge(2, 1);
    double vz = edge(2, 2);
    double uu = ux * ux + uy * uy + uz * uz;
    double vv = vx * vx + vy * vy + vz * vz;
    double nx = uy * vz - uz * vy;
    double ny = uz * vx - ux * vz;
    double nz = ux * vy - uy * vx;
    double liftU = lift(1, uu);
    double liftV = lift(2, vv);
    double mx = liftU * vx - liftV * ux;
    double my = liftU * vy - liftV * uy;
    double mz = liftU * vz - liftV * uz;
    if (size == 3) {
      double bottom = nx * nx + ny * ny + nz * nz;
      double half = 0.5 / bottom;
      centre[0] = (my * nz - mz * ny) * half;
      centre[1] = (mz * nx - mx * nz) * half;
      centre[2] = (mx * ny - my * nx) * half;
      return bottom > THIN * THIN * uu * vv && bottom > tiny;
    }
    double wx = edge(3, 0);
    double wy = edge(3, 1);
    double wz = edge(3, 2);
    double ww = wx * wx + wy * wy + wz * wz;
    double bottom = nx * wx + ny * wy + nz * wz;
    double half = 0.5 / bottom;
    double liftW = lift(3, ww);
    centre[0] = (liftW * nx + my * wz - mz * wy) * half;
    centre[1] = (liftW * ny + mz * wx - mx * wz) * half;
    centre[2] = (liftW * nz + mx * wy - my * wx) * half;
    return bottom * bottom > THIN * THIN * uu * vv * ww && bottom * bottom > tiny;
  }

  private double edge(int end, int axis) {
    return (xyz[3 * simplex[end] + axis] - xyz[3 * simplex[0] + axis]) * zoom;
  }
}
