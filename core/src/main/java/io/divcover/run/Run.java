package io.divcover.run;

import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.Bars;
import io.divcover.bars.DistributedBars;
import io.divcover.bars.ListedBars;
import io.divcover.limits.Terms;
import io.divcover.method.SharedOptions;
import io.divcover.persistence.Barcode;
import io.divcover.projection.Projection;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a run's folder holds.
 *
 * @param columns the names of the input's coordinates
 * @param keyColumns the columns of {@code --group-by}
 * @param groups sorted by key; without key columns, one with no keys and no failure
 * @param notices those about the input; each topology has its own
 * @param seconds per phase, in the order of the phases
 * @param embedding null unless the input was a time series
 * @param ids null without {@code --id}
 * @param reference null unless the input states its coordinate system
 */
public record Run(
    Settings settings,
    List<String> columns,
    List<String> keyColumns,
    long skippedRows,
    List<Group> groups,
    List<String> notices,
    Map<String, Double> seconds,
    Embedding embedding,
    RowIds ids,
    SpatialReference reference)
    implements Serializable {
  /** A run on an input that states no coordinate system. */
  @SuppressWarnings("checkstyle:ParameterNumber") // They are its components.
  public Run(
      Settings settings,
      List<String> columns,
      List<String> keyColumns,
      long skippedRows,
      List<Group> groups,
      List<String> notices,
      Map<String, Double> seconds,
      Embedding embedding,
      RowIds ids) {
    this(
        settings, columns, keyColumns, skippedRows, groups, notices, seconds, embedding, ids, null);
  }

  /** A run on points as they were given, without ids. */
  @SuppressWarnings("checkstyle:ParameterNumber") // They are its components.
  public Run(
      Settings settings,
      List<String> columns,
      List<String> keyColumns,
      long skippedRows,
      List<Group> groups,
      List<String> notices,
      Map<String, Double> seconds) {
    this(settings, columns, keyColumns, skippedRows, groups, notices, seconds, null, null);
  }

  /** The same with other ids and times. */
  public Run with(RowIds otherIds, Map<String, Double> otherSeconds) {
    return new Run(
        settings,
        columns,
        keyColumns,
        skippedRows,
        groups,
        notices,
        otherSeconds,
        embedding,
        otherIds,
        reference);
  }

  /** The names of the coordinates of its sites and places: the columns, or their components. */
  public List<String> coordinates() {
    if (!settings.isProjected()) {
      return columns;
    }
    return Projection.names(
        topologies(groups).stream()
            .findFirst()
            .map(cloud -> cloud.projection().components())
            .orElse(1));
  }

  /** The settings that gave one of its topologies: those that were picked for it, if any were. */
  public Settings settingsOf(Topology topology) {
    return topology.pick() == null ? settings : topology.pick().settings();
  }

  /**
   * The command that ran, or that was picked. That follows from the columns and the metric, so all
   * groups have the same.
   */
  public String method() {
    return topologies(groups).stream().findFirst().map(this::settingsOf).orElse(settings).command();
  }

  /**
   * Whether every bar has a place, as in an exact alpha run. Those are stored in barcode.parquet.
   */
  public boolean hasPlaces() {
    return topologies(groups).stream().findFirst().map(Topology::exact).isPresent();
  }

  /** Where its bars are. Groups always list them all. */
  public Bars bars() {
    return keyColumns.isEmpty() ? groups.get(0).topology().bars() : ListedBars.ALL;
  }

  /** The scale at which the computation of one of its topologies stopped, or infinity. */
  public double threshold(Topology topology) {
    return settingsOf(topology).get(SharedOptions.THRESHOLD);
  }

  /** The same run with every bar listed, or a refusal if they do not fit. */
  public Run gathered() {
    if (!(bars() instanceof DistributedBars distributed)) {
      return this;
    }
    Topology listed = groups.get(0).topology();
    double threshold = threshold(listed);
    Barcode all =
        distributed
            .gather(listed.barcode(), 0)
            .certified(death -> Math.min(death, threshold) - listed.guarantee().offset());
    return new Run(
        settings,
        columns,
        keyColumns,
        skippedRows,
        List.of(Group.whole(listed.withAll(all))),
        notices,
        seconds,
        embedding,
        ids,
        reference);
  }

  /** Its own notices and, without groups, those of its topology. */
  public List<String> allNotices() {
    return keyColumns.isEmpty()
        ? Stream.concat(
                notices.stream(), groups.get(0).topology().noticesIn(Terms.COMMAND_LINE).stream())
            .toList()
        : List.copyOf(notices);
  }

  /** The topologies of the groups that have one, each fetched only when it is looked at. */
  public static List<Topology> topologies(List<Group> groups) {
    List<Group> finished = groups.stream().filter(Group::finished).toList();
    return new AbstractList<>() {
      @Override
      public Topology get(int index) {
        return finished.get(index).topology();
      }

      @Override
      public int size() {
        return finished.size();
      }
    };
  }
}
