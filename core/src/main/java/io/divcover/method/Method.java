package io.divcover.method;

import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.option.Choices;
import io.divcover.option.Option;
import io.divcover.points.PointCloud;
import io.divcover.reduction.Cocycles;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * A way from a cloud to a barcode: a command of the command line, and a function in Python. To add
 * one, implement this and list it in {@link Methods}.
 */
public interface Method {
  /** Its command, and its words in the help and the report. */
  Description description();

  /** Its options, in the order of the help and of {@code summary.json}. */
  List<Option<?>> options();

  /** Throws a {@code BadInputException} if options contradict each other. */
  default void check(Choices choices) {}

  /**
   * The choices with the defaults that depend on the points' coordinates, or a refusal of so many.
   */
  default Choices forCoordinates(Choices choices, int coordinates) {
    return choices;
  }

  /** The choices with the defaults that all groups must share, given the points of each. */
  default Choices forGroups(Choices choices, LongSummaryStatistics points) {
    return choices;
  }

  /**
   * The cells of a grid that holds all that it needs of one of so many groups, or 0 if it needs the
   * rows. More groups never need more cells.
   */
  default int gridCells(Choices choices, int coordinates, int groups) {
    return 0;
  }

  /** Whether its plans come with a split tree, which a run then stores. */
  default boolean hasCover() {
    return false;
  }

  /** Whether it can give the places of holes, which a run then stores. */
  default boolean hasHoles() {
    return false;
  }

  /** Whether its sites are landmarks, by which any row can be labelled. */
  default boolean hasLandmarks() {
    return options().contains(SharedOptions.KEEP_SITES);
  }

  /** The cocycles of up to so many of the longest loops on its landmarks. */
  default Cocycles cocycles(MetricSpace space, double[][] landmarks, Choices choices, int count) {
    throw new BadInputException(
        "A %s run has no angles. Use one of rips, alpha or barcode."
            .formatted(description().command()));
  }

  /** Takes from a cloud all that is needed to compute the barcode. */
  FiltrationPlan plan(PointCloud cloud, Request request);

  /**
   * The words of a method.
   *
   * @param purpose a sentence for the help
   * @param example arguments for the help
   * @param vertex what a vertex of its complex is called
   * @param vertexField the field of {@code summary.json} that counts those
   * @param sharper what to try when a run is too coarse to see anything
   */
  record Description(
      String command,
      String purpose,
      String example,
      String vertex,
      String vertexField,
      String sharper) {}
}
