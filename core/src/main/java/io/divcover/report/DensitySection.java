package io.divcover.report;

import io.divcover.density.Density;
import io.divcover.report.chart.BandChart;
import io.divcover.report.chart.DensityCharts;
import io.divcover.report.chart.FeatureMarks;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Words;
import java.util.List;

/**
 * What the report shows of one cloud's density: its picture, its diagram with the confidence band,
 * and its features.
 *
 * @param density null if the method has none
 * @param axes the names of its coordinates
 * @param drawn whether there is room for more than the table
 */
record DensitySection(
    Markup html, RunWords words, Density density, List<String> axes, boolean drawn) {
  /** Writes nothing for a density that shows nothing. */
  void write() {
    if (density == null || density.features().isEmpty()) {
      return;
    }
    FeatureTable features = new FeatureTable(density, axes, FeatureMarks.MOST);
    html.open("div", "class", "cards");
    if (drawn && density.map() != null) {
      picture(features.units());
    }
    BandChart band = new BandChart(density);
    if (drawn && band.canDraw()) {
      diagram(band);
    }
    table(features);
    html.close("div").raw("\n");
  }

  private void picture(String units) {
    DensityCharts figures = new DensityCharts(density, axes);
    if (figures.dimensions() == 0) {
      return;
    }
    boolean space = figures.dimensions() == 3;
    html.open("section", "class", space ? "card wide" : "card");
    html.element("h2", "Density");
    if (space) {
      html.element("h3", "Slices through " + figures.focus());
      Page.figures(html, "slice", figures.slices());
      html.element("h3", "Seen through: the highest density along each line of sight");
    }
    Page.figures(html, "density", figures.views());
    String note =
        "In %s. A piece is marked at its peak, and a hole in its middle. They were found in windows of radius %s; the picture may be finer."
            .formatted(units, Words.number(density.band().window()));
    html.element("p", note, "class", "note").close("section");
  }

  private void diagram(BandChart band) {
    boolean series = words.shape().density().series();
    Page.card(
        html,
        "",
        "Persistence of the density",
        () -> Page.figures(html, "density-diagram", List.of(band.chart())),
        "Lower a level from the highest density: a feature of the region above it appears, and"
            + " later ends. A mark inside the band may be chance. One above it has a p-value below "
            + Words.number(density.band().significance())
            + (series ? " if rows are independent" : "")
            + ", and is counted if it is also large. Both axes rise as a square root.");
  }

  private void table(FeatureTable features) {
    html.open("section", "class", "card features").element("h2", "Features of the density");
    Page.openTable(html, features.headings());
    for (int number : features.listed()) {
      html.open("tr", "data-feature", number);
      features.row(number).forEach(value -> html.element("td", value));
      html.close("tr").raw("\n");
    }
    Page.closeTable(html);
    if (!features.rest().isEmpty()) {
      html.element("p", features.rest(), "class", "note");
    }
    String note =
        "They appear and end at densities, in %s. A p-value bounds the chance that so strong a feature shows anywhere by accident. %s"
            .formatted(features.units(), words.shape().density().meaning());
    html.element("p", note, "class", "note").close("section");
  }
}
