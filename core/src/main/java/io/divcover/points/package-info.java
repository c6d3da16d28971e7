/**
 * Blocks of points with their index, and the seam between the algorithms and where the points live:
 * a {@link io.divcover.points.PointCloud} answers a {@link io.divcover.points.Query}. Depends on
 * {@code metric} and {@code limits}. Internal.
 *
 * <p>A pass over the points is cheap for these reasons:
 *
 * <ul>
 *   <li>A block is 24 MB of coordinates in one array, sorted once by grid cell, under a binary tree
 *       of boxes. Its leaves are chunks of at most 64 points, so a subset of one is one {@code
 *       long}.
 *   <li>No point carries a label. Each pass walks the block's tree down the split tree again. Whole
 *       boxes settle at once, and only the chunks that a cut crosses are read.
 *   <li>One pass serves a whole level of the split tree. For {@code --cells} it divides ahead and
 *       cuts back.
 *   <li>A half that holds the point on one of its parent's faces has that face too, and does not
 *       search for it.
 *   <li>The driver gets only the maximal signatures: the sets of cells that share a point. They
 *       span the nerve of the cells, and the nerve at each larger scale follows from it by
 *       contractions.
 * </ul>
 */
package io.divcover.points;
