package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.analysis.Views;
import io.divcover.graph.GraphShape;
import io.divcover.graph.GraphSites;
import io.divcover.projection.Projection;
import java.io.IOException;
import java.util.Arrays;

/**
 * The object {@code views} of summary.json: {@link Views} with counts in place of what
 * projection.json holds.
 *
 * @param components 0 if the graph was built in the coordinates themselves
 * @param graph without its sites
 */
record ViewSummary(int components, int signal, int ofDensity, GraphShape graph, int sites) {
  static void write(JsonGenerator json, Views views) throws IOException {
    GraphShape graph = views.graph();
    json.writeObjectFieldStart("views");
    json.writeNumberField(
        "components", views.components() == null ? 0 : views.components().components());
    json.writeNumberField("signalComponents", views.signal());
    json.writeNumberField("densityComponents", views.ofDensity());
    Json.writeWholes(json, "graphShape", graph.counts().stream().mapToLong(n -> n).toArray());
    json.writeNumberField("samples", graph.samples());
    json.writeNumberField("sampleRows", graph.rows());
    json.writeNumberField("neighbors", graph.neighbors());
    json.writeNumberField("graphSites", graph.sites() == null ? 0 : graph.sites().points().length);
    json.writeEndObject();
  }

  /** That of one cloud in summary.json, or null if it has no views. */
  static ViewSummary read(Json cloud) {
    if (!cloud.has("views")) {
      return null;
    }
    Json views = cloud.object("views");
    int[] counts = views.wholes("graphShape");
    if (counts.length != cloud.counts("bars").length
        || views.whole("densityComponents") > Math.min(3, views.whole("components"))) {
      throw new IllegalArgumentException("its views do not fit its bars and components");
    }
    return new ViewSummary(
        views.whole("components"),
        views.whole("signalComponents"),
        views.whole("densityComponents"),
        new GraphShape(
            Arrays.stream(counts).boxed().toList(),
            views.whole("samples"),
            views.whole("sampleRows"),
            views.whole("neighbors"),
            cloud.text("shapeFrom").equals("graph"),
            null),
        views.whole("graphSites"));
  }

  /** The whole views, given their parts from projection.json. */
  Views with(Projection projection, GraphSites graphSites) {
    return new Views(projection, signal, ofDensity, graph.with(graphSites));
  }
}
