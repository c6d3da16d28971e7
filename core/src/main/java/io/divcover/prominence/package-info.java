/**
 * Which features stand out from sampling noise: a rule of thumb, unlike the guarantee. {@code
 * HoleRule} and {@code PieceRule} have its thresholds.
 *
 * <p>In a periodic box, a grid of up to 262,144 nodes tells from which scales the balls round the
 * points wind round the box, and from which the space between them no longer does. Of the bars that
 * reach the threshold, or for {@code rips} a third of the shortest side, those born at these scales
 * are the box's own. Any other that is still open is judged as usual. The grid is coarse, so among
 * open bars that are born at nearly one scale it finds how many are the box's, not which. Beyond
 * three coordinates, each axis counts along which the points leave no wide gap.
 */
package io.divcover.prominence;
