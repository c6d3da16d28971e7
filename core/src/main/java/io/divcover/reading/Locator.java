package io.divcover.reading;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import io.divcover.method.CellOptions;
import io.divcover.method.NamedBars;
import io.divcover.method.SharedOptions;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.RowOptions;
import io.divcover.rows.Wording;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.tiles.cycles.CycleFinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Finds the cycles of any bars of a finished run, in the input that it analysed. Where an exact run
 * has their places, only the points near those are kept. Otherwise the run's analysis is done
 * again, for those bars, and must give the same barcode. Internal.
 */
public final class Locator {
  /** Without alpha, every longer bar of the same dimension needs a cycle first. */
  private static final int MOST_RANKS = 1000;

  private final Run run;
  private final Group group;
  private final Topology topology;
  private final List<Integer> bars;

  /**
   * Checks the bars.
   *
   * @param bars their numbers in barcode.csv
   * @param keys those of their group, as text; empty for a run without groups
   */
  public Locator(Run run, List<Integer> bars, List<String> keys) {
    this.run = run;
    this.bars = bars.stream().distinct().sorted().toList();
    group = group(keys);
    topology = group.topology();
    if (!run.settings().method().options().contains(SharedOptions.CYCLES)) {
      throw new BadInputException(
          "A run of %s has no cycles. Use one of barcode, alpha, rips or nerve."
              .formatted(run.method()));
    }
    if (bars.isEmpty()) {
      throw new BadInputException(
          "No bar is named. Pass --bars with their numbers in barcode.csv.");
    }
    this.bars.forEach(this::check);
  }

