/**
 * The graph of a sample's nearest neighbours: its distances, and the shape that it shows.
 *
 * <p>Each row of a sample is joined to its 15 nearest, or to 10 in a small cloud. From 4,000 rows
 * on, a feature must show in two disjoint samples of 2,000; a third is drawn if they differ. A
 * smaller cloud is one sample, and the run says so. Rounded columns are first spread over their
 * step.
 *
 * <ul>
 *   <li>A piece: A gap in the spectrum of the random walk proposes clusters. A walk must leave one
 *       in at most 8% of its steps, and 3 times more slowly than the next mode fades; on a curve,
 *       10 times. Edges whose ends share under a fifth of their neighbours are left out.
 *   <li>A loop or void: Rips on 120 landmarks of each piece, in the effective resistance of its 12
 *       slowest modes. In units of the piece's radius a clean ring's loop is 1.5 long. A loop needs
 *       0.5 to 0.9, more in a smaller piece, and a void 0.6 of that.
 * </ul>
 *
 * <p>The richer view gives the first line if it shows more than the barcode does. Holes of the
 * barcode that bridge a gap wider than the graph's neighbourhoods do not count for it.
 */
package io.divcover.graph;
