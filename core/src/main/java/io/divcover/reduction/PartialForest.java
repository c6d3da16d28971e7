package io.divcover.reduction;

import java.util.BitSet;

/**
 * Union-find for a graph of which only some links are here, the earliest first. Lower nodes are
 * older, and a link ends the younger of the two sets that it joins. A set is <em>open</em> if links
 * elsewhere may reach it, and then they may also end it sooner. Internal.
 */
public final class PartialForest {
  private final UnionFind sets;
  private final BitSet open;
  private int younger;
  private int elder;

  /** So many nodes, of which some are open. That set grows as links are held back. */
  public PartialForest(int nodes, BitSet open) {
    sets = new UnionFind(nodes);
    this.open = open;
  }

  /** Adds the next link. Unless it vanishes, it joins {@link #younger} to {@link #elder}. */
  public Fate add(int a, int b) {
    int first = sets.root(a);
    int second = sets.root(b);
    if (first == second) {
      return Fate.VANISHED;
    }
    younger = Math.max(first, second);
    elder = Math.min(first, second);
    sets.attach(younger, elder);
    if (!open.get(younger)) {
      return Fate.PAIRED;
    }
    open.set(elder);
    return Fate.HELD;
  }

  /** The oldest node of the set that the last link ended. */
  public int younger() {
    return younger;
  }

  /** The oldest node of the other set. */
  public int elder() {
    return elder;
  }
}
