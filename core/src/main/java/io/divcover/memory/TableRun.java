package io.divcover.memory;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.GroupAnalyses;
import io.divcover.reading.IdLookup;
import io.divcover.reading.InputCells;
import io.divcover.reading.InputNotices;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.Wording;
import io.divcover.run.Embedding;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The analysis or the sketch of a table's points: as one cloud, or as one for each group. Internal.
 */
public final class TableRun {
  private final TablePoints points;
  private final ReadingOptions options;
  private final Settings settings;
  private final MetricSpace space;
  private final int groupKeys;
  private final List<String> notices;
  private final int threads = Runtime.getRuntime().availableProcessors();

  /** The rows that have a point, ascending. */
  private final int[] rows;

  private TableRun(TablePoints points, ReadingOptions options, Settings given) {
    this.points = points;
    this.options = options;
    groupKeys = options.input().groupBy().size();
    notices = new ArrayList<>(points.notices());
    settings =
        InputCells.applied(
                given, options.cells(), points.keyColumns().subList(0, groupKeys), notices::add)
            .forCoordinates(points.width());
    space = Spaces.of(settings, points.width());
    BitSet good = points.badRows(space, options.input().skipBadRows());
    good.flip(0, points.size());
    rows = good.stream().toArray();
    if (rows.length == 0) {
      throw Wording.noPoints(points.name(), points.size());
    }
  }

  /** Analyses some rows: as points, or as the readings of a series if the options say so. */
  public static Run of(
      TablePoints rows, ReadingOptions options, Settings settings, TimedProgress progress) {
    if (options.rows().delay() == 0) {
      return new TableRun(rows, options, settings).run(null, progress);
    }
    TableSeries series = TableSeries.of(rows, options);
    return new TableRun(series.points(), options, settings).run(series.embedding(), progress);
  }

  /** Sketches some points. */
  public static SketchedInput sketch(
      TablePoints points, ReadingOptions options, Settings settings) {
    return new TableRun(points, options, settings).sketch();
  }

  /**
   * Runs it.
   *
   * @param embedding null unless the points are made from a series
   */
  private Run run(Embedding embedding, TimedProgress progress) {
    List<Group> groups =
        groupKeys == 0
            ? List.of(Group.whole(Analysis.of(cloud(rows, threads), settings, progress, threads)))
            : groups(progress);
    int skipped = points.size() - rows.length;
    List<String> columns = settings.coordinatesAmong(points.columns());
    notices.addAll(
        new InputNotices(options.input(), settings, columns, embedding != null)
            .of(
                groups,
                skipped,
                count ->
                    Arrays.stream(rows)
                        .limit(count)
                        .mapToObj(points::point)
                        .toArray(double[][]::new)));
    Run run =
        new Run(
            settings.withGroups(null),
            columns,
            points.keyColumns().subList(0, groupKeys).stream().toList(),
            skipped,
            groups,
            notices,
            progress.seconds(),
            embedding,
            null);
    if (options.rows().id() == null) {
      return run;
    }
    progress.phase("ids");
    return run.with(ids(run), progress.seconds());
  }

  private SketchedInput sketch() {
    SketchSchema schema =
        SketchSchema.of(
            settings, points.columns(), points.keyColumns().subList(0, groupKeys), null);
    GroupSketches sketches = new GroupSketches(schema);
    if (groupKeys == 0) {
      sketches.merge(cloud(rows, threads).fold("sketch", new GroupSketches.Whole(schema)));
    } else {
      members()
          .forEach(
              (key, own) -> {
                double[] flat =
                    own.intStream()
                        .mapToObj(points::point)
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                sketches.add(GroupKeys.split(key), flat, own.size());
              });
    }
    return SketchedInput.of(schema, sketches, points.size() - rows.length, points.notices());
  }

  private ArrayCloud cloud(int[] some, int ownThreads) {
    return new ArrayCloud(space, points.coordinates(), some, ownThreads);
  }

  private String groupOf(String[] keys) {
    return GroupKeys.join(Arrays.copyOf(keys, groupKeys));
  }

  /** The rows of each group, by its joined keys. */
  private Map<String, IntArrayList> members() {
    Map<String, IntArrayList> members = new HashMap<>();
    for (int row : rows) {
      members
          .computeIfAbsent(groupOf(points.keys().apply(row)), key -> new IntArrayList())
          .add(row);
    }
    GroupKeys.checkCount(members.size());
    return members;
  }

  private List<Group> groups(TimedProgress progress) {
    List<GroupAnalyses.Member> groups = new ArrayList<>();
    members()
        .forEach(
            (key, own) ->
                groups.add(
                    new GroupAnalyses.Member(
                        GroupKeys.split(key), own.size(), some -> cloud(own.toIntArray(), some))));
    return GroupAnalyses.of(groups, settings, progress);
  }

  /** For each vertex of a cycle and each site, the least id of the rows there. */
  private RowIds ids(Run run) {
    IdLookup lookup = new IdLookup(run);
    String[] found = new String[lookup.size()];
    for (int row : rows) {
      String[] keys = points.keys().apply(row);
      String id = keys[keys.length - 1];
      Integer number = lookup.find(groupOf(keys), points.coordinates(), row);
      if (number != null && id != null) {
        found[number] = found[number] == null ? id : GroupKeys.first(found[number], id);
      }
    }
    return lookup.ids(points.keyColumns().get(points.keyColumns().size() - 1), found);
  }
}
