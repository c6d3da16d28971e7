package io.divcover;

import io.divcover.limits.BadInputException;
import io.divcover.option.Range;

/**
 * What {@link Result#assign(Dataset, Labels)} adds to each row: {@code
 * Labels.nearest().scale(0.5).angles(1)}. Immutable.
 */
public final class Labels {
  /** NaN without pieces. */
  final double scale;

  final int angles;

  private Labels(double scale, int angles) {
    this.scale = scale;
    this.angles = angles;
  }

  /** The nearest {@code landmark}, and the {@code distance} to it. */
  public static Labels nearest() {
    return new Labels(Double.NaN, 0);
  }

  /** Also the row's connected {@code piece} at a scale. */
  public Labels scale(double value) {
    return option("scale", Double.toString(value));
  }

  /** Also {@code angle_1} and on: the row's place on each of so many of the longest loops. */
  public Labels angles(int count) {
    return option("angles", Integer.toString(count));
  }

  /** Sets one of these by its flag without the dashes. */
  public Labels option(String flag, String value) {
    return switch (flag) {
      case "scale" ->
          new Labels(Range.numbers("a scale, 0 or more", x -> x >= 0).parse(flag, value), angles);
      case "angles" -> new Labels(scale, Range.wholes(0, 1000).parse(flag, value));
      default -> throw new BadInputException("There is no option --" + flag + ".");
    };
  }

  boolean hasPieces() {
    return !Double.isNaN(scale);
  }
}
