package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.report.chart.BarData;
import io.divcover.report.chart.BettiCurves;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.Plot;
import io.divcover.run.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the report shows of one cloud: barcode, cycles, diagram and Betti curves, and its density,
 * components and neighbour graph. The witness that gave the shape comes first.
 *
 * @param words those of this cloud alone
 */
record CloudSection(Markup html, RunWords words, Topology topology, Detail detail) {
  void write(Plot plot) {
    Map<String, Runnable> witnesses = new LinkedHashMap<>();
    witnesses.put("barcode", () -> barcode(plot));
    witnesses.put(
        "density",
        new DensitySection(
                html, words, topology.densityOnMap(), words.densityAxes(topology), detail.whole())
            ::write);
    witnesses.put("graph", detail.whole() ? new ViewSection(html, topology)::write : () -> {});
    witnesses.remove(topology.shapeFrom()).run();
    witnesses.values().forEach(Runnable::run);
  }

  private void barcode(Plot plot) {
    PlaceWords places =
        new PlaceWords(words, words.run().settingsOf(topology), words.run().coordinates());
    List<String> ids = words.run().ids() == null ? List.of() : words.run().ids().ofCycles();
    BarList list = new BarList(topology, places, plot.box(), ids, detail);
    BarData bars =
        new BarData(
            plot,
            detail.bars(),
            list.numbers(),
            topology.outline() == null ? List.of() : topology.outline().bars());
    // The guarantee, not --delta, says how much a bar can be stretched.
    double factor = topology.guarantee().factor();
    Double delta =
        factor > 1 && words.run().settings().asMap().containsKey("delta") ? 1 / factor : null;
    html.open("div", "class", "bars")
        .json((detail.whole() ? bars.with(new BettiCurves(plot, delta)) : bars).json());
    html.open("div", "class", "cards");
    Page.card(
        html,
        "",
        "Barcode",
        Page.ofBars(html, "barcode"),
        "Join points that are close, and raise the scale of what counts as close. A bar spans"
            + " the scales at which one feature exists. Its thick part is proven for "
            + ViewWords.subject(words.run())
            + ", which says nothing of chance.");
    new WhereCard(html, places, topology, detail).write(list.entries());
    Page.card(
        html, "", "Persistence diagram", Page.ofBars(html, "diagram"), diagramNote(plot, bars));
    html.close("div");
    if (detail.whole()) {
      bettiCurves(plot.marks().size(), delta == null ? "" : inferred(factor));
    }
    html.close("div").raw("\n");
  }

  private String diagramNote(Plot plot, BarData bars) {
    String note = "Each bar as a point: the farther above the diagonal, the longer it lasts.";
    if (plot.hasErrorBand()) {
      note += " Inside the error band a mark may be an artefact, and a feature may be missing.";
    }
    if (bars.isShaded()) {
      return note
          + " The marks are a selection. The shading counts all the bars; point at a square to read it.";
    }
    boolean thinned =
        plot.marks().stream().anyMatch(marks -> marks.size() > detail.bars() / plot.marks().size());
    return note
        + (thinned ? " Where they are many, one mark stands for all that lie close to it." : "");
  }

  private void bettiCurves(int dimensions, String more) {
    Runnable figures =
        () -> {
          html.open("div", "class", "views");
          for (int dimension = 0; dimension < dimensions; dimension++) {
            html.element("figure", "", "data-chart", "betti", "data-dimension", dimension);
          }
          html.close("div");
        };
    Page.card(
        html,
        "",
        "Betti curves",
        figures,
        "The number of features at each scale t. “Alive” counts all bars. “Certain” is a proven lower bound for the points."
            + more);
  }

  private static String inferred(double factor) {
    return " “Inferred” counts the bars that live from t to %1$s t, where %1$s is the guarantee’s factor: an estimate of the true number, if that is steady from t/%1$s to %1$s t."
        .formatted(Words.number(factor));
  }
}
