package io.divcover.landmarks;

import io.divcover.limits.Workers;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * What one read leaves of a Euclidean cloud in up to three coordinates: the finest grid that any
 * analysis takes by default, and the sample of rows that goes with it. Every coarser grid follows
 * from it exactly. Internal.
 */
public final class GridSketch implements Serializable {
  /** The most cells. */
  public static final int CELLS = 250_000;

  /** The most rows of the sample. */
  public static final int ROWS = RowSample.CAPACITY;

  /** What the grid's hash multiplies the bits of each coordinate by, and then their sum. */
  public static final List<Long> FACTORS =
      List.of(Grid.X_FACTOR, Grid.Y_FACTOR, Grid.Z_FACTOR, Grid.SUM_FACTOR);

  private static final long serialVersionUID = 1;
  private static final int CELL_BYTES = 100;
  private static final GridSize SIZE = GridSize.atMost(CELLS, null);

  /**
   * All that a sketch holds, in an order that depends only on its points. Neighbours in space come
   * close together.
   *
   * @param level that of the grid; 0 if every cell is one position
   * @param cells none if the rows are all there are
   * @param cutoff the highest hash of a sampled row; the largest long if the rows are all there are
   * @param rows one after another
   */
  public record Content(int level, Cells cells, long cutoff, double[] rows) {}

  private final int width;
  private final SiftedTable read;

  /** The sketch of no points. */
  public GridSketch(int width) {
    this(width, new SiftedTable(width, SIZE, true));
  }

  private GridSketch(int width, SiftedTable read) {
    this.width = width;
    this.read = read;
  }

  /** The sketch that has some {@link #content}. */
  public static GridSketch of(Content content) {
    int width = content.cells().width();
    if (content.level() > Grid.coarsest(width)) {
      throw new IllegalArgumentException("there is no grid of level " + content.level());
    }
    RowSample sample = new RowSample(width, content.cutoff(), content.rows());
    GridTable table = new GridTable(width, SIZE);
    if (sample.isComplete()) {
      table.add(content.rows(), 0, sample.size());
    } else {
      table.fill(content.level(), content.cells());
    }
    return new GridSketch(width, new SiftedTable(width, table, sample));
  }

  /**
   * The sketch of more than one holds: cells that may be too many, or only parts of the level's
   * cells, and rows that may be too many.
   */
  public static GridSketch ofParts(Content parts) {
    int width = parts.cells().width();
    GridTable table = new GridTable(width, SIZE);
    table.fill(parts.level(), parts.cells());
    GridSketch sketch = new GridSketch(width);
    sketch.read.merge(
        new SiftedTable(width, table, new RowSample(width, parts.cutoff(), parts.rows())));
    return sketch;
  }

  /** The lowest cutoff that a sample can have and still keep some share of the rows. */
  public static long cutoffKeeping(double share) {
    long cutoff = Long.MAX_VALUE;
    while ((double) RowSample.below(cutoff) >= share * (double) Long.MAX_VALUE) {
      cutoff = RowSample.below(cutoff);
    }
    return cutoff;
  }

  /** The level of its grid. */
  public int level() {
    read.table().coarsenToFit();
    return read.table().grid().level;
  }

  /** Adds the first {@code count} points of an array. */
  public void add(double[] coordinates, int count) {
    read.add(coordinates, count);
  }

  /** Adds all the points of another. */
  public void merge(GridSketch other) {
    read.merge(other.read);
  }

  /** From now on it keeps only so many cells, unless it keeps fewer already. */
  public void limitTo(int cells) {
    if (cells < read.mostCells()) {
      read.limitTo(cells);
    }
  }

  /** About how much of the heap it takes while it is filled. */
  public long bytes() {
    long rows = read.sample().isComplete() ? read.sample().size() : ROWS;
    return CELL_BYTES * Math.min(rows, read.mostCells()) + rows * width * Double.BYTES;
  }

  /** Every row, one after another, if they were few enough to be kept. */
  public Optional<double[]> allRows() {
    return read.sample().isComplete() ? Optional.of(read.sample().rows()) : Optional.empty();
  }

  /** What it tells of the density. */
  public GridCounts counts() {
    return read.counts();
  }

  /** The size of the grid that a fold fills; empty for any other fold. */
  public static Optional<GridSize> sizeOf(Fold<?> fold) {
    return fold instanceof GridFold grid ? Optional.of(grid.size()) : Optional.empty();
  }

  /** No point is farther than this from the representative of its cell. */
  public double radius() {
    return GridLandmarks.of(MetricSpace.euclidean(width), read.table(), null).radius();
  }

  /** What a fold that fills a grid would find in all the points, but no finer than this grid. */
  @SuppressWarnings("unchecked") // The answer of a GridFold is a SiftedTable.
  public <R extends Serializable> R answer(Fold<R> fold) {
    GridFold wanted = (GridFold) fold;
    SiftedTable table = wanted.start();
    wanted.merge(table, read);
    return (R) table;
  }

  /** All that it holds. */
  public Content content() {
    GridTable table = read.table();
    table.coarsenToFit();
    RowSample sample = read.sample();
    if (sample.isComplete()) {
      return new Content(0, Cells.blank(0, width), sample.cutoff(), sortedRows());
    }
    AtomicReference<Cells> cells = new AtomicReference<>();
    double[] rows = new Workers(2).beside(this::sortedRows, () -> cells.set(sortedCells()));
    return new Content(table.grid().level, cells.get(), sample.cutoff(), rows);
  }

  private double[] sortedRows() {
    double[] rows = read.sample().rows();
    return picked(rows, inOrder(rows), width);
  }

  private Cells sortedCells() {
    Cells cells = read.table().cells();
    int[] order = inOrder(cells.points());
    return new Cells(
        picked(cells.points(), order, width),
        picked(cells.lows(), order, width),
        picked(cells.highs(), order, width),
        picked(cells.counts(), order, 1),
        picked(cells.ranks(), order, 1),
        cells.sides());
  }

  /** The numbers of some points by their cells, and within a cell by their coordinates. */
  private int[] inOrder(double[] points) {
    Grid grid = read.table().grid();
    long[] positions = new long[points.length];
    Arrays.setAll(positions, at -> grid.position(points[at], at % width));
    int[] order = IntStream.range(0, points.length / width).toArray();
    IntArrays.quickSort(
        order,
        (a, b) -> {
          int i = a * width;
          int j = b * width;
          for (int axis = 0; axis < width; axis++) {
            if (positions[i + axis] != positions[j + axis]) {
              return Long.compare(positions[i + axis], positions[j + axis]);
            }
          }
          return Arrays.compare(points, i, i + width, points, j, j + width);
        });
    return order;
  }

  private static double[] picked(double[] values, int[] order, int each) {
    double[] picked = new double[values.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(values, order[i] * each, picked, i * each, each);
    }
    return picked;
  }
}
