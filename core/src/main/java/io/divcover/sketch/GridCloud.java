package io.divcover.sketch;

import io.divcover.landmarks.GridSize;
import io.divcover.landmarks.GridSketch;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A cloud of which only the grid is left. It answers the passes that would fill a grid. */
record GridCloud(MetricSpace space, GridSketch grid, long size) implements PointCloud {
  @Override
  public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
    GridSize wanted = GridSketch.sizeOf(fold).orElseThrow(GridCloud::needsRows);
    String limit = "A sketch keeps at most " + Limits.count(GridSketch.CELLS, "cell");
    if (wanted.usual() > GridSketch.CELLS && grid.radius() > 0) {
      throw new LimitException(
          "%s. Pass --landmarks %d at most, or run on the rows."
              .formatted(limit, GridSketch.CELLS));
    }
    if (Double.isFinite(wanted.diagonal()) && grid.radius() > wanted.diagonal()) {
      BigDecimal reached =
          BigDecimal.valueOf(2.001 * grid.radius()).round(new MathContext(2, RoundingMode.UP));
      throw new LimitException(
          "%s, which are too coarse for that error. Pass --error %s, or run on the rows."
              .formatted(limit, Limits.scale(reached.doubleValue())));
    }
    return grid.answer(fold);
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
