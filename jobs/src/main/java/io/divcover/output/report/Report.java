package io.divcover.output.report;

import io.divcover.analysis.Topology;
import io.divcover.output.Run;
import io.divcover.output.report.drawing.BarcodeFigure;
import io.divcover.output.report.drawing.DiagramFigure;
import io.divcover.output.report.drawing.Markup;
import io.divcover.output.report.drawing.Plot;
import java.util.Map;

/** report.html, barcode.svg and diagram.svg. All three are ASCII and refer to nothing outside. */
public final class Report {
  private static final int MARKS = 4_500;
  private static final int SIMPLICES = 20_000;

  private final Reading reading;
  private final Plot plot;
  private final String barcode;
  private final String diagram;

  public Report(Run run) {
    reading = Reading.of(run);
    plot =
        reading.isGrouped()
            ? GroupsSection.overview(reading)
            : Plot.of(topology(), reading.threshold(), reading.units());
    barcode = BarcodeFigure.of(plot);
    diagram = DiagramFigure.of(plot, MARKS);
  }

  /** A whole document with its own styles and scripts; a notebook should put it in a frame. */
  public static String html(Run run) {
    Report report = new Report(run);
    return report.page(report.findings(), run.seconds());
  }

  /** The longest bars of each dimension; with groups, the longest of each group. */
  public static String barcodeSvg(Run run) {
    return new Report(run).barcode;
  }

  /** The persistence diagram; with groups, of the longest bars of each group. */
  public static String diagramSvg(Run run) {
    return new Report(run).diagram;
  }

  public String barcode() {
    return barcode;
  }

  public String diagram() {
    return diagram;
  }

  /** The part of the page that takes time to make, so that the rest can state that time. */
  public String findings() {
    Markup html = new Markup();
    if (reading.isGrouped()) {
      new GroupsSection(html, reading).write(barcode, diagram);
    } else {
      new CloudSection(html, reading, topology(), plot).write(barcode, diagram, SIMPLICES);
    }
    return html.toString();
  }

  public String page(String findings, Map<String, Double> seconds) {
    return new ReportPage(reading).around(findings, seconds);
  }

  private Topology topology() {
    return reading.run().groups().get(0).topology();
  }
}
