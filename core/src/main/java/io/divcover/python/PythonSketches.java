package io.divcover.python;

import io.divcover.analysis.Settings;
import io.divcover.limits.Terms;
import io.divcover.monitor.Check;
import io.divcover.monitor.Monitor;
import io.divcover.monitor.Verdict;
import io.divcover.reading.Analysable;
import io.divcover.reading.MonitorRun;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.SketchInput;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.SketchFile;
import io.divcover.store.SketchFiles;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import java.util.List;
import java.util.Map;

/** Python's {@code sketch} and {@code monitor}. Internal. */
public final class PythonSketches {
  private PythonSketches() {}

  /** The input of a request that has the options of reading, and then a table. */
  public static Analysable table(Packet request) {
    return TablePackets.input(request, request.readOptions());
  }

  /** The input of a request that has the options of reading, and then a path to sketches. */
  public static SketchInput stored(PathResolver paths, Packet request) {
    return stored(paths, request, request.readOptions());
  }

  static SketchInput stored(PathResolver paths, Packet request, Map<String, String> options) {
    return new SketchInput(
        SketchFiles.at(paths, request.readText()).orElseThrow(),
        ReadingOptions.DEFAULT.options(options));
  }

  /**
   * Writes a sketch. The request has its settings, its path, whether to overwrite, and the paths
   * that must stay. The reply has the notices and the number of points.
   */
  public static Packet sketch(Analysable input, PathResolver paths, Packet request) {
    Settings settings = PythonCore.takeSettings("barcode", request.readOptions());
    Destination destination =
        Destination.claim(paths, request.readText(), request.readWhole() == 1, request.readTexts());
    SketchedInput sketch = input.sketch(settings);
    destination.publish(file -> SketchFile.write(sketch, file));
    return PythonCore.said(sketch.notices()).putWholes(sketch.groups().points());
  }

  /**
   * Adds a period. The request has the monitor's options, its folder and the label. The reply has
   * the notices, the summary, and then each row of the history.
   */
  public static Packet monitor(Analysable input, PathResolver paths, Packet request) {
    Map<String, String> options = request.readOptions();
    Monitor monitor = Monitor.at(request.readText());
    for (Map.Entry<String, String> option : options.entrySet()) {
      monitor = monitor.option(option.getKey(), option.getValue());
    }
    Check check = MonitorRun.add(input, paths, monitor, request.readText());
    Packet reply = new Packet().putTexts(check.noticesIn(Terms.PYTHON));
    reply.putTexts(List.of(check.summaryIn(Terms.PYTHON)));
    for (Verdict row : check.history()) {
      reply
          .putTexts(row.keys())
          .putTexts(List.of(row.period(), row.shape(), row.verdict(), row.change()));
      reply.putWholes(row.points()).putNumbers(row.distance(), row.threshold());
      reply.putNumbers(row.place().stream().mapToDouble(Double::doubleValue).toArray());
    }
    return reply;
  }
}
