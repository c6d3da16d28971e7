package io.divcover.landmarks;

import io.divcover.limits.LimitException;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;

/** The pass that fills a {@link GridTable}. */
record GridFold(int width, GridSize size) implements Fold<GridTable> {
  static GridTable read(PointCloud cloud, GridSize size) {
    return cloud.fold("read: choose the landmarks", new GridFold(cloud.space().dimensions(), size));
  }

  @Override
  public GridTable start() {
    return new GridTable(width, size);
  }

  @Override
  public void add(GridTable table, double[] coordinates, int points) {
    table.add(coordinates, points);
    check(table);
  }

  @Override
  public void merge(GridTable table, GridTable other) {
    table.merge(other);
    check(table);
  }

  @Override
  public long bytes() {
    return (long) size.most() * Double.BYTES * (3 * width + 1);
  }

  private void check(GridTable table) {
    if (size.refusal() != null && table.overflows()) {
      throw new LimitException(size.refusal());
    }
  }
}
