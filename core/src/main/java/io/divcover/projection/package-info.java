/**
 * Principal components, and clouds that are projected on them.
 *
 * <p>The components are those of the rows of lowest hash: 20,000 of them, 6,000 in 768 coordinates,
 * and 4,000 in up to 3,072. Such samples merge exactly, where sums over all the rows would round
 * differently for each partitioning. Rows beyond 4 times the radius that holds 99% do not count, so
 * a row of −9999 takes no component. Under {@code angular} and {@code cosine} each row is first
 * scaled to length 1.
 *
 * <p><em>The noise edge.</em> Noise of variance v in d directions gives n rows no eigenvalue much
 * above v (1 + √(d/n))², by Marchenko and Pastur's law. Each of the first 48 components is tested
 * against all those from it on, with a margin that noise passes once in 1,000. Those that pass are
 * <em>signal</em>. The rest is dropped only if it has three or more directions of like variance,
 * and says nothing of what is kept. Real embeddings mostly have no such edge, and keep 48.
 *
 * <p><em>The density</em> is measured in the signal. Of more than three components it takes two or
 * three, whichever the variance falls more after. It looks for voids only where the fourth
 * component adds little, and then does so by default, so the shape has three counts. It is left out
 * with {@code --densest}. Its places in {@code density.csv} are given in the input's columns.
 *
 * <p><em>Shadows.</em> Pieces that lie apart in a projection lie apart in the data. But an open
 * curve, such as a helix, can have a circle for its shadow. So a loop of a projection counts only
 * if many cycles of the neighbour graph go round it. A notice tells of any that does not.
 */
package io.divcover.projection;
