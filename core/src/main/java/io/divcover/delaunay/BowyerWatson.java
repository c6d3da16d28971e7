package io.divcover.delaunay;

import io.divcover.limits.Cancellation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
  private static final byte IN_CAVITY = 1;
  private static final byte OUTSIDE = 2;

  private final Vertices vertices;
  private final Triangulation.Listener listener;
  private final Predicates predicates;
  private final int size;
  private int[] simplices;
  private byte[] marks;
  private int count = 1;
  private int inserted;
  private int latest;

  /**
   * The simplices whose storage can be reused: those of the cavity, and any left over from earlier
   * cavities.
   */
  private final IntArrayList free = new IntArrayList();

  /** By wall of the cavity: the corners of its new simplex, then the side that it faces. */
  private int[] walls = new int[0];

  private int wallCount;

  /**
   * A hash table from a ridge of the cavity to the new side on that ridge which is waiting for its
   * mirror.
   */
  private long[] ridges = new long[0];

  private int[] waiting = new int[0];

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

  Triangulation run(BitSet leftOut) {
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
    return new Triangulation(vertices, simplices, count);
  }

  private void insert(int vertex) {
    Cancellation.checkAt(inserted);
    latest = locate(vertex);
    if (!vertices.isWeighted() || predicates.conflicts(simplices, STRIDE * latest, vertex)) {
      findCavity(latest, vertex);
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

  private void findCavity(int start, int vertex) {
    wallCount = 0;
    int next = free.size();
    free.add(start);
    marks[start] = IN_CAVITY;
    for (; next < free.size(); next++) {
      int at = STRIDE * free.getInt(next);
      for (int corner = 0; corner < size; corner++) {
        int mirror = simplices[at + 4 + corner];
        int other = mirror >> 2;
        if (mirror != Triangulation.NONE && marks[other] == 0) {
          boolean conflicts = predicates.conflicts(simplices, STRIDE * other, vertex);
          marks[other] = conflicts ? IN_CAVITY : OUTSIDE;
          if (conflicts) {
            free.add(other);
          }
        }
        if (mirror == Triangulation.NONE || marks[other] == OUTSIDE) {
          addWall(at, corner, vertex, mirror);
        }
      }
    }
  }

  private void addWall(int at, int corner, int vertex, int mirror) {
    int wall = 6 * wallCount++;
    if (wall == walls.length) {
      walls = Arrays.copyOf(walls, 2 * wall + 6 * 64);
    }
    for (int i = 0; i < 4; i++) {
      walls[wall + i] = simplices[at + i];
    }
    walls[wall + corner] = vertex;
    walls[wall + 4] = corner;
    walls[wall + 5] = mirror;
  }

  private void fillCavity(int vertex) {
    int slots = Math.max(512, 16 * Integer.highestOneBit(wallCount));
    if (slots > ridges.length) {
      ridges = new long[slots];
      waiting = new int[2 * slots];
    }
    for (int wall = 0; wall < 6 * wallCount; wall += 6) {
      int simplex = free.isEmpty() ? newSimplex() : free.popInt();
      int at = STRIDE * simplex;
      int apex = walls[wall + 4];
      for (int i = 0; i < 4; i++) {
        simplices[at + i] = walls[wall + i];
      }
      marks[simplex] = 0;
      join(4 * simplex + apex, walls[wall + 5]);
      if (walls[wall + 5] != Triangulation.NONE) {
        marks[walls[wall + 5] >> 2] = 0;
      }
      if (size == 3) {
        int a = (apex + 1) % 3;
        int b = (apex + 2) % 3;
        joinAcrossRidge(4 * simplex + a, simplices[at + b], 0, vertex, slots);
        joinAcrossRidge(4 * simplex + b, simplices[at + a], 0, vertex, slots);
      } else {
        int a = simplices[at + (apex ^ 1)];
        int b = simplices[at + (apex ^ 2)];
        int c = simplices[at + (apex ^ 3)];
        joinAcrossRidge(4 * simplex + (apex ^ 1), b, c, vertex, slots);
        joinAcrossRidge(4 * simplex + (apex ^ 2), a, c, vertex, slots);
        joinAcrossRidge(4 * simplex + (apex ^ 3), a, b, vertex, slots);
      }
      latest = simplex;
    }
  }

  /**
   * Joins a new side to the other new side on its ridge. Entries are tagged with the vertex being
   * inserted, so the table needs no clearing.
   */
  private void joinAcrossRidge(int side, int a, int b, int vertex, int slots) {
    long ridge = (long) Math.min(a, b) << 32 | Math.max(a, b);
    int slot = (int) ((ridge * 0x9E3779B97F4A7C15L) >>> 36) & (slots - 1);
    for (; waiting[2 * slot] == vertex + 1; slot = (slot + 1) & (slots - 1)) {
      if (ridges[slot] == ridge) {
        join(side, waiting[2 * slot + 1]);
        return;
      }
    }
    ridges[slot] = ridge;
    waiting[2 * slot] = vertex + 1;
    waiting[2 * slot + 1] = side;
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
