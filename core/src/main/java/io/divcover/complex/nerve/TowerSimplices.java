package io.divcover.complex.nerve;

import io.divcover.complex.listed.SimplexLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHash;
import it.unimi.dsi.fastutil.ints.IntOpenCustomHashSet;
import java.util.Arrays;

/** An index of the listed simplices of one size: which there are, and those at each vertex. */
final class TowerSimplices {
  private final int size;
  private final SimplexLists lists;
  private final IntArrayList[] stars;

  /** Holds each simplex's number plus one, since 0 marks a free slot. */
  private final IntOpenCustomHashSet known = new IntOpenCustomHashSet(new ByVertices());

  TowerSimplices(SimplexLists lists, int size, int vertexCount) {
    this.lists = lists;
    this.size = size;
    stars = new IntArrayList[vertexCount];
    Arrays.setAll(stars, vertex -> new IntArrayList());
  }

  /** Adds the ascending vertices at the start of an array; false if they are there already. */
  boolean add(int[] simplex, double value) {
    int number = lists.count(size);
    lists.add(simplex, size, value);
    if (!known.add(number + 1)) {
      lists.removeLast(size);
      return false;
    }
    for (int i = 0; i < size; i++) {
      stars[simplex[i]].add(number);
    }
    return true;
  }

  int vertex(int simplex, int position) {
    return lists.vertices(size)[simplex * size + position];
  }

  /** The simplices at a vertex that touch no retired vertex. */
  IntArrayList star(int vertex, boolean[] retired) {
    stars[vertex].removeIf(
        (int simplex) -> {
          for (int i = 0; i < size; i++) {
            if (retired[vertex(simplex, i)]) {
              return true;
            }
          }
          return false;
        });
    return stars[vertex];
  }

  private final class ByVertices implements IntHash.Strategy {
    @Override
    public int hashCode(int key) {
      int[] vertices = lists.vertices(size);
      int hash = 0;
      for (int i = (key - 1) * size; key > 0 && i < key * size; i++) {
        hash = (hash ^ hash >>> 15) * 0x2C1B3C6D + vertices[i];
      }
      return hash;
    }

    @Override
    public boolean equals(int a, int b) {
      if (a == 0 || b == 0) {
        return a == b;
      }
      int[] vertices = lists.vertices(size);
      return Arrays.equals(vertices, (a - 1) * size, a * size, vertices, (b - 1) * size, b * size);
    }
  }
}
