package io.divcover.output.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.census.Crowd;
import io.divcover.output.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * diagram.json: the Betti curves and the density of the diagram, of all the bars of a run that
 * lists only some.
 */
final class CrowdFile {
  static final String NAME = "diagram.json";

  private CrowdFile() {}

  static void write(Run run, OutputStream out) throws IOException {
    Crowd crowd = run.groups().get(0).topology().census().crowd();
    try (JsonGenerator json = Json.writer(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", RunFolder.FORMAT_VERSION);
      json.writeNumberField("end", crowd.end());
      json.writeArrayFieldStart("dimensions");
      for (int dimension = 0; dimension < crowd.alive().length; dimension++) {
        json.writeStartObject();
        Json.writeWholes(json, "betti", crowd.alive()[dimension]);
        Json.writeWholes(json, "density", crowd.density()[dimension]);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static Crowd read(int dimensions, InputStream in) throws IOException {
    Json root = Json.read(in, group -> {});
    List<Json> each = root.objects("dimensions");
    if (each.size() != dimensions) {
      throw new IllegalArgumentException("its dimensions do not fit max-dim");
    }
    return new Crowd(
        root.number("end"),
        each.stream().map(own -> own.counts("betti")).toArray(long[][]::new),
        each.stream().map(own -> own.counts("density")).toArray(long[][]::new));
  }
}
