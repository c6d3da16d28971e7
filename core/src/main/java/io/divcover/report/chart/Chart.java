package io.divcover.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What one figure shows. Places are shares from 0 to 1, to the right and upwards, and the axes only
 * label them. The script's layers.js draws these layers; one with a {@code label} stands in the
 * key.
 *
 * <ul>
 *   <li>{@code area} and {@code line} have {@code parts}, each with x and y in turn.
 *   <li>{@code dots}, {@code marks} and {@code labels} have {@code points}.
 *   <li>{@code image} has a {@code uri}, and fills the chart.
 * </ul>
 */
public final class Chart {
  private final Map<String, Object> fields;
  private final List<Object> layers = new ArrayList<>();
  private final List<Object> targets = new ArrayList<>();
  private final List<Object> key = new ArrayList<>();

  /**
   * An empty chart.
   *
   * @param more names and values in turn. It needs a {@code height} in pixels, or an {@code
   *     aspect}: the height over the width.
   */
  Chart(String title, Map<String, Object> x, Map<String, Object> y, Object... more) {
    fields =
        JsonText.object(
            "title", title, "x", x, "y", y, "layers", layers, "targets", targets, "key", key);
    fields.putAll(JsonText.object(more));
  }

  /** An axis whose values run from its start to its end. */
  static Map<String, Object> axis(String title, double from, double to, Object... more) {
    Map<String, Object> axis =
        JsonText.object("title", title, "stretches", new double[][] {{0, 1, from, to}});
    axis.putAll(JsonText.object(more));
    return axis;
  }

  /** Places, as a chart holds them. */
  static float[] shares(double... values) {
    float[] shares = new float[values.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (float) values[i];
    }
    return shares;
  }

  /** The corners of a box, as a part of an area. */
  static float[] box(double left, double bottom, double right, double top) {
    return shares(left, bottom, right, bottom, right, top, left, top);
  }

  void layer(String kind, Object... own) {
    layers.add(ofKind(kind, own));
  }

  /** An area or a line, unless it has no parts. */
  void paths(String kind, List<float[]> parts, String colour, Object... more) {
    if (!parts.isEmpty()) {
      Map<String, Object> layer = ofKind(kind, "parts", parts, "colour", colour);
      layer.putAll(JsonText.object(more));
      layers.add(layer);
    }
  }

  /**
   * Something to point at: {@code x} and {@code y} or a {@code box}, with a {@code tip} to show and
   * a {@code choice} to put in the page's address.
   */
  void target(Object... own) {
    targets.add(JsonText.object(own));
  }

  /** A further entry of the key, which looks like a layer. */
  void key(String kind, Object... own) {
    key.add(ofKind(kind, own));
  }

  /** The chart for the page's script. */
  public String json() {
    return JsonText.of(fields);
  }

  private static Map<String, Object> ofKind(String kind, Object... own) {
    Map<String, Object> layer = JsonText.object(own);
    layer.put("kind", kind);
    return layer;
  }
}
