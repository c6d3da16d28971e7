package io.divcover.delaunay;

import io.divcover.limits.Cancellation;
import io.divcover.limits.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Builds a {@link Triangulation} vertex by vertex. A walk finds the simplex that holds the new
 * vertex. The simplices whose circumspheres hold the vertex form a cavity. They are removed, and
 * each wall of the cavity is joined to the vertex. With radii, a vertex can be <em>hidden</em>: it
 * conflicts with no simplex, or lies inside a later cavity, and is a corner of none in the end.
 *
 * <p>Vertices come in random rounds of growing size, and in spatial order within a round (Amenta,
 * Choi and Rote). So cavities are small, and walks are short.
 */
final class BowyerWatson {
  private static final int STRIDE = Triangulation.STRIDE;
  private static final int ROUND_BITS = 3;

  private final Vertices vertices;
  private final Triangulation.Listener listener;
  private final Predicates predicates;
  private final Ridges ridges = new Ridges();
  private final int size;
  private int[] simplices;

  /** By simplex: 1 if it is in the cavity, else 0. */
  private byte[] marks;

  private int count = 1;
  private int inserted;
  private int latest;

  /** The simplices that were left over from earlier cavities, whose storage can be reused. */
  private final IntArrayList free = new IntArrayList();

  /** The simplices of the cavity; then those that fill it. */
  private int[] cavity = new int[64];

  private int cavitySize;

  /** The sides of the cavity's simplices that face the rest. */
  private int[] walls = new int[64];

  private int wallCount;

  /** The sides behind which the cavity may go on. */
  private int[] untested = new int[64];

  /** By wall: its corners, in an order that gives its new simplex a volume, and its mirror. */
  private int[] bases = new int[4 * 64];

  BowyerWatson(Vertices vertices, Triangulation.Listener listener) {
    this.vertices = vertices;
    this.listener = listener;
    predicates = new Predicates(vertices);
    size = vertices.dimensions() + 1;
    marks = new byte[(size == 3 ? 2 : 7) * vertices.count() + 64];
    simplices = new int[STRIDE * marks.length];
    Arrays.fill(simplices, 0, STRIDE, Triangulation.NONE);
    for (int corner = 0; corner < size; corner++) {
      simplices[corner] = vertices.count() + corner;
    }
  }

  Triangulation run(BitSet leftOut, Workers workers) {
    SplittableRandom random = new SplittableRandom(0);
    byte[] rounds = new byte[vertices.count()];
    int first = 0;
    for (int vertex = 0; vertex < rounds.length; vertex++) {
      int round = Long.numberOfTrailingZeros(random.nextLong()) / ROUND_BITS;
      rounds[vertex] = (byte) (leftOut.get(vertex) ? -1 : round);
      first = Math.max(first, rounds[vertex]);
    }
    for (int round = first; round >= 0; round--) {
      for (int vertex = 0; vertex < rounds.length; vertex++) {
        if (rounds[vertex] == round) {
          insert(vertex);
        }
      }
      listener.grown(inserted, count);
    }
    closeGaps();
    return new Triangulation(vertices, simplices, count, workers.forSteps(20.0 * count));
  }

  private void insert(int vertex) {
    Cancellation.checkAt(inserted);
    latest = locate(vertex);
    if (!vertices.isWeighted() || predicates.conflicts(simplices, STRIDE * latest, vertex) > 0) {
      findCavity(latest, vertex);
      takeWalls();
      fillCavity(vertex);
    }
    if (++inserted % 256 == 0) {
      listener.grown(inserted, count);
    }
  }

  /**
   * Finds the simplex that holds a vertex, by stepping through any facet that has the vertex behind
   * it. In a Delaunay triangulation this walk never loops.
   */
  private int locate(int vertex) {
    int simplex = latest;
    int entered = -1;
    for (int corner = 0; corner < size; corner++) {
      if (corner != entered && predicates.side(simplices, STRIDE * simplex, corner, vertex) < 0) {
        int mirror = simplices[STRIDE * simplex + 4 + corner];
        simplex = mirror >> 2;
        entered = mirror & 3;
        corner = -1;
      }
    }
    return simplex;
  }

  /**
   * Searches outwards, layer by layer. Each list takes every candidate, and grows only for those
   * that belong in it, which spares a branch that could not be predicted.
   */
  private void findCavity(int start, int vertex) {
    cavity[0] = start;
    marks[start] = 1;
    cavitySize = 1;
    wallCount = 0;
    for (int from = 0; from < cavitySize; ) {
      int to = cavitySize;
      testNeighbours(listNeighbours(from, to), vertex);
      from = to;
    }
  }

