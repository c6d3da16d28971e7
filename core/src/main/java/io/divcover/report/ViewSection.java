package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.analysis.Views;
import io.divcover.graph.GraphSites;
import io.divcover.projection.PrincipalComponents;
import io.divcover.projection.Projection;
import io.divcover.report.chart.GraphCharts;
import io.divcover.report.chart.SeriesCharts;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Words;
import java.util.List;

/** What the report shows of one cloud's principal components and neighbour graph. */
record ViewSection(Markup html, Topology topology) {
  /** Writes nothing for a cloud that has neither. */
  void write() {
    Views views = topology.views();
    if (views == null && topology.projection() == null) {
      return;
    }
    html.open("div", "class", "cards");
    if (views != null && views.graph().sites() != null) {
      graph(views.graph().sites(), views.components() != null);
    }
    if (topology.projection() != null) {
      variance(topology.projection(), "Every other figure is of these components.");
    } else if (views.components() != null && views.graph().sites() != null) {
      variance(
          views.components(),
          "The graph is built in these. "
              + (views.signal() == views.components().components()
                      && views.signal() < PrincipalComponents.MOST_SIGNAL
                  ? "The rest is no more than noise would give."
                  : "No clear edge sets them apart from noise."));
    }
    html.close("div").raw("\n");
  }

  private void graph(GraphSites sites, boolean projected) {
    GraphCharts figures = new GraphCharts(sites, projected);
    html.open("section", "class", "card wide");
    html.element("h2", "The cloud in its principal components");
    Page.figures(html, "components", figures.cloud());
    if (sites.angles().length > 0) {
      html.element("h3", "Each loop, from the side that faces it");
      Page.figures(html, "loop", figures.loops());
    }
    html.element(
        "p",
        "The dots are the %s of the neighbour graph, coloured and numbered by their piece as graph_piece is. A line follows each loop. Pieces that overlap here can lie apart in other components."
            .formatted(Words.count(sites.points().length, "row")),
        "class",
        "note");
    html.close("section");
  }

  private void variance(Projection projection, String note) {
    Page.card(
        html,
        "",
        "Principal components",
        () -> Page.figures(html, "variance", List.of(SeriesCharts.variance(projection.shares()))),
        "Together they hold %s of the variance. %s"
            .formatted(Words.percent(projection.share()), note));
  }
}
