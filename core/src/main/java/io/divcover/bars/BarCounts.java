package io.divcover.bars;

import io.divcover.persistence.Radii;
import io.divcover.points.Fold;
import java.io.Serializable;
import java.util.Arrays;

/** How many bars of each dimension a row store has, and the longest of them. */
final class BarCounts implements Serializable {
  private static final long serialVersionUID = 1;

  final long[] bars;
  final long[] certain;
  final long[] prominent;
  final long[] shorter;
  final LongestBars[] longest;

  /** The first scale at which a bar starts, and the last at which one starts or ends. */
  double first = Double.POSITIVE_INFINITY;

  double last = Double.NEGATIVE_INFINITY;

  /** The scale at which a periodic box is filled, and the place; null if it is not. */
  double filledAt;

  double[] filledPlace;

  private BarCounts(int dimensions, int most) {
    bars = new long[dimensions];
    certain = new long[dimensions];
    prominent = new long[dimensions];
    shorter = new long[dimensions];
    longest = new LongestBars[dimensions];
    Arrays.setAll(longest, dimension -> new LongestBars(most));
  }

  /** Counts the bars of so many distinct points, and keeps up to so many in each dimension. */
  record Count(int maxDim, double threshold, double offset, long distinct, Radii radii, int most)
      implements Fold<BarCounts> {
    @Override
    public BarCounts start() {
      return new BarCounts(maxDim + 1, most);
    }

    @Override
    public void add(BarCounts counts, double[] numbers, int size) {
      BarRows rows = new BarRows(numbers);
      for (int row = 0; row < size; row++) {
        if (rows.isBar(row)) {
          addBar(counts, rows, row);
        } else if (rows.count(row) == 0) {
          counts.filledAt = rows.filledAt(row);
          counts.filledPlace = rows.point(row, 3);
        } else {
          counts.shorter[rows.dimension(row)] += rows.count(row);
        }
      }
    }

    @Override
    public void merge(BarCounts counts, BarCounts other) {
      for (int dimension = 0; dimension <= maxDim; dimension++) {
        counts.bars[dimension] += other.bars[dimension];
        counts.certain[dimension] += other.certain[dimension];
        counts.prominent[dimension] += other.prominent[dimension];
        counts.shorter[dimension] += other.shorter[dimension];
        counts.longest[dimension].merge(other.longest[dimension]);
      }
      if (other.filledPlace != null) {
        counts.filledAt = other.filledAt;
        counts.filledPlace = other.filledPlace;
      }
      counts.first = Math.min(counts.first, other.first);
      counts.last = Math.max(counts.last, other.last);
    }

    @Override
    public long bytes() {
      return 4L * most * BarRows.WIDTH * Double.BYTES;
    }

    private void addBar(BarCounts counts, BarRows rows, int row) {
      int dimension = rows.dimension(row);
      double birth = rows.birth(row);
      double death = rows.death(row);
      boolean standsOut =
          dimension == 0
              ? rows.spacing(row) == 0
              : rows.isAboveNoise(row, threshold, distinct, radii);
      counts.bars[dimension]++;
      counts.certain[dimension] += birth < Math.min(death, threshold) - offset ? 1 : 0;
      counts.prominent[dimension] += standsOut ? 1 : 0;
      counts.first = Math.min(counts.first, birth);
      counts.last = Math.max(counts.last, Double.isFinite(death) ? death : birth);
      counts.longest[dimension].offer(rows, row);
    }
  }
}