  /** Lists the sides of a part of the cavity that do not face the cavity, and counts them. */
  private int listNeighbours(int from, int to) {
    int most = size * (to - from) + 1;
    untested = IntArrays.grow(untested, most);
    cavity = IntArrays.grow(cavity, cavitySize + most);
    walls = IntArrays.grow(walls, wallCount + most);
    int listed = 0;
    for (int member = from; member < to; member++) {
      int simplex = cavity[member];
      listed += list(4 * simplex, listed);
      listed += list(4 * simplex + 1, listed);
      listed += list(4 * simplex + 2, listed);
      listed += size == 4 ? list(4 * simplex + 3, listed) : 0;
    }
    return listed;
  }

  private int list(int side, int at) {
    int mirror = simplices[Triangulation.at(side) + 4];
    untested[at] = side;
    return mirror == Triangulation.NONE ? 1 : 1 - marks[mirror >> 2];
  }

  private void testNeighbours(int listed, int vertex) {
    int members = cavitySize;
    int found = wallCount;
    for (int i = 0; i < listed; i++) {
      int other = simplices[Triangulation.at(untested[i]) + 4] >> 2;
      walls[found] = untested[i];
      if (other == Triangulation.NONE) {
        found++;
      } else if (marks[other] == 0) {
        int conflicts = predicates.conflicts(simplices, STRIDE * other, vertex);
        marks[other] = (byte) conflicts;
        cavity[members] = other;
        members += conflicts;
        found += 1 - conflicts;
      }
    }
    cavitySize = members;
    wallCount = found;
  }

  /** Copies the walls out of the cavity's simplices, and finds storage for a simplex on each. */
  private void takeWalls() {
    bases = IntArrays.grow(bases, 4 * wallCount);
    for (int wall = 0; wall < wallCount; wall++) {
      int at = STRIDE * (walls[wall] >> 2);
      int apex = walls[wall] & 3;
      // Either is an even permutation of the corners that puts the apex first.
      bases[4 * wall] = simplices[at + (size == 3 ? (apex + 1) % 3 : apex ^ 1)];
      bases[4 * wall + 1] = simplices[at + (size == 3 ? (apex + 2) % 3 : apex ^ 2)];
      bases[4 * wall + 2] = size == 3 ? Triangulation.NONE : simplices[at + (apex ^ 3)];
      bases[4 * wall + 3] = simplices[at + 4 + apex];
    }
    for (int member = 0; member < cavitySize; member++) {
      marks[cavity[member]] = 0;
    }
    for (; cavitySize > wallCount; cavitySize--) {
      free.add(cavity[cavitySize - 1]);
    }
    cavity = IntArrays.grow(cavity, wallCount);
    for (; cavitySize < wallCount; cavitySize++) {
      cavity[cavitySize] = free.isEmpty() ? newSimplex() : free.popInt();
    }
  }

  private void fillCavity(int vertex) {
    ridges.start(wallCount * (size - 1) / 2);
    for (int wall = 0; wall < wallCount; wall++) {
      int simplex = cavity[wall];
      int a = bases[4 * wall];
      int b = bases[4 * wall + 1];
      int c = bases[4 * wall + 2];
      simplices[STRIDE * simplex] = vertex;
      simplices[STRIDE * simplex + 1] = a;
      simplices[STRIDE * simplex + 2] = b;
      simplices[STRIDE * simplex + 3] = c;
      join(4 * simplex, bases[4 * wall + 3]);
      ridges.add(4 * simplex + 1, b, c);
      ridges.add(4 * simplex + 2, c, a);
      if (size == 4) {
        ridges.add(4 * simplex + 3, a, b);
      }
    }
    ridges.join(simplices);
    latest = cavity[0];
  }

  private void join(int side, int mirror) {
    simplices[Triangulation.at(side) + 4] = mirror;
    if (mirror != Triangulation.NONE) {
      simplices[Triangulation.at(mirror) + 4] = side;
    }
  }

  private int newSimplex() {
    if (count == marks.length) {
      listener.grown(inserted, count);
      marks = Arrays.copyOf(marks, count + count / 2);
      simplices = Arrays.copyOf(simplices, Math.multiplyExact(STRIDE, marks.length));
    }
    return count++;
  }

  /** Moves the last simplices into the places that stayed free. */
  private void closeGaps() {
    free.sort(null);
    while (!free.isEmpty()) {
      int gap = free.popInt();
      if (gap < --count) {
        System.arraycopy(simplices, STRIDE * count, simplices, STRIDE * gap, STRIDE);
        for (int corner = 0; corner < size; corner++) {
          join(4 * gap + corner, simplices[STRIDE * gap + 4 + corner]);
        }
      }
    }
  }
}
