package io.divcover.reduction;

import io.divcover.limits.BadValue;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;
import io.divcover.limits.Shortage;
import io.divcover.limits.Shortage.Resource;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What to compute from a filtration. Internal.
 *
 * @param maxDim the highest homology dimension
 * @param field the prime of the coefficient field
 * @param cycles how many of the longest bars to locate in each dimension from 1 up
 * @param bars the numbers of the bars that an alpha complex locates instead, ascending; or none
 */
public record ReductionSettings(
    int maxDim, int field, int cycles, List<Integer> bars, Progress progress) {
  /** Settings that report no progress. */
  public ReductionSettings(int maxDim, int field, int cycles) {
    this(maxDim, field, cycles, List.of(), Progress.NONE);
  }

  /** The numbers of the bars to locate, among so many of one dimension from a first one on. */
  public IntStream located(int first, int count) {
    return bars.isEmpty()
        ? IntStream.range(first, first + Math.min(cycles, count))
        : bars.stream().mapToInt(bar -> bar).filter(bar -> bar >= first && bar < first + count);
  }

  public ReductionSettings {
    if (maxDim < 0) {
      throw BadValue.MAX_DIM.refusal(maxDim);
    }
    if (!PrimeField.isPrime(field)) {
      throw BadValue.FIELD.refusal(field);
    }
    if (cycles < 0) {
      throw BadValue.CYCLES.refusal(cycles);
    }
    if (maxDim > Limits.MAX_DIM) {
      throw LimitException.of(Shortage.of(Resource.DIMENSIONS, maxDim, Limits.MAX_DIM));
    }
    if (field > Limits.FIELD) {
      throw LimitException.of(Shortage.of(Resource.FIELD_SIZE, field, Limits.FIELD));
    }
  }
}
