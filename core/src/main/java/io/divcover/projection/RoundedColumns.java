package io.divcover.projection;

import io.divcover.points.RoundingStep;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The steps to which the columns of a sample were rounded. A projection hides those from the
 * density's own search, yet can keep the stripes that they leave. Internal.
 *
 * @param steps 0 for a column that is not rounded
 */
public record RoundedColumns(double[] steps) {
  private static final int ROWS = 500;

  /** A column with fewer values in a row has categories, whose gaps are real. */
  private static final int LEAST_RUN = 5;

  /** Looks at the first rows of a sample. */
  public static RoundedColumns of(double[][] sample) {
    double[] steps = new double[sample[0].length];
    double[] values = new double[Math.min(ROWS, sample.length)];
    for (int column = 0; column < steps.length; column++) {
      for (int row = 0; row < values.length; row++) {
        values[row] = sample[row][column];
      }
      RoundingStep rounding = RoundingStep.of(values);
      boolean repeats = 2 * rounding.distinct() <= values.length;
      steps[column] = repeats && rounding.longestRun() >= LEAST_RUN ? rounding.step() : 0;
    }
    return new RoundedColumns(steps);
  }

  /** The widest spacing of stripes in any component. Scaling rows to length 1 leaves none. */
  public double widestIn(Projection projection) {
    double widest = 0;
    for (double[] axis : projection.axes()) {
      for (int column = 0; column < steps.length && !projection.unitLength(); column++) {
        widest = Math.max(widest, steps[column] * Math.abs(axis[column]));
      }
    }
    return widest;
  }

  /** Some rows, each moved at random within what was rounded away. */
  public double[][] dithered(double[][] rows) {
    if (Arrays.stream(steps).allMatch(step -> step == 0)) {
      return rows;
    }
    SplittableRandom random = new SplittableRandom(0);
    double[][] moved = new double[rows.length][steps.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < steps.length; column++) {
        moved[row][column] = rows[row][column] + steps[column] * random.nextDouble(-0.5, 0.5);
      }
    }
    return moved;
  }
}
