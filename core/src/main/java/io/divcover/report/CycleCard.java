package io.divcover.report;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Hole;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.PeriodicBars;
import io.divcover.report.drawing.Scene;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of the report that shows where a chosen bar's hole is. */
record CycleCard(Markup html, RunWords words, Topology topology) {
  private static final int NAMED_POINTS = 60;

  /** More holes than this are first shown all together. */
  private static final int FEW_HOLES = 3;

  /** No cycle may take more than 1 in this many of the simplices that are drawn. */
  private static final int LARGEST_SHARE = 4;

  /** Writes the card, with cycles of at most the given number of simplices in all. */
  void write(int simplices) {
    List<Bar> bars = topology.barcode().bars();
    List<Cycle> cycles = fitting(bars, simplices);
    if (cycles.isEmpty() && (isMatrix() || topology.sites().length < 2)) {
      return;
    }
    html.open("section", "class", "card where").element("h2", "Where it is");
    List<Scene.Ball> balls = balls(bars, simplices / 10);
    if (!cycles.isEmpty() || largestBall() != null) {
      html.open("select", "aria-label", "The bar whose cycle is shown");
      if (balls.size() > FEW_HOLES || largestBall() != null) {
        html.element(
            "option",
            (balls.size() > 1 ? "all " : "") + Words.count(balls.size(), "hole") + ", in place",
            "value",
            "all",
            "data-place",
            "Each circle is the largest empty ball of a hole that stands out; choose one for its centre and size. holes.csv lists them.");
      }
      for (Cycle cycle : cycles) {
        Bar bar = bars.get(cycle.bar());
        String name = Words.feature(bar.dimension()) + ", bar " + cycle.bar();
        html.open(
            "option",
            "value",
            cycle.bar(),
            "data-place",
            place(cycle)
                + (cycle.simplices().length > simplices / LARGEST_SHARE
                    ? " Only some of them are drawn."
                    : ""));
        String own = box().own().contains(cycle.bar()) ? "; the box's own" : "";
        html.text(name + ": " + Words.span(bar) + own).close("option");
      }
      html.close("select");
    }
    String note = "A distance matrix has no coordinates to draw.";
    if (!isMatrix()) {
      Scene scene =
          new Scene(
              topology.sites(),
              cycles.stream().map(cycle -> thinned(cycle, simplices / LARGEST_SHARE)).toList(),
              balls);
      picture(scene);
      note = legend(scene.sites());
    }
    html.element("p", "", "class", "place", "aria-live", "polite");
    html.element("noscript", "The cycles need JavaScript; they are also in cycles.csv.");
    int rest = topology.cycles().size() - cycles.size();
    String more = rest > 0 ? " cycles.csv has " + Words.count(rest, "more cycle") + "." : "";
    String hint = cycles.isEmpty() ? "" : "Choose a bar here, in the barcode or in the diagram. ";
    html.element("p", hint + note + more, "class", "note").close("section");
  }

  /** The holes that stand out and have a finite death, up to a number. */
  private List<Scene.Ball> balls(List<Bar> bars, int most) {
    Set<Integer> prominent = prominent();
    Stream<Scene.Ball> withBars =
        topology.holes().stream()
            .filter(
                hole ->
                    prominent.contains(hole.bar()) && Double.isFinite(bars.get(hole.bar()).death()))
            .map(hole -> ball(hole, bars.get(hole.bar()), "Bar " + hole.bar()));
    return Stream.concat(Stream.ofNullable(largestBall()), withBars).limit(most).toList();
  }

  /** A periodic box's largest hole, if it stands out and has a place; else null. */
  private Scene.Ball largestBall() {
    Bar bar = box().largest();
    double[] centre = bar == null ? null : topology.outline().box().largest().centre();
    return centre == null || Double.isInfinite(bar.death())
        ? null
        : ball(new Hole(-1, centre, Double.NaN), bar, "The largest, which has no bar");
  }

  private PeriodicBars box() {
    return PeriodicBars.of(topology, words.run().threshold(topology));
  }

