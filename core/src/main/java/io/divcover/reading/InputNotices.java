package io.divcover.reading;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.method.SharedOptions;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.InputOptions;
import io.divcover.rows.columns.ColumnWarnings;
import io.divcover.run.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What a finished run has to say about its input, beyond what the reader said. Internal.
 *
 * @param columns the names of the coordinates
 * @param series whether the points are a delay embedding, rather than the input's rows
 */
public record InputNotices(
    InputOptions options, Settings settings, List<String> columns, boolean series) {
  /** Groups keep no sites, so the ranges of their columns are judged by the first rows. */
  private static final int SAMPLE_ROWS = 4096;

  private static final int SAMPLE_NUMBERS = 1 << 16;

  /**
   * The notices, given the run's groups and the bad rows that it skipped.
   *
   * @param firstRows gives up to so many of the input's first points, with any radii
   */
  public List<String> of(List<Group> groups, long skipped, IntFunction<double[][]> firstRows) {
    int width = columns.size();
    IntFunction<double[][]> firstPoints =
        count ->
            Arrays.stream(firstRows.apply(count))
                .map(row -> Arrays.copyOf(row, width))
                .toArray(double[][]::new);
    long points = groups.stream().mapToLong(Group::points).sum();
    List<String> notices = new ArrayList<>();
    Totals.skipWarning(skipped, points).ifPresent(notices::add);
    if (!options.geographic()) {
      ColumnWarnings.flatMap(columns).ifPresent(notices::add);
    }
    boolean whole = groups.get(0).keys().isEmpty();
    if (!whole) {
      GroupKeys.alike(groups.stream().map(Group::keys).toList()).ifPresent(notices::add);
    } else if (!series && (points == width || !options.transpose())) {
      ColumnWarnings.notPoints(points, width, () -> firstPoints.apply(ColumnWarnings.JUDGED_ROWS))
          .ifPresent(notices::add);
    }
    if (options.columns().isEmpty()) {
      ColumnWarnings.radius(columns).ifPresent(notices::add);
      if (SharedOptions.isNorm(settings.get(SharedOptions.METRIC))) {
        double[][] sample =
            whole && !settings.isProjected()
                ? groups.get(0).topology().sites()
                : firstPoints.apply(Math.max(2, Math.min(SAMPLE_ROWS, SAMPLE_NUMBERS / width)));
        ColumnWarnings.dwarfing(columns, sample).ifPresent(notices::add);
      }
    }
    return notices;
  }
}
