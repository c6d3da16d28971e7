package io.divcover.testing;

import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Seeded rows of a wide source. A signal that fills all the coordinates is not turned. */
public record WideCloud(WideSource source, long size, long seed) implements RedrawnCloud {
  @Override
  public MetricSpace space() {
    return MetricSpace.euclidean(source.coordinates());
  }

  /** The signal of each row, before it is turned and gets its noise. */
  public double[][] signals() {
    Supplier<double[]> signal = signal();
    double[][] all = new double[(int) size][];
    Arrays.setAll(all, row -> signal.get());
    return all;
  }

  @Override
  public Supplier<double[]> drawing() {
    Supplier<double[]> signal = signal();
    SplittableRandom random = new SplittableRandom(~seed);
    double[][] frame = frame(random, signal().get().length);
    return () -> {
      double[] drawn = signal.get();
      double[] row = frame == null ? drawn : new double[source.coordinates()];
      for (int axis = 0; frame != null && axis < drawn.length; axis++) {
        NormedSpace.addTo(row, frame[axis], drawn[axis]);
      }
      for (int axis = 0; source.noise() > 0 && axis < row.length; axis++) {
        row[axis] += source.noise() * random.nextGaussian();
      }
      return row;
    };
  }

  private Supplier<double[]> signal() {
    SplittableRandom random = new SplittableRandom(seed);
    Function<RandomGenerator, double[]> draw = source.signal().apply(random);
    return () -> draw.apply(random);
  }

  private double[][] frame(SplittableRandom random, int rank) {
    if (rank == source.coordinates()) {
      return null;
    }
    double[][] frame = new double[rank][source.coordinates()];
    for (int axis = 0; axis < rank; axis++) {
      double[] own = frame[axis];
      Arrays.setAll(own, i -> random.nextGaussian());
      for (int earlier = 0; earlier < axis; earlier++) {
        NormedSpace.addTo(own, frame[earlier], -NormedSpace.dot(own, frame[earlier], 0));
      }
      NormedSpace.unit(own);
    }
    return frame;
  }
}
