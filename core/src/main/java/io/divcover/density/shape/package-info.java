/**
 * From the counts on a ladder of windows to the features that are claimed, and their places.
 *
 * <p>These steps are rules of thumb.
 *
 * <ol>
 *   <li><em>A ladder of windows.</em> Their radius starts at 0.4 of the cloud's extent, and falls
 *       in steps of √2. Each rung covers only the stretches of each axis where the last one found
 *       rows, so the ladder closes in on a shape among far strays or wide clutter. It ends at
 *       400,000 nodes, at 600 on one axis, or when no window holds 40 rows. Windows below 1.5 cells
 *       of the read count a sample of up to 300,000 rows.
 *   <li><em>Size.</em> Enough rows make every ripple significant. The density must also fall by a
 *       factor of 2 for a piece, and 1.3 for a hole.
 *   <li><em>A hole or its lumps.</em> A wall may first appear as several pieces. If the density
 *       between those falls by more than 30, or the hole's fall is less than theirs to the power
 *       1.5, the hole is only the gap among clusters, and is dropped. Otherwise, if they fall by at
 *       most 3, they are an uneven wall, and are dropped. The loops in a void's wall are treated
 *       alike. A hole is also dropped if its wall closes at a place that smaller windows find
 *       empty, as between the turns of a spiral.
 *   <li><em>The rung.</em> The shape is the richest that is significant on one rung and has half
 *       the needed exponent on the next, unless still smaller windows have rows enough to show it
 *       too, and do not. Where many features are near the limit, it counts only those that pass.
 *   <li><em>The witness.</em> The density gives the first line if it has more features than stand
 *       out in the barcode, not counting the barcode's gaps among its pieces. It wins a tie where
 *       there are such gaps, or clutter. If the barcode shows a hole of its own, pieces of the
 *       density count only with a fall above 30. So the barcode leads on clean data, where it sees
 *       finer detail, and below some thousands of rows, where the band is too wide to show a hole.
 * </ol>
 *
 * <p>A piece's <em>place</em> is its peak. A hole's is where it closes when its wall is thickened
 * evenly.
 *
 * <p><em>Clutter</em> is a hump in the histogram of the rows by the density round them, with a
 * valley between it and the rest. Its level is the upper end of that valley, and lies below every
 * feature's birth. Above it, each node belongs to the piece whose peak it climbs to.
 */
package io.divcover.density.shape;
