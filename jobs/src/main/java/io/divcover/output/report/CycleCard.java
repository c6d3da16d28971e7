package io.divcover.output.report;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.method.SharedOptions;
import io.divcover.output.report.drawing.Markup;
import io.divcover.output.report.drawing.Projection;
import io.divcover.output.report.drawing.Words;
import io.divcover.persistence.Bar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The part of the report that shows where a chosen bar's hole is. */
record CycleCard(Markup html, Reading reading, Topology topology) {
  private static final int NAMED_POINTS = 60;

  /** Writes the card, with cycles of at most so many simplices in all. */
  void write(int simplices) {
    List<Bar> bars = topology.barcode().bars();
    List<Cycle> cycles = fitting(bars, simplices);
    if (cycles.isEmpty() && (isMatrix() || topology.sites().length < 2)) {
      return;
    }
    html.open("section", "class", "card where").element("h2", "Where it is");
    if (!cycles.isEmpty()) {
      html.open("select", "aria-label", "The bar whose cycle is shown");
      for (Cycle cycle : cycles) {
        Bar bar = bars.get(cycle.bar());
        String name = Words.feature(bar.dimension()) + ", bar " + cycle.bar();
        html.open("option", "value", cycle.bar(), "data-place", place(cycle));
        html.text(name + ": " + Words.span(bar)).close("option");
      }
      html.close("select");
    }
    String note = "A distance matrix has no coordinates to draw.";
    if (!isMatrix()) {
      Projection projection = new Projection(topology.sites(), cycles);
      picture(projection);
      note = legend(projection.sites());
    }
    html.element("p", "", "class", "place", "aria-live", "polite");
    html.element("noscript", "The cycles need JavaScript; they are also in cycles.csv.");
    int rest = topology.cycles().size() - cycles.size();
    String more = rest > 0 ? " cycles.csv has " + Words.count(rest, "more cycle") + "." : "";
    String hint = cycles.isEmpty() ? "" : "Choose a bar here, in the barcode or in the diagram. ";
    html.element("p", hint + note + more, "class", "note").close("section");
  }

  /** Certain bars first, then the longer. */
  private List<Cycle> fitting(List<Bar> bars, int simplices) {
    List<Cycle> ranked = new ArrayList<>(topology.cycles());
    ranked.sort(
        Comparator.comparing((Cycle cycle) -> !bars.get(cycle.bar()).isCertain())
            .thenComparingDouble(cycle -> -bars.get(cycle.bar()).length()));
    List<Cycle> fitting = new ArrayList<>();
    int room = simplices;
    for (Cycle cycle : ranked) {
      // A cycle's entry in the list weighs as much as some twenty simplices.
      int weight = cycle.simplices().length + 20;
      if (weight <= room) {
        fitting.add(cycle);
        room -= weight;
      }
    }
    return fitting;
  }

  private void picture(Projection projection) {
    boolean map = reading.run().settings().get(SharedOptions.METRIC).equals("haversine");
    String kind = map ? "projection map" : "projection";
    html.open("svg", "class", kind, "viewBox", "0 0 400 360", "role", "img");
    html.element("title", "The cloud, with the cycle of the chosen bar");
    html.element("g", "", "class", "scene").open("g", "class", "compass");
    List<String> columns = reading.run().columns();
    for (String column : columns.size() <= 3 ? columns : List.<String>of()) {
      html.open("g").shape("path").element("text", Words.printable(column, 14)).close("g");
    }
    html.close("g").close("svg");
    html.open("script", "type", "application/json").raw(projection.json()).close("script");
  }

  private String legend(int drawn) {
    int sites = topology.sites().length;
    String vertices = Words.count(sites, Reading.vertex(reading.run().settings()));
    String part = drawn < sites ? Limits.count(drawn) + " of " : "";
    String dots = sites == 0 ? "" : "The dots stand for " + part + "the " + vertices + ". ";
    int columns = reading.run().columns().size();
    String turn = columns + " columns are seen from the side that shows the most; drag to turn.";
    return (dots + (columns < 3 ? "" : "The " + turn)).strip();
  }

  private String place(Cycle cycle) {
    double[][][] simplices = cycle.simplices();
    int corners = simplices[0].length;
    String size =
        Words.count(simplices.length, corners == 2 ? "edge" : corners == 3 ? "triangle" : "face");
    if (isMatrix()) {
      List<String> points =
          Arrays.stream(simplices)
              .flatMap(Arrays::stream)
              .map(vertex -> Long.toString((long) vertex[0]))
              .distinct()
              .toList();
      return size + " through the points " + Words.names(points, NAMED_POINTS) + ".";
    }
    List<String> columns = reading.run().columns();
    List<String> coordinates = new ArrayList<>();
    for (int axis = 0; axis < Math.min(4, columns.size()); axis++) {
      String name = Words.printable(columns.get(axis), 20);
      coordinates.add(name + "\u00a0=\u00a0" + Words.coordinate(simplices[0][0][axis]));
    }
    String point = String.join(", ", coordinates) + (columns.size() > 4 ? ", …" : ".");
    return size + " between input points, one of them at " + point;
  }

  private boolean isMatrix() {
    return reading.run().settings().isOfMatrix();
  }
}
