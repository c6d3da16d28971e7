package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.sketch.GroupSketches;
import io.divcover.sketch.SketchSchema;
import io.divcover.sketch.SketchedInput;
import io.divcover.store.files.Location;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;

/** A stored sketch, laid out as {@code docs/formats.md} says. Internal. */
public final class SketchFile {
  /** The first bytes of every version. */
  public static final String MAGIC = "\u0089divcover sketch";

  static final int FORMAT_VERSION = 1;
  private static final byte[] START = MAGIC.getBytes(StandardCharsets.ISO_8859_1);
  private static final int LONGEST = Integer.MAX_VALUE - 16;

  /** What the start of a file says. */
  record Header(SketchSchema schema, long skippedRows, List<Long> parts, List<Json> groups) {}

  private SketchFile() {}

  /** Whether a file starts as a sketch does. */
  static boolean isSketch(Location file) throws IOException {
    // A pipe has no length, and must not be read twice.
    if (file.length() < START.length) {
      return false;
    }
    try (InputStream in = file.open()) {
      return Arrays.equals(in.readNBytes(START.length), START);
    }
  }

  /** Creates or replaces a file. */
  public static void write(SketchedInput sketch, Location file) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    List<byte[]> bodies = new ArrayList<>();
    try (JsonGenerator json = Json.writer(header)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      writeSchema(json, sketch.schema());
      json.writeNumberField("skippedRows", sketch.skippedRows());
      Json.writeTexts(
          json, "parts", sketch.parts().stream().map(HexFormat.of()::toHexDigits).toList());
      json.writeArrayFieldStart("groups");
      for (List<String> keys : sketch.groups().keys()) {
        json.writeStartObject();
        Json.writeTexts(json, "keys", keys);
        bodies.addAll(SketchBody.write(sketch.groups().of(keys), json));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    bodies.addAll(0, List.of(START, bytesOf(header.size()), header.toByteArray()));
    CRC32C checksum = new CRC32C();
    try (OutputStream out = new BufferedOutputStream(file.create())) {
      for (byte[] bytes : bodies) {
        checksum.update(bytes);
        out.write(bytes);
      }
      out.write(bytesOf((int) checksum.getValue()));
    }
  }

  /** Reads only the header, which no checksum has confirmed yet. */
  static Header header(Location file, String name) throws IOException {
    try (InputStream in = file.open()) {
      ByteBuffer start = wrap(in.readNBytes(START.length + Integer.BYTES));
      if (start.limit() < START.length + Integer.BYTES) {
        throw damaged(name, "it is cut short");
      }
      return header(in.readNBytes(Math.max(0, start.getInt(START.length))), name);
    }
  }

  /** Reads a whole file. Messages call it by a name. */
  static SketchedInput read(Location file, String name) throws IOException {
    byte[] bytes = new byte[(int) Math.min(LONGEST, file.length())];
    ByteBuffer in = wrap(bytes);
    try (InputStream stream = file.open()) {
      in.limit(Math.max(0, stream.readNBytes(bytes, 0, in.limit()) - Integer.BYTES));
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, in.limit());
    if (in.limit() < START.length + Integer.BYTES
        || (int) checksum.getValue() != wrap(bytes).getInt(in.limit())) {
      throw damaged(name, "its checksum is wrong");
    }
    try {
      byte[] text = new byte[Math.max(0, Math.min(in.limit(), in.position(START.length).getInt()))];
      in.get(text);
      Header header = header(text, name);
      MetricSpace space = header.schema.space();
      GroupSketches groups = new GroupSketches(header.schema);
      for (Json group : header.groups) {
        groups.add(group.keys(), SketchBody.read(group, in, space, header.schema.isGrid()));
      }
      return new SketchedInput(header.schema, groups, header.skippedRows, header.parts, List.of());
    } catch (BadInputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw damaged(name, e.getMessage());
    } catch (BufferUnderflowException e) {
      throw damaged(name, "it is cut short");
    }
  }

  static void writeSchema(JsonGenerator json, SketchSchema schema) throws IOException {
    Json.writeTexts(json, "columns", schema.columns());
    Json.writeTexts(json, "groupBy", schema.keyColumns());
    json.writeStringField("metric", schema.metric());
    if (schema.project() != null) {
      json.writeStringField("project", schema.project());
    }
    if (schema.reference() != null) {
      SummaryFile.writeReference(json, schema.reference());
    }
  }

  static SketchSchema schema(Json root) {
    return new SketchSchema(
        root.texts("columns"),
        root.texts("groupBy"),
        root.text("metric"),
        root.has("project") ? root.text("project") : null,
        root.has("crs") ? SummaryFile.reference(root.object("crs")) : null);
  }

  private static Header header(byte[] text, String name) throws IOException {
    int version;
    try {
      version = Json.formatVersion(new ByteArrayInputStream(text));
      if (version <= FORMAT_VERSION) {
        List<Json> groups = new ArrayList<>();
        Json root = Json.read(new ByteArrayInputStream(text), groups::add);
        List<Long> parts =
            root.texts("parts").stream().map(HexFormat::fromHexDigitsToLong).toList();
        return new Header(schema(root), root.count("skippedRows"), parts, groups);
      }
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw damaged(name, "its header cannot be read");
    }
    throw new BadInputException(
        "%s is a sketch of format version %d, and this release reads up to %d. Use a newer divcover."
            .formatted(name, version, FORMAT_VERSION));
  }

  private static BadInputException damaged(String name, String fault) {
    return new BadInputException(
        "The sketch %s is damaged: %s. Copy it again, or sketch its rows again."
            .formatted(name, fault));
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] bytesOf(int value) {
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array();
  }
}
