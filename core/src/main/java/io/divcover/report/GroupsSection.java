package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.BarcodeFigure;
import io.divcover.report.drawing.DiagramFigure;
import io.divcover.report.drawing.FramesFigure;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.PeriodicBars;
import io.divcover.report.drawing.Plot;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the report shows of many groups: an overview, their list, and the first ones in full. */
record GroupsSection(Markup html, RunWords words) {
  private static final int LISTED = 10_000;
  private static final int VISIBLE = 50;
  private static final int DETAILED = 24;
  private static final int MARKS = 400;
  private static final int SIMPLICES = 1_000;

  /**
   * The longest bar of each group and dimension, but for the piece that every cloud ends as, and a
   * periodic box's own bars.
   */
  static Plot overview(RunWords words) {
    List<Plot.Mark> marks = new ArrayList<>();
    for (Group group : words.run().groups()) {
      if (!group.finished()) {
        continue;
      }
      Topology topology = group.topology();
      List<Bar> bars = topology.barcode().bars();
      List<Integer> own = PeriodicBars.of(topology, words.threshold()).own();
      String name = Words.keys(group.keys(), 60);
      int dimension = -1;
      for (int number = 1; number < bars.size(); number++) {
        Bar bar = bars.get(number);
        if (bar.dimension() > dimension && !own.contains(number)) {
          dimension = bar.dimension();
          marks.add(new Plot.Mark(number, bar, name));
        }
      }
    }
    int maxDim = words.totals().bars().length - 1;
    return Plot.ofGroups(marks, maxDim, words.threshold(), words.units());
  }

  void write(String barcode, String diagram) {
    html.open("div", "class", "cards");
    frames();
    CloudSection.figure(
        html,
        "The longest bar of each group",
        barcode,
        "A bar spans the scales at which a feature exists; its thick part is proven. The one piece"
            + " that every cloud ends as is left out.");
    CloudSection.figure(
        html,
        "The same bars as a diagram",
        diagram,
        "One mark per group and dimension. Groups of like shape lie together.");
    html.close("div");
    List<Group> groups = new ArrayList<>(words.run().groups());
    groups.sort(Comparator.comparing(group -> group.finished()));
    int failed = words.totals().failed();
    table(groups, failed);
    for (int i = failed; i < Math.min(groups.size(), failed + DETAILED); i++) {
      details(groups.get(i), i);
    }
  }

  /** Plots the shapes against the frame, if the groups are the frames of one trajectory. */
  private void frames() {
    List<Group> frames = words.run().groups().stream().filter(Group::finished).toList();
    boolean numbered =
        frames.stream().allMatch(frame -> String.valueOf(frame.keys().get(0)).matches("\\d{1,15}"));
    if (words.run().keyColumns().equals(List.of("frame"))
        && numbered
        && frames.size() > 1
        && words.totals().shape().length > 1) {
      CloudSection.figure(
          html,
          "Loops and voids, frame by frame",
          FramesFigure.of(
              frames.stream().mapToLong(frame -> Long.parseLong(frame.keys().get(0))).toArray(),
              frames.stream().map(frame -> frame.topology().shape()).toList()),
          "How many stand out in each frame. A periodic cell's own are not counted.");
    }
  }

  /** The failed groups come first. */
  private void table(List<Group> groups, int failed) {
    int dimensions = words.totals().shape().length;
    html.open("section", "class", "card groups").element("h2", "Groups");
    html.open("input", "type", "search", "placeholder", "Find a group", "aria-label", "Find");
    html.open("div", "class", "scroll").open("table").open("thead").open("tr");
    html.element("th", Words.keys(words.run().keyColumns(), 200)).element("th", "points");
    boolean measured = words.shape().hasSource();
    String kind =
        words.totals().prominentBars() == null ? "certain " : measured ? "" : "prominent ";
    for (int dimension = 0; dimension < dimensions; dimension++) {
      html.element("th", kind + Words.feature(dimension) + "s");
    }
    if (measured) {
      html.element("th", "from the");
    }
    html.close("tr").close("thead").open("tbody");
    // HTML lets tr and td elements end without a tag, which saves half of a long table.
    for (int i = 0; i < Math.min(LISTED, groups.size()); i++) {
      Group group = groups.get(i);
      String name = Words.keys(group.keys(), 200);
      html.raw(i < VISIBLE ? "\n<tr><td>" : "\n<tr hidden><td>");
      if (i >= failed && i < failed + DETAILED) {
        html.element("a", name, "href", "#group-" + i);
      } else {
        html.text(name);
      }
      html.raw("<td>").text(Limits.count(group.points()));
      if (!group.finished()) {
        int columns = dimensions + (measured ? 1 : 0);
        html.element("td", group.failure(), "colspan", columns, "class", "failure");
        continue;
      }
      Topology topology = group.topology();
      for (int count : topology.shape()) {
        html.raw("<td>").text(Limits.count(count));
      }
      if (measured) {
        html.raw("<td>").text(topology.shapeFrom());
      }
    }
    html.close("tbody").close("table").close("div");
    html.element("button", "Show more", "type", "button");
    String listed = groups.size() > LISTED ? "This lists " + Limits.count(LISTED) + ". " : "";
    String detailed =
        groups.size() - failed > DETAILED ? "The first " + DETAILED + " are drawn below. " : "";
    String note = listed + detailed + "summary.json and barcode.csv have every group.";
    html.element("p", note, "class", "note").close("section");
  }

  private void details(Group group, int row) {
    Topology topology = group.topology();
    RunWords own = words.of(group);
    html.open("details", "id", "group-" + row).open("summary");
    html.element("b", Words.keys(group.keys(), 200));
    html.text(" " + own.shape().firstLine()).close("summary");
    html.element("p", String.join(" ", own.findings()));
    ReportPage.notices(html, topology.noticesIn(Terms.COMMAND_LINE));
    Plot plot = Plot.of(topology, own.threshold(), words.units());
    new CloudSection(html, words, topology, plot)
        .write(BarcodeFigure.of(plot), DiagramFigure.of(plot, MARKS), SIMPLICES);
    html.close("details");
  }
}
