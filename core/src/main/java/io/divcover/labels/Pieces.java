package io.divcover.labels;

import io.divcover.points.Block;
import io.divcover.points.Ruler;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The connected pieces of landmarks at a scale. A flood takes each landmark out of the search tree
 * as it reaches it, so no pair within a piece is measured twice.
 */
final class Pieces {
  private final Block block;
  private final Ruler ruler;
  private final double scale;

  /** By node, the landmarks that the flood has taken. */
  private final int[] taken;

  private final BitSet reached = new BitSet();

  /** Positions in the block, piece after piece. */
  private final IntArrayList queue = new IntArrayList();

  private Pieces(LandmarkIndex index, double scale) {
    block = index.block();
    ruler = new Ruler(index.space(), block);
    this.scale = scale;
    taken = new int[block.nodes().length / 3];
  }

  /** Each landmark's piece. They count from 0, the one with the most landmarks first. */
  static int[] of(LandmarkIndex index, double scale) {
    List<int[]> pieces =
        new Pieces(index, scale)
            .flood().stream()
                .map(
                    piece -> Arrays.stream(piece).map(at -> index.numbers()[at]).sorted().toArray())
                .sorted(
                    Comparator.<int[]>comparingInt(piece -> -piece.length)
                        .thenComparingInt(piece -> piece[0]))
                .toList();
    int[] labels = new int[index.numbers().length];
    for (int piece = 0; piece < pieces.size(); piece++) {
      for (int landmark : pieces.get(piece)) {
        labels[landmark] = piece;
      }
    }
    return labels;
  }

  private List<int[]> flood() {
    List<int[]> pieces = new ArrayList<>();
    for (int seed = 0; seed < block.size(); seed = reached.nextClearBit(seed + 1)) {
      queue.clear();
      take(seed * block.dimensions(), 0);
      for (int head = 0; head < queue.size(); head++) {
        take(queue.getInt(head) * block.dimensions(), 0);
      }
      pieces.add(queue.toIntArray());
    }
    return pieces;
  }

  /** Queues a node's landmarks within the scale of the one at an offset. */
  private void take(int from, int node) {
    double[] points = block.coordinates();
    if (taken[node] == block.to(node) - block.from(node)
        || ruler.nearest(points, from, node) > scale) {
      return;
    }
    int before = queue.size();
    if (block.isChunk(node)) {
      for (int at = block.from(node); at < block.to(node); at++) {
        int offset = at * block.dimensions();
        if (!reached.get(at)
            && (offset == from || ruler.space().distance(points, from, points, offset) <= scale)) {
          reached.set(at);
          queue.add(at);
        }
      }
    } else {
      take(from, node + 1);
      take(from, block.second(node));
    }
    taken[node] += queue.size() - before;
  }
}
