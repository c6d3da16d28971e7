package io.divcover.store;

import com.fasterxml.jackson.core.JsonGenerator;
import io.divcover.cover.tree.DecisionDivision;
import io.divcover.cover.tree.Division;
import io.divcover.cover.tree.EllipsoidDivision;
import io.divcover.cover.tree.SplitTree;
import io.divcover.run.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** cover.json: the split tree of a nerve run, or one for each of its groups. */
final class CoverFile {
  private CoverFile() {}

  static void write(Run run, OutputStream out) throws IOException {
    CloudFile.write(
        run, out, CoverFile::writeHeader, (json, cloud) -> writeTree(json, cloud.cover()));
  }

  /** A tree for each of {@link Summary#finished()}. */
  static List<SplitTree> read(Summary summary, InputStream in) throws IOException {
    return CloudFile.read(
        summary,
        in,
        (cloud, figures) -> {
          SplitTree tree = tree(cloud, summary.coordinates().size());
          if (tree.cells() != figures.vertices()) {
            throw new IllegalArgumentException("its cells are not those that summary.json counts");
          }
          return tree;
        });
  }

  private static void writeHeader(JsonGenerator json, Run run) throws IOException {
    json.writeObjectField("metric", run.settings().asMap().get("metric"));
    Json.writeTexts(json, "columns", run.coordinates());
    if (!run.keyColumns().isEmpty()) {
      Json.writeTexts(json, "groupBy", run.keyColumns());
    }
  }

  private static void writeTree(JsonGenerator json, SplitTree tree) throws IOException {
    Json.writeNumbers(
        json, "values", IntStream.range(0, tree.members()).mapToDouble(tree::value).toArray());
    json.writeArrayFieldStart("steps");
    for (int step = 0; step < tree.steps(); step++) {
      json.writeStartObject();
      json.writeNumberField("member", tree.divided(step));
      if (tree.division(step) instanceof DecisionDivision decision) {
        json.writeNumberField("axis", decision.axis());
        json.writeNumberField("low", decision.low());
        json.writeNumberField("high", decision.high());
        json.writeNumberField("delta", decision.delta());
      } else {
        EllipsoidDivision ellipsoid = (EllipsoidDivision) tree.division(step);
        Json.writeNumbers(json, "a", ellipsoid.a());
        Json.writeNumbers(json, "b", ellipsoid.b());
        json.writeNumberField("width", ellipsoid.width());
        json.writeNumberField("delta", ellipsoid.delta());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static SplitTree tree(Json tree, int dimensions) {
    List<Json> steps = tree.objects("steps");
    return new SplitTree(
        tree.numbers("values"),
        steps.stream().mapToInt(step -> step.whole("member")).toArray(),
        steps.stream().map(step -> division(step, dimensions)).toArray(Division[]::new));
  }

  private static Division division(Json step, int dimensions) {
    double delta = step.number("delta");
    if (step.has("axis")) {
      if (step.whole("axis") >= dimensions) {
        throw new IllegalArgumentException("there is no axis " + step.whole("axis"));
      }
      return new DecisionDivision(
          step.whole("axis"), step.number("low"), step.number("high"), delta);
    }
    double[] a = step.numbers("a");
    if (a.length != dimensions) {
      throw new IllegalArgumentException("an anchor has " + a.length + " coordinates");
    }
    return new EllipsoidDivision(a, step.numbers("b"), step.number("width"), delta);
  }
}
