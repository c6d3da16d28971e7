package io.divcover.spark.run;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.input.PointSource;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.InputCells;
import io.divcover.reading.InputNotices;
import io.divcover.rows.FrameCells;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.InputOptions;
import io.divcover.rows.ReadChecksum;
import io.divcover.rows.RowOptions;
import io.divcover.run.Run;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.StreamedCloud;
import io.divcover.spark.groups.Groups;
import io.divcover.spark.groups.SketchRead;
import io.divcover.spark.rows.IdSearch;
import java.util.ArrayList;
import java.util.List;

/**
 * A run on points with coordinates.
 *
 * @param options those that suit the settings
 * @param partitions how many to shuffle them into, or 0
 * @param cells those of a table whose frames Python has made; else null
 */
record PointsRun(
    InputSource origin, InputOptions options, RowOptions rows, int partitions, FrameCells cells) {
  Run run(Settings given, RunProgress progress) {
    try (OpenedCloud input = new OpenedCloud(origin, options, rows, rows.id() != null, progress)) {
      return run(input, given, progress);
    }
  }

  private Run run(OpenedCloud input, Settings given, RunProgress progress) {
    PointSource source = input.source();
    Georeferencing place = new Georeferencing(source);
    List<String> notices = new ArrayList<>(source.notices());
    // A series is made of a file's numbers, but does not lie in its cell.
    FrameCells stated = rows.delay() > 0 ? null : source.cells().orElse(cells);
    Settings settings =
        InputCells.applied(place.fit(given), stated, source.keyColumns(), notices::add)
            .forCoordinates(source.columns().size());
    MetricSpace space = Spaces.of(settings, source.columns().size());
    CheckedInput checkedInput = CheckedInput.of(source, space, options.skipBadRows(), partitions);
    List<Group> groups = new ArrayList<>();
    ReadChecksum checksum;
    if (source.keyColumns().isEmpty()) {
      try (StreamedCloud cloud = new StreamedCloud(checkedInput, progress, rows.id() != null)) {
        int threads = Runtime.getRuntime().availableProcessors();
        groups.add(Group.whole(Analysis.of(cloud, settings, progress, threads)));
        checksum = cloud.checksum().inGroup(GroupKeys.join(new String[0]));
      }
    } else {
      Groups all = Groups.analyse(checkedInput, settings, progress, Groups.Sizes.usual());
      groups.addAll(all.outcomes());
      checksum = all.checksum();
    }
    long skipped = checksum.skipped();
    List<String> columns = settings.coordinatesAmong(source.columns());
    source.shortfall(checksum.points() + skipped).ifPresent(notices::add);
    notices.addAll(
        new InputNotices(options, settings, columns, input.embedding() != null)
            .of(groups, skipped, count -> checkedInput.firstPoints(count, progress)));
    Run run =
        new Run(
            settings.withGroups(null),
            columns,
            source.keyColumns(),
            skipped,
            groups,
            notices,
            progress.seconds(),
            input.embedding(),
            null,
            place.reference(settings));
    if (rows.id() == null) {
      return run;
    }
    progress.phase("ids");
    CheckedInput withIds = CheckedInput.of(input.withIds(), space, options.skipBadRows(), 0);
    return run.with(new IdSearch(space, run).find(withIds, checksum, progress), progress.seconds());
  }

  /** Reads the points once, into a sketch. */
  SketchedInput sketch(Settings given, RunProgress progress) {
    try (OpenedCloud input = new OpenedCloud(origin, options, rows, false, progress)) {
      return sketch(input.source(), given, progress);
    }
  }

  private SketchedInput sketch(PointSource source, Settings given, RunProgress progress) {
    Georeferencing place = new Georeferencing(source);
    Settings settings = place.fit(given);
    SketchSchema schema =
        SketchSchema.of(settings, source.columns(), source.keyColumns(), place.reference(settings));
    CheckedInput input = CheckedInput.of(source, schema.space(), options.skipBadRows(), partitions);
    SketchRead read = SketchRead.of(input, schema, progress);
    long skipped = read.checksum().skipped();
    List<String> notices = new ArrayList<>(source.notices());
    source.shortfall(read.checksum().points() + skipped).ifPresent(notices::add);
    return SketchedInput.of(schema, read.sketches(), skipped, notices);
  }
}
