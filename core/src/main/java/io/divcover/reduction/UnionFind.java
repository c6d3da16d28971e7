package io.divcover.reduction;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, where the caller chooses each set's root. Internal. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    Arrays.setAll(parent, member -> member);
  }

  /** The root of a member's set. */
  public int root(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Makes the set of a root a part of the set of another member. */
  public void attach(int root, int other) {
    parent[root] = other;
  }
}
