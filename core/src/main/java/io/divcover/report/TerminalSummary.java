package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.density.Density;
import io.divcover.limits.Limits;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.Axis;
import io.divcover.report.drawing.PeriodicBars;
import io.divcover.run.Run;
import io.divcover.run.Totals;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A run in a screenful of text, without timings or paths. All of it is ASCII but the letters of a
 * user's own column names and keys.
 */
public final class TerminalSummary {
  private static final int LINE = 80;
  private static final int TRACK = 36;
  private static final int MOST_BARS = 8;
  private static final int MOST_FEATURES = 3;
  private static final int GROUPS = 20;
  private static final int FAILURES = 5;

  private final StringBuilder text = new StringBuilder();

  private TerminalSummary() {}

  /** The summary, with a line feed at its end. */
  public static String of(Run run) {
    TerminalSummary summary = new TerminalSummary();
    RunWords words = RunWords.of(run);
    if (words.shape().basis().isEmpty()) {
      summary.paragraph(words.shape().headline());
    } else {
      // It stays one line even if it is long, for those who read no further.
      summary.line(words.shape().firstLine());
    }
    words.findings().forEach(summary::paragraph);
    summary.paragraph(words.advice());
    summary.line("");
    words.facts().forEach(summary::paragraph);
    if (!words.repeat().isEmpty()) {
      summary.line("Picked for you; with the same input options, this repeats it:");
      summary.line("  " + words.repeat());
    }
    if (words.isGrouped()) {
      summary.groups(words);
      summary.failures(run);
    } else {
      Topology topology = run.groups().get(0).topology();
      summary.density(topology.densityOnMap(), words.densityAxes(topology));
      summary.barcode(words, topology);
    }
    return summary.text.toString();
  }

  /** Lists the density's strongest features, unless it only adds that there is a piece. */
  private void density(Density density, List<String> axes) {
    if (density == null || (density.features().size() < 2 && !density.leads())) {
      return;
    }
    FeatureTable features = new FeatureTable(density, axes, MOST_FEATURES);
    line("");
    line("Features of the density, in " + features.units() + ":");
    table(features.rows());
    if (!features.rest().isEmpty()) {
      line("  " + features.rest());
    }
  }

  private void barcode(RunWords words, Topology topology) {
    PeriodicBars box = PeriodicBars.of(topology, words.threshold());
    Axis axis = box.widen(Axis.holding(topology.barcode().bars(), topology.scale()));
    Set<Integer> prominent =
        new HashSet<>(topology.outline() == null ? List.of() : topology.outline().bars());
    for (int dimension = 0, first = 0; dimension <= topology.barcode().maxDim(); dimension++) {
      List<Bar> bars = topology.barcode().bars(dimension);
      Totals totals = words.totals();
      long leading =
          (prominent.isEmpty() ? totals.certainBars() : totals.prominentBars())[dimension];
      // Show a few bars beyond the leading ones, so that the drop to the noise is visible.
      long own = box.countOwn(first, first + bars.size());
      int shown = (int) Math.min(bars.size(), own + Math.min(MOST_BARS, leading + 2));
      line("");
      line(
          "%s (dimension %s): %s%s"
              .formatted(
                  Words.heading(dimension),
                  dimension,
                  counts(totals, dimension),
                  shown < bars.size() ? "; the " + shown + " longest" : ""));
      Bar largest = box.largestIn(dimension);
      if (largest != null) {
        line("* " + track(largest, axis) + " " + range(largest) + ", the largest: no bar");
      }
      for (int i = 0; i < shown; i++) {
        Bar bar = bars.get(i);
        String name =
            box.own().contains(first + i) ? range(bar) + ", the box's own" : Words.span(bar);
        line((prominent.contains(first + i) ? "* " : "  ") + track(bar, axis) + " " + name);
      }
      first += bars.size();
    }
    String start = Words.number(axis.start());
    String last = Words.number(axis.end());
    line("");
    line(
        "  "
            + start
            + " ".repeat(TRACK + 2 - start.length() - last.length())
            + last
            + " scale, in "
            + words.units());
    paragraph(
        "A bar spans the scales at which a feature exists when points that close are joined:"
            + " # certain for all the "
            + (words.run().settings().isProjected() ? "projected " : "")
            + "points, - seen but not proven, > no end"
            + (prominent.isEmpty() ? "." : ", * stands out."));
  }

  private static String range(Bar bar) {
    return Words.range(bar.birth(), bar.death());
  }

