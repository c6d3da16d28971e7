package io.divcover.python;

import io.divcover.analysis.Settings;
import io.divcover.limits.Terms;
import io.divcover.store.BarParquet;
import io.divcover.store.OpenRun;
import io.divcover.store.SketchFiles;
import io.divcover.store.files.PathResolver;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Where Python gets its runs. Internal.
 *
 * @param parquet Spark's in its driver, and else PyArrow's
 */
public record PythonCore(BarParquet parquet) {
  /** Analyses a table. The request has the command, all the options, and then the table. */
  public PythonRun analyse(Packet request) {
    String command = request.readText();
    Map<String, String> options = request.readOptions();
    Settings settings = takeSettings(command, options);
    return new PythonRun(OpenRun.of(TablePackets.input(request, options).run(settings), parquet));
  }

  /** Analyses a DataFrame of Spark Connect. The request has the command and all the options. */
  public PythonRun analyseRemote(PythonFrame.Client client, Packet request) {
    String command = request.readText();
    Map<String, String> options = request.readOptions();
    Settings settings = takeSettings(command, options);
    return new PythonRun(OpenRun.of(PythonFrame.input(client, options).run(settings), parquet));
  }

  /** The settings of a request that has a command and options, for an input that Spark reads. */
  public Settings settings(Packet request) {
    return takeSettings(request.readText(), request.readOptions());
  }

  /** The flags of the same request that are no settings, and so concern the input. */
  public Packet inputFlags(Packet request) {
    request.readText();
    return new Packet()
        .putTexts(
            request.readOptions().keySet().stream()
                .filter(flag -> !Settings.isOption(flag))
                .toList());
  }

  /** Whether a path leads to sketches. */
  public boolean holdsSketches(PathResolver paths, String path) {
    return SketchFiles.at(paths, path).isPresent();
  }

  /** Analyses sketches. The request has the command, all the options, and then their path. */
  public PythonRun analyseSketches(PathResolver paths, Packet request) {
    String command = request.readText();
    Map<String, String> options = request.readOptions();
    Settings settings = takeSettings(command, options);
    return new PythonRun(
        OpenRun.of(PythonSketches.stored(paths, request, options).run(settings), parquet));
  }

  /** Opens a run's folder. */
  public PythonRun load(PathResolver paths, String path) {
    return new PythonRun(OpenRun.load(paths, path, parquet));
  }

  /** The run that {@link PythonRun#copy} gave, perhaps in another JVM. */
  public PythonRun restore(Packet copy) throws IOException {
    return new PythonRun(OpenRun.of(RunCopy.read(copy), parquet));
  }

  /** Some notices in Python's terms. */
  public Packet say(List<String> notices) {
    return said(notices);
  }

  /** Fits a range to some clouds, or gives their vectors, or both. See {@link CloudList}. */
  public Packet vectors(Packet request) {
    return CloudList.answer(request);
  }

  /** A packet that starts with some notices. */
  static Packet said(List<String> notices) {
    return new Packet().putTexts(notices.stream().map(Terms.PYTHON::say).toList());
  }

  /** Moves the options that are settings out of a map. */
  static Settings takeSettings(String command, Map<String, String> options) {
    Settings settings = Settings.of(command);
    for (String flag : List.copyOf(options.keySet())) {
      if (Settings.isOption(flag)) {
        settings = settings.option(flag, options.remove(flag));
      }
    }
    return settings;
  }
}
