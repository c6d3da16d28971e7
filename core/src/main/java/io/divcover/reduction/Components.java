package io.divcover.reduction;

import io.divcover.persistence.Bar;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Dimension 0, by union-find: when two components meet, the younger dies.
 *
 * @param loopBirths the critical edges that join no two components, ascending
 */
record Components(List<Bar> bars, long[] loopBirths) {
  static Components of(Filtration filtration) {
    int[] parent = IntStream.range(0, filtration.vertexCount()).toArray();
    List<Bar> bars = new ArrayList<>();
    LongArrayList loopBirths = new LongArrayList();
    for (long edge : filtration.critical(1)) {
      long[] ends = filtration.facets(1, edge);
      int a = oldest(parent, (int) ends[0]);
      int b = oldest(parent, (int) ends[1]);
      if (a == b) {
        loopBirths.add(edge);
        continue;
      }
      parent[Math.max(a, b)] = Math.min(a, b);
      double birth = filtration.value(0, Math.max(a, b));
      double death = filtration.value(1, edge);
      if (birth < death) {
        bars.add(new Bar(0, birth, death));
      }
    }
    for (int vertex = 0; vertex < parent.length; vertex++) {
      if (parent[vertex] == vertex) {
        bars.add(new Bar(0, filtration.value(0, vertex), Double.POSITIVE_INFINITY));
      }
    }
    return new Components(bars, loopBirths.toLongArray());
  }

  private static int oldest(int[] parent, int start) {
    int vertex = start;
    while (parent[vertex] != vertex) {
      parent[vertex] = parent[parent[vertex]];
      vertex = parent[vertex];
    }
    return vertex;
  }
}