  private static String counts(Totals totals, int dimension) {
    if (totals.bars()[dimension] == 0) {
      return "none found";
    }
    String standing =
        totals.prominentBars() == null
            ? ""
            : ", " + Limits.count(totals.prominentBars()[dimension]) + " prominent";
    return Words.count(totals.bars()[dimension], "bar")
        + standing
        + ", "
        + Limits.count(totals.certainBars()[dimension])
        + " certain";
  }

  private static String track(Bar bar, Axis axis) {
    int from = Math.min(TRACK - 1, position(bar.birth(), axis));
    int to = Math.max(from + 1, position(bar.death(), axis));
    int sure = bar.isCertain() ? Math.max(from + 1, position(bar.certainUntil(), axis)) : from;
    sure = Math.min(sure, to);
    return "|"
        + " ".repeat(from)
        + "#".repeat(sure - from)
        + "-".repeat(to - sure)
        + " ".repeat(TRACK - to)
        + (Double.isFinite(bar.death()) ? "|" : ">");
  }

  private static int position(double scale, Axis axis) {
    return (int) Math.round(axis.share(scale) * TRACK);
  }

  private void groups(RunWords words) {
    Run run = words.run();
    List<Group> groups = run.groups().stream().filter(g -> g.finished()).toList();
    if (groups.isEmpty()) {
      return;
    }
    int dimension = Math.min(1, groups.get(0).topology().barcode().maxDim());
    List<List<String>> rows = new ArrayList<>();
    String longest = "longest " + Words.feature(dimension) + (dimension == 0 ? " that ends" : "");
    rows.add(
        List.of(
            Words.keys(run.keyColumns(), 30),
            "points",
            words.totals().prominentBars() == null ? "certain" : "shape",
            "from",
            longest));
    for (Group group : groups.subList(0, Math.min(GROUPS, groups.size()))) {
      Topology topology = group.topology();
      rows.add(
          List.of(
              Words.keys(group.keys(), 30),
              Limits.count(topology.points()),
              words.of(group, null).shape().brief(),
              topology.shapeFrom(),
              longest(topology, dimension)));
    }
    if (!words.shape().hasSource()) {
      rows.replaceAll(row -> List.of(row.get(0), row.get(1), row.get(2), row.get(4)));
    }
    line("");
    table(rows);
    more(groups.size() - GROUPS);
  }

  /** The longest loop that is not a periodic box's own, or the longest piece that ends. */
  private static String longest(Topology topology, int dimension) {
    List<Bar> bars = topology.barcode().bars(dimension);
    int first = dimension == 0 ? 0 : topology.barcode().bars(0).size();
    PeriodicBars box = PeriodicBars.of(topology, Double.POSITIVE_INFINITY);
    if (box.largestIn(dimension) != null) {
      return range(box.largest());
    }
    return IntStream.range(0, bars.size())
        .filter(i -> !box.own().contains(first + i))
        .mapToObj(bars::get)
        .filter(bar -> dimension > 0 || Double.isFinite(bar.death()))
        .findFirst()
        .map(TerminalSummary::range)
        .orElse("none");
  }

  private void failures(Run run) {
    List<Group> failed = run.groups().stream().filter(g -> !g.finished()).toList();
    if (failed.isEmpty()) {
      return;
    }
    line("");
    line("No barcode for " + Words.count(failed.size(), "group") + ":");
    for (Group group : failed.subList(0, Math.min(FAILURES, failed.size()))) {
      wrap("  ", Words.keys(group.keys(), 60) + ": " + Words.printable(group.failure(), 600));
    }
    more(failed.size() - FAILURES);
  }

  private void more(int groups) {
    if (groups > 0) {
      line("  and " + Words.count(groups, "more group") + ", listed in summary.json");
    }
  }

  private void table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder padded = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String value = row.get(column);
        padded.append("  ").append(value).append(" ".repeat(widths[column] - value.length()));
      }
      line(padded.toString().stripTrailing());
    }
  }

  private void paragraph(String sentences) {
    if (!sentences.isEmpty()) {
      wrap("", sentences);
    }
  }

  private void wrap(String indent, String sentences) {
    String rest = indent + sentences;
    while (rest.length() > LINE && rest.lastIndexOf(' ', LINE) > 2 * indent.length()) {
      int cut = rest.lastIndexOf(' ', LINE);
      line(rest.substring(0, cut));
      rest = indent + indent + rest.substring(cut + 1);
    }
    line(rest);
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
