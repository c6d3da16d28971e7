package io.divcover.report;

import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.report.chart.BarData;
import io.divcover.report.chart.Scene;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The part of the report that lists a cloud's bars, and shows where the chosen one is. */
record WhereCard(Markup html, PlaceWords places, Topology topology, Detail detail) {
  /** More holes than this are first shown all together. */
  private static final int FEW_HOLES = 3;

  private static final String PIECE =
      "A piece has no one place. divcover assign with --scale gives each row its piece.";

  void write(List<BarList.Entry> entries) {
    html.open(
        "section", "class", "card where", "data-piece", PIECE, "data-hole", places.locate("#"));
    html.element("h2", "Where it is");
    List<Scene.Spot> spots =
        entries.stream()
            .map(BarList.Entry::spot)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparing(spot -> spot.simplices().length == 0))
            .toList();
    list(entries, spots.stream().filter(spot -> spot.marked() && spot.radius() > 0).count());
    html.element("p", "", "class", "place", "aria-live", "polite");
    String note =
        places.settings().isOfMatrix()
            ? "Given distances have no coordinates to draw."
            : picture(spots);
    html.element(
        "p", "Choose a bar here, in the barcode or in the diagram. " + note, "class", "note");
    html.close("section");
  }

  /**
   * Until the reader chooses, it shows all the holes if they are many, and else the first cycle.
   */
  private void list(List<BarList.Entry> entries, long balls) {
    html.open("select", "aria-label", "The chosen bar", "autocomplete", "off");
    html.element(
        "option",
        balls > 1 ? "All " + Words.count(balls, "hole") + ", in place" : "The whole cloud",
        "value",
        "all",
        "data-place",
        balls == 0
            ? ""
            : "Each circle is the largest empty ball of a hole that stands out. Choose one for its centre and size.");
    BarList.Entry first =
        entries.stream()
            .filter(entry -> balls <= FEW_HOLES && hasCycle(entry))
            .findFirst()
            .orElse(null);
    for (boolean prominent : new boolean[] {true, false}) {
      List<BarList.Entry> own =
          entries.stream().filter(entry -> entry.prominent() == prominent).toList();
      if (!own.isEmpty()) {
        html.open("optgroup", "label", prominent ? "Those that stand out" : "Other bars");
        own.forEach(entry -> option(entry, first != null && entry.name().equals(first.name())));
        html.close("optgroup");
      }
    }
    html.close("select");
  }

  private boolean hasCycle(BarList.Entry entry) {
    return places.settings().isOfMatrix()
        ? entry.bar().dimension() > 0
        : entry.spot() != null && entry.spot().simplices().length > 0;
  }

  private void option(BarList.Entry entry, boolean first) {
    int dimension = entry.bar().dimension();
    String name =
        entry.name().equals(BarData.LARGEST)
            ? "the largest " + Words.feature(dimension) + ", which has no bar"
            : Words.feature(dimension) + ", bar " + entry.name();
    String place = dimension == 0 ? PIECE : entry.place();
    String text = name + ": " + Words.span(entry.bar());
    if (first) {
      html.element("option", text, "value", entry.name(), "data-place", place, "selected", "");
    } else {
      html.element("option", text, "value", entry.name(), "data-place", place);
    }
  }

  /** Draws the cloud, if there is anything of it, and says what its dots are. */
  private String picture(List<Scene.Spot> spots) {
    boolean kept = topology.sites().length > 0;
    double[][] sites = kept ? topology.sites() : topology.preview();
    if (sites.length == 0 && spots.isEmpty()) {
      return "The run has none of this group's points. --keep-sites keeps them.";
    }
    RunWords words = places.words();
    Scene scene =
        new Scene(sites, detail.sites(), spots, places.columns(), places.settings().isGeographic());
    html.open("figure", "data-chart", "cloud")
        .json(scene.json(detail.grid(), words.unitOfLength()))
        .close("figure");
    int all = kept ? sites.length : topology.vertices();
    String part = scene.sites() < all ? Limits.count(scene.sites()) + " of " : "";
    String dots =
        sites.length == 0
            ? ""
            : "The dots are " + part + "the " + Words.count(all, words.vertex()) + ". ";
    int columns = places.columns().size();
    String turn =
        "The " + columns + " columns are seen from the side that shows the most; drag to turn.";
    return dots + (columns < 3 ? "" : turn);
  }
}
