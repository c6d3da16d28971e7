package io.divcover.drift;

import io.divcover.density.counts.IndependentRows;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.points.HashSample;
import io.divcover.projection.RoundedColumns;
import io.divcover.sketch.CloudSketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rows by which a period is compared with others. Internal. */
public final class DenseRows {
  /** The most rows in up to three coordinates. */
  private static final int MOST = 50_000;

  /** A row is judged by its distance to the third nearest of so many others. */
  private static final int JUDGES = 300;

  private static final int NEAREST = 3;

  /** It is a stray if that is this many times what nine rows in ten stay within. */
  private static final double STRAY = 2;

  private DenseRows() {}

  /**
   * Draws them from a sketch. They have no copies, and rounded columns are spread over their step.
   * Wide rows lose their strays here, since those would take over the principal components.
   */
  public static double[][] of(CloudSketch sketch, MetricSpace space) {
    if (sketch.grid() != null) {
      return IndependentRows.of(sketch.grid().counts(), MOST, sketch.fingerprint());
    }
    double[][] sample = sketch.sample().points();
    double[][] rows =
        Arrays.copyOf(sample, Math.min(sample.length, HashSample.usualCapacity(space)));
    rows = RoundedColumns.of(rows).dithered(rows);
    if (space.ignoresLength()) {
      rows = Arrays.stream(rows).map(NormedSpace::unit).toArray(double[][]::new);
    }
    return space.dimensions() <= 3 || rows.length <= NEAREST ? rows : withoutStrays(rows);
  }

  private static double[][] withoutStrays(double[][] rows) {
    MetricSpace space = MetricSpace.euclidean(rows[0].length);
    double[] reach =
        IntStream.range(0, rows.length)
            .parallel()
            .mapToDouble(
                row -> {
                  double[] distances = new double[Math.min(JUDGES, rows.length)];
                  Arrays.setAll(distances, judge -> space.distance(rows[row], rows[judge]));
                  Arrays.sort(distances);
                  // A judge is the nearest to itself.
                  return distances[row < JUDGES ? NEAREST : NEAREST - 1];
                })
            .toArray();
    double usual = Arrays.stream(reach).sorted().toArray()[rows.length * 9 / 10];
    return IntStream.range(0, rows.length)
        .filter(row -> reach[row] <= STRAY * usual)
        .mapToObj(row -> rows[row])
        .toArray(double[][]::new);
  }
}
