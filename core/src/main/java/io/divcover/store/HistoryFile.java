package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.monitor.History;
import io.divcover.monitor.Period;
import io.divcover.monitor.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** A monitor's history: as the JSON that it is kept in, and as history.csv. */
final class HistoryFile {
  static final int FORMAT_VERSION = 1;

  private static final List<String> COLUMNS =
      List.of("period", "points", "shape", "distance", "threshold", "verdict");

  private HistoryFile() {}

  static void write(History history, OutputStream out) throws IOException {
    try (JsonGenerator json = Json.writer(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      SketchFile.writeSchema(json, history.schema());
      json.writeBooleanField("namedColumns", history.namedColumns());
      json.writeNumberField("significance", history.significance());
      json.writeArrayFieldStart("periods");
      for (Period period : history.periods()) {
        json.writeStartObject();
        json.writeStringField("label", period.label());
        json.writeStringField("file", period.file());
        json.writeBooleanField("accepted", period.accepted());
        json.writeNumberField("baseline", period.baseline());
        json.writeArrayFieldStart("groups");
        for (Period.Entry entry : period.groups()) {
          write(entry, json);
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  static History read(InputStream in) throws IOException {
    Json root = Json.read(in, group -> {});
    return new History(
        SketchFile.schema(root),
        root.isTrue("namedColumns"),
        root.number("significance"),
        root.objects("periods").stream().map(HistoryFile::period).toList());
  }

  static void writeCsv(History history, OutputStream out) throws IOException {
    List<String> header = CsvWriter.header(history.schema().keyColumns(), COLUMNS, List.of());
    try (CsvWriter csv = new CsvWriter(out, header)) {
      for (Verdict row : history.verdicts()) {
        csv.group(row.keys());
        csv.row(row.period()).whole(row.points()).text(row.shape());
        csv.number(row.distance()).number(row.threshold()).text(row.verdict()).end();
      }
    }
  }

  private static void write(Period.Entry entry, JsonGenerator json) throws IOException {
    Verdict verdict = entry.verdict();
    json.writeStartObject();
    Json.writeTexts(json, "keys", verdict.keys());
    json.writeNumberField("points", verdict.points());
    json.writeStringField("shape", verdict.shape());
    json.writeStringField("verdict", verdict.verdict());
    json.writeNumberField("against", Integer.toUnsignedLong(entry.against()));
    if (!Double.isNaN(verdict.distance())) {
      json.writeNumberField("distance", verdict.distance());
      json.writeNumberField("threshold", verdict.threshold());
    }
    json.writeStringField("change", verdict.change());
    Json.writeNumbers(
        json, "place", verdict.place().stream().mapToDouble(Double::doubleValue).toArray());
    json.writeEndObject();
  }

  private static Period period(Json period) {
    String label = period.text("label");
    if (!period.text("file").matches(MonitorFolder.ROWS)) {
      throw new IllegalArgumentException("\"file\" has a wrong value");
    }
    return new Period(
        label,
        period.text("file"),
        period.isTrue("accepted"),
        period.whole("baseline"),
        period.objects("groups").stream().map(group -> entry(group, label)).toList());
  }

  private static Period.Entry entry(Json group, String label) {
    boolean compared = group.has("distance");
    return new Period.Entry(
        new Verdict(
            group.keys(),
            label,
            group.count("points"),
            group.text("shape"),
            compared ? group.number("distance") : Double.NaN,
            compared ? group.number("threshold") : Double.NaN,
            group.text("verdict"),
            group.text("change"),
            Arrays.stream(group.numbers("place")).boxed().toList()),
        (int) group.count("against"));
  }
}
