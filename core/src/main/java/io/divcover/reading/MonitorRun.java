package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.monitor.Check;
import io.divcover.monitor.History;
import io.divcover.monitor.Monitor;
import io.divcover.monitor.NewPeriod;
import io.divcover.monitor.Period;
import io.divcover.rows.InputOptions;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.MonitorFolder;
import io.divcover.store.files.PathResolver;
import java.util.Optional;

/** Adds one period to a monitor. Internal. */
public final class MonitorRun {
  private MonitorRun() {}

  /** Reads an input as the monitor's first period was read, and judges it. */
  public static Check add(Analysable input, PathResolver paths, Monitor monitor, String label) {
    Period.checkLabel(label);
    monitor.settings().check();
    MonitorFolder folder = MonitorFolder.at(paths, monitor.state());
    Optional<History> known = folder.history();
    Settings settings = known.map(history -> history.fit(monitor)).orElse(monitor.settings());
    ReadingOptions given = input.options();
    SketchedInput read =
        input.with(known.map(history -> like(history, given)).orElse(given)).sketch(settings);
    known.ifPresent(history -> history.checkFits(read.schema(), monitor));
    given.listener().accept("monitor: find the shape");
    NewPeriod period = new NewPeriod(label, monitor, read, settings);
    given.listener().accept("monitor: compare with the baseline");
    return folder.add(
        period,
        stored -> {
          // Another run may have added the first period since this one looked.
          History history =
              stored.orElseGet(
                  () -> History.start(read.schema(), !given.input().columns().isEmpty(), monitor));
          history.fit(monitor);
          history.checkFits(read.schema(), monitor);
          return history;
        });
  }

  private static ReadingOptions like(History history, ReadingOptions given) {
    InputOptions input = given.input();
    if (input.columns().isEmpty() && history.namedColumns()) {
      input = input.withColumns(history.schema().columns());
    }
    return given.with(
        input.groupBy().isEmpty() ? input.withGroupBy(history.schema().keyColumns()) : input);
  }
}
