package io.divcover.features;

import io.divcover.limits.BadValue;
import io.divcover.limits.Limits;
import io.divcover.option.Range;
import io.divcover.persistence.Barcode;
import java.io.Serializable;

/**
 * Where the features of a barcode are sampled. Vectors on equal grids can be compared. Internal.
 *
 * @param steps the even scales of the curves, from low to high
 * @param landscapes how many of them are kept
 * @param pixels along each side of the image, whose births run from 0 to high, or from low if that
 *     is below 0. Its lengths span as much from 0.
 */
public record FeatureGrid(double low, double high, int steps, int landscapes, int pixels)
    implements Serializable {
  /** The default sizes, on a placeholder range. */
  public static final FeatureGrid USUAL = new FeatureGrid(0, 1, 100, 5, 20);

  public FeatureGrid {
    if (!(low >= -Limits.MAGNITUDE && high > low && high <= Limits.MAGNITUDE)) {
      throw BadValue.RANGE.refusal(low, high);
    }
    check("steps", steps, 2, 10_000);
    check("landscapes", landscapes, 1, 100);
    check("pixels", pixels, 2, 300);
  }

  /** The same sizes on another range. */
  public FeatureGrid over(double newLow, double newHigh) {
    return new FeatureGrid(newLow, newHigh, steps, landscapes, pixels);
  }

  /** The same sizes from 0 to the last scale of some barcodes, or to 1 if that is 0. */
  public FeatureGrid upTo(double last) {
    return over(0, last > 0 ? last : 1);
  }

  /** The same, reaching down to a scale. Only points with radii have one below 0. */
  public FeatureGrid downTo(double first) {
    return over(Math.min(low, first), high);
  }

  /** The same range with other sizes. */
  public FeatureGrid sized(int newSteps, int newLandscapes, int newPixels) {
    return new FeatureGrid(low, high, newSteps, newLandscapes, newPixels);
  }

  /** The numbers in the features of one dimension. */
  public int length() {
    return steps + landscapes * steps + pixels * pixels + 3;
  }

  /**
   * The last scale at which a bar starts or ends. An endless one ends at the threshold, unless it
   * is the last piece or there is none.
   */
  public static double lastScale(Barcode barcode, double threshold) {
    return barcode.bars().stream()
        .skip(1)
        .mapToDouble(
            bar ->
                Double.isFinite(bar.death())
                    ? bar.death()
                    : Double.isFinite(threshold) ? threshold : bar.birth())
        .max()
        .orElse(0);
  }

  double scale(int step) {
    return step == steps - 1 ? high : low + step * ((high - low) / (steps - 1));
  }

  /** The first step whose scale is at least a given one, or the number of steps. */
  int firstFrom(double scale) {
    int step = (int) Math.max(0, Math.min(steps, (scale - low) / (high - low) * (steps - 1) - 1));
    while (step < steps && scale(step) < scale) {
      step++;
    }
    return step;
  }

  private static void check(String flag, int value, int least, int most) {
    Range.wholes(least, most).parse(flag, Integer.toString(value));
  }
}
