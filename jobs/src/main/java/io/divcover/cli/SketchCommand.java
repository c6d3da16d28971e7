package io.divcover.cli;

import io.divcover.Sketch;
import io.divcover.analysis.Settings;
import io.divcover.store.publish.Destination;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code sketch}. */
@Command(
    description = "Reads once and stores what the analyses need. Given sketches, it merges them.",
    footer = {
      "%nExample:",
      "  divcover sketch monday.parquet --out sketches/monday",
      "  divcover barcode sketches --out runs/week"
    })
final class SketchCommand extends Job {
  @Mixin private SketchFlags points;
  @Mixin private OutputFlags output;

  SketchCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Settings settings = Settings.barcode();
    for (Map.Entry<String, String> option : points.settings().entrySet()) {
      settings = settings.option(option.getKey(), option.getValue());
    }
    settings.check();
    Destination destination = output.claim(session, points.input());
    Sketch sketch = points.open(session).sketch(settings);
    Console console = session.console();
    console.step("write: the sketch");
    sketch.saveTo(destination);
    sketch.content().notices().forEach(notice -> console.notice("Note: " + notice));
    console.out().print(sketch.content().summary());
    console.out().flush();
    console.notice("Wrote " + output.path());
    return 0;
  }
}
