package io.divcover.spark.run;

import io.divcover.analysis.Settings;
import io.divcover.connect.RemoteInput;
import io.divcover.input.format.Inputs;
import io.divcover.limits.BadInputException;
import io.divcover.reading.Analysable;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.SketchInput;
import io.divcover.rows.InputOptions;
import io.divcover.run.Run;
import io.divcover.sketch.SketchedInput;
import io.divcover.spark.RunProgress;
import io.divcover.store.SketchFiles;
import java.util.Optional;
import java.util.function.Function;

/** An input with all that the user said about reading it. Internal. */
public record InputRequest(InputSource origin, ReadingOptions reading) implements Analysable {
  /** Reads the points and computes their barcode. */
  @Override
  public Run run(Settings settings) {
    settings.check();
    reading.check();
    Optional<SketchInput> sketches = sketches();
    if (sketches.isPresent()) {
      return sketches.get().run(settings);
    }
    if (origin.isRemote()) {
      return new RemoteInput(origin.remote(), reading).run(settings);
    }
    RunProgress progress = progress();
    if (reading.distances().isPresent()) {
      return new DistancesRun(origin, reading.input(), reading.distances().orElseThrow())
          .run(settings, progress);
    }
    return with(reading.suiting(settings)).onPoints(points -> points.run(settings, progress));
  }

  @Override
  public ReadingOptions options() {
    return reading;
  }

  @Override
  public InputRequest with(ReadingOptions others) {
    return new InputRequest(origin, others);
  }

  @Override
  public SketchedInput sketch(Settings settings) {
    settings.check();
    reading.checkForSketch();
    Optional<SketchInput> sketches = sketches();
    if (sketches.isPresent()) {
      return sketches.get().sketch(settings);
    }
    return origin.isRemote()
        ? new RemoteInput(origin.remote(), reading).sketch(settings)
        : with(reading.suiting(settings)).onPoints(points -> points.sketch(settings, progress()));
  }

  /** Empty unless the input is a path to sketches. */
  private Optional<SketchInput> sketches() {
    return origin.path() == null || Inputs.isTable(origin.path())
        ? Optional.empty()
        : SketchFiles.at(origin.paths(), origin.path()).map(all -> new SketchInput(all, reading));
  }

  private RunProgress progress() {
    RunProgress progress = new RunProgress(origin.spark().sparkContext(), reading.listener());
    progress.phase("read");
    return progress;
  }

  private <T> T onPoints(Function<PointsRun, T> work) {
    try {
      return work.apply(points(origin));
    } catch (BadInputException refusal) {
      // A DataFrame may be costly to compute, so columns of nulls are sought only once a run fails.
      InputOptions options = reading.input().withAside(reading.rows().aside());
      return work.apply(points(origin.withoutEmptyColumns(options).orElseThrow(() -> refusal)));
    }
  }

  private PointsRun points(InputSource source) {
    return new PointsRun(
        source, reading.input(), reading.rows(), reading.partitions(), reading.cells());
  }
}
