package io.divcover.report;

/**
 * How much of a cloud a page holds. Groups share about as much as twenty single clouds get.
 *
 * @param bars about how many are drawn, beside those that are listed
 * @param listed of each dimension, the most bars that are listed with their places
 * @param sites the most dots
 * @param simplices those of all its cycles
 * @param grid the steps across half the cloud to which the dots are rounded
 * @param whole whether it has the Betti curves, and the figures of its density and its graph
 */
record Detail(int bars, int listed, int sites, int simplices, int grid, boolean whole) {
  static final Detail ALONE = new Detail(4_500, 2_000, 8_000, 20_000, 100_000, true);

  /** That of each of so many groups. */
  static Detail among(int groups) {
    return new Detail(
        share(100_000, groups, 12, 600),
        share(15_000, groups, 2, 500),
        share(300_000, groups, 30, 1_500),
        share(400_000, groups, 160, 4_000),
        1_000,
        groups <= 1_000);
  }

  private static int share(int all, int groups, int least, int most) {
    return Math.max(least, Math.min(most, all / Math.max(1, groups)));
  }
}
