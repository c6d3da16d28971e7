package io.divcover.report;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.limits.Terms;
import io.divcover.limits.Workers;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/**
 * What each group shows when it is opened. That is mostly the same words, so the page holds it
 * compressed, in parts of which the script unpacks only the one that it needs.
 */
final class GroupViews {
  private static final int GROUPS_PER_PART = 50;

  private final RunWords words;
  private final List<GroupsSection.Named> groups;
  private final Detail detail;

  /** By group: the rows of cycles.csv that come before its own. Only ids need that. */
  private final int[] firstCorners;

  /** The views of the first groups. Those that finished must be in the run's order. */
  GroupViews(RunWords words, List<GroupsSection.Named> groups) {
    this.words = words;
    this.groups = groups;
    detail = Detail.among(groups.size());
    firstCorners = new int[groups.size() + 1];
    for (int i = 0; i < groups.size() && words.run().ids() != null; i++) {
      Group group = groups.get(i).group();
      List<Cycle> cycles = group.finished() ? group.topology().cycles() : List.of();
      firstCorners[i + 1] = firstCorners[i] + cycles.stream().mapToInt(BarList::corners).sum();
    }
  }

  void write(Markup html) {
    String[] parts = new String[(groups.size() + GROUPS_PER_PART - 1) / GROUPS_PER_PART];
    new Workers(Runtime.getRuntime().availableProcessors())
        .run(parts.length, () -> part -> parts[part] = part(part));
    for (String part : parts) {
      html.open(
          "script", "type", "application/gzip", "class", "groups", "data-size", GROUPS_PER_PART);
      html.raw(part).close("script").raw("\n");
    }
  }

  private String part(int part) {
    return packed(
        IntStream.range(
                part * GROUPS_PER_PART, Math.min(groups.size(), (part + 1) * GROUPS_PER_PART))
            .mapToObj(this::view)
            .collect(Collectors.joining("\f")));
  }

  private String view(int number) {
    Group group = groups.get(number).group();
    Markup html = new Markup();
    if (!group.finished()) {
      Page.notices(html, List.of("This group has no barcode. " + group.failure()));
      return html.toString();
    }
    Topology topology = group.topology();
    RunWords own = words.of(Group.of(group.keys(), group.points(), topology, null), ids(number));
    html.open("p").element("b", own.shape().firstLine());
    html.text(" " + String.join(" ", own.findings())).close("p");
    Page.notices(html, topology.noticesIn(Terms.COMMAND_LINE));
    new CloudSection(html, own, topology, detail)
        .write(Plot.of(topology, own.threshold(), own.units()));
    return html.toString();
  }

  /** The ids of a group's cycles; null if the run has none. */
  private RowIds ids(int number) {
    RowIds all = words.run().ids();
    return all == null
        ? null
        : new RowIds(
            all.column(),
            all.ofCycles().subList(firstCorners[number], firstCorners[number + 1]),
            List.of());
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
