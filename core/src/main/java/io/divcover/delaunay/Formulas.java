package io.divcover.delaunay;

/**
 * The polynomials behind the geometric tests, in any {@link Arithmetic}. A simplex is the first
 * {@code size} entries of an array of vertices, and vectors start at its first vertex. Where the
 * vertices have radii, a simplex's sphere is the one that is orthogonal to their balls.
 *
 * @param zoom a power of two that multiplies every vector
 */
record Formulas<T>(Arithmetic<T> math, Vertices vertices, double zoom) {
  private record Vector<T>(T x, T y, T z) {}

  /** The centre of the smallest sphere through a simplex is {@code top / (2 bottom)}. */
  private record Centre<T>(Vector<T> top, T bottom) {}

  /** The signed volume of a triangle in the plane or of a tetrahedron, times 2 or 6. */
  double volume(int[] simplex, int size) {
    Vector<T> normal = cross(edge(simplex, 1), edge(simplex, 2));
    return math.round(size == 3 ? normal.z : dot(normal, edge(simplex, 3)));
  }

  /** Stores the centre of the smallest sphere, and returns the denominator of its formula. */
  double centre(int[] simplex, int size, double[] into) {
    Centre<T> centre = centre(simplex, size);
    into[0] = math.halfQuotient(centre.top.x, centre.bottom) / zoom;
    into[1] = math.halfQuotient(centre.top.y, centre.bottom) / zoom;
    into[2] = math.halfQuotient(centre.top.z, centre.bottom) / zoom;
    return math.round(centre.bottom);
  }

  /**
   * Positive if a vertex is inside the smallest sphere. A tetrahedron must have positive volume.
   */
  double depth(int[] simplex, int size, int vertex) {
    Vector<T> q = between(simplex[0], vertex);
    if (size == 2 && !vertices.isWeighted()) {
      return -math.round(dot(q, between(simplex[1], vertex)));
    }
    T lift = lift(q, simplex[0], vertex);
    if (size == 1) {
      return -math.round(lift);
    }
    Centre<T> centre = centre(simplex, size);
    return math.round(math.minus(dot(q, centre.top), math.times(lift, centre.bottom)));
  }

  /** The degree of {@link #depth} for a simplex of so many vertices. */
  int degreeOfDepth(int size) {
    return switch (size) {
      case 1 -> 2;
      case 2 -> vertices.isWeighted() ? 4 : 2;
      case 3 -> 6;
      default -> 5;
    };
  }

  /** The degree of the denominator that {@link #centre} returns. */
  static int degreeOfDenominator(int size) {
    return size == 2 ? 2 : size == 3 ? 4 : 3;
  }

  /**
   * The squared length of the vector between two vertices, less the growth of the squared radius.
   */
  private T lift(Vector<T> vector, int from, int to) {
    T square = dot(vector, vector);
    if (!vertices.isWeighted()) {
      return square;
    }
    double[] radii = vertices.radii;
    return math.minus(
        square,
        math.times(
            math.difference(radii[to], radii[from], zoom),
            math.difference(radii[to], -radii[from], zoom)));
  }

  private Centre<T> centre(int[] simplex, int size) {
    Vector<T> u = edge(simplex, 1);
    T liftOfU = lift(u, simplex[0], simplex[1]);
    if (size == 2) {
      return new Centre<>(times(liftOfU, u), dot(u, u));
    }
    Vector<T> v = edge(simplex, 2);
    Vector<T> normal = cross(u, v);
    Vector<T> mixed = minus(times(liftOfU, v), times(lift(v, simplex[0], simplex[2]), u));
    if (size == 3) {
      return new Centre<>(cross(mixed, normal), dot(normal, normal));
    }
    Vector<T> w = edge(simplex, 3);
    return new Centre<>(
        minus(times(lift(w, simplex[0], simplex[3]), normal), cross(w, mixed)), dot(normal, w));
  }

  private Vector<T> edge(int[] simplex, int end) {
    return between(simplex[0], simplex[end]);
  }

  private Vector<T> between(int from, int to) {
    double[] xyz = vertices.xyz;
    return new Vector<>(
        math.difference(xyz[3 * to], xyz[3 * from], zoom),
        math.difference(xyz[3 * to + 1], xyz[3 * from + 1], zoom),
        math.difference(xyz[3 * to + 2], xyz[3 * from + 2], zoom));
  }

  private Vector<T> minus(Vector<T> a, Vector<T> b) {
    return new Vector<>(math.minus(a.x, b.x), math.minus(a.y, b.y), math.minus(a.z, b.z));
  }

  private Vector<T> times(T factor, Vector<T> a) {
    return new Vector<>(math.times(factor, a.x), math.times(factor, a.y), math.times(factor, a.z));
  }

  private T dot(Vector<T> a, Vector<T> b) {
    return math.plus(math.plus(math.times(a.x, b.x), math.times(a.y, b.y)), math.times(a.z, b.z));
  }

  private Vector<T> cross(Vector<T> a, Vector<T> b) {
    return new Vector<>(
        math.minus(math.times(a.y, b.z), math.times(a.z, b.y)),
        math.minus(math.times(a.z, b.x), math.times(a.x, b.z)),
        math.minus(math.times(a.x, b.y), math.times(a.y, b.x)));
  }
}
