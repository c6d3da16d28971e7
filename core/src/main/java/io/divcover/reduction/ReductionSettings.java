package io.divcover.reduction;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Progress;

/**
 * What to compute from a filtration. Internal.
 *
 * @param maxDim the highest homology dimension
 * @param field the prime of the coefficient field
 * @param cycles how many of the longest bars to locate in each dimension from 1 up
 */
public record ReductionSettings(int maxDim, int field, int cycles, Progress progress) {
  /** Settings whose progress nobody hears. */
  public ReductionSettings(int maxDim, int field, int cycles) {
    this(maxDim, field, cycles, Progress.NONE);
  }

  public ReductionSettings {
    if (maxDim < 0) {
      throw new BadInputException("--max-dim must be 0 or more, not " + maxDim + ".");
    }
    if (!PrimeField.isPrime(field)) {
      throw new BadInputException("--field must be a prime, such as 2 or 3, not " + field + ".");
    }
    if (cycles < 0) {
      throw new BadInputException("--cycles must be 0 or more, not " + cycles + ".");
    }
    if (maxDim > Limits.MAX_DIM) {
      throw new LimitException(
          "--max-dim " + maxDim + " is above the limit. Pass at most " + Limits.MAX_DIM + ".");
    }
    if (field > Limits.FIELD) {
      throw new LimitException(
          "--field " + field + " is above the limit. Pass a prime up to " + Limits.FIELD + ".");
    }
  }
}
