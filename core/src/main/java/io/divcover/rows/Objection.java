package io.divcover.rows;

import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A row whose coordinates are finite but invalid in the space, such as a latitude of 100. Internal.
 *
 * @param swapped whether it would be valid with its two coordinates the other way round
 */
public record Objection(String text, boolean swapped, String remedy) implements Serializable {
  private static final int COORDINATES_SHOWN = 8;

  /**
   * That to the point at an offset of an array, which is one of so many bad ones among some rows.
   */
  public static Objection to(MetricSpace space, double[] points, int at, long bad, long rows) {
    int width = space.dimensions();
    double[] start = Arrays.copyOfRange(points, at, at + Math.min(width, COORDINATES_SHOWN));
    return new Objection(
        "the point that starts " + Arrays.toString(start) + " " + space.objection(points, at),
        width == 2 && space.objection(new double[] {start[1], start[0]}, 0) == null,
        Wording.remedyForBadRows(bad, rows));
  }

  /** The refusal of an input with these coordinate columns. */
  public BadInputException refusal(String input, List<String> columns) {
    String advice =
        swapped
            ? "If the longitude comes first, name the columns the other way round with --columns (they are %s); else fix that row."
                .formatted(Wording.list(columns))
            : remedy;
    return new BadInputException("%s: %s. %s".formatted(input, text, advice));
  }
}
