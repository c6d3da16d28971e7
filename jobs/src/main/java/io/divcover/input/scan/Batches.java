package io.divcover.input.scan;

import io.divcover.input.Batch;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The batches of one partition, which end at its first fault. Internal. */
public abstract class Batches implements Iterator<Batch> {
  private static final int MOST_ROWS = 4096;
  private static final int MOST_COORDINATES = 1 << 16;

  protected final int dimensions;
  protected final int capacity;
  protected final double[] coordinates;

  /** Null without key columns. */
  protected final String[][] keys;

  protected int rows;

  private final boolean skipBadRows;
  private long skipped;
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

  /** Counts a bad row if those are to be skipped. Otherwise the caller must {@link #stop}. */
  protected final boolean skip() {
    skipped += skipBadRows ? 1 : 0;
    return skipBadRows;
  }

  /** Ends the partition at a bad row. */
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
    } catch (BadInputException | LimitException e) {
      fault = Fault.Refused.of(e);
    }
    ended |= fault != null;
    return new Batch(coordinates, rows, keys, skipped, fault);
  }
}
