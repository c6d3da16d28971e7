package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.report.drawing.BettiCurves;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.Plot;
import io.divcover.run.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the report shows of one cloud: barcode, cycles, diagram and Betti curves, and its density,
 * components and neighbour graph. The witness that gave the shape comes first.
 */
record CloudSection(Markup html, RunWords words, Topology topology, Plot plot) {
  /** Writes the section, with cycles of at most the given number of simplices in all. */
  void write(String barcode, String diagram, int simplices) {
    Map<String, Runnable> witnesses = new LinkedHashMap<>();
    witnesses.put("barcode", () -> barcode(barcode, diagram, simplices));
    witnesses.put(
        "density",
        new DensitySection(html, words, topology.densityOnMap(), words.densityAxes(topology))
            ::write);
    witnesses.put("graph", new ViewSection(html, topology)::write);
    html.open("div", "class", "cloud");
    witnesses.remove(topology.shapeFrom()).run();
    witnesses.values().forEach(Runnable::run);
    html.close("div").raw("\n");
  }

  private void barcode(String barcode, String diagram, int simplices) {
    html.open("div", "class", "cards");
    figure(
        html,
        "Barcode",
        barcode,
        "Join points that are close, and raise the scale of what counts as close. A bar spans"
            + " the scales at which one feature exists. Its thick part is proven for "
            + ViewWords.subject(words.run())
            + ", which says nothing of chance.");
    new CycleCard(html, words, topology).write(simplices);
    figure(
        html,
        "Persistence diagram",
        diagram,
        "Each bar as a point: the farther above the diagonal, the longer it lasts. Inside the"
            + " error band a mark may be an artefact, and a feature may be missing.");
    html.close("div");
    bettiCurves();
  }

  static void figure(Markup html, String title, String svg, String note) {
    html.open("section", "class", "card figure").element("h2", title).raw(svg);
    html.element("p", note, "class", "note").close("section");
  }

  private void bettiCurves() {
    // The guarantee, not --delta, says how much a bar can be stretched.
    double factor = topology.guarantee().factor();
    Double delta =
        words.run().settings().asMap().containsKey("delta") && factor > 1 ? 1 / factor : null;
    String note =
        "The number of features at each scale t. “Alive” counts all bars. “Certain” is a proven"
            + " lower bound for the points.";
    if (delta != null) {
      note +=
          " “Inferred” counts the bars that live from t to %1$s t, where %1$s is the guarantee’s factor: an estimate of the true number, if that is steady from t/%1$s to %1$s t."
              .formatted(Words.number(factor));
    }
    html.open("section", "class", "card betti").element("h2", "Betti curves");
    html.open("div", "class", "curves");
    for (int dimension = 0; dimension < plot.marks().size(); dimension++) {
      html.open("div").element("h3", Words.heading(dimension) + " (H" + dimension + ")");
      html.element("div", "", "class", "curve").close("div");
    }
    html.close("div").element("noscript", "The curves need JavaScript.");
    html.element("p", note, "class", "note");
    html.open("script", "type", "application/json").raw(new BettiCurves(plot, delta).json());
    html.close("script").close("section");
  }
}
