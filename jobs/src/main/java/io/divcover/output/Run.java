package io.divcover.output;

import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.output.store.CsvWriter;
import java.util.List;
import java.util.Map;

/**
 * All that a run's folder holds.
 *
 * @param columns the names of the coordinates
 * @param keyColumns the columns of {@code --group-by}
 * @param groups sorted by key; without key columns, one with no keys and no failure
 * @param notices those about the input; each topology has its own
 * @param seconds per phase, in the order of the phases
 */
public record Run(
    Settings settings,
    List<String> columns,
    List<String> keyColumns,
    long skippedRows,
    List<Group> groups,
    List<String> notices,
    Map<String, Double> seconds) {
  /** The names of a table's columns: the keys, divcover's own, then some coordinates. */
  public List<String> header(List<String> own, List<String> coordinates) {
    return CsvWriter.header(keyColumns, own, coordinates);
  }

  /**
   * One group's result.
   *
   * @param keys a value per key column, which may be null
   * @param topology null if the group passed a limit
   * @param failure why it has no topology, else null
   */
  public record Group(List<String> keys, long points, Topology topology, String failure) {}
}
