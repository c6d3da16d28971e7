package io.divcover.spark.groups;

import io.divcover.analysis.Settings;
import io.divcover.limits.MemoryBudget;
import io.divcover.reading.GroupAnalyses;
import io.divcover.sketch.GroupSketches;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.TreeAggregation;
import java.util.Optional;
import org.apache.spark.TaskContext;

/**
 * The groups of a method that needs only a grid of each, where they are few. One read fills all the
 * grids, with no cache and no shuffle of points, and the driver analyses them.
 *
 * @param mostBytes what the driver can take of grids
 */
record FewGroups(Settings settings, int coordinates, int mostGroups, long mostBytes)
    implements SketchRead.Limit {
  /** The grids may take one part in so many of a heap. Their triangulations take the rest. */
  private static final int HEAP_PARTS = 8;

  /** Empty if the method needs the rows, or the groups turn out to be too many. */
  static Optional<Groups> analyse(
      CheckedInput input, Settings settings, int mostGroups, RunProgress progress) {
    int coordinates = input.space().dimensions();
    if (mostGroups == 0 || settings.gridCells(coordinates, 1) == 0) {
      return Optional.empty();
    }
    long toDriver = TreeAggregation.driverBytes(input.batches().context());
    FewGroups limit =
        new FewGroups(
            settings,
            coordinates,
            mostGroups,
            Math.min(toDriver, MemoryBudget.available() / HEAP_PARTS));
    // Two answers of that size are still within spark.driver.maxResultSize.
    return SketchRead.ofGroups(input, true, toDriver / 2, limit, progress)
        .map(
            read ->
                new Groups(
                    GroupAnalyses.of(read.sketches(), input.space(), settings, progress),
                    read.checksum()));
  }

  /** The groups seen so far are at most all of them, so grids that suit them are fine enough. */
  @Override
  public boolean admits(GroupSketches grids) {
    grids.limitTo(settings.gridCells(coordinates, Math.max(1, grids.size())));
    long share =
        MemoryBudget.available()
            / Math.max(HEAP_PARTS, 2 * Runtime.getRuntime().availableProcessors());
    return grids.size() <= mostGroups
        && grids.bytes() <= (TaskContext.get() == null ? mostBytes : Math.min(mostBytes, share));
  }
}
