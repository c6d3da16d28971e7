package io.divcover.report;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.limits.Terms;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.Plot;
import io.divcover.run.RowIds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;

/**
 * What each group shows when it is opened. That is mostly the same words, so the page holds it
 * compressed, in parts of which the script unpacks only the one that it needs.
 */
final class GroupViews {
  private static final int GROUPS_PER_PART = 50;

  private final RunWords words;

  /** The rows of cycles.csv that earlier groups take. */
  private int corners;

  GroupViews(RunWords words) {
    this.words = words;
  }

  /** Writes the views of the first groups. Those that finished must be in the run's order. */
  void write(Markup html, List<GroupsSection.Named> groups) {
    Detail detail = Detail.among(groups.size());
    for (int first = 0; first < groups.size(); first += GROUPS_PER_PART) {
      StringJoiner part = new StringJoiner("\f");
      groups
          .subList(first, Math.min(groups.size(), first + GROUPS_PER_PART))
          .forEach(named -> part.add(view(named.group(), detail)));
      html.open(
          "script", "type", "application/gzip", "class", "groups", "data-size", GROUPS_PER_PART);
      html.raw(packed(part.toString())).close("script").raw("\n");
    }
  }

  private String view(Group group, Detail detail) {
    Markup html = new Markup();
    if (!group.finished()) {
      Page.notices(html, List.of("This group has no barcode. " + group.failure()));
      return html.toString();
    }
    Topology topology = group.topology();
    RunWords own = words.of(Group.of(group.keys(), group.points(), topology, null), ids(topology));
    html.open("p").element("b", own.shape().firstLine());
    html.text(" " + String.join(" ", own.findings())).close("p");
    Page.notices(html, topology.noticesIn(Terms.COMMAND_LINE));
    new CloudSection(html, own, topology, detail)
        .write(Plot.of(topology, own.threshold(), own.units()));
    return html.toString();
  }

  /** The ids of the next group's cycles; null if the run has none. */
  private RowIds ids(Topology topology) {
    RowIds all = words.run().ids();
    int first = corners;
    corners += topology.cycles().stream().mapToInt(BarList::corners).sum();
    return all == null
        ? null
        : new RowIds(all.column(), all.ofCycles().subList(first, corners), List.of());
  }

  private static String packed(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes, 1 << 16)) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
