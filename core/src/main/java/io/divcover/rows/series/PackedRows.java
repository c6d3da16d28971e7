package io.divcover.rows.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Some consecutive sorted rows in a few arrays, which a cache holds at little cost. Of their times
 * only the {@link #summary} tells.
 */
public final class PackedRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int VALUES = 1 << 14;

  private final int width;
  private final int size;

  /** These two have one entry if all the rows share it, which spares Spark measuring them. */
  private final String[] series;

  private final String[][] keys;

  /** A bad row starts with NaN. */
  private final double[] values;

  private final SeriesSummary summary;

  /**
   * Takes the next rows, at least one, of so many values each, until it is full. A point takes a
   * span of them.
   */
  public PackedRows(Iterator<SeriesRow> rows, int width, int span) {
    this.width = width;
    SeriesRow[] taken = new SeriesRow[Math.max(1, VALUES / width)];
    int count = 0;
    boolean shared = true;
    for (; count < taken.length && rows.hasNext(); count++) {
      taken[count] = rows.next();
      shared &=
          taken[count].series().equals(taken[0].series())
              && Arrays.equals(taken[count].keys(), taken[0].keys());
    }
    size = count;
    series = new String[shared ? 1 : size];
    keys = new String[series.length][];
    Arrays.setAll(series, at -> taken[at].series());
    Arrays.setAll(keys, at -> taken[at].keys());
    values = new double[size * width];
    for (int at = 0; at < size; at++) {
      if (taken[at].values() == null) {
        values[at * width] = Double.NaN;
      } else {
        System.arraycopy(taken[at].values(), 0, values, at * width, width);
      }
    }
    summary = SeriesSummary.of(Arrays.asList(taken).subList(0, size), span);
  }

  public SeriesSummary summary() {
    return summary;
  }

  /** The rows that it took, without their times. */
  public Iterator<SeriesRow> rows() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public SeriesRow next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int at = next * width;
        double[] own = Double.isNaN(values[at]) ? null : Arrays.copyOfRange(values, at, at + width);
        int entry = Math.min(next++, series.length - 1);
        return new SeriesRow(series[entry], null, own, keys[entry]);
      }
    };
  }
}
