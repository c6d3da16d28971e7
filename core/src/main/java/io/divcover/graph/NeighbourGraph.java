package io.divcover.graph;

import io.divcover.reduction.UnionFind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A graph without lengths or directions.
 *
 * @param adjacent the neighbours of each vertex
 */
record NeighbourGraph(int[][] adjacent) {
  /** Joins each vertex to those that it names, and to those that name it. */
  static NeighbourGraph joining(int[][] named) {
    IntArrayList[] both = new IntArrayList[named.length];
    Arrays.setAll(both, vertex -> new IntArrayList(named[vertex]));
    for (int vertex = 0; vertex < named.length; vertex++) {
      for (int other : named[vertex]) {
        if (!both[other].contains(vertex)) {
          both[other].add(vertex);
        }
      }
    }
    return new NeighbourGraph(
        Arrays.stream(both).map(IntArrayList::toIntArray).toArray(int[][]::new));
  }

  int size() {
    return adjacent.length;
  }

  int degree(int vertex) {
    return adjacent[vertex].length;
  }

  /** The graph among some of its vertices, which are numbered by their place in the list. */
  NeighbourGraph among(int[] members) {
    int[] places = new int[size()];
    Arrays.fill(places, -1);
    for (int place = 0; place < members.length; place++) {
      places[members[place]] = place;
    }
    int[][] kept = new int[members.length][];
    for (int place = 0; place < members.length; place++) {
      IntArrayList own = new IntArrayList();
      for (int other : adjacent[members[place]]) {
        if (places[other] >= 0) {
          own.add(places[other]);
        }
      }
      kept[place] = own.toIntArray();
    }
    return new NeighbourGraph(kept);
  }

  /** The vertices of each connected component. */
  List<int[]> components() {
    UnionFind joined = new UnionFind(size());
    for (int vertex = 0; vertex < size(); vertex++) {
      for (int other : adjacent[vertex]) {
        if (joined.root(other) != joined.root(vertex)) {
          joined.attach(joined.root(other), vertex);
        }
      }
    }
    return classes(joined::root);
  }

  /** The vertices with each label, ascending, in the order in which the labels first occur. */
  List<int[]> classes(IntUnaryOperator label) {
    Map<Integer, IntArrayList> classes = new LinkedHashMap<>();
    IntStream.range(0, size())
        .forEach(
            vertex ->
                classes
                    .computeIfAbsent(label.applyAsInt(vertex), key -> new IntArrayList())
                    .add(vertex));
    return classes.values().stream().map(IntArrayList::toIntArray).toList();
  }

  /** The chance that one step of a random walk among some vertices leaves them. */
  double conductance(int[] members) {
    double all = Arrays.stream(members).map(this::degree).sum();
    return 1 - Arrays.stream(among(members).adjacent).mapToInt(own -> own.length).sum() / all;
  }
}
