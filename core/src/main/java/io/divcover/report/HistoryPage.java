package io.divcover.report;

import io.divcover.limits.Limits;
import io.divcover.monitor.History;
import io.divcover.monitor.Period;
import io.divcover.monitor.Verdict;
import io.divcover.report.chart.SeriesCharts;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** history.html: each period of a monitor, as a figure and as a table. Internal. */
public final class HistoryPage {
  /** The page shows so many groups, and so many of the latest periods of each. */
  private static final int MOST_GROUPS = 50;

  private static final int MOST_PERIODS = 400;

  private static final List<String> COLUMNS =
      List.of("Period", "Verdict", "Points", "Shape", "Distance", "Threshold", "Change");

  private final Markup html = new Markup();
  private final History history;

  private HistoryPage(History history) {
    this.history = history;
  }

  /** The page of a history that has a period. */
  public static String of(History history) {
    return new HistoryPage(history).page();
  }

  private String page() {
    Page.open(html, "divcover monitor");
    Map<List<String>, List<Verdict>> groups =
        history.verdicts().stream()
            .collect(Collectors.groupingBy(Verdict::keys, LinkedHashMap::new, Collectors.toList()));
    header(groups.size());
    Page.help(html);
    html.open("main");
    groups.values().stream()
        .sorted(Comparator.comparing(rows -> !rows.get(rows.size() - 1).drifted()))
        .limit(MOST_GROUPS)
        .forEach(rows -> card(rows.subList(Math.max(0, rows.size() - MOST_PERIODS), rows.size())));
    return Page.close(html.close("main"));
  }

  private void header(int groups) {
    Period last = history.periods().get(history.periods().size() - 1);
    List<Verdict> latest = last.groups().stream().map(Period.Entry::verdict).toList();
    List<Verdict> drifted = latest.stream().filter(Verdict::drifted).toList();
    boolean grouped = !history.schema().keyColumns().isEmpty();
    html.open("header").element("p", "divcover monitor", "class", "brand");
    if (!drifted.isEmpty()) {
      html.element("h1", "Drift in " + last.label());
      String lead =
          grouped
              ? "%s of %s changed."
                  .formatted(Limits.count(drifted.size()), Words.count(latest.size(), "group"))
              : capitalised(drifted.get(0).change()) + ".";
      html.element("p", lead, "class", "lead");
    } else if (latest.stream().allMatch(row -> row.verdict().equals("first"))) {
      html.element("h1", last.label() + " starts the baseline");
    } else {
      html.element("h1", "Steady in " + last.label());
    }
    html.element(
        "p",
        "%s. The latest is compared with up to %s before it, at a significance of %s. Columns: %s."
            .formatted(
                Words.count(history.periods().size(), "period"),
                Words.count(last.baseline(), "steady period"),
                Words.number(history.significance()),
                Words.names(history.schema().columns(), 12)));
    html.element(
        "p", "A column is how much the strength of a piece, loop or void changed, from 0 to 1.");
    if (groups > MOST_GROUPS || history.periods().size() > MOST_PERIODS) {
      html.element(
          "p",
          "This page shows up to %d groups, those in drift first, and their latest %d periods. history.csv has all."
              .formatted(MOST_GROUPS, MOST_PERIODS),
          "class",
          "notice");
    }
    html.close("header");
  }

  private void card(List<Verdict> rows) {
    List<String> keys = rows.get(0).keys();
    html.open("section", "class", "card features history");
    html.element("h2", keys.isEmpty() ? "History" : Words.keys(keys, 80));
    Page.figures(html, "history", List.of(SeriesCharts.history(rows)));
    Page.openTable(html, COLUMNS);
    for (int i = rows.size() - 1; i >= 0; i--) {
      Verdict row = rows.get(i);
      html.open("tr", "class", row.verdict());
      List.of(
              row.period(),
              row.verdict(),
              Limits.count(row.points()),
              row.shape(),
              Double.isNaN(row.distance()) ? "" : Words.number(row.distance()),
              Double.isNaN(row.distance()) ? "" : Words.number(row.threshold()),
              row.change())
          .forEach(cell -> html.element("td", cell));
      html.close("tr");
    }
    Page.closeTable(html);
    html.close("section");
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
