package io.divcover.report;

import static io.divcover.report.Browser.await;
import static io.divcover.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.divcover.analysis.Settings;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;

/** The figures of one cloud, used as a reader uses them. */
class FiguresInBrowserTest extends InBrowser {
  private static final String CYCLE = ".cycle path";
  private static final Map<String, Run> ODD = OddRuns.all();

  static Stream<String> oddRuns() {
    return ODD.keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("oddRuns")
  void everyPageIsDrawnAndFitsAPhone(String name) {
    browser.openInFrame(Report.html(ODD.get(name)), 340);
    assertNothingIsCutOff();
    assertThat(browser.texts("figure > svg"))
        .hasSameSizeAs(browser.texts("figure"))
        .hasSizeGreaterThan(1);
    assertThat(
            browser.holds(
                "[...document.querySelectorAll('figure > svg')].some(e => /NaN|Infinity|undefined|null/.test(e.innerHTML))"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void aBarIsChosenInTheBarcodeTheDiagramAndTheList(double unit) {
    browser.open(Report.html(Runs.rings(unit)), "");
    assertThat(browser.size(CYCLE, "right")).isLessThan(browser.middleOf("cloud").x);
    browser.at(browser.pixelOfBar("barcode", 4)).click().perform();
    assertThat(browser.find("select").getDomProperty("value")).isEqualTo("4");
    assertThat(browser.texts(".chosen")).hasSize(2);
    assertThat(browser.find(CYCLE).getDomAttribute("d").chars().filter(c -> c == 'M')).hasSize(12);
    if (unit == 1) {
      assertThat(browser.text(".place")).startsWith("Centre: x = 10, y = 0. Width: about 2,");
    }
    browser.at(browser.pixelOfBar("diagram", 5)).click().perform();
    assertThat(browser.text(".place")).contains("locate RUN INPUT --bars 5");
    assertThat(browser.text("option:checked")).startsWith("Loop, bar 5");
    assertThat(browser.texts(CYCLE)).isEmpty();
    browser.find("option[value='3']").click();
    assertThat(browser.text(figure("barcode") + " .readout")).startsWith("Loop, bar 3");
    assertThat(browser.driver.getCurrentUrl()).endsWith("#bar=3");
    browser.driver.navigate().back();
    await(() -> browser.text("option:checked").startsWith("Loop, bar 5"));
  }

  @Test
  void aSmallLoopOfAScanFillsTheViewAndTellsItsCentreAndWidth() {
    Run scan = OddRuns.scan();
    browser.open(Report.html(scan), "");
    int longest = scan.groups().get(0).topology().barcode().bars(0).size();
    browser.at(browser.pixelOfBar("barcode", longest)).click().perform();
    assertThat(browser.text(".place"))
        .containsPattern(
            "^Centre: c0 = 5001(20|19\\.9|20\\.0).*, c1 = 40000(80|79\\.9|80\\.0).*Width: 1[23]\\.\\d");
    assertThat(browser.size(CYCLE, "width")).isBetween(110.0, 220.0);
    assertThat(
            (List<?>)
                browser.value(
                    "[...document.querySelectorAll('option')].filter(o => o.text.startsWith('loop')).map(o => o.dataset.place)"))
        .hasSizeGreaterThan(10)
        .allMatch(
            place -> place.toString().contains("Centre: ") && place.toString().contains("Width: "));
  }

  @Test
  void everyHoleThatIsCountedIsListedAndMarkedAndAShakyClickChoosesIt() {
    Run run = OddRuns.analysed(Settings.barcode(), OddRuns.rings(125));
    List<Integer> counted = run.groups().get(0).topology().outline().bars();
    assertThat(run.groups().get(0).topology().shape().get(1)).isEqualTo(125);
    browser.open(Report.html(run), "");
    assertThat(browser.texts("optgroup:first-of-type option")).hasSameSizeAs(counted);
    assertThat(browser.texts(".holes circle")).hasSize(125);

    int last = counted.get(counted.size() - 1);
    browser
        .at(browser.pixelOfBar("cloud", last))
        .clickAndHold()
        .moveByOffset(2, 1)
        .release()
        .perform();
    assertThat(browser.text("option:checked")).startsWith("loop, bar " + last);
    assertThat(browser.text(".place")).contains("Centre: ", "Width: 2,", "Area: 3");
    assertThat(browser.texts(".chosen")).as("in all three figures").hasSize(3);
    browser.at(browser.pixelOf("barcode", "t.tip === 'Longer loops'")).click().perform();
    assertThat(browser.texts(figure("barcode") + " .chosen")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"barcode", "diagram", "cloud", "betti", "density", "density-diagram"})
  void theWheelZoomsADragPansAndADoubleClickResets(String name) throws IOException {
    browser.open(Report.html(DensityRuns.ring()), "");
    String axes = figure(name) + " .axes";
    String whole = browser.text(axes);
    Point middle = browser.middleOf(name);
    browser.wheel(middle);
    await(() -> !browser.text(axes).equals(whole));
    String zoomed = browser.find(axes).getDomProperty("innerHTML");
    browser.at(middle).clickAndHold().moveByOffset(-25, 10).release().perform();
    assertThat(browser.find(axes).getDomProperty("innerHTML")).isNotEqualTo(zoomed);
    String moved = browser.text(axes);
    String shown = "document.querySelector(\"" + figure(name) + "\").figure.layout.middle[0]";
    await(() -> browser.holds("Math.abs(location.hash.split(',')[1] - " + shown + ") < 1e-3"));
    browser.driver.navigate().refresh();
    assertThat(browser.text(axes)).isEqualTo(moved);
    browser.at(browser.middleOf(name)).doubleClick().perform();
    assertThat(browser.text(axes)).isEqualTo(whole);
    await(() -> browser.holds("location.hash === ''"));

    browser.find(figure(name) + " button[title^=Save]").click();
    Path saved = downloads.resolve(name + ".svg");
    await(() -> saved.toFile().length() > 0);
    assertThat(Files.readString(saved))
        .startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\"")
        .contains("<title>", "class=\"axes\"");
  }

  @Test
  void aRingAmongManyColumnsIsSeenFromTheFrontAndTurnsByMouseAndKeys() {
    browser.open(Report.html(ODD.get("wide")), "");
    double width = browser.size(CYCLE, "width");
    assertThat(browser.size(CYCLE, "height")).isCloseTo(width, within(0.2 * width));
    Point middle = browser.middleOf("cloud");
    browser.at(middle).clickAndHold().moveByOffset(120, 0).release().perform();
    assertThat(browser.size(CYCLE, "width")).isLessThan(0.7 * width);
    browser.type(Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT);
    assertThat(browser.size(CYCLE, "width")).isCloseTo(width, within(1.0));
    browser.type("+");
    double left = browser.size(CYCLE, "left");
    browser
        .at(middle)
        .keyDown(Keys.SHIFT)
        .clickAndHold()
        .moveByOffset(30, 0)
        .release()
        .keyUp(Keys.SHIFT)
        .perform();
    assertThat(browser.size(CYCLE, "left")).isCloseTo(left + 30, within(1.0));
    browser.type("0");
    assertThat(browser.size(CYCLE, "width")).isCloseTo(width, within(1.0));
  }

  @Test
  void keysAloneChooseABar() {
    browser.open(Report.html(Runs.rings(1)), "");
    browser.type(Keys.TAB, Keys.TAB, Keys.DOWN);
    assertThat(browser.text(figure("barcode") + " .readout"))
        .isEqualTo("Loop, bar 4: 0.6 to 1.7, certain until 1.2.");
    browser.type(Keys.ENTER);
    assertThat(browser.text(".place")).startsWith("Centre: x = 10");
  }

  @Test
  void onAPhoneABarIsTallEnoughToTap() {
    browser.openInFrame(Report.html(ODD.get("holes")), 375);
    browser.tap(browser.pixelOfBar("barcode", 146));
    await(() -> browser.text("option:checked").startsWith("loop, bar 146"));
    assertThat(browser.size(figure("barcode") + " .chosen", "height")).isGreaterThanOrEqualTo(24);
  }

  @Test
  void theShadingOfAnExactRunHasAKeyAndCounts() {
    browser.open(Report.html(OddRuns.distributed()), "");
    String diagram = figure("diagram");
    assertThat(browser.text(diagram + " .key"))
        .contains("7,133 loops", "220 voids", "Bars in a square", "1,000");
    Point square = browser.pixelOf("diagram", "t.box");
    browser.at(square).perform();
    assertThat(browser.text(diagram + " .readout")).startsWith("7,132 loops, 220 voids: born at ");
    browser.find(diagram + " label:nth-child(2) input").click();
    assertThat(browser.text(diagram + " .key")).doesNotContain("loops", "1,000").contains("100");
    assertThat(browser.text("body > main")).doesNotContain("error band");
  }

  @Test
  void aFeatureOfTheDensityIsChosenInItsMapOrItsTable() {
    browser.open(Report.html(DensityRuns.ring()), "");
    browser.at(browser.pixelOf("density", "t.choice.feature === '1'")).click().perform();
    assertThat(browser.text(figure("density-diagram") + " .readout"))
        .contains("Loop 1", "p-value", "3e-7");
    assertThat(browser.text("tr[aria-current] td")).isEqualTo("loop 1");
    browser.find("tr[data-feature='0'] a").sendKeys(Keys.ENTER);
    assertThat(browser.text(figure("density-diagram") + " .readout")).startsWith("Piece 0");
  }

  @Test
  void bothSidesOfAStretchThatIsLeftOutAreLabelled() {
    browser.open(Report.html(DensityRuns.brokenLine()), "");
    assertThat(browser.texts(figure("density") + " text"))
        .contains("-1", "501", "y", "a near-empty stretch left out");
  }

  @Test
  void aLoopAcrossTheDateLineIsWholeAndMeasuredInMetres() {
    browser.open(Report.html(ODD.get("dateLine")), "");
    assertThat(browser.text(".place"))
        .containsPattern("lat = 60, lon = -?180\\. Width: about 222\\d\\d\\d metres");
    double width = browser.size(CYCLE, "width");
    assertThat(browser.size(CYCLE, "height")).isCloseTo(width, within(0.05 * width));
    assertThat(browser.texts(figure("cloud") + " .axes text")).contains("179", "-179", "60");
  }

  @Test
  void theCycleOfAMatrixIsNamedByItsPoints() {
    browser.open(Report.html(ODD.get("matrix")), "");
    assertThat(browser.text(".place")).isEqualTo("4 edges through the points 1, 2, 3, 4.");
  }

  @Test
  void theHistoryOfAMonitorTellsEachPeriodAndFitsAPhone() throws IOException {
    browser.openInFrame(OddRuns.history(downloads.resolve("state")), 375);
    assertNothingIsCutOff();
    browser.at(browser.pixelOf("history", "t.tip.startsWith('2')")).perform();
    assertThat(browser.text(".readout")).contains("2: drift", "threshold");
    browser.find("th button").click();
    assertThat(browser.texts("td:first-child")).containsExactly("0", "1", "2");
  }
}
