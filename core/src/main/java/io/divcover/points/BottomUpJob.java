package io.divcover.points;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * A computation over a tree. The points are distributed to the leaves, and the nodes then run level
 * by level up to the root. Each node writes rows of numbers, which are stored where it ran, and
 * passes its unfinished work, the <em>remainder</em>, to its parent.
 *
 * <p>A node's output must not depend on the order in which its input arrives.
 *
 * @param <R> a remainder
 */
public interface BottomUpJob<R extends Serializable> extends Serializable {
  /**
   * The nodes of one level. The leaves are level 0, and the last level has only the root.
   *
   * @param parents for each node of the level that ran before, its parent among these
   */
  record Level(int number, int nodes, int[] parents) {}

  /** How many leaves there are. */
  int leaves();

  /** The level that is to run after one, given the {@link #load} that each of its nodes left. */
  Level after(int level, long[] loads);

  /** How many numbers one row has. */
  int rowWidth();

  /**
   * Distributes the first {@code points} points of an array: calls {@code toLeaf} with coordinates
   * and the leaf that gets them.
   */
  void deal(double[] coordinates, int points, ObjIntConsumer<double[]> toLeaf);

  /** Runs a leaf on its points. It must read the iterator to the end before it writes any row. */
  R leaf(int leaf, Iterator<double[]> dealt, Consumer<double[]> rows);

  /** How many points of a remainder the next node has to work on. */
  long load(R remainder);

  /** Runs an inner node on the remainders of its children. */
  R join(int level, List<R> children, Consumer<double[]> rows);
}
