package io.divcover.connect;

import io.divcover.analysis.Settings;
import io.divcover.connect.query.FetchedRows;
import io.divcover.connect.query.FramePoints;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.limits.BadInputException;
import io.divcover.memory.MemoryInput;
import io.divcover.reading.Analysable;
import io.divcover.reading.LabelColumns;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.InputOptions;
import io.divcover.run.Run;
import io.divcover.run.RunLabels;
import io.divcover.sketch.SketchedInput;
import java.util.Set;
import java.util.function.Function;

/**
 * A remote DataFrame with all that the user said about reading it. It gives what classic Spark
 * gives for the same rows. Immutable. Internal.
 *
 * @param small the most coordinates of a cloud or a group that is analysed in one process
 */
public record RemoteInput(RemoteFrame frame, ReadingOptions options, long small)
    implements Analysable {
  /** 32 MB of points. */
  private static final long SMALL = 4_000_000;

  public RemoteInput(RemoteFrame frame, ReadingOptions options) {
    this(frame, options, SMALL);
  }

  @Override
  public RemoteInput with(ReadingOptions others) {
    return new RemoteInput(frame, others, small);
  }

  /** Computes the barcode of its points, or of each of its groups. */
  @Override
  public Run run(Settings settings) {
    settings.check();
    options.check();
    if (Boolean.TRUE.equals(settings.asMap().get("exact"))) {
      throw new BadInputException(
          "An exact run keeps its tiles' bars on the executors, which Spark Connect does not allow. Leave out --exact, or use a classic Spark session. For a periodic cell or radii, use barcode.");
    }
    if (options.distances().isPresent() || options.input().transpose()) {
      return whole().run(settings);
    }
    TimedProgress progress = progress();
    ReadingOptions reading = reading(settings);
    return onPoints(
        reading, points -> new FrameRun(frame, points, reading, small, progress).run(settings));
  }

  @Override
  public SketchedInput sketch(Settings settings) {
    settings.check();
    options.checkForSketch();
    if (options.input().transpose()) {
      return whole().sketch(settings);
    }
    TimedProgress progress = progress();
    ReadingOptions reading = reading(settings);
    return onPoints(
        reading, points -> new FrameRun(frame, points, reading, small, progress).sketch(settings));
  }

  /** How its rows are labelled by a run. Unless bad rows are skipped, it is read to refuse them. */
  public RemoteLabels label(RunLabels run) {
    ReadingOptions reading = options.like(run.run());
    if (run.run().settings().isOfMatrix()
        || reading.rows().delay() > 0
        || reading.input().transpose()) {
      throw new BadInputException(
          "Over Spark Connect each row is labelled on its own, which a series, given distances and --transpose do not allow. Label them in Python, or use a classic Spark session.");
    }
    frame
        .obstacle()
        .ifPresent(
            why -> {
              throw new BadInputException(
                  "Labels are computed on the workers, which cannot run divcover: %s. Install it there, or label a pandas DataFrame."
                      .formatted(why));
            });
    FramePoints points = FramePoints.of(frame, reading.input(), Set.of());
    LabelColumns columns =
        LabelColumns.of(run, FramePoints.NAME, points.width(), reading.listener());
    if (!reading.input().skipBadRows()) {
      GoodRows good = new GoodRows(points.layout(), columns.space(), 0, false);
      new RemoteCloud(new RemoteRows(frame, points, good, progress()), 0).size();
    }
    return new RemoteLabels(
        points.expressions(), LabelColumns.names(run), points.layout(), columns);
  }

  private MemoryInput whole() {
    String what = options.distances().isPresent() ? "a run on given distances" : "--transpose";
    return new MemoryInput(FetchedRows.whole(frame, what), options);
  }

  private ReadingOptions reading(Settings settings) {
    ReadingOptions reading = options.suiting(settings);
    if (reading.input().atoms().isByName()) {
      throw new BadInputException(
          "Over Spark Connect the DataFrame must have the atoms that you want, and a column of their radii. Name that with --radius, and leave out --radii and --elements.");
    }
    return reading;
  }

  private TimedProgress progress() {
    TimedProgress progress = new TimedProgress(options.listener(), TimedProgress.USUAL_SILENCE);
    progress.phase("read");
    return progress;
  }

  private <T> T onPoints(ReadingOptions reading, Function<FramePoints, T> work) {
    InputOptions input = reading.input().withAside(reading.rows().aside());
    FramePoints points = FramePoints.of(frame, input, Set.of());
    try {
      return work.apply(points);
    } catch (BadInputException refusal) {
      // A DataFrame may be costly to compute, so columns of nulls are sought only once a run fails.
      Set<String> empty = input.columns().isEmpty() ? points.emptyColumns(frame) : Set.of();
      if (empty.isEmpty()) {
        throw refusal;
      }
      return work.apply(FramePoints.of(frame, input, empty));
    }
  }
}
