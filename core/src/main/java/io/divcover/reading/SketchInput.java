package io.divcover.reading;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.analysis.Topology;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.method.AtomOptions;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.InputOptions;
import io.divcover.rows.RowOptions;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.run.Words;
import io.divcover.sketch.CloudSketch;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.SketchFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Stored sketches as the input of a command. All the work is done in this process. Internal. */
public record SketchInput(SketchFiles files, ReadingOptions options) implements Analysable {
  @Override
  public SketchInput with(ReadingOptions others) {
    return new SketchInput(files, others);
  }

  /** Merges them. They keep their metric and projection, so the settings must ask for no others. */
  @Override
  public SketchedInput sketch(Settings settings) {
    SketchedInput all = merged(settings);
    SketchSchema own = all.schema();
    SketchSchema asked =
        SketchSchema.of(own.fit(settings), own.columns(), own.keyColumns(), own.reference());
    Optional<String> difference = own.differenceFrom(asked);
    if (difference.isPresent()) {
      throw new BadInputException(
          "The sketch does not fit the options, since %s. Sketch the rows again with those options."
              .formatted(difference.get()));
    }
    return all;
  }

  /** Merges them, and refuses the options that only rows can follow. */
  private SketchedInput merged(Settings settings) {
    settings.check();
    InputOptions input = options.input();
    if (!options.rows().equals(RowOptions.NONE)
        || !input.classes().isEmpty()
        || input.transpose()) {
      throw new BadInputException(
          "A sketch has no rows to pick or name. Leave out --id, --delay, --classes and --transpose.");
    }
    options.listener().accept("read: merge the sketches");
    SketchedInput all = files.merged();
    SketchSchema schema = all.schema();
    checkSame("columns", input.columns(), schema.columns());
    checkSame("group-by", input.groupBy(), schema.keyColumns());
    return all;
  }

  /** Analyses the points of all of them. */
  @Override
  public Run run(Settings given) {
    TimedProgress progress = new TimedProgress(options.listener(), TimedProgress.USUAL_SILENCE);
    progress.phase("read");
    return run(merged(given), given, progress);
  }

  /** Analyses the points of a sketch in memory. */
  public static Run run(SketchedInput all, Settings given, TimedProgress progress) {
    SketchSchema schema = all.schema();
    int width = schema.columns().size();
    if (given.isWeighted() || given.isGiven(AtomOptions.ELEMENTS)) {
      throw new BadInputException("A sketch keeps no radii and no elements. Run this on the rows.");
    }
    Settings settings = schema.fit(given).forCoordinates(width);
    MetricSpace space = Spaces.of(settings, width);
    GroupSketches sketches = all.groups();
    List<Group> groups;
    if (schema.keyColumns().isEmpty()) {
      int threads = Runtime.getRuntime().availableProcessors();
      Topology topology =
          Analysis.of(sketches.of(List.of()).cloud(space), settings, progress, threads);
      groups = List.of(Group.whole(topology.ofSampleOf(sketches.points())));
    } else {
      groups = GroupAnalyses.of(sketches, space, settings, progress);
    }
    return new Run(
        settings,
        schema.columns(),
        schema.keyColumns(),
        all.skippedRows(),
        groups,
        notices(all),
        progress.seconds(),
        null,
        null,
        schema.reference());
  }

  private static List<String> notices(SketchedInput all) {
    GroupSketches sketches = all.groups();
    List<String> notices = new ArrayList<>(all.notices());
    Totals.skipWarning(all.skippedRows(), sketches.points())
        .filter(warning -> !notices.contains(warning))
        .ifPresent(notices::add);
    if (sketches.keys().stream().map(sketches::of).anyMatch(CloudSketch::isPartial)) {
      notices.add(
          "The sketches keep a sample of up to %s distinct rows%s, from %s in all. The bars and their error are those of the sample: a row outside it can lie farther off."
              .formatted(
                  Limits.count(CloudSketch.sampleRows(all.schema().space())),
                  all.schema().keyColumns().isEmpty() ? "" : " of each group",
                  Limits.count(sketches.points())));
    }
    return notices;
  }

  private static void checkSame(String flag, List<String> given, List<String> sketched) {
    if (!given.isEmpty() && !given.equals(sketched)) {
      throw new BadInputException(
          "The sketch was made with other %s: %s. Leave out --%s, or sketch the rows again with it."
              .formatted(
                  flag.equals("columns") ? flag : "groups",
                  sketched.isEmpty() ? "none" : Words.names(sketched, 8),
                  flag));
    }
  }
}
