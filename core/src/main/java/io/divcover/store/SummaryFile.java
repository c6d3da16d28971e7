package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.divcover.analysis.BoxBars;
import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Outline;
import io.divcover.analysis.Pick;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.ExactCounts;
import io.divcover.bars.ListedBars;
import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import io.divcover.method.Methods;
import io.divcover.method.SharedOptions;
import io.divcover.projection.Projection;
import io.divcover.run.Embedding;
import io.divcover.run.Run;
import io.divcover.run.SpatialReference;
import io.divcover.run.Totals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** summary.json. A group has the same fields that a run without groups has at the top. */
final class SummaryFile {
  private SummaryFile() {}

  static void write(Run run, OutputStream out) throws IOException {
    try (JsonGenerator json = Json.writer(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeNumberField("formatVersion", RunFolder.FORMAT_VERSION);
      json.writeStringField("command", run.settings().command());
      json.writeStringField("method", run.method());
      json.writeNumberField("dimensions", run.columns().size());
      Json.writeTexts(json, "columns", run.columns());
      if (run.settings().isProjected()) {
        json.writeNumberField("components", run.coordinates().size());
      }
      json.writeNumberField("skippedRows", run.skippedRows());
      if (run.ids() != null) {
        json.writeStringField("id", run.ids().column());
      }
      if (run.embedding() != null) {
        writeEmbedding(json, run.embedding());
      }
      if (run.reference() != null) {
        writeReference(json, run.reference());
      }
      boolean picked = run.keyColumns().isEmpty() && run.groups().get(0).topology().pick() != null;
      writeMap(json, picked ? "requested" : "settings", run.settings().asMap());
      Json.writeTexts(json, "notices", run.notices());
      writeMap(json, "seconds", run.seconds());
      if (run.keyColumns().isEmpty()) {
        writeGroup(json, run.settings(), run.groups().get(0));
      } else {
        writeGroups(json, run);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static Summary read(InputStream in) throws IOException {
    List<Summary.Entry> entries = new ArrayList<>();
    Json root = Json.read(in, group -> entries.add(entry(group.keys(), group)));
    List<String> keyColumns = root.has("groupBy") ? root.texts("groupBy") : List.of();
    if (keyColumns.isEmpty()) {
      entries.add(new Summary.Entry(List.of(), root.count("inputPoints"), figures(root), null));
    }
    if (entries.size() != (keyColumns.isEmpty() ? 1 : root.whole("groupCount"))
        || entries.stream().anyMatch(entry -> entry.keys().size() != keyColumns.size())) {
      throw new IllegalArgumentException("its groups do not fit groupBy and groupCount");
    }
    Settings settings =
        settings(
            root.text("command"), root.object(root.has("requested") ? "requested" : "settings"));
    int dimensions = settings.get(SharedOptions.MAX_DIM) + 1;
    if (entries.stream()
        .anyMatch(e -> e.figures() != null && e.figures().bars().length != dimensions)) {
      throw new IllegalArgumentException("its counts of bars do not fit max-dim");
    }
    Map<String, Double> seconds = new LinkedHashMap<>();
    Json phases = root.object("seconds");
    phases.names().stream()
        .filter(phase -> phases.node().get(phase).isNumber())
        .forEach(phase -> seconds.put(phase, phases.number(phase)));
    return new Summary(
        settings,
        root.texts("columns"),
        settings.isProjected()
            ? Projection.names(Math.min(Limits.COMPONENTS, root.whole("components")))
            : root.texts("columns"),
        keyColumns,
        root.count("skippedRows"),
        entries,
        root.texts("notices"),
        Collections.unmodifiableMap(seconds),
        root.has("series") ? embedding(root.object("series")) : null,
        root.has("id") ? root.text("id") : null,
        root.has("crs") ? reference(root.object("crs")) : null);
  }

  private static void writeEmbedding(JsonGenerator json, Embedding embedding) throws IOException {
    json.writeObjectFieldStart("series");
    json.writeNumberField("delay", embedding.delay());
    json.writeNumberField("lag", embedding.lag());
    json.writeStringField("orderBy", embedding.orderBy());
    Json.writeTexts(json, "columns", embedding.columns());
    json.writeEndObject();
  }

  private static Embedding embedding(Json series) {
    return new Embedding(
        series.whole("delay"),
        series.whole("lag"),
        series.text("orderBy"),
        series.texts("columns"));
  }

  static void writeReference(JsonGenerator json, SpatialReference reference) throws IOException {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("name", reference.name());
    fields.put("code", reference.code());
    fields.put("unit", reference.unit());
    fields.put("heightUnit", reference.heightUnit());
    fields.put("scaleUnit", reference.scaleUnit());
    fields.put("conversion", reference.conversion());
    fields.put("wkt", reference.wkt());
    fields.values().removeIf(Objects::isNull);
    writeMap(json, "crs", fields);
  }

  static SpatialReference reference(Json crs) {
    UnaryOperator<String> optional = name -> crs.has(name) ? crs.text(name) : null;
    return new SpatialReference(
        crs.text("name"),
        optional.apply("code"),
        optional.apply("unit"),
        optional.apply("heightUnit"),
        optional.apply("scaleUnit"),
        crs.text("conversion"),
        crs.text("wkt"));
  }

  private static Settings settings(String command, Json options) {
    Settings settings = Settings.of(command);
    for (String flag : options.names()) {
      // A later release may store settings that this one lacks.
      if (Methods.find(settings.method(), flag).isPresent()) {
        settings = settings.option(flag, options.node().get(flag).asText());
      }
    }
    return settings;
  }

  private static void writeGroups(JsonGenerator json, Run run) throws IOException {
    Totals totals = Totals.of(run);
    Json.writeTexts(json, "groupBy", run.keyColumns());
    json.writeNumberField("groupCount", run.groups().size());
    json.writeNumberField("failedGroups", totals.failed());
    json.writeNumberField("points", totals.points());
    writeCounts(json, totals);
    json.writeArrayFieldStart("groups");
    for (Group group : run.groups()) {
      json.writeStartObject();
      Json.writeTexts(json, "keys", group.keys());
      if (group.finished() && group.topology().pick() != null) {
        json.writeStringField("method", group.topology().pick().settings().command());
      }
      writeGroup(json, run.settings(), group);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeGroup(JsonGenerator json, Settings settings, Group group)
      throws IOException {
    json.writeNumberField("inputPoints", group.points());
    Topology topology = group.topology();
    if (topology == null) {
      json.writeStringField("failure", group.failure());
      return;
    }
    json.writeNumberField("points", topology.points());
    json.writeNumberField("scale", topology.scale());
    json.writeNumberField(settings.method().description().vertexField(), topology.vertices());
    json.writeNumberField("floor", topology.guarantee().floor());
    json.writeNumberField("factor", topology.guarantee().factor());
    json.writeNumberField("offset", topology.guarantee().offset());
    writeCounts(json, Totals.of(settings, List.of(group)));
    if (topology.exact() != null) {
      Json.writeWholes(
          json,
          "listedBars",
          IntStream.rangeClosed(0, topology.barcode().maxDim())
              .mapToLong(dimension -> topology.barcode().bars(dimension).size())
              .toArray());
      Json.writeWholes(json, "shortBars", topology.exact().shorter());
      if (topology.exact().checksum() != null) {
        json.writeStringField("pointsChecksum", Long.toHexString(topology.exact().checksum()));
      }
    }
    if (topology.outline() != null) {
      writeOutline(json, topology.outline());
    }
    if (topology.density() != null) {
      DensitySummary.write(json, topology.density());
    }
    if (topology.views() != null) {
      ViewSummary.write(json, topology.views());
    }
    if (topology.pick() != null) {
      writeMap(json, "settings", topology.pick().settings().asMap());
      json.writeNumberField("offsetAbove", topology.pick().offsetAbove());
    }
    List<Cycle> cycles = topology.cycles();
    Json.writeWholes(json, "cycleBars", cycles.stream().mapToLong(Cycle::bar).toArray());
    Json.writeWholes(
        json, "cycleSimplices", cycles.stream().mapToLong(c -> c.simplices().length).toArray());
    json.writeNumberField("sites", topology.sites().length);
    if (topology.preview().length > 0) {
      json.writeNumberField("preview", topology.preview().length);
    }
    json.writeNumberField("holes", topology.holes().size());
    Json.writeTexts(json, "analysisNotices", topology.noticesIn(Terms.COMMAND_LINE));
  }

  private static void writeCounts(JsonGenerator json, Totals totals) throws IOException {
    Json.writeWholes(json, "shape", totals.shape());
    json.writeStringField("shapeFrom", totals.shapeFrom());
    Json.writeWholes(json, "bars", totals.bars());
    Json.writeWholes(json, "certainBars", totals.certainBars());
    if (totals.prominentBars() != null) {
      Json.writeWholes(json, "prominentBars", totals.prominentBars());
    }
  }

  private static void writeOutline(JsonGenerator json, Outline outline) throws IOException {
    Json.writeWholes(json, "prominent", outline.bars().stream().mapToLong(bar -> bar).toArray());
    json.writeNumberField("width", outline.width());
    BoxBars box = outline.box();
    if (!box.own().isEmpty()) {
      Json.writeWholes(json, "boxBars", box.own().stream().mapToLong(bar -> bar).toArray());
    }
    if (box.largest() != null) {
      json.writeObjectFieldStart("largestHole");
      json.writeNumberField("dimension", box.largest().dimension());
      json.writeNumberField("birth", box.largest().birth());
      json.writeNumberField("death", box.largest().death());
      if (box.largest().centre() != null) {
        Json.writeNumbers(json, "centre", box.largest().centre());
      }
      json.writeEndObject();
    }
  }

  private static Outline outline(Json group) {
    return new Outline(
        Arrays.stream(group.wholes("prominent")).boxed().toList(),
        group.number("width"),
        new BoxBars(
            group.has("boxBars")
                ? Arrays.stream(group.wholes("boxBars")).boxed().toList()
                : List.of(),
            group.has("largestHole") ? largestHole(group.object("largestHole")) : null));
  }

  private static BoxBars.LargestHole largestHole(Json hole) {
    return new BoxBars.LargestHole(
        hole.whole("dimension"),
        hole.number("birth"),
        hole.number("death"),
        hole.has("centre") ? hole.numbers("centre") : null);
  }

  private static void writeMap(JsonGenerator json, String name, Map<String, ?> map)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, ?> entry : map.entrySet()) {
      json.writeObjectField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  private static Summary.Entry entry(List<String> keys, Json group) {
    return group.has("failure")
        ? new Summary.Entry(keys, group.count("inputPoints"), null, group.text("failure"))
        : new Summary.Entry(keys, group.count("inputPoints"), figures(group), null);
  }

  private static Summary.Figures figures(Json group) {
    return new Summary.Figures(
        new Guarantee(group.number("floor"), group.number("factor"), group.number("offset")),
        group.count("points"),
        group.number("scale"),
        group.whole(group.has("landmarks") ? "landmarks" : "cells"),
        group.texts("analysisNotices"),
        group.wholes(group.has("listedBars") ? "listedBars" : "bars"),
        group.wholes("cycleBars"),
        group.wholes("cycleSimplices"),
        group.whole("sites"),
        group.has("preview") ? group.whole("preview") : 0,
        group.has("holes") ? group.whole("holes") : 0,
        group.has("prominent") ? outline(group) : null,
        group.has("offsetAbove")
            ? new Pick(
                settings(group.text("method"), group.object("settings")),
                group.number("offsetAbove"))
            : null,
        group.has("listedBars")
            ? new ExactCounts(
                group.counts("bars"),
                group.counts("certainBars"),
                group.counts("prominentBars"),
                group.counts("shortBars"),
                null,
                ListedBars.ALL,
                group.has("pointsChecksum")
                    ? Long.parseUnsignedLong(group.text("pointsChecksum"), 16)
                    : null)
            : null,
        DensitySummary.read(group),
        ViewSummary.read(group));
  }
}
