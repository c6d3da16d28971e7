package io.divcover.tiles;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * The split tree of the tiles. Each cut is across one axis, and a point on it belongs above. A tile
 * <em>owns</em> the points of its box, and also gets those of a halo round it.
 *
 * @param below null for a tile, as is the other child
 */
record TileTree(int axis, double cut, TileTree below, TileTree above, int tiles, int depth)
    implements Serializable {
  static final TileTree TILE = new TileTree(0, 0, null, null, 1, 0);

  static TileTree split(int axis, double cut, TileTree below, TileTree above) {
    return new TileTree(
        axis, cut, below, above, below.tiles + above.tiles, 1 + Math.max(below.depth, above.depth));
  }

  /** Whether the part below a cut gets a coordinate, with its halo. */
  static boolean reachesBelow(double coordinate, double cut, double halo) {
    return coordinate - cut <= halo;
  }

  /** The same for the part above. */
  static boolean reachesAbove(double coordinate, double cut, double halo) {
    return cut - coordinate <= halo;
  }

  /** Hands over each tile that gets a point. They are numbered from a first one. */
  void reach(double[] point, double halo, int first, IntConsumer tile) {
    if (below == null) {
      tile.accept(first);
      return;
    }
    if (reachesBelow(point[axis], cut, halo)) {
      below.reach(point, halo, first, tile);
    }
    if (reachesAbove(point[axis], cut, halo)) {
      above.reach(point, halo, first + below.tiles, tile);
    }
  }

  /** The tile that owns the point at an offset of an array. */
  int owner(double[] points, int at) {
    return below == null
        ? 0
        : points[at + axis] < cut ? below.owner(points, at) : below.tiles + above.owner(points, at);
  }

  /** The nodes at a depth, and the tiles that lie higher, from left to right. */
  List<TileTree> at(int level) {
    return level == 0 || below == null
        ? List.of(this)
        : Stream.concat(below.at(level - 1).stream(), above.at(level - 1).stream()).toList();
  }
}
