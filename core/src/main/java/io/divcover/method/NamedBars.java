package io.divcover.method;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.tiles.cycles.CycleFinder;
import java.io.Serializable;
import java.util.List;

/**
 * The bars of an earlier run that an analysis is to locate, in place of the longest. Internal.
 *
 * @param numbers as in barcode.csv, ascending; empty if the cloud is to be passed over
 * @param known null unless the run is exact and has the place of each, so that no barcode is needed
 */
public record NamedBars(List<Integer> numbers, Known known) implements Serializable {
  /** No user gives this. It is a fitted default, which no summary shows. */
  public static final Option<NamedBars> OPTION = Option.of("bars", "N,N", null, "");

  /**
   * What an exact run stored.
   *
   * @param points how many it analysed
   * @param checksum the sum of their hashes; null for a run that was stored without it
   * @param offset the error of its scales
   */
  public record Known(List<CycleFinder.Target> targets, long points, Long checksum, double offset)
      implements Serializable {}

  /** The refusal of an input that is not the run's, for a reason. */
  public static BadInputException otherInput(String reason) {
    return new BadInputException(
        "This is not the input that the run analysed: %s. Give that one, read with the same options."
            .formatted(reason));
  }

  /** The same for its number of points. */
  public static BadInputException otherInput(long points, long ofRun) {
    return otherInput(
        "it has %s, and the run had %s"
            .formatted(Limits.count(points, "point"), Limits.count(ofRun)));
  }

  /** Those of some choices, or null. */
  public static NamedBars of(Choices choices) {
    return choices.get(OPTION);
  }
}
