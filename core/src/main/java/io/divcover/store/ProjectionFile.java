package io.divcover.store;

import static io.divcover.store.CloudFile.require;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.analysis.Topology;
import io.divcover.analysis.Views;
import io.divcover.graph.GraphSites;
import io.divcover.projection.Projection;
import io.divcover.run.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * projection.json: the projection of {@code --project}, and the components and graph sites of a
 * run's views; or those of each group.
 */
final class ProjectionFile {
  static final String NAME = "projection.json";

  /** JSON has no NaN, and no angle is negative. */
  private static final double NO_ANGLE = -1;

  /** What the file has of one cloud. Either may be null. */
  record Part(Projection projection, Views views) {
    static final Part EMPTY = new Part(null, null);
  }

  private ProjectionFile() {}

  /** Whether a run has anything for this file. */
  static boolean isNeeded(Run run) {
    return run.settings().isProjected()
        || (run.settings().method().hasLandmarks()
            && Run.topologies(run.groups()).stream().anyMatch(cloud -> cloud.views() != null));
  }

  /** Whether a stored run must have this file. */
  static boolean isNeeded(Summary summary) {
    return summary.settings().isProjected()
        || summary.finished().stream().anyMatch(entry -> entry.figures().views() != null);
  }

  static void write(Run run, OutputStream out) throws IOException {
    CloudFile.write(run, out, ProjectionFile::writePart);
  }

  /** A part for each of {@link Summary#finished()}. */
  static List<Part> read(Summary summary, InputStream in) throws IOException {
    int width = summary.coordinates().size();
    return CloudFile.read(
        summary,
        in,
        (cloud, figures) ->
            new Part(
                summary.settings().isProjected()
                    ? projection(cloud.object("projection"), summary.columns().size(), width)
                    : null,
                figures.views() == null ? null : views(cloud, figures.views(), width)));
  }

  private static void writePart(JsonGenerator json, Topology topology) throws IOException {
    writeProjection(json, "projection", topology.projection());
    if (topology.views() == null) {
      return;
    }
    writeProjection(json, "viewProjection", topology.views().components());
    GraphSites sites = topology.views().graph().sites();
    if (sites != null) {
      json.writeObjectFieldStart("graphSites");
      json.writeNumberField("reach", sites.reach());
      Json.writeWholes(json, "pieces", Arrays.stream(sites.pieces()).asLongStream().toArray());
      Json.writeRows(json, "angles", replaced(sites.angles(), Double.NaN, NO_ANGLE));
      Json.writeRows(json, "points", sites.points());
      json.writeEndObject();
    }
  }

  private static void writeProjection(JsonGenerator json, String name, Projection projection)
      throws IOException {
    if (projection != null) {
      json.writeObjectFieldStart(name);
      json.writeBooleanField("unitLength", projection.unitLength());
      Json.writeNumbers(json, "shares", projection.shares());
      Json.writeNumbers(json, "mean", projection.mean());
      Json.writeRows(json, "axes", projection.axes());
      json.writeEndObject();
    }
  }

  private static Projection projection(Json stored, int coordinates, int components) {
    Projection projection =
        new Projection(
            stored.numbers("mean"),
            stored.rows("axes"),
            stored.numbers("shares"),
            stored.isTrue("unitLength"));
    require(
        projection.mean().length == coordinates && projection.components() == components, "axes");
    return projection;
  }

  private static Views views(Json cloud, ViewSummary counts, int coordinates) {
    Projection components =
        counts.components() == 0
            ? null
            : projection(cloud.object("viewProjection"), coordinates, counts.components());
    if (counts.sites() == 0) {
      return counts.with(components, null);
    }
    Json stored = cloud.object("graphSites");
    GraphSites sites =
        new GraphSites(
            stored.rows("points"),
            stored.integers("pieces"),
            replaced(stored.rows("angles"), NO_ANGLE, Double.NaN),
            stored.number("reach"));
    int width = components == null ? coordinates : components.components();
    require(
        sites.points().length == counts.sites()
            && Arrays.stream(sites.points()).allMatch(point -> point.length == width),
        "graph sites");
    return counts.with(components, sites);
  }

  private static double[][] replaced(double[][] rows, double old, double replacement) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(x -> Double.compare(x, old) == 0 ? replacement : x))
        .map(DoubleStream::toArray)
        .toArray(double[][]::new);
  }
}
