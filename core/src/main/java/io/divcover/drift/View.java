package io.divcover.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The rows of a baseline and of a new period in the same coordinates. The rows of each period come
 * in random order.
 *
 * @param baseline the rows of each of its periods
 * @param toInput gives a place in the input's coordinates
 */
record View(List<double[][]> baseline, double[][] current, UnaryOperator<double[]> toInput) {
  /** The same rows after a change to those of each period. */
  View map(UnaryOperator<double[][]> change, UnaryOperator<double[]> back) {
    return new View(
        baseline.stream().map(change).toList(),
        change.apply(current),
        place -> toInput.apply(back.apply(place)));
  }

  /**
   * The size of the samples that are compared. Fewer rows show a shape less plainly, so all have
   * the same. The new period and half of the earlier ones can each give one.
   */
  int sampleSize() {
    int[] sizes = baseline.stream().mapToInt(rows -> rows.length).sorted().toArray();
    int usual = sizes[sizes.length / 2];
    // A little less lets the periods of about the usual size take part too.
    int least = Arrays.stream(sizes).filter(size -> size >= 0.8 * usual).findFirst().orElseThrow();
    return Math.min(current.length, least);
  }

  /** The rows of all the baseline's periods. */
  int baselineRows() {
    return baseline.stream().mapToInt(rows -> rows.length).sum();
  }

  /** So many rows of the baseline, drawn without replacement. */
  double[][] drawn(int count, long seed) {
    double[][] all = baseline.stream().flatMap(Arrays::stream).toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i, all.length);
      double[] row = all[other];
      all[other] = all[i];
      all[i] = row;
    }
    return Arrays.copyOf(all, count);
  }

  /** So many rows of the baseline and as many of the new period, by turns. */
  double[][] pooled(int each) {
    double[][] earlier = drawn(each, 0);
    double[][] pool = new double[2 * each][];
    Arrays.setAll(pool, i -> (i % 2 == 0 ? earlier : current)[i / 2]);
    return pool;
  }

  /** Up to so many disjoint samples of a size from some rows. */
  static List<double[][]> samples(double[][] rows, int size, int most) {
    List<double[][]> samples = new ArrayList<>();
    for (int end = size; end <= rows.length && samples.size() < most; end += size) {
      samples.add(Arrays.copyOfRange(rows, end - size, end));
    }
    return samples;
  }
}
