package io.divcover.input.scan;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.rows.Batch;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The batches of one partition, which end at its first fault. Internal. */
public abstract class Batches implements Iterator<Batch> {
  private static final int MOST_ROWS = 4096;
  private static final int MOST_COORDINATES = 1 << 16;

  /** This many batches on each side of a bad row are counted, to see whether such rows are rare. */
  private static final int BATCHES_AROUND_A_FAULT = 16;

  protected final int dimensions;
  protected final int capacity;
  protected final double[] coordinates;

  /** Null without key columns. */
  protected final String[][] keys;

  protected int rows;

  private final boolean skipBadRows;
  private long skipped;
  private long delivered;
  private Fault fault;
  private boolean ended;

  protected Batches(int dimensions, boolean keyed, boolean skipBadRows) {
    this.dimensions = dimensions;
    this.skipBadRows = skipBadRows;
    capacity = Math.max(1, Math.min(MOST_ROWS, MOST_COORDINATES / dimensions));
    coordinates = new double[capacity * dimensions];
    keys = keyed ? new String[capacity][] : null;
  }

  /** The first position in a range whose value cannot be a coordinate, or -1. */
  public static int firstUnusable(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!(Math.abs(values[i]) <= Limits.MAGNITUDE)) {
        return i;
      }
    }
    return -1;
  }

  /** Adds rows to the empty batch, up to its capacity; false once the partition has ended. */
  protected abstract boolean fill();

  /**
   * Counts a bad row, and returns whether to skip it. It returns false for the row that ends the
   * partition: the caller must pass that row to {@link #stop}, and then keep reading.
   */
  protected final boolean skip() {
    skipped++;
    return skipBadRows || fault != null;
  }

  /** Notes the bad row that ends the partition. */
  protected final void stop(Fault.BadRow row) {
    fault = row;
  }

  @Override
  public final boolean hasNext() {
    return !ended;
  }

  @Override
  public final Batch next() {
    if (ended) {
      throw new NoSuchElementException();
    }
    rows = 0;
    skipped = 0;
    try {
      ended = !fill();
      if (fault instanceof Fault.BadRow first) {
        fault = withAdvice(first);
      }
      delivered += rows;
    } catch (BadInputException | LimitException e) {
      fault = Fault.Refused.of(e);
    }
    ended |= fault != null;
    return fault == null
        ? new Batch(coordinates, rows, keys, skipped, null)
        : new Batch(coordinates, 0, keys, 0, fault);
  }

  /** Reads on for a while, only to count the bad rows. */
  private Fault withAdvice(Fault.BadRow first) {
    long good = rows + Math.min(delivered, (long) BATCHES_AROUND_A_FAULT * capacity);
    for (int batch = 0; !ended && batch < BATCHES_AROUND_A_FAULT; batch++) {
      rows = 0;
      ended = !fill();
      good += rows;
    }
    return first.among(skipped, good + skipped);
  }
}
