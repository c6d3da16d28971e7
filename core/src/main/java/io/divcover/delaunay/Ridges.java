package io.divcover.delaunay;

/**
 * Matches the new sides in a cavity with their mirrors. Two sides face each other if they stand on
 * the same <em>ridge</em>: an edge of the cavity's wall, or in the plane a vertex. One of the two
 * runs along it upwards, from the lower number to the higher, and the other downwards.
 */
final class Ridges {
  /** A usual cavity leaves so many nearly empty, and so seldom needs a second probe. */
  private static final int LEAST_SLOTS = 1024;

  private long[] ridges = {};

  /** The sides that run upwards, and after them those that run downwards. */
  private int[] sides = {};

  private int count;
  private int upwards;
  private int downwards;

  /** A hash table of positions among the sides, each added to {@link #before}. */
  private long[] table = {};

  /** The ridges of all earlier cavities. Lower entries are stale, so the table is never cleared. */
  private long before = 1;

  /** Starts on a cavity with so many ridges. */
  void start(int ridgeCount) {
    before += count;
    count = ridgeCount;
    upwards = 0;
    downwards = count;
    if (slots() > table.length) {
      table = new long[slots()];
      sides = new int[table.length];
      ridges = new long[table.length];
    }
  }

  /** Adds a side that runs along its ridge from one vertex to another. */
  void add(int side, int from, int to) {
    int up = (from - to) >> 31;
    int at = (upwards & up) | (downwards & ~up);
    upwards -= up;
    downwards += 1 + up;
    ridges[at] = (long) Math.min(from, to) << Integer.SIZE | Math.max(from, to);
    sides[at] = side;
  }

  /** Makes the two sides on each ridge mirrors of each other. */
  void join(int[] simplices) {
    int mask = slots() - 1;
    for (int up = 0; up < count; up++) {
      int slot = hash(ridges[up]) & mask;
      while (table[slot] >= before) {
        slot = (slot + 1) & mask;
      }
      table[slot] = before + up;
    }
    for (int down = count; down < 2 * count; down++) {
      int slot = hash(ridges[down]) & mask;
      while (ridges[(int) (table[slot] - before)] != ridges[down]) {
        slot = (slot + 1) & mask;
      }
      int mirror = sides[(int) (table[slot] - before)];
      simplices[Triangulation.at(mirror) + 4] = sides[down];
      simplices[Triangulation.at(sides[down]) + 4] = mirror;
    }
  }

  private int slots() {
    return Math.max(LEAST_SLOTS, 4 * Integer.highestOneBit(count));
  }

  private static int hash(long ridge) {
    return (int) ((ridge * 0x9E3779B97F4A7C15L) >>> 36);
  }
}
