/**
 * Choosing points that all the others lie near, and bounding that distance, r. Internal.
 *
 * <p>For {@code rips}, up to some tens of thousands of distinct points, the landmarks are the first
 * in farthest-point order, and r is exact. A larger cloud goes one of three ways.
 *
 * <ul>
 *   <li><em>One read</em>, for up to 1,024 landmarks in up to three Euclidean coordinates. The read
 *       gathers the cells of {@code alpha}'s grid, hundreds to a landmark. The landmarks start as
 *       the first of the cells' points in farthest-point order, and in eight rounds move towards
 *       the middle of their cells. r is the largest distance from a landmark to a corner of one of
 *       its cells' boxes. That bound is mostly below the exact r of several passes.
 *   <li><em>Two reads</em>, from 16 coordinates on. The first draws a sample by hash, whose
 *       farthest-point order gives nine tenths of the landmarks. The second finds the rows that lie
 *       farthest from those. They give the rest, and a bound on r.
 *   <li><em>Several passes</em> otherwise. A divisive cover without overlap is grown on a sample
 *       chosen by a hash of the coordinates. Each cell gives a candidate, and the landmarks are the
 *       first of those in farthest-point order. A pass measures r exactly, and returns points that
 *       the sample missed. While r is more than 15% above the radius of the candidates alone, those
 *       join them and the choice is repeated, six times at most.
 * </ul>
 *
 * <p>The landmarks of {@code alpha} come from the divisive cover with fixed cuts and no overlap: a
 * grid laid out from 0 whose sides are powers of two, halved one axis at a time. Its boxes are the
 * cells. Each task keeps a count, a bounding box and the point of lowest hash for each occupied
 * cell, and moves to a coarser grid when it has more than {@code --landmarks} cells. So one read
 * gives the finest such grid, with between half and all of that many landmarks in most clouds. r is
 * the largest distance from a landmark to a corner of its cell's box, which bounds it for all the
 * points. A second read could bring r down to about 0.6 of that, at twice the cost.
 */
package io.divcover.landmarks;
