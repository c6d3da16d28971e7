package io.divcover.testing;

import io.divcover.metric.MetricSpace;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Seeded rows of a source.
 *
 * @param moved whether the seed also turns, scales and shifts the cloud
 */
public record DrawnCloud(Source source, int dimensions, long size, long seed, boolean moved)
    implements RedrawnCloud {
  /** Rows of a source with a shape, as the source gives them. */
  public static double[][] rows(Source source, int size, long seed) {
    return new DrawnCloud(source, source.dimensions(), size, seed, false).rows();
  }

  @Override
  public MetricSpace space() {
    return MetricSpace.named("euclidean", dimensions);
  }

  @Override
  public Supplier<double[]> drawing() {
    SplittableRandom random = new SplittableRandom(seed);
    double scale = moved ? Math.pow(10, random.nextDouble(-6, 6)) : 1;
    double[] shift =
        random
            .doubles(3, -1, 1)
            .map(x -> moved ? scale * x * Math.pow(10, 5 * Math.abs(x)) : 0)
            .toArray();
    // Rounding is done in the coordinates that are stored, so a rounded source is not turned.
    boolean turned = moved && source != Source.ROUNDED_GAUSSIAN;
    double[] angles = random.doubles(3, 0, 2 * Math.PI).map(angle -> turned ? angle : 0).toArray();
    double[] cosines = Arrays.stream(angles).map(Math::cos).toArray();
    double[] sines = Arrays.stream(angles).map(Math::sin).toArray();
    double[] drawn = new double[3];
    double[] row = new double[dimensions];
    return () -> {
      source.draw(random, dimensions, drawn);
      for (int axis = 0; axis < dimensions * (dimensions - 1) / 2; axis++) {
        int next = (axis + 1) % 3;
        double first = drawn[axis];
        drawn[axis] = cosines[axis] * first - sines[axis] * drawn[next];
        drawn[next] = sines[axis] * first + cosines[axis] * drawn[next];
      }
      for (int axis = 0; axis < dimensions; axis++) {
        row[axis] = shift[axis] + scale * drawn[axis];
      }
      return row;
    };
  }
}
