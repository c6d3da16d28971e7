package io.divcover.store;

import static io.divcover.store.CloudFile.require;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.density.Density;
import io.divcover.density.DensityFeature;
import io.divcover.density.DensityMap;
import io.divcover.density.MapAxis;
import io.divcover.run.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * density.json: the map of a run's density and the bars that are not features, or those of each
 * group. A map's arrays are compressed by zlib, which is native code and so quick in a new JVM.
 */
final class DensityFile {
  static final String NAME = "density.json";

  /** What the file has of one cloud. The map may be null. */
  record Part(List<DensityFeature> others, DensityMap map) {
    static final Part EMPTY = new Part(List.of(), null);
  }

  private DensityFile() {}

  /** Whether a run has anything for this file. */
  static boolean isNeeded(Run run) {
    return run.settings().method().hasHoles()
        && Run.topologies(run.groups()).stream().anyMatch(topology -> hasPart(topology.density()));
  }

  /** Whether a stored run must have this file. */
  static boolean isNeeded(Summary summary) {
    return summary.finished().stream()
        .map(entry -> entry.figures().density())
        .anyMatch(
            density -> density != null && (density.otherBars() > 0 || density.mapNodes() > 0));
  }

  static void write(Run run, OutputStream out) throws IOException {
    CloudFile.write(run, out, (json, cloud) -> writePart(json, cloud.density()));
  }

  /** A part for each of {@link Summary#finished()}. */
  static List<Part> read(Summary summary, InputStream in) throws IOException {
    return CloudFile.read(
        summary,
        in,
        (cloud, figures) ->
            part(
                cloud,
                figures.density(),
                figures.views() == null
                    ? summary.coordinates().size()
                    : figures.views().ofDensity()));
  }

  private static boolean hasPart(Density density) {
    return density != null && (density.map() != null || !density.others().isEmpty());
  }

  private static void writePart(JsonGenerator json, Density density) throws IOException {
    if (density == null) {
      return;
    }
    json.writeArrayFieldStart("otherBars");
    for (DensityFeature bar : density.others()) {
      json.writeStartObject();
      json.writeNumberField("dimension", bar.dimension());
      json.writeNumberField("birthDensity", bar.birthDensity());
      json.writeNumberField("deathDensity", bar.deathDensity());
      json.writeNumberField("pValue", bar.pValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (density.map() != null) {
      writeMap(json, density.map());
    }
  }

  private static void writeMap(JsonGenerator json, DensityMap map) throws IOException {
    json.writeObjectFieldStart("map");
    json.writeArrayFieldStart("axes");
    for (MapAxis axis : map.axes()) {
      json.writeStartObject();
      json.writeNumberField("origin", axis.origin());
      json.writeNumberField("spacing", axis.spacing());
      json.writeBooleanField("wraps", axis.wraps());
      json.writeFieldName("steps");
      json.writeArray(axis.steps(), 0, axis.size());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("peak", map.peak());
    json.writeBinaryField("shades", compressed(map.shades()));
    ByteBuffer pieces = ByteBuffer.allocate(Integer.BYTES * map.pieces().length);
    pieces.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(map.pieces());
    json.writeBinaryField("pieces", compressed(pieces.array()));
    json.writeEndObject();
  }

  private static Part part(Json cloud, DensitySummary counts, int coordinates) {
    if (counts == null) {
      return Part.EMPTY;
    }
    List<DensityFeature> others =
        cloud.objects("otherBars").stream().map(DensityFile::bar).toList();
    require(
        others.size() == counts.otherBars()
            && others.stream().allMatch(bar -> bar.dimension() <= coordinates),
        "other bars");
    return new Part(
        others, counts.mapNodes() == 0 ? null : map(cloud.object("map"), counts, coordinates));
  }

  private static DensityFeature bar(Json bar) {
    return new DensityFeature(
        bar.whole("dimension"),
        bar.number("birthDensity"),
        bar.number("deathDensity"),
        bar.number("pValue"),
        new double[0]);
  }

  private static DensityMap map(Json map, DensitySummary counts, int coordinates) {
    List<MapAxis> axes = map.objects("axes").stream().map(DensityFile::axis).toList();
    require(axes.size() == coordinates, "axes");
    byte[] shades = expanded(map, "shades", counts.mapNodes());
    int[] pieces = new int[shades.length];
    ByteBuffer.wrap(expanded(map, "pieces", Integer.BYTES * pieces.length))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer()
        .get(pieces);
    require(
        Arrays.stream(pieces)
            .allMatch(piece -> piece >= DensityMap.NO_PIECE && piece < counts.features()),
        "pieces");
    return new DensityMap(axes, map.number("peak"), shades, pieces);
  }

  private static MapAxis axis(Json axis) {
    int[] steps = axis.integers("steps");
    double spacing = axis.number("spacing");
    if (spacing <= 0 || IntStream.range(1, steps.length).anyMatch(i -> steps[i] <= steps[i - 1])) {
      throw new IllegalArgumentException("the nodes of an axis do not ascend");
    }
    return new MapAxis(axis.number("origin"), spacing, steps, axis.isTrue("wraps"));
  }

  private static byte[] compressed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
      out.write(bytes);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** The bytes of a compressed field, which must be so many. */
  private static byte[] expanded(Json map, String field, int length) {
    String text = map.text(field);
    byte[] bytes;
    boolean ended;
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      bytes = in.readNBytes(length);
      ended = in.read() < 0;
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException("\"" + field + "\" cannot be decoded", e);
    }
    require(ended && bytes.length == length, field);
    return bytes;
  }
}
