package io.divcover.reduction;

import io.divcover.persistence.Bar;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Dimension 0, by union-find: when two components meet, the younger dies.
 *
 * @param intervals in the order of a barcode
 * @param loopBirths the critical edges that join no two components, ascending
 */
record Components(List<Interval> intervals, long[] loopBirths) {
  private static final long[] NO_COCYCLE = {};

  static Components of(Filtration filtration) {
    UnionFind pieces = new UnionFind(filtration.vertexCount());
    List<Interval> intervals = new ArrayList<>();
    LongArrayList loopBirths = new LongArrayList();
    for (long edge : filtration.critical(1)) {
      long[] ends = filtration.facets(1, edge);
      int a = pieces.root((int) ends[0]);
      int b = pieces.root((int) ends[1]);
      if (a == b) {
        loopBirths.add(edge);
        continue;
      }
      pieces.attach(Math.max(a, b), Math.min(a, b));
      double birth = filtration.value(0, Math.max(a, b));
      double death = filtration.value(1, edge);
      if (birth < death) {
        intervals.add(
            new Interval(
                new Bar(0, birth, death),
                new PersistencePair(Math.max(a, b), edge, 1, NO_COCYCLE)));
      }
    }
    for (int vertex = 0; vertex < filtration.vertexCount(); vertex++) {
      if (pieces.root(vertex) == vertex) {
        Bar bar = new Bar(0, filtration.value(0, vertex), Double.POSITIVE_INFINITY);
        intervals.add(
            new Interval(bar, new PersistencePair(vertex, Filtration.NONE, 1, NO_COCYCLE)));
      }
    }
    intervals.sort(Interval.LONGEST_FIRST);
    return new Components(intervals, loopBirths.toLongArray());
  }
}
