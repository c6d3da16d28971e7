package io.divcover.connect;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.connect.query.FetchedRows;
import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.connect.sql.SqlSketches;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Terms;
import io.divcover.memory.MemoryTable;
import io.divcover.memory.TableLayout;
import io.divcover.memory.TablePoints;
import io.divcover.memory.TableRun;
import io.divcover.method.SharedOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.IdLookup;
import io.divcover.reading.InputNotices;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.SketchInput;
import io.divcover.reading.TimedProgress;
import io.divcover.run.Run;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The analysis or the sketch of a remote DataFrame whose columns are chosen.
 *
 * @param small the most coordinates of a cloud or a group that is analysed in one process
 */
record FrameRun(
    RemoteFrame frame,
    FramePoints points,
    ReadingOptions options,
    long small,
    TimedProgress progress) {
  Run run(Settings given) {
    if (options.rows().delay() > 0) {
      return TableRun.of(
          fetch(MetricSpace.euclidean(points.width()), "--delay"), options, given, progress);
    }
    Settings settings = given.forCoordinates(points.width());
    MetricSpace space = Spaces.of(settings, points.width());
    Optional<String> obstacle = frame.obstacle();
    return obstacle.isEmpty()
        ? onWorkers(settings, space)
        : withoutWorkers(settings, space, obstacle.get());
  }

  SketchedInput sketch(Settings settings) {
    TableLayout layout = points.layout();
    SketchSchema schema = SketchSchema.of(settings, layout.axes(), layout.keyColumns(), null);
    Optional<String> obstacle = frame.obstacle();
    if (obstacle.isPresent()) {
      SketchedInput sketch =
          isSmall()
              ? TableRun.sketch(fetch(schema.space(), "sketch"), options, settings)
              : bySql(schema);
      return SketchedInput.of(
          schema, sketch.groups(), sketch.skippedRows(), noting(layout.notices(), obstacle.get()));
    }
    RemoteRows rows = rows(schema.space());
    String purpose = "read: sketch the points";
    GroupSketches sketches =
        layout.keyColumns().isEmpty()
            ? new RemoteCloud(rows, small).fold(purpose, new GroupSketches.Whole(schema))
            : GroupSketching.of(rows, schema, purpose);
    return SketchedInput.of(schema, sketches, rows.checksum().skipped(), layout.notices());
  }

  private Run onWorkers(Settings settings, MetricSpace space) {
    RemoteRows rows = rows(space);
    TableLayout layout = rows.good().layout();
    boolean hasIds = options.rows().id() != null;
    if (hasIds) {
      rows.expectAnotherRead();
    }
    int threads = Runtime.getRuntime().availableProcessors();
    List<Group> groups =
        layout.keyColumns().isEmpty()
            ? List.of(
                Group.whole(Analysis.of(new RemoteCloud(rows, small), settings, progress, threads)))
            : RemoteGroups.of(rows, settings, small, progress);
    long skipped = rows.checksum().skipped();
    List<String> columns = settings.coordinatesAmong(layout.axes());
    List<String> notices = new ArrayList<>(layout.notices());
    notices.addAll(
        new InputNotices(options.input(), settings, columns, false)
            .of(groups, skipped, rows::firstPoints));
    Run run =
        new Run(
            settings,
            columns,
            layout.keyColumns(),
            skipped,
            groups,
            notices,
            progress.seconds(),
            null,
            null);
    return hasIds ? withIds(run, rows.withKeysOf(points)) : run;
  }

  private Run withIds(Run run, RemoteRows rows) {
    progress.phase("ids");
    IdLookup lookup = new IdLookup(run);
    String[] found = new String[lookup.size()];
    rows.fold("ids: find the rows of the cycles and sites", new GroupFolds.Ids(lookup), true)
        .forEach((number, id) -> found[number] = id);
    List<String> keys = points.layout().keyColumns();
    return run.with(lookup.ids(keys.get(keys.size() - 1), found), progress.seconds());
  }

  /** Few rows come to this process. Of more, SQL makes the sketch that the analysis then takes. */
  private Run withoutWorkers(Settings settings, MetricSpace space, String obstacle) {
    Run run =
        isSmall()
            ? TableRun.of(fetch(space, "this run"), options, settings, progress)
            : ofSketch(settings, obstacle);
    return new Run(
        run.settings(),
        run.columns(),
        run.keyColumns(),
        run.skippedRows(),
        run.groups(),
        noting(run.notices(), obstacle),
        run.seconds(),
        null,
        run.ids());
  }

  private Run ofSketch(Settings settings, String obstacle) {
    String preface =
        "The workers cannot run divcover (%s), so a run on this many rows has only their sketch. "
            .formatted(obstacle);
    if (options.rows().id() != null
        || settings.method().hasCover()
        || settings.get(SharedOptions.DENSEST) != null
        || settings.isPeriodic()
        || settings.isWeighted()) {
      throw new BadInputException(
          preface
              + "That serves barcode, alpha and rips, without --id, --densest, a periodic cell or radii. Install divcover on the workers.");
    }
    TableLayout layout = points.layout();
    SketchedInput sketch =
        bySql(SketchSchema.of(settings, layout.axes(), layout.keyColumns(), null));
    try {
      return SketchInput.run(sketch, settings, progress);
    } catch (LimitException e) {
      throw e.after(preface);
    } catch (BadInputException e) {
      throw new BadInputException(preface + e.messageIn(Terms.COMMAND_LINE), e);
    }
  }

  private SketchedInput bySql(SketchSchema schema) {
    return SqlSketches.of(frame, points, schema, options.input().skipBadRows(), small, progress);
  }

  private static List<String> noting(List<String> notices, String obstacle) {
    String notice =
        "The workers cannot run divcover (%s), so the rows were read by DataFrame operations alone, which is slower."
            .formatted(obstacle);
    return Stream.concat(notices.stream(), Stream.of(notice)).toList();
  }

  private boolean isSmall() {
    int most = (int) (small / points.width());
    MemoryTable count = frame.fetch(points.rows().limit(most + 1).select(List.of("count(*) AS n")));
    return count.column(0).number().applyAsDouble(0) <= most;
  }

  private TablePoints fetch(MetricSpace space, String what) {
    progress.report("read: fetch the rows");
    return FetchedRows.points(frame, points, space, options.input().skipBadRows(), what);
  }

  /** The rows with the keys of their groups, and no others. */
  private RemoteRows rows(MetricSpace space) {
    int groupKeys = options.input().groupBy().size();
    FramePoints grouped = points.withKeys(groupKeys);
    return new RemoteRows(
        frame,
        grouped,
        new GoodRows(grouped.layout(), space, groupKeys, options.input().skipBadRows()),
        progress);
  }
}
