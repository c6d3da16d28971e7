package io.divcover.report;

import io.divcover.report.chart.Chart;
import io.divcover.report.chart.JsonText;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.Palette;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What all pages share: a head that forbids any request, the styles, the script and the cards. */
final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** Each uses only those before it while it loads. */
  private static final List<String> SCRIPTS =
      List.of(
          "words address layout layers figure bars barcode diagram scene table groups page"
              .split(" "));

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  private static final List<String> HELP =
      List.of(
          "Point at a mark to read it, and click or tap to choose it. The wheel or a pinch zooms, a drag moves the view, and a double click resets it. In space a drag turns the view; with Shift or the button Move, it moves it.",
          "By keyboard, Tab goes to a figure. N and P go through its marks, and Enter chooses one. The arrows move or turn the view, + and − zoom, and 0 resets.",
          "The page's address holds what you chose, so you can pass it on as a link.");

  private Page() {}

  /** Starts a page, up to its body. */
  static void open(Markup html, String title) {
    html.raw(HEAD).element("title", title).open("style").raw(resource("report.css"));
    html.close("style").raw("</head>\n<body>");
  }

  /** Says how to use the figures. */
  static void help(Markup html) {
    html.open("details", "class", "help note").element("summary", "How to explore the figures");
    HELP.forEach(paragraph -> html.element("p", paragraph));
    html.close("details");
    html.open("noscript")
        .element("p", "The figures need JavaScript.", "class", "notice")
        .close("noscript");
  }

  /** Ends a page with its script. */
  static String close(Markup html) {
    html.raw("\n<script>/* D3\n").raw(resource(D3 + "LICENSE")).raw("*/\n");
    html.raw(inAscii(resource(D3 + "dist/d3.min.js"))).raw("</script>\n<script>\"use strict\";\n");
    Object palette =
        JsonText.object(
            "ink", Palette.INK,
            "muted", Palette.MUTED,
            "pale", Palette.PALE,
            "grid", Palette.GRID,
            "band", Palette.BAND,
            "colours", Palette.COLOURS,
            "shades", Palette.SHADES,
            "shapes", Palette.SHAPES);
    html.raw("const PALETTE = " + JsonText.of(palette) + ";\n");
    SCRIPTS.forEach(name -> html.raw(resource(name + ".js")));
    return html.raw("</script></body></html>\n").toString();
  }

  /** Each notice in a box of its own. */
  static void notices(Markup html, List<String> notices) {
    notices.forEach(notice -> html.element("p", notice, "class", "notice"));
  }

  /** A card with a heading, some content and a note below that. */
  static void card(Markup html, String kind, String title, Runnable content, String note) {
    html.open("section", "class", ("card " + kind).strip()).element("h2", title);
    content.run();
    html.element("p", note, "class", "note").close("section").raw("\n");
  }

  /** Some charts side by side, each as a figure that is saved under a name. */
  static void figures(Markup html, String name, List<Chart> charts) {
    html.open("div", "class", "views");
    charts.forEach(
        chart -> html.open("figure", "data-chart", name).json(chart.json()).close("figure"));
    html.close("div");
  }

  /** A figure that the script draws from the bars around it. */
  static Runnable ofBars(Markup html, String name) {
    return () -> html.element("figure", "", "data-chart", name);
  }

  /** Starts a table that scrolls, up to its first row. */
  static void openTable(Markup html, List<String> headings) {
    html.open("div", "class", "scroll").open("table").open("thead").open("tr");
    headings.forEach(heading -> html.element("th", heading));
    html.close("tr").close("thead").open("tbody");
  }

  static void closeTable(Markup html) {
    html.close("tbody").close("table").close("div");
  }

  private static String inAscii(String script) {
    return Pattern.compile("[^\\x00-\\x7f]")
        .matcher(script)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    String.format(Locale.ROOT, "\\u%04x", (int) found.group().charAt(0))));
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
