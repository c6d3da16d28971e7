package io.divcover.tiles.node;

import io.divcover.limits.Cancellation;
import io.divcover.reduction.Fate;
import io.divcover.reduction.PartialForest;
import io.divcover.reduction.UnionFind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The bars of the top dimension: loops in the plane, voids in space. By duality they are the pieces
 * of the empty space. Backwards in scale, top simplices open and facets join them, so union-find on
 * the top simplices does it, and the piece that opened later ends. The outside is the oldest.
 */
final class Cavities {
  /** The links that are held back. */
  final Columns held = new Columns();

  /** The facets that end no top simplex at once, ascending. */
  final int[] rest;

  /** The positions in that list, in the order in which those facets enter. */
  final int[] order;

  private final Layer facets;
  private final Layer cells;
  private final int[] links;

  /** The number that the outside has among the top simplices. */
  private final int outside;

  /**
   * Pairs the facets that close a cavity. The given ones are among the {@link #rest} even without a
   * link.
   */
  Cavities(Fragment fragment, BitSet listed) {
    facets = fragment.layers[fragment.top - 1];
    cells = fragment.layers[fragment.top];
    links = fragment.passages;
    outside = cells.count();
    UnionFind spaces = joinNeighbours();
    IntArrayList left = new IntArrayList(facets.count() / 3 * 2);
    for (int facet = 0; facet < facets.count(); facet++) {
      if (!facets.has(facet, Layer.SETTLED)
          && (links[2 * facet] != Fragment.NO_LINK || listed.get(facet))) {
        left.add(facet);
      }
    }
    rest = left.toIntArray();
    order = facets.order(rest);
    joinTheRest(spaces);
  }

  /**
   * Most top simplices end at their last facet, in an older neighbour, and that takes no sorting.
   */
  private UnionFind joinNeighbours() {
    int[] last = new int[outside + 1];
    Arrays.fill(last, -1);
    for (int at = 0; at < links.length; at++) {
      Cancellation.checkAt(at);
      if (links[at] >= 0 && links[at] != links[at ^ 1] && !facets.has(at >> 1, Layer.SETTLED)) {
        int known = last[links[at]];
        last[links[at]] = known < 0 || facets.compare(at >> 1, known >> 1) > 0 ? at : known;
      }
    }
    UnionFind spaces = new UnionFind(outside + 1);
    for (int cell = 0; cell < outside; cell++) {
      Cancellation.checkAt(cell);
      if (last[cell] >= 0 && !cells.has(cell, Layer.OPEN) && byAge(end(last[cell] ^ 1), cell) < 0) {
        spaces.attach(cell, end(last[cell] ^ 1));
        pair(last[cell] >> 1, cell);
      }
    }
    return spaces;
  }

  /** Numbers the spaces afresh, so that the jumps of union-find stay in the cache. */
  private void joinTheRest(UnionFind spaces) {
    IntArrayList roots = new IntArrayList();
    BitSet open = new BitSet();
    int[] spaceOf = new int[outside + 1];
    for (int cell = 0; cell <= outside; cell++) {
      if (cell == outside || (cells.has(cell, Layer.PRESENT) && !cells.has(cell, Layer.SETTLED))) {
        open.set(roots.size(), cell < outside && cells.has(cell, Layer.OPEN));
        spaceOf[cell] = roots.size();
        roots.add(cell);
      }
    }
    long[] between = new long[rest.length];
    for (int i = 0; i < rest.length; i++) {
      Cancellation.checkAt(i);
      if (links[2 * rest[i]] != Fragment.NO_LINK) {
        between[i] =
            (long) spaceOf[spaces.root(end(2 * rest[i]))] << 32
                | spaceOf[spaces.root(end(2 * rest[i] + 1))];
      }
    }
    long[] sorted = new long[rest.length];
    Arrays.setAll(sorted, place -> between[order[place]]);
    PartialForest forest =
        new PartialForest(roots.size(), open, (a, b) -> byAge(roots.getInt(a), roots.getInt(b)));
    for (int place = rest.length - 1; place >= 0; place--) {
      Cancellation.checkAt(place);
      Fate fate = forest.add((int) (sorted[place] >> 32), (int) sorted[place]);
      if (fate == Fate.PAIRED) {
        pair(rest[order[place]], roots.getInt(forest.younger()));
      } else if (fate == Fate.HELD) {
        hold(rest[order[place]], roots.getInt(forest.younger()), roots.getInt(forest.elder()));
      }
    }
  }

  private int end(int at) {
    return links[at] == Columns.OUTSIDE ? outside : links[at];
  }

  /** Negative if the first of two spaces opens earlier, which is at a later scale. */
  private int byAge(int a, int b) {
    return a == outside ? -1 : b == outside ? 1 : cells.compare(b, a);
  }

  private void pair(int facet, int cell) {
    facets.killers[facet] = cell;
    facets.mark(facet, Layer.SETTLED);
    cells.mark(cell, Layer.SETTLED);
  }

  private void hold(int facet, int younger, int elder) {
    held.link(facet, younger, elder == outside ? Columns.OUTSIDE : elder);
    facets.mark(facet, Layer.HELD);
    cells.mark(younger, Layer.HELD);
    cells.mark(elder == outside ? younger : elder, Layer.HELD);
  }
}
