package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.bars.BarHistogram;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * diagram.json: the Betti curves and the density of the diagram, of all the bars of a run that
 * lists only some.
 */
final class HistogramFile {
  static final String NAME = "diagram.json";

  private HistogramFile() {}

  static void write(BarHistogram histogram, OutputStream out) throws IOException {
    try (JsonGenerator json = Json.writer(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", RunFolder.FORMAT_VERSION);
      json.writeNumberField("start", histogram.start());
      json.writeNumberField("end", histogram.end());
      json.writeArrayFieldStart("dimensions");
      for (int dimension = 0; dimension < histogram.alive().length; dimension++) {
        json.writeStartObject();
        Json.writeWholes(json, "betti", histogram.alive()[dimension]);
        Json.writeWholes(json, "density", histogram.density()[dimension]);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static BarHistogram read(int dimensions, InputStream in) throws IOException {
    Json root = Json.read(in, group -> {});
    List<Json> each = root.objects("dimensions");
    if (each.size() != dimensions) {
      throw new IllegalArgumentException("its dimensions do not fit max-dim");
    }
    return new BarHistogram(
        root.has("start") ? root.number("start") : 0,
        root.number("end"),
        each.stream().map(own -> own.counts("betti")).toArray(long[][]::new),
        each.stream().map(own -> own.counts("density")).toArray(long[][]::new));
  }
}
