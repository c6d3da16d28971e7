package io.divcover.rows.series;

import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Slides a window over sorted rows, and gives a point for each place where it lies within one
 * series.
 */
public final class DelayWindows implements Iterator<SeriesRow> {
  private final Iterator<SeriesRow> rows;
  private final Iterator<SeriesRow> following;
  private final int lag;
  private final int width;
  private final SeriesRow[] window;

  /** The window is a ring, whose earliest row is here. */
  private int oldest;

  private SeriesRow ready;

  /**
   * For rows of so many values, and fewer than a span of those that follow them. A point has the
   * keys of its first row, and no values if one of its rows is bad.
   */
  public DelayWindows(
      Iterator<SeriesRow> rows, Iterator<SeriesRow> following, int span, int lag, int width) {
    this.rows = rows;
    this.following = following;
    this.lag = lag;
    this.width = width;
    window = new SeriesRow[span];
  }

  @Override
  public boolean hasNext() {
    while (ready == null && (rows.hasNext() || following.hasNext())) {
      SeriesRow last = rows.hasNext() ? rows.next() : following.next();
      window[oldest] = last;
      oldest = slot(1);
      SeriesRow first = at(0);
      if (first != null && first.series().equals(last.series())) {
        ready = new SeriesRow(first.series(), first.time(), point(), first.keys());
      }
    }
    return ready != null;
  }

  @Override
  public SeriesRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    SeriesRow point = ready;
    ready = null;
    return point;
  }

  private SeriesRow at(int place) {
    return window[slot(place)];
  }

  private int slot(int place) {
    int beyond = oldest - window.length + place;
    return beyond < 0 ? oldest + place : beyond;
  }

  private double[] point() {
    double[] point = new double[((window.length - 1) / lag + 1) * width];
    for (int place = 0, filled = 0; filled < point.length; place += lag, filled += width) {
      double[] values = at(place).values();
      if (values == null) {
        return null;
      }
      System.arraycopy(values, 0, point, filled, width);
    }
    return point;
  }
}
