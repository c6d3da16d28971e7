package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.limits.Limits;
import io.divcover.limits.Terms;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Run;
import io.divcover.run.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The frame of report.html: the summary in words above the figures, and the settings and timings
 * below them.
 */
final class ReportPage {
  private final Markup html = new Markup();
  private final RunWords words;
  private final Run run;

  ReportPage(RunWords words) {
    this.words = words;
    this.run = words.run();
  }

  String around(String findings, Map<String, Double> seconds) {
    Page.open(html, "divcover " + run.settings().command() + " report");
    header();
    Page.help(html);
    html.open("main").raw(findings).open("div", "class", "cards");
    settings();
    guarantee();
    timings(seconds);
    html.close("div").close("main");
    return Page.close(html);
  }

  private void header() {
    html.open("header").element("p", "divcover " + run.settings().command(), "class", "brand");
    html.open("h1").text(words.shape().headline());
    if (!words.shape().basis().isEmpty()) {
      html.text(" ").element("small", words.shape().basis());
    }
    html.close("h1");
    html.element("p", String.join(" ", words.findings()), "class", "lead");
    html.element("p", String.join(" ", words.facts()));
    if (!words.repeat().isEmpty()) {
      html.open("p").text("Picked for you: ").element("code", words.repeat()).close("p");
    }
    List<String> notices = new ArrayList<>(run.notices());
    notices.addAll(
        words.isGrouped()
            ? groupNotices()
            : run.groups().get(0).topology().noticesIn(Terms.COMMAND_LINE));
    if (words.totals().failed() > 0) {
      notices.add("No barcode for " + Words.count(words.totals().failed(), "group") + ".");
    }
    if (!words.advice().isEmpty()) {
      notices.add(words.advice().replace("`", ""));
    }
    Page.notices(html, notices);
    html.close("header").raw("\n");
  }

  /** The first notice of any group, and how many groups have one. */
  private List<String> groupNotices() {
    List<Group> noted =
        run.groups().stream()
            .filter(
                group ->
                    group.finished() && !group.topology().noticesIn(Terms.COMMAND_LINE).isEmpty())
            .toList();
    if (noted.isEmpty()) {
      return List.of();
    }
    Group first = noted.get(0);
    return List.of(
        "summary.json has notices for %s. The first is for %s: %s"
            .formatted(
                Words.count(noted.size(), "group"),
                Words.keys(first.keys(), 60),
                first.topology().noticesIn(Terms.COMMAND_LINE).get(0)));
  }

  private void settings() {
    openTable("Settings");
    run.settings().asMap().forEach((flag, value) -> row("--" + flag, value.toString()));
    if (words.isGrouped()) {
      row("--group-by", Words.names(run.keyColumns(), 100));
    }
    row("columns", Words.names(run.columns(), 100));
    closeTable();
  }

  private void guarantee() {
    if (words.isGrouped()) {
      return;
    }
    Topology topology = run.groups().get(0).topology();
    openTable("Guarantee");
    row("points", Limits.count(topology.points()));
    row(words.vertex() + "s", Limits.count(topology.vertices()));
    row("diameter, at most", Words.atMost(topology.scale()));
    row("floor", Words.atMost(topology.guarantee().floor()));
    row("factor", Words.atMost(topology.guarantee().factor()));
    row("offset", Words.atMost(topology.guarantee().offset()));
    html.close("table");
    html.element(
        "p",
        "Whatever the points show at scale t, and keep until"
            + " max(floor, factor × (t + offset)), is in the barcode.",
        "class",
        "note");
    html.close("section");
  }

  private void timings(Map<String, Double> seconds) {
    if (seconds.isEmpty()) {
      return;
    }
    openTable("Timings");
    double longest = seconds.values().stream().reduce(0.001, Math::max);
    seconds.forEach(
        (phase, time) -> {
          html.open("tr").element("th", phase);
          html.element("td", String.format(Locale.ROOT, "%.2f s", time), "class", "number");
          String width = "width:" + Math.round(100 * time / longest) + "%";
          html.open("td", "class", "share").element("div", "", "style", width);
          html.close("td").close("tr");
        });
    closeTable();
  }

  private void openTable(String title) {
    html.open("section", "class", "card").element("h2", title).open("table", "class", "facts");
  }

  private void row(String name, String value) {
    html.open("tr").element("th", name).element("td", value).close("tr");
  }

  private void closeTable() {
    html.close("table").close("section").raw("\n");
  }
}
