package io.divcover.rows;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Some consecutive rows of a partition. A reader may reuse the arrays for its next batch. Internal.
 *
 * @param coordinates row after row, all finite; may be longer than the rows need
 * @param keys each row's group keys as text (null for a null key), or null without groups
 * @param skipped bad rows left out since the batch before
 * @param fault null, or why the partition ends here. It travels as data, since Spark would log and
 *     retry an exception; the driver words it.
 */
public record Batch(
    double[] coordinates, int rows, String[][] keys, long skipped, Serializable fault)
    implements Serializable {
  /** A copy of some rows, which owns its arrays. Only a slice from row 0 counts the bad rows. */
  public Batch slice(int from, int to, int width) {
    return new Batch(
        Arrays.copyOfRange(coordinates, from * width, to * width),
        to - from,
        keys == null ? null : Arrays.copyOfRange(keys, from, to),
        from == 0 ? skipped : 0,
        from == 0 ? fault : null);
  }

  /** The counts of its rows that gave no point: those skipped, and any fault. */
  public ReadChecksum leftOut() {
    return new ReadChecksum(0, 0, skipped, fault != null);
  }

  /** A copy of each row's coordinates. */
  public double[][] points(int width) {
    double[][] points = new double[rows][];
    Arrays.setAll(points, row -> Arrays.copyOfRange(coordinates, row * width, (row + 1) * width));
    return points;
  }
}
