package io.divcover.complex.alpha;

import io.divcover.delaunay.Triangulation;

/**
 * The set of the edges of a triangulation in space. Each vertex has a small hash table of the later
 * ends of its edges, so edges that are close in space are close in memory.
 */
final class EdgeTable {
  /** By vertex: where its table starts. */
  private final int[] starts;

  /** 1 more than a later end, or 0. */
  private final int[] slots;

  EdgeTable(Triangulation mesh) {
    starts = new int[mesh.vertices().count() + mesh.size() + 1];
    for (int side = 0; side < 4 * mesh.count(); side++) {
      starts[mesh.corner(side) + 1]++;
    }
    for (int vertex = 1; vertex < starts.length; vertex++) {
      // By Euler's formula, a vertex of t tetrahedra has t / 2 + 2 edges.
      starts[vertex] = starts[vertex - 1] + (int) (0.6 * starts[vertex]) + 3;
    }
    slots = new int[starts[starts.length - 1]];
  }

  /** Adds an edge if it is new, and returns its slot. */
  int add(int earlier, int later) {
    int start = starts[earlier];
    int end = starts[earlier + 1];
    int slot = start + (int) ((Integer.toUnsignedLong(later * 0x9E3779B9) * (end - start)) >>> 32);
    // One test for both a free slot and this edge's own, which is nearly always passed.
    while (Math.min(slots[slot], slots[slot] ^ (later + 1)) != 0) {
      slot = slot + 1 < end ? slot + 1 : start;
    }
    slots[slot] = later + 1;
    return slot;
  }

  /**
   * Numbers the edges, and returns the two ends of each. Nothing can be added after that.
   *
   * @param wanted some slots, which are replaced by the numbers of their edges
   */
  int[] number(int[] wanted) {
    int count = 0;
    for (int slot : slots) {
      count += Triangulation.less(0, slot);
    }
    int[] ends = new int[2 * count];
    for (int vertex = 0, edge = 0; edge < count; vertex++) {
      for (int slot = starts[vertex]; slot < starts[vertex + 1] && edge < count; slot++) {
        int entry = slots[slot];
        ends[2 * edge] = vertex;
        ends[2 * edge + 1] = entry - 1;
        slots[slot] = edge;
        edge += Triangulation.less(0, entry);
      }
    }
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = slots[wanted[i]];
    }
    return ends;
  }
}
