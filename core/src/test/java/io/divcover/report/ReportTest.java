package io.divcover.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Guarantee;
import io.divcover.analysis.Settings;
import io.divcover.persistence.Bar;
import io.divcover.report.drawing.Markup;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import java.awt.geom.Path2D;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportTest {
  static Stream<Map.Entry<String, Run>> oddRuns() {
    Run markup = Runs.grouped("<k>", "]]></svg>&\0\uFFFF\uD800é😀", null);
    return Stream.concat(OddRuns.all().entrySet().stream(), Stream.of(Map.entry("markup", markup)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("oddRuns")
  void figuresAreWellFormedAndAllTextIsFinite(Map.Entry<String, Run> odd) throws Exception {
    Run run = odd.getValue();
    for (String svg : List.of(Report.barcodeSvg(run), Report.diagramSvg(run))) {
      assertThat(parse(svg).getTagName()).isEqualTo("svg");
      assertThat(svg).as(odd.getKey()).isASCII().doesNotContain("width=\"-", "NaN", "Infinity");
    }
    assertThat(Report.html(run).chars().allMatch(c -> c < 128)).isTrue();
    assertThat(TerminalSummary.of(run))
        .containsPattern("^(Shape|Certain|Too coarse|The threshold)")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void aFolderHoldsThePageAndTheFigures(@TempDir Path folder) {
    Runs.write(Runs.nerve(), folder);
    assertThat(folder.resolve("barcode.svg")).hasContent(Report.barcodeSvg(Runs.nerve()));
    assertThat(folder.resolve("diagram.svg")).hasContent(Report.diagramSvg(Runs.nerve()));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "Certain: 2 pieces, 2 loops.", "Left out the text", "Fell back", "<th>write</th>");
  }

  @Test
  void theErrorBandHoldsExactlyTheMarksThatAreNotCertain() {
    String svg = Report.diagramSvg(Runs.rings(1));
    Matcher corners = Pattern.compile("<polygon points=\"([^\"]*)").matcher(svg);
    assertThat(corners.find()).isTrue();
    double[] xy =
        Arrays.stream(corners.group(1).split(" ")).mapToDouble(Double::parseDouble).toArray();
    Path2D band = new Path2D.Double();
    band.moveTo(xy[0], xy[1]);
    for (int i = 2; i < xy.length; i += 2) {
      band.lineTo(xy[i], xy[i + 1]);
    }
    assertThat(
            Pattern.compile("data-bar=\"(\\d)\".*?d=\"M(\\S+) ([\\d.]+)")
                .matcher(svg)
                .results()
                .filter(
                    mark ->
                        band.contains(
                            Double.parseDouble(mark.group(2)) + 0.01,
                            Double.parseDouble(mark.group(3))))
                .map(mark -> mark.group(1)))
        .containsExactlyInAnyOrder("2", "5");
  }

  @Test
  void thePageStaysLightWithManyBarsOrGroups() {
    Run bars =
        Runs.ofBars(
            Settings.rips().maxDim(2), new Guarantee(0, 1, 0.2), Runs.randomBars(100_000, 1));
    int script = Page.close(new Markup()).length();
    assertThat(script).isLessThan(350_000);
    assertThat(Report.html(bars).length() - script).isLessThan(240_000);
    String groups = Report.html(OddRuns.groups(10_000));
    assertThat(groups.length() - script).as("with a view of each").isLessThan(250 * 10_000);
    assertThat(groups.contains("<td>sensor 9999<td>")).isTrue();
    assertThat(groups.contains("notices for 10,000 groups")).isTrue();
  }

  @Test
  void aCaptionNamesTheErrorBandOnlyWhereItIsDrawn() {
    assertThat(findings(Runs.rings(1))).contains("Inside the error band", "\"band\":{");
    assertThat(findings(OddRuns.all().get("holes")))
        .doesNotContain("error band")
        .contains("\"band\":null");
  }

  @Test
  void piecesThatAreOpenAtTheThresholdAndNotCountedAreExplained() {
    double[][] points = Arrays.copyOf(OddRuns.rings(1), 27);
    Arrays.setAll(points, i -> i < 24 ? points[i] : new double[] {10 * i, 0});
    Run run = OddRuns.analysed(Settings.alpha().exact().threshold(3), points);
    assertThat(findings(run))
        .contains("Shape: 1 piece, 1 loop.", "still in 4 pieces. Of those, 3 are too small");
  }

  private static String findings(Run run) {
    String page = Report.html(run);
    return page.substring(0, page.indexOf("</main>"));
  }

  @Test
  void nothingDependsOnTheLocale() {
    Run run = Runs.rings(1234.5);
    List<String> expected = List.of(Report.html(run), TerminalSummary.of(run));
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(List.of(Report.html(run), TerminalSummary.of(run))).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  private static Element parse(String xml) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)))
        .getDocumentElement();
  }

  @Test
  void theInferredCurveUsesTheFactorThatIsProvenAndNotDelta() {
    Run run =
        Runs.ofBars(
            Settings.nerve().delta(0.5),
            new Guarantee(0, 8, 0),
            List.of(new Bar(0, 0, Runs.INF, Runs.INF), new Bar(1, 0.2, 1)));
    // The loop lasts five times its birth: more than 1/delta, and less than the factor.
    assertThat(Report.html(run)).contains("from t to 8 t", "[" + "0,".repeat(240) + "0]]]}");
  }
}
