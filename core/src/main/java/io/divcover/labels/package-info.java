/**
 * From a run's landmarks back to any point: the nearest one, its piece, and its angles. Internal.
 *
 * <p>Angles are the circular coordinates of de Silva, Morozov and Vejdemo-Johansson, extended to
 * any row as by Perea.
 *
 * <ol>
 *   <li>The landmarks' loops are computed again over Z/47, and each one's cocycle is lifted to the
 *       integers. So a loop that exists only over Z/2, as in a projective plane, has no angle.
 *   <li>Least squares smooths the cocycle on the complex at the middle of its bar. It stops at a
 *       lower scale if another piece would join across a gap of twice the loop's birth. The weights
 *       offset uneven landmarks, though not wholly: on a ring, expect an error of up to 0.3
 *       radians.
 *   <li>A row blends the angles of its nearest landmarks. If it is farther from them than that
 *       scale, it gets none.
 * </ol>
 */
package io.divcover.labels;
