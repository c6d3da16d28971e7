package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.run.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The layout of a JSON file with some fields for each cloud of a run. They stand at its top, or
 * with groups in an array of those that are finished.
 */
final class CloudFile {
  /** Writes the fields of a run or of one cloud. */
  interface Fields<T> {
    void write(JsonGenerator json, T of) throws IOException;
  }

  private CloudFile() {}

  static void write(Run run, OutputStream out, Fields<Topology> ofCloud) throws IOException {
    write(run, out, (json, same) -> {}, ofCloud);
  }

  /** The same with some fields of the whole run first. */
  static void write(Run run, OutputStream out, Fields<Run> header, Fields<Topology> ofCloud)
      throws IOException {
    try (JsonGenerator json = Json.writer(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", RunFolder.FORMAT_VERSION);
      header.write(json, run);
      if (run.keyColumns().isEmpty()) {
        ofCloud.write(json, run.groups().get(0).topology());
      } else {
        json.writeArrayFieldStart("groups");
        for (Group group : run.groups()) {
          if (group.finished()) {
            json.writeStartObject();
            Json.writeTexts(json, "keys", group.keys());
            ofCloud.write(json, group.topology());
            json.writeEndObject();
          }
        }
        json.writeEndArray();
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** What the file has for each of {@link Summary#finished()}. */
  static <T> List<T> read(
      Summary summary, InputStream in, BiFunction<Json, Summary.Figures, T> ofCloud)
      throws IOException {
    List<Summary.Entry> entries = summary.finished();
    List<T> parts = new ArrayList<>();
    Json root =
        Json.read(
            in,
            group -> {
              int next = parts.size();
              require(
                  next < entries.size() && entries.get(next).keys().equals(group.keys()), "groups");
              parts.add(ofCloud.apply(group, entries.get(next).figures()));
            });
    if (summary.keyColumns().isEmpty()) {
      parts.add(ofCloud.apply(root, entries.get(0).figures()));
    }
    require(parts.size() == entries.size(), "groups");
    return parts;
  }

  /** Refuses a file in which something does not fit the summary. */
  static void require(boolean fits, String what) {
    if (!fits) {
      throw new IllegalArgumentException("its " + what + " do not fit summary.json");
    }
  }
}
