package io.divcover.report;

import io.divcover.report.drawing.BarcodeFigure;
import io.divcover.report.drawing.DiagramFigure;
import io.divcover.report.drawing.Markup;
import io.divcover.report.drawing.Plot;
import io.divcover.run.Run;
import java.util.Map;

/** report.html, barcode.svg and diagram.svg. All three are ASCII and refer to nothing outside. */
public final class Report {
  private final RunWords words;
  private final String barcode;
  private final String diagram;
  private final String findings;

  /** Draws all that takes time, so that the page can state that time. */
  public Report(Run run) {
    words = RunWords.of(run);
    GroupsSection groups = words.isGrouped() ? new GroupsSection(words) : null;
    Plot plot = groups == null ? plot(words) : groups.overview();
    barcode = BarcodeFigure.of(plot);
    diagram = DiagramFigure.of(plot, Detail.ALONE.bars());
    Markup html = new Markup().open("noscript").raw(barcode).close("noscript");
    if (groups == null) {
      new CloudSection(html, words, run.groups().get(0).topology(), Detail.ALONE).write(plot);
    } else {
      groups.write(html, plot);
    }
    findings = html.toString();
  }

  /** A whole document with its own styles and scripts; a notebook should put it in a frame. */
  public static String html(Run run) {
    return new Report(run).page(run.seconds());
  }

  /** The longest bars of each dimension; with groups, the longest of each group. */
  public static String barcodeSvg(Run run) {
    return BarcodeFigure.of(plot(RunWords.of(run)));
  }

  /** The persistence diagram; with groups, of the longest bars of each group. */
  public static String diagramSvg(Run run) {
    return DiagramFigure.of(plot(RunWords.of(run)), Detail.ALONE.bars());
  }

  public String barcode() {
    return barcode;
  }

  public String diagram() {
    return diagram;
  }

  public String page(Map<String, Double> seconds) {
    return new ReportPage(words).around(findings, seconds);
  }

  private static Plot plot(RunWords words) {
    return words.isGrouped()
        ? new GroupsSection(words).overview()
        : Plot.of(words.run().groups().get(0).topology(), words.threshold(), words.units());
  }
}
