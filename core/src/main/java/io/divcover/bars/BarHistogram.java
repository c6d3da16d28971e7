package io.divcover.bars;

import io.divcover.persistence.Bar;
import io.divcover.points.Fold;
import io.divcover.points.RowStore;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the bars at a glance, where they are too many to list. Internal.
 *
 * @param start the first scale: 0, or less for points with radii
 * @param end the last scale
 * @param alive for each dimension, its Betti number at {@link #SAMPLES} even scales from the start
 *     to the end
 * @param density for each dimension, the bars in each square of the diagram: for each of {@link
 *     #BINS} even steps of birth, as many of death, and then the endless bars
 */
public record BarHistogram(double start, double end, long[][] alive, long[][] density)
    implements Serializable {
  public static final int SAMPLES = 241;
  public static final int BINS = 64;

  /** From so many bars on, a square shows only its shade. */
  public static final int CROWDED = 100;

  public BarHistogram {
    if (alive.length != density.length
        || Arrays.stream(alive).anyMatch(curve -> curve.length != SAMPLES)
        || Arrays.stream(density).anyMatch(picture -> picture.length != BINS * (BINS + 1))) {
      throw new IllegalArgumentException("its curves or its picture have the wrong size");
    }
  }

  /** The bars in a square; a death of {@link #BINS} stands for the endless ones. */
  public long inSquare(int dimension, int birth, int death) {
    return density[dimension][birth * (BINS + 1) + death];
  }

  /** The same for each dimension. */
  public long[] inSquare(int birth, int death) {
    return IntStream.range(0, density.length)
        .mapToLong(dimension -> inSquare(dimension, birth, death))
        .toArray();
  }

  /** Whether a bar's square has so many others that a mark for it would only hide the shading. */
  public boolean isCrowded(Bar bar) {
    Draw draw = new Draw(density.length - 1, start, end);
    return Arrays.stream(inSquare(draw.bin(bar.birth()), draw.bin(bar.death()))).sum() >= CROWDED;
  }

  /** The squares of some bars, without their curves. */
  public static BarHistogram of(Stream<Bar> bars, int maxDim, double start, double end) {
    Draw draw = new Draw(maxDim, start, end);
    BarHistogram histogram = draw.start();
    bars.forEach(
        bar -> histogram.density[bar.dimension()][draw.square(bar.birth(), bar.death())]++);
    return histogram;
  }

  static BarHistogram of(RowStore rowStore, int maxDim, double start, double end) {
    BarHistogram histogram =
        rowStore.fold("bars: draw the curves and the diagram", new Draw(maxDim, start, end));
    for (long[] curve : histogram.alive) {
      Arrays.parallelPrefix(curve, Long::sum);
    }
    return histogram;
  }

  /**
   * Fills a histogram, whose curves hold the changes from one scale to the next until they are
   * summed.
   */
  private record Draw(int maxDim, double first, double end) implements Fold<BarHistogram> {
    @Override
    public BarHistogram start() {
      return new BarHistogram(
          first, end, new long[maxDim + 1][SAMPLES], new long[maxDim + 1][BINS * (BINS + 1)]);
    }

    @Override
    public void add(BarHistogram histogram, double[] numbers, int size) {
      BarRows rows = new BarRows(numbers);
      for (int row = 0; row < size; row++) {
        if (rows.isBar(row)) {
          int dimension = rows.dimension(row);
          change(histogram.alive[dimension], rows.birth(row), 1);
          change(histogram.alive[dimension], rows.death(row), -1);
          histogram.density[dimension][square(rows.birth(row), rows.death(row))]++;
        }
      }
    }

    @Override
    public void merge(BarHistogram histogram, BarHistogram other) {
      for (int dimension = 0; dimension <= maxDim; dimension++) {
        addTo(histogram.alive[dimension], other.alive[dimension]);
        addTo(histogram.density[dimension], other.density[dimension]);
      }
    }

    @Override
    public long bytes() {
      return (maxDim + 1L) * Long.BYTES * (SAMPLES + BINS * (BINS + 1));
    }

    private static void addTo(long[] sums, long[] more) {
      Arrays.setAll(sums, i -> sums[i] + more[i]);
    }

    private int square(double birth, double death) {
      return bin(birth) * (BINS + 1) + bin(death);
    }

    private int bin(double scale) {
      return Double.isInfinite(scale)
          ? BINS
          : (int) Math.min(BINS - 1, (scale - first) / (end - first) * BINS);
    }

    private void change(long[] curve, double scale, int by) {
      int sample = (int) Math.min(SAMPLES, (scale - first) / (end - first) * (SAMPLES - 1));
      while (sample < SAMPLES && first + (end - first) * (sample / (SAMPLES - 1.0)) < scale) {
        sample++;
      }
      if (sample < SAMPLES) {
        curve[sample] += by;
      }
    }
  }
}
