package io.divcover.tiles;

import io.divcover.tiles.node.NodeRegion;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The split tree of the tiles. Each cut is across one axis, and a point on it belongs above.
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

  boolean isTile() {
    return below == null;
  }

  /** The tile that has the point at an offset of an array. */
  int owner(double[] points, int at) {
    return isTile()
        ? 0
        : points[at + axis] < cut ? below.owner(points, at) : below.tiles + above.owner(points, at);
  }

  /** The region of a tile, where the whole tree has a given one. */
  NodeRegion region(int tile, NodeRegion whole) {
    if (isTile()) {
      return whole;
    }
    return tile < below.tiles
        ? below.region(tile, whole.cut(axis, cut, false))
        : above.region(tile - below.tiles, whole.cut(axis, cut, true));
  }

  /** The nodes at a depth, and the tiles that lie higher, from left to right. */
  List<TileTree> at(int level) {
    return level == 0 || isTile()
        ? List.of(this)
        : Stream.concat(below.at(level - 1).stream(), above.at(level - 1).stream()).toList();
  }
}
