package io.divcover.landmarks;

import io.divcover.limits.Cancellation;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fills a {@link GridTable}, through a {@link GridSieve} whenever that is quicker. */
final class SiftedTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The points that go through the sieve at a time. */
  private static final int SIFTED = 4096;

  /**
   * A sieve is built once cells average MEAN_COUNT points, and covers the cells with at least
   * LEAST_COUNT.
   */
  private static final long MEAN_COUNT = 12;

  private static final int LEAST_COUNT = 4;

  private final int width;
  private final GridTable table;

  /** Null if none is taken. */
  private final RowSample sample;

  /** Null while there is no sieve. Its counts reach the table only when it is dropped. */
  private transient GridSieve sieve;

  private transient int sieveLevel;
  private transient double[] passing;
  private transient long added;

  /**
   * A sieve knows only the cells that it was built from, so it is rebuilt once this many points
   * have been added.
   */
  private transient long renewal;

  SiftedTable(int width, GridSize size, boolean samples) {
    this(width, new GridTable(width, size), samples ? new RowSample(width) : null);
  }

  SiftedTable(int width, GridTable table, RowSample sample) {
    this.width = width;
    this.table = table;
    this.sample = sample;
  }

  /** Adds the first {@code count} points of an array. */
  void add(double[] coordinates, int count) {
    if (sample != null) {
      sample.add(coordinates, count);
    }
    for (int from = 0; from < count; from += SIFTED) {
      Cancellation.check();
      int some = Math.min(SIFTED, count - from);
      added += some;
      if (added > renewal || (sieve != null && table.hasOutgrown(sieveLevel))) {
        renewSieve();
      }
      if (sieve == null) {
        table.add(coordinates, from, from + some);
        continue;
      }
      int passed = sieve.sift(coordinates, from, some, passing);
      table.add(passing, 0, passed);
      // Drop the sieve when it stops under 1/8 of the points, as with sorted or flat clouds.
      if (passed > Math.max(SIFTED / 32, some - some / 8)) {
        dropSieve();
      }
    }
  }

  /** Adds all the points of another. */
  void merge(SiftedTable other) {
    table().merge(other.table());
    if (sample != null) {
      sample.merge(other.sample);
    }
  }

  /** The table with the sample, which must have been taken. */
  GridCounts counts() {
    return new GridCounts(table(), sample);
  }

  /** Null if none is taken. */
  RowSample sample() {
    return sample;
  }

  /** As {@link GridTable#limitTo}. */
  void limitTo(int most) {
    table.limitTo(most);
  }

  /** As {@link GridTable#mostCells}. */
  int mostCells() {
    return table.mostCells();
  }

  /** As {@link GridTable#overflows}. */
  boolean overflows() {
    return table.overflows();
  }

  /** The table of all the points so far. */
  GridTable table() {
    dropSieve();
    return table;
  }

  private void renewSieve() {
    dropSieve();
    renewal = added + added / 2;
    if (added < MEAN_COUNT * table.size()) {
      return;
    }
    int[] filled =
        IntStream.range(0, table.coarsenToFit())
            .filter(cell -> table.count(cell) >= LEAST_COUNT)
            .toArray();
    double[] box = table.box(Arrays.stream(filled));
    if (filled.length > 0 && GridSieve.supports(width, table.grid(), box)) {
      renewal = 8 * added;
      passing = new double[SIFTED * width];
      sieve = new GridSieve(width, table.grid(), box, filled.length);
      sieveLevel = table.grid().level;
      for (int cell : filled) {
        table.copyBox(cell, box);
        sieve.enter(box, (long) table.rank(cell));
      }
    }
  }

  private void dropSieve() {
    if (sieve != null) {
      sieve.forEachCount(table::addCount);
      sieve = null;
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    dropSieve();
    out.defaultWriteObject();
  }
}
