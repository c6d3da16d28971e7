package io.divcover.density.counts;

import io.divcover.landmarks.Cells;
import io.divcover.landmarks.GridCounts;
import io.divcover.persistence.ValueOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws rows that can be resampled: without the copies that tell nothing new, and spread over what
 * was rounded away. Internal.
 */
public final class IndependentRows {
  /** A sample keeps all the copies of a row or none, so one with fewer positions is too lumpy. */
  private static final int LEAST_POSITIONS = 50_000;

  private IndependentRows() {}

  /** Up to so many of the rows of a read. */
  public static double[][] of(GridCounts read, int most, long seed) {
    Cells cells =
        read.sample()
            .filter(sample -> Arrays.stream(sample.ranks()).distinct().count() >= LEAST_POSITIONS)
            .orElseGet(read::all);
    Masses masses = Masses.of(Spread.of(cells, CentralBox.of(cells)));
    double share = Math.min(1, most / masses.total());
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows = new ArrayList<>();
    double owed = 0.5;
    // By rank the cells come in random order, and the copies of a row come together.
    for (int cell : ValueOrder.of(cells.ranks())) {
      for (owed += share * masses.weights()[cell]; owed >= 1 && rows.size() < most; owed--) {
        double[] row = new double[cells.width()];
        for (int axis = 0, at = cell * row.length; axis < row.length; axis++, at++) {
          double step = masses.steps()[axis];
          double length = cells.highs()[at] - cells.lows()[at] + step;
          row[axis] = cells.lows()[at] - step / 2 + length * random.nextDouble();
        }
        rows.add(row);
      }
    }
    return rows.toArray(double[][]::new);
  }
}
