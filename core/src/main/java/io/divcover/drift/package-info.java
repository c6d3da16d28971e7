/**
 * Whether the shape of some rows differs from that of earlier ones by more than chance.
 *
 * <p>A period keeps up to 50,000 rows, or fewer in many coordinates. Both sides are counted in the
 * same windows, of several sizes, in samples of the same size. Only the <em>dense part</em> counts:
 * the windows with 7 rows or more, less the sparsest 8% of the rows if those are ten times sparser
 * than most. A piece must rise above 10 rows, and above 0.3% of them all.
 *
 * <p>A piece, loop or void that is born at the count b and dies at d has the <em>strength</em> 1 −
 * √(d/b). The strongest of each dimension is compared with the baseline's strongest, the second
 * with the second, and so on. So a cloud that only moves or grows is steady. The <em>distance</em>
 * is the change in strength that comes nearest to its threshold, or passes it farthest. The
 * <em>threshold</em> is the largest of:
 *
 * <ul>
 *   <li>what chance does at that significance, judged from 12 pairs of samples of the baseline, as
 *       if it were normal;
 *   <li>four standard deviations among the baseline's periods;
 *   <li>0.25, since enough rows make any change significant.
 * </ul>
 *
 * <p>This is done for the whole cloud, and again round each piece of its neighbour graph. Wider
 * rows first lose their strays. Each part is then seen in up to three principal components of both
 * sides together.
 */
package io.divcover.drift;