  /**
   * The run with the cycles and holes of those bars in place of its own, and only the notices of
   * this search.
   */
  public Run locate(Analysable input) {
    ReadingOptions given = input.options();
    ReadingOptions reading = given.like(run);
    String id =
        given.rows().id() != null || run.ids() == null ? given.rows().id() : run.ids().column();
    RowOptions rows = reading.rows();
    reading =
        reading
            .with(
                reading
                    .input()
                    .withSkipBadRows(reading.input().skipBadRows() || run.skippedRows() > 0))
            .with(new RowOptions(id, rows.delay(), rows.lag(), rows.orderBy()));
    Run found = input.with(reading).run(settings());
    Topology located = checked(found);
    List<String> notices = new ArrayList<>(located.noticesIn(Terms.COMMAND_LINE));
    List<Integer> lacking = new ArrayList<>(bars);
    lacking.removeAll(located.cycles().stream().map(Cycle::bar).toList());
    if (!lacking.isEmpty()) {
      notices.add(
          "No cycle was found for %s %s. Such a hole reaches too far, or its cycle winds round the periodic cell. One that is open at the threshold is found in a run without --threshold."
              .formatted(
                  lacking.size() == 1 ? "bar" : "bars",
                  lacking.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
    List<Group> groups =
        run.groups().stream()
            .map(own -> with(own, own.keys().equals(group.keys()) ? located : null))
            .toList();
    return new Run(
        run.settings(),
        run.columns(),
        run.keyColumns(),
        run.skippedRows(),
        groups,
        notices,
        found.seconds(),
        run.embedding(),
        ids(found),
        run.reference());
  }

  private Group group(List<String> keys) {
    if (keys.size() != run.keyColumns().size()) {
      throw new BadInputException(
          run.keyColumns().isEmpty()
              ? "The run has no groups. Leave out --group."
              : "Each group of the run numbers its own bars. Pass --group with a value of %s."
                  .formatted(Wording.list(run.keyColumns())));
    }
    Group named =
        run.groups().stream()
            .filter(
                own ->
                    own.keys().stream().map(key -> Objects.toString(key, "")).toList().equals(keys))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The run has no group %s. Pass --group with keys from its barcode.csv."
                            .formatted(Wording.list(keys))));
    if (!named.finished()) {
      throw new BadInputException("That group has no barcode. Name another with --group.");
    }
    return named;
  }

  private void check(int number) {
    List<Bar> all = topology.barcode().bars();
    int pieces = topology.barcode().bars(0).size();
    if (number < pieces || number >= all.size()) {
      throw new BadInputException(
          (number >= 0 && number < pieces
                      ? "Bar %d is a piece, which has no cycle. "
                      : "There is no bar %d. ")
                  .formatted(number)
              + (pieces == all.size()
                  ? "The run has no loops and no voids."
                  : "Pass --bars from %d to %d: the loops and voids of barcode.csv."
                      .formatted(pieces, all.size() - 1)));
    }
    if (topology.outline() != null && topology.outline().box().own().contains(number)) {
      throw new BadInputException(
          "Bar %d is the periodic cell's own, and lies in no one place. Leave it out of --bars."
              .formatted(number));
    }
  }

  /** The run's settings, with those that gave this group, and with no work for the other groups. */
  private Settings settings() {
    Settings used = withoutFilesCell(run.settingsOf(topology));
    if (!used.command().equals("alpha")) {
      int ranks = bars.stream().mapToInt(this::rank).max().orElseThrow() + 1;
      if (ranks > MOST_RANKS) {
        throw new LimitException(
            "Without alpha only the %s longest bars of a dimension can be located. Name longer ones with --bars."
                .formatted(Limits.count(MOST_RANKS)));
      }
      used = used.cycles(ranks);
    }
    Settings own = used.withFitted(NamedBars.OPTION, new NamedBars(bars, known()));
    if (run.keyColumns().isEmpty()) {
      return own;
    }
    List<String> keys = new ArrayList<>(group.keys());
    NamedBars none = new NamedBars(List.of(), null);
    return own.withGroups(
        (shared, other) -> other.equals(keys) ? shared : shared.withFitted(NamedBars.OPTION, none));
  }

  /** A run that took no cell from its file must not take one now. */
  private static Settings withoutFilesCell(Settings settings) {
    boolean takesOne =
        settings.method().options().contains(CellOptions.CELL) && !settings.isPeriodic();
    return takesOne ? settings.option(CellOptions.CELL.flag(), CellOptions.NONE) : settings;
  }

  private int rank(int number) {
    int rank = number;
    for (int lower = topology.barcode().bars().get(number).dimension() - 1; lower >= 0; lower--) {
      rank -= topology.barcode().bars(lower).size();
    }
    return rank;
  }

  /** Null unless the run is exact, and has the place of each bar. */
  private NamedBars.Known known() {
    Map<Integer, double[]> places =
        topology.holes().stream().collect(Collectors.toMap(Hole::bar, Hole::centre));
    if (topology.exact() == null || !places.keySet().containsAll(bars)) {
      return null;
    }
    return new NamedBars.Known(
        bars.stream()
            .map(
                bar ->
                    new CycleFinder.Target(
                        bar, topology.barcode().bars().get(bar), places.get(bar)))
            .toList(),
        topology.points(),
        topology.exact().checksum(),
        topology.guarantee().offset());
  }

  /** This group's part of the search, once the input has proved to be the run's. */
  private Topology checked(Run found) {
    List<Group> groups = found.groups();
    boolean alike = groups.size() == run.groups().size();
    for (int i = 0; alike && i < groups.size(); i++) {
      alike = GroupKeys.compare(groups.get(i).keys(), run.groups().get(i).keys()) == 0;
    }
    if (!alike) {
      throw NamedBars.otherInput("its groups differ");
    }
    Group own = groups.get(run.groups().indexOf(group));
    if (!own.finished()) {
      throw new BadInputException(own.failure());
    }
    Topology located = own.topology();
    if (own.points() != group.points()) {
      throw NamedBars.otherInput(own.points(), group.points());
    }
    if (known() == null && !located.barcode().equals(topology.barcode())) {
      throw NamedBars.otherInput("its barcode differs");
    }
    return located;
  }

  private static Group with(Group group, Topology located) {
    if (!group.finished()) {
      return group;
    }
    return Group.of(
        group.keys(),
        group.points(),
        group
            .topology()
            .withCycles(
                located == null ? List.of() : located.cycles(),
                located == null ? List.of() : located.holes()),
        null);
  }

  /** The sites keep their ids if those are of the same column. */
  private RowIds ids(Run found) {
    if (found.ids() == null) {
      return null;
    }
    boolean same = run.ids() != null && run.ids().column().equals(found.ids().column());
    int sites = Run.topologies(run.groups()).stream().mapToInt(own -> own.sites().length).sum();
    return new RowIds(
        found.ids().column(),
        found.ids().ofCycles(),
        same ? run.ids().ofSites() : Collections.nCopies(sites, null));
  }
}
