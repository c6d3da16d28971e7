package io.divcover.spark.run;

import io.divcover.input.PointSource;
import io.divcover.rows.InputOptions;
import io.divcover.rows.RowOptions;
import io.divcover.run.Embedding;
import io.divcover.spark.RunProgress;
import io.divcover.spark.series.Series;

/** An input whose points are known: its rows, or the delay embedding of its series. */
public final class OpenedCloud implements AutoCloseable {
  private final InputSource origin;
  private final InputOptions reading;
  private final RowOptions rows;
  private final PointSource source;

  /** Null unless it is a series. */
  private final Series series;

  /**
   * Opens an input, and sorts it if it is a series.
   *
   * @param named whether the points of a series need their times and ids
   */
  public OpenedCloud(
      InputSource origin,
      InputOptions options,
      RowOptions rows,
      boolean named,
      RunProgress progress) {
    this.origin = origin;
    this.rows = rows;
    reading = options.withAside(rows.aside()).withFramesApart();
    PointSource given = progress.job("read: find the columns", () -> origin.open(reading));
    series =
        rows.delay() == 0
            ? null
            : new Series(
                origin.spark(),
                origin.open(reading.withAsideAsKeys()),
                reading,
                rows,
                named,
                progress);
    source = series == null ? given : series.source(-1);
  }

  public PointSource source() {
    return source;
  }

  /** The same points, with their ids as one more key. */
  public PointSource withIds() {
    return series == null
        ? origin.open(reading.withAsideAsKeys())
        : series.source(source.keyColumns().size() + rows.aside().size() - 1);
  }

  /** Null unless it is a series. */
  public Embedding embedding() {
    return series == null ? null : series.embedding();
  }

  /** Frees the cache of a series, whose points can still be read. */
  @Override
  public void close() {
    if (series != null) {
      series.close();
    }
  }
}
