package io.divcover.sketch;

import io.divcover.landmarks.Cells;
import io.divcover.landmarks.GridSketch;
import io.divcover.metric.MetricSpace;
import io.divcover.points.HashSample;
import io.divcover.points.MemoryCloud;
import io.divcover.points.PointCloud;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The sketch of one cloud: a grid, or the distinct rows of lowest hash. Internal. */
public final class CloudSketch implements Serializable {
  private static final long serialVersionUID = 1;

  /** A sample has about so many numbers. Stored sketches merge only while this stays the same. */
  private static final int SAMPLE_NUMBERS = 6_000_000;

  private static final int MOST_SAMPLE_ROWS = 200_000;

  private final MetricSpace space;

  /** One of these two is null. */
  private final GridSketch grid;

  private final HashSample sample;
  private long points;

  private CloudSketch(MetricSpace space, GridSketch grid, HashSample sample, long points) {
    this.space = space;
    this.grid = grid;
    this.sample = sample;
    this.points = points;
  }

  /** The sketch of no points. */
  static CloudSketch empty(MetricSpace space, boolean isGrid) {
    return isGrid
        ? new CloudSketch(space, new GridSketch(space.dimensions()), null, 0)
        : new CloudSketch(space, null, new HashSample(space, sampleRows(space)), 0);
  }

  /** The sketch of so many points that has a grid. */
  public static CloudSketch of(MetricSpace space, GridSketch grid, long points) {
    return new CloudSketch(space, grid, null, points);
  }

  /** The sketch of so many points that has some rows, with the number of copies of each. */
  public static CloudSketch of(MetricSpace space, double[] rows, long[] copies, long points) {
    HashSample sample = new HashSample(space, sampleRows(space));
    for (int row = 0; row < copies.length; row++) {
      sample.add(rows, row * space.dimensions(), copies[row]);
    }
    return new CloudSketch(space, null, sample, points);
  }

  /** The most distinct rows of a sample. */
  public static int sampleRows(MetricSpace space) {
    return Math.max(
        HashSample.usualCapacity(space),
        Math.min(MOST_SAMPLE_ROWS, SAMPLE_NUMBERS / space.dimensions()));
  }

  /** The number of points that were sketched. */
  public long points() {
    return points;
  }

  /** Null if it is a sample. */
  public GridSketch grid() {
    return grid;
  }

  /** Null if it is a grid. */
  public HashSample sample() {
    return sample;
  }

  /** Adds the first {@code count} points of an array. */
  void add(double[] coordinates, int count) {
    points += count;
    if (grid != null) {
      grid.add(coordinates, count);
      return;
    }
    for (int row = 0; row < count; row++) {
      sample.add(coordinates, row * space.dimensions(), 1);
    }
  }

  /** Adds all the points of another, which the caller must not use again. */
  public void merge(CloudSketch other) {
    points += other.points;
    if (grid != null) {
      grid.merge(other.grid);
    } else {
      sample.merge(other.sample);
    }
  }

  /** About how much of the heap it takes. */
  long bytes() {
    return grid != null
        ? grid.bytes()
        : Math.min(points, sampleRows(space)) * Double.BYTES * (space.dimensions() + 4);
  }

  /** A hash of what it holds, which does not depend on the order of the points. */
  public long fingerprint() {
    long sum = HashCommon.murmurHash3(points);
    if (grid != null) {
      Cells cells = grid.counts().all();
      for (int cell = 0; cell < cells.size(); cell++) {
        sum += space.hash(cells.points(), cell * cells.width()) * (long) cells.counts()[cell];
      }
      return sum;
    }
    double[][] rows = sample.points();
    for (int row = 0; row < rows.length; row++) {
      sum += space.hash(rows[row], 0) * sample.copies(row);
    }
    return sum;
  }

  /** Whether its {@link #cloud} has fewer points than were sketched. */
  public boolean isPartial() {
    return sample != null && points > sampleRows(space);
  }

  /**
   * Its points for an analysis: all of them if they were few, and else the sample, or a cloud that
   * answers from the grid.
   *
   * @param analysed the space of the analysis
   */
  public PointCloud cloud(MetricSpace analysed) {
    double[][] rows = rows();
    return rows.length == 0
        ? new GridCloud(analysed, grid, points)
        : MemoryCloud.of(analysed, rows);
  }

  /**
   * The rows that it holds. A grid has all of them or none. A sample's copies are thinned in
   * proportion if they are many.
   */
  public double[][] rows() {
    if (grid != null) {
      int width = space.dimensions();
      double[] all = grid.allRows().orElse(new double[0]);
      return IntStream.range(0, all.length / width)
          .mapToObj(row -> Arrays.copyOfRange(all, row * width, (row + 1) * width))
          .toArray(double[][]::new);
    }
    double[][] distinct = sample.points();
    double all = IntStream.range(0, distinct.length).mapToDouble(sample::copies).sum();
    double share = Math.min(1, sampleRows(space) / all);
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < distinct.length; row++) {
      int copies = (int) Math.max(1, share * (double) sample.copies(row));
      rows.addAll(Collections.nCopies(copies, distinct[row]));
    }
    return rows.toArray(double[][]::new);
  }
}
