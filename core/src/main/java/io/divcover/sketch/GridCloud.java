package io.divcover.sketch;

import io.divcover.landmarks.GridSketch;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;

/** A cloud of which only the grid is left. It answers the passes that would fill a grid. */
record GridCloud(MetricSpace space, GridSketch grid, long size) implements PointCloud {
  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    return grid.answer(fold).orElseThrow(GridCloud::needsRows);
  }

  @Override
  public <R extends Serializable> R answer(String purpose, Query<R> query) {
    throw needsRows();
  }

  @Override
  public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
    throw needsRows();
  }

  @Override
  public void close() {}

  private static BadInputException needsRows() {
    return new BadInputException(
        "This run needs every row, and a sketch of so many keeps only a grid. That serves barcode, alpha, and rips on up to 1,024 landmarks, without --exact, --densest, --periodic or --project. Run it on the rows.");
  }
}
