package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.report.chart.BarData;
import io.divcover.report.chart.Chart;
import io.divcover.report.chart.SeriesCharts;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.PeriodicBars;
import io.divcover.report.drawing.Plot;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the report shows of many groups: an overview and their list, from which each opens. */
final class GroupsSection {
  private static final int LISTED = 10_000;
  private static final int VISIBLE = 50;

  /** A group, with a name that no other has. The page's address calls it that. */
  record Named(String name, Group group) {}

  private final RunWords words;

  /** The failed ones come first. */
  private final List<Named> groups = new ArrayList<>();

  GroupsSection(RunWords words) {
    this.words = words;
    Set<String> taken = new HashSet<>();
    for (Group group : words.run().groups()) {
      String name = Words.keys(group.keys(), 200);
      groups.add(
          new Named(taken.add(name) ? name : name + " (group " + (groups.size() + 1) + ")", group));
    }
    groups.sort(Comparator.comparing(named -> named.group.finished()));
  }

  /**
   * The longest bar of each group and dimension, but for the piece that every cloud ends as, and a
   * periodic box's own bars.
   */
  Plot overview() {
    List<Plot.Mark> marks = new ArrayList<>();
    for (Named named : finished()) {
      Topology topology = named.group.topology();
      List<Bar> bars = topology.barcode().bars();
      List<Integer> own = PeriodicBars.of(topology, words.threshold()).own();
      int dimension = -1;
      for (int number = 1; number < bars.size(); number++) {
        Bar bar = bars.get(number);
        if (bar.dimension() > dimension && !own.contains(number)) {
          dimension = bar.dimension();
          marks.add(new Plot.Mark(number, bar, named.name));
        }
      }
    }
    int maxDim = words.totals().bars().length - 1;
    return Plot.ofGroups(marks, maxDim, words.threshold(), words.units());
  }

  void write(Markup html, Plot overview) {
    List<Named> listed = groups.subList(0, Math.min(LISTED, groups.size()));
    html.open("div", "class", "overview bars");
    html.json(new BarData(overview, Detail.ALONE.bars(), Set.of(), List.of()).json());
    frames(html);
    html.open("div", "class", "cards");
    table(html, listed);
    Page.card(
        html,
        "",
        "The longest bar of each group",
        Page.ofBars(html, "barcode"),
        "A bar spans the scales at which a feature exists; its thick part is proven. The one piece"
            + " that every cloud ends as is left out. Choose a bar to open its group.");
    Page.card(
        html,
        "",
        "The same bars as a diagram",
        Page.ofBars(html, "diagram"),
        "One mark per group and dimension. Groups of like shape lie together.");
    html.close("div").close("div").element("section", "", "class", "group", "hidden", "");
    new GroupViews(words, listed).write(html);
  }

  private List<Named> finished() {
    return groups.subList(words.totals().failed(), groups.size());
  }

  /** Plots the shapes against the frame, if the groups are the frames of one trajectory. */
  private void frames(Markup html) {
    List<Named> frames = finished().subList(0, Math.min(LISTED, finished().size()));
    if (words.run().keyColumns().equals(List.of("frame"))
        && frames.stream().allMatch(frame -> frame.name.matches("\\d{1,15}"))
        && frames.size() > 1
        && words.totals().shape().length > 1) {
      Chart chart =
          SeriesCharts.frames(
              frames.stream().map(Named::name).toList(),
              frames.stream().map(frame -> frame.group.topology().shape()).toList());
      Page.card(
          html,
          "",
          "Loops and voids, frame by frame",
          () -> Page.figures(html, "frames", List.of(chart)),
          "How many stand out in each frame. A periodic cell's own are not counted. Choose a frame to open it.");
    }
  }

  private void table(Markup html, List<Named> listed) {
    boolean hasSource = words.shape().hasSource();
    List<String> headings =
        new ArrayList<>(List.of(Words.keys(words.run().keyColumns(), 200), "points"));
    IntStream.range(0, words.totals().shape().length)
        .forEach(d -> headings.add(Words.feature(d) + "s"));
    if (hasSource) {
      headings.add("from");
    }
    html.open("section", "class", "card groups", "data-dimensions", words.totals().shape().length);
    html.element("h2", "Groups");
    Page.openTable(html, headings);
    // HTML lets tr and td elements end without a tag, which saves half of a long table.
    for (int i = 0; i < listed.size(); i++) {
      Group group = listed.get(i).group;
      html.raw(i < VISIBLE ? "\n<tr><td>" : "\n<tr hidden><td>").text(listed.get(i).name);
      html.raw("<td>").text(Limits.count(group.points()));
      if (!group.finished()) {
        html.element("td", group.failure(), "colspan", headings.size() - 1, "class", "failure");
        continue;
      }
      Topology topology = group.topology();
      List<Integer> shape = topology.shape();
      for (int d = 0; d < words.totals().shape().length; d++) {
        html.raw("<td>").text(Limits.count(d < shape.size() ? shape.get(d) : 0));
      }
      if (hasSource) {
        html.raw("<td>").text(topology.shapeFrom());
      }
    }
    Page.closeTable(html);
    String counted =
        words.totals().prominentBars() == null ? "certain bars" : "features of each group's shape";
    String part = groups.size() > LISTED ? "This lists " + Limits.count(LISTED) + ". " : "";
    html.element(
        "p",
        "The counts are the "
            + counted
            + ". "
            + part
            + "summary.json and barcode.csv have every group.",
        "class",
        "note");
    html.close("section");
  }
}
