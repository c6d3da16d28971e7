package io.divcover.reduction;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.BitSet;

/**
 * Union-find for a graph of which only some links are here, the earliest first. A link ends the
 * younger of the two sets that it joins. A set is <em>open</em> if links elsewhere may reach it,
 * and then they may also end it sooner. Internal.
 */
public final class PartialForest {
  private final UnionFind sets;
  private final BitSet open;
  private final IntComparator byAge;
  private int younger;
  private int elder;

  /**
   * So many nodes, of which some are open. That set grows as links are held back. The comparator
   * puts the older of two nodes first.
   */
  public PartialForest(int nodes, BitSet open, IntComparator byAge) {
    this.byAge = byAge;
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
    elder = byAge.compare(first, second) < 0 ? first : second;
    younger = first + second - elder;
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
