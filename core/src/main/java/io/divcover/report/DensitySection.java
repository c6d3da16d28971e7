package io.divcover.report;

import io.divcover.density.Density;
import io.divcover.report.drawing.BandFigure;
import io.divcover.report.drawing.DensityFigures;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Words;
import java.util.List;

/**
 * What the report shows of one cloud's density: its picture, its diagram with the confidence band,
 * and its features.
 *
 * @param density null if the method has none
 * @param axes the names of its coordinates
 */
record DensitySection(Markup html, RunWords words, Density density, List<String> axes) {
  private static final int LISTED = 100;

  /** Writes nothing for a density that shows nothing. */
  void write() {
    if (density == null || density.features().isEmpty()) {
      return;
    }
    FeatureTable features = new FeatureTable(density, axes, LISTED);
    html.open("div", "class", "cards");
    if (density.map() != null) {
      picture(features.units());
    }
    if (BandFigure.canDraw(density)) {
      diagram();
    }
    table(features);
    html.close("div").raw("\n");
  }

  private void picture(String units) {
    DensityFigures figures = new DensityFigures(density, axes);
    if (figures.dimensions() == 0) {
      return;
    }
    boolean space = figures.dimensions() == 3;
    html.open("section", "class", space ? "card density space" : "card density");
    html.element("h2", "Density");
    if (space) {
      html.element("h3", "Slices through " + figures.focus());
      views(figures.slices());
      html.element("h3", "Seen through: the highest density along each line of sight");
    }
    views(figures.views());
    html.raw(figures.key());
    String note =
        "In %s. A piece is marked at its peak, and a hole in its middle. They were found in windows of radius %s; the picture may be finer."
            .formatted(units, Words.number(density.band().window()));
    html.element("p", note, "class", "note").close("section");
  }

  private void views(List<String> figures) {
    html.open("div", "class", "views");
    figures.forEach(html::raw);
    html.close("div");
  }

  private void diagram() {
    boolean series = words.shape().density().series();
    CloudSection.figure(
        html,
        "Persistence of the density",
        BandFigure.of(density),
        "Lower a level from the highest density: a feature of the region above it appears, and"
            + " later ends. A mark inside the band may be chance. One above it has a p-value below "
            + Words.number(density.band().significance())
            + (series ? " if rows are independent" : "")
            + ", and is counted if it is also large. Both axes rise as a square root.");
  }

  private void table(FeatureTable features) {
    html.open("section", "class", "card features").element("h2", "Features of the density");
    html.open("div", "class", "scroll").open("table");
    String cell = "th";
    for (List<String> row : features.rows()) {
      html.open("tr");
      for (String value : row) {
        html.element(cell, value);
      }
      html.close("tr").raw("\n");
      cell = "td";
    }
    html.close("table");
    if (!features.rest().isEmpty()) {
      html.element("p", features.rest(), "class", "note");
    }
    String note =
        "They appear and end at densities, in %s. A p-value bounds the chance that so strong a feature shows anywhere by accident. %s"
            .formatted(features.units(), words.shape().density().meaning());
    html.close("div").element("p", note, "class", "note").close("section");
  }
}
