package io.divcover.landmarks;

import io.divcover.points.PointCloud;
import io.divcover.points.SampledCloud;
import io.divcover.projection.ProjectedFold;
import io.divcover.projection.Projection;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What one read tells of a cloud's density: the rows in each cell of a {@link Grid}, and a sample
 * of the rows for detail that is finer than those cells. Internal.
 */
public final class GridCounts {

  /** What only a projection shows is blurred by noise, so fewer cells do. */
  private static final int PROJECTED_CELLS = 100_000;

  private static final String PURPOSE = "read: measure the density";

  private final GridTable table;
  private final RowSample sample;

  GridCounts(GridTable table, RowSample sample) {
    this.table = table;
    this.sample = sample;
    table.coarsenToFit();
  }

  /** Reads a cloud of up to three coordinates, for a method that lays no grid of its own. */
  public static GridCounts read(PointCloud cloud) {
    return cloud.fold(PURPOSE, fold(cloud.space().dimensions(), GridSketch.CELLS)).counts();
  }

  /**
   * The same for up to three components of a wider cloud, along with its next fold.
   *
   * @return gives the counts, and reads the cloud if no fold has done so
   */
  public static Supplier<GridCounts> withNextFold(SampledCloud cloud, Projection projection) {
    Supplier<SiftedTable> table =
        cloud.withNextFold(
            PURPOSE,
            new ProjectedFold<>(projection, fold(projection.components(), PROJECTED_CELLS)));
    return () -> table.get().counts();
  }

  private static GridFold fold(int width, int cells) {
    return new GridFold(width, GridSize.atMost(cells, null), true, false);
  }

  /** All the rows, in the finest cells that the read kept. */
  public Cells all() {
    return sample.isComplete() ? sample.cells() : table.cells();
  }

  /** A random part of the rows at their own positions, unless {@link #all} has every row so. */
  public Optional<Cells> sample() {
    return sample.isComplete() || !table.overflows()
        ? Optional.empty()
        : Optional.of(sample.cells());
  }
}
