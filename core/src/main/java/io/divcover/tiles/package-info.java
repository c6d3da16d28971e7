/**
 * The exact alpha barcode, from tiles that are joined up their split tree.
 *
 * <ol>
 *   <li>A first read takes a sample of 250,000 points. A split tree cuts it at medians, into tiles
 *       of up to 400,000 points.
 *   <li>One shuffle gives each point to one tile, which triangulates its own points. A point is
 *       <em>finished</em> when the spheres of all the tetrahedra round it lie inside the tile, or
 *       reach out only where the cloud has no points.
 *   <li>The tile reduces the simplices that have two finished corners, whose values are final. A
 *       pair is final when no other tile can change it, and its bar is written there. The other
 *       columns are held back.
 *   <li>The unfinished points go up with their neighbours and the held columns. A join does the
 *       same with those of as many neighbouring tiles as its memory holds, so that few points are
 *       triangulated more than twice. At the root every point is finished.
 * </ol>
 *
 * <p>All nodes order simplices alike, by values that are computed from the vertices in the order of
 * their coordinates. So the bars and their places equal those of one whole reduction, whatever the
 * tiles. A run on landmarks is the case of one tile, and without Spark the tiles run on threads.
 *
 * <p>With {@code --threshold T} a point is also finished once it lies T inside its node, so only a
 * layer of 2 T goes up. After the first read, a run that is too large for one join tries its top
 * joins on two small samples. If the growth from one to the other shows that a join would not fit,
 * it exits with 3, and names a T whose layers do. If a tile's triangulation proves too large, the
 * run starts again with tiles a quarter the size, down to 1,200 points.
 */
package io.divcover.tiles;