  private static Scene.Ball ball(Hole hole, Bar bar, String name) {
    String centre =
        Arrays.stream(hole.centre()).mapToObj(Words::coordinate).collect(Collectors.joining(", "));
    String size =
        Double.isNaN(hole.volume())
            ? ""
            : (bar.dimension() == 1 ? ", area " : ", volume ") + Words.number(hole.volume());
    String title = "%s, %s: centre (%s)%s.".formatted(name, Words.span(bar), centre, size);
    return new Scene.Ball(hole, bar.dimension(), bar.death(), title);
  }

  /**
   * The cycles that fit a budget of simplices, chosen in order: those that stand out, then the
   * certain ones, then the longer. A periodic box's own come last.
   */
  private List<Cycle> fitting(List<Bar> bars, int simplices) {
    Set<Integer> prominent = prominent();
    List<Integer> own = box().own();
    List<Cycle> ranked = new ArrayList<>(topology.cycles());
    ranked.sort(
        Comparator.comparing((Cycle cycle) -> !prominent.contains(cycle.bar()))
            .thenComparing(cycle -> own.contains(cycle.bar()))
            .thenComparing(cycle -> !bars.get(cycle.bar()).isCertain())
            .thenComparingDouble(cycle -> -bars.get(cycle.bar()).length()));
    List<Cycle> fitting = new ArrayList<>();
    int room = simplices;
    for (Cycle cycle : ranked) {
      // A cycle's entry in the menu takes about as many bytes as twenty simplices.
      int weight = Math.min(cycle.simplices().length, simplices / LARGEST_SHARE) + 20;
      if (weight <= room) {
        fitting.add(cycle);
        room -= weight;
      }
    }
    return fitting;
  }

  /** A cycle, or evenly spaced simplices of it if it has too many to draw. */
  private static Cycle thinned(Cycle cycle, int most) {
    int size = cycle.simplices().length;
    return size <= most
        ? cycle
        : new Cycle(
            cycle.bar(),
            IntStream.range(0, most)
                .mapToObj(i -> cycle.simplices()[(int) ((long) i * size / most)])
                .toArray(double[][][]::new),
            new int[most]);
  }

  private Set<Integer> prominent() {
    return new HashSet<>(topology.outline() == null ? List.of() : topology.outline().bars());
  }

  private void picture(Scene scene) {
    boolean map = words.run().settings().isGeographic();
    String kind = map ? "projection map" : "projection";
    html.open("svg", "class", kind, "viewBox", "0 0 400 360", "role", "img");
    html.element("title", "The cloud, with the cycle of the chosen bar");
    html.element("g", "", "class", "scene").open("g", "class", "compass");
    List<String> columns = words.run().coordinates();
    for (String column : columns.size() <= 3 ? columns : List.<String>of()) {
      html.open("g").shape("path").element("text", Words.printable(column, 14)).close("g");
    }
    html.close("g").close("svg");
    html.open("script", "type", "application/json").raw(scene.json()).close("script");
  }

  private String legend(int drawn) {
    int sites = topology.sites().length;
    String vertices = Words.count(sites, words.vertex());
    String part = drawn < sites ? Limits.count(drawn) + " of " : "";
    String dots = sites == 0 ? "" : "The dots stand for " + part + "the " + vertices + ". ";
    int columns = words.run().coordinates().size();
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
    List<String> columns = words.run().coordinates();
    List<String> coordinates = new ArrayList<>();
    for (int axis = 0; axis < Math.min(4, columns.size()); axis++) {
      String name = Words.printable(columns.get(axis), 20);
      coordinates.add(name + "\u00a0=\u00a0" + Words.coordinate(simplices[0][0][axis]));
    }
    String point = String.join(", ", coordinates) + (columns.size() > 4 ? ", …" : ".");
    return size + " between input points, one of them at " + point;
  }

  private boolean isMatrix() {
    return words.run().settings().isOfMatrix();
  }
}
