package io.divcover.report;

import static io.divcover.report.Browser.await;
import static io.divcover.report.Browser.figure;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.testing.Runs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The list of groups, and the page's address. */
class GroupsInBrowserTest extends InBrowser {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>&amp;\"#";
  private static final String NAMES = ".groups td:first-child";

  /**
   * Frames with a ring each, but for every seventh, where it is broken. A point's id is its frame.
   */
  private static final String FRAMES = Report.html(frames());

  private static Run frames() {
    Topology ring = Analysis.of(OddRuns.rings(1), Settings.alpha()).amongGroups(200);
    Topology arc =
        Analysis.of(Arrays.copyOf(OddRuns.rings(1), 12), Settings.alpha()).amongGroups(200);
    List<Group> groups =
        IntStream.range(0, 200)
            .mapToObj(i -> Group.of(List.of("" + i), 24, i % 7 == 3 ? arc : ring, null))
            .toList();
    List<String> ids =
        groups.stream()
            .flatMap(
                group ->
                    IntStream.range(
                            0, group.topology().cycles().stream().mapToInt(BarList::corners).sum())
                        .mapToObj(corner -> "a" + group.keys().get(0)))
            .toList();
    return new Run(
        Settings.alpha().forCoordinates(2),
        List.of("x", "y"),
        List.of("frame"),
        0,
        groups,
        List.of(),
        Map.of(),
        null,
        new RowIds("atom", ids, List.of()));
  }

  private void awaitGroup(String name) {
    await(() -> browser.texts(".group > h2").equals(name == null ? List.of() : List.of(name)));
  }

  @Test
  void thoseWithoutALoopAreListedSortedAndOpenedWithTheirCloud() {
    browser.open(FRAMES, "");
    assertThat(browser.texts(NAMES)).hasSize(50);
    browser.find(".groups > button").click();
    assertThat(browser.texts(NAMES)).hasSize(200);
    browser.find("select[name=loops] option[value='0']").click();
    assertThat(browser.text(".matches")).isEqualTo("29 of 200 groups match.");
    browser.find("th button").click();
    browser.find("th button").click();
    assertThat(browser.texts(NAMES)).hasSize(29).startsWith("199", "192");

    browser.driver.findElement(By.linkText("199")).click();
    awaitGroup("199");
    assertThat(browser.text(".group > p")).startsWith("Shape: 1 piece.");
    assertThat(
            browser.number(
                "[...document.querySelectorAll('.sites path')].map(p => p.getAttribute('d')).join('').split('M').length - 1"))
        .isEqualTo(12);
    browser.driver.findElement(By.linkText("Next")).click();
    awaitGroup("192");
  }

  @Test
  void theAddressHoldsTheSearchTheGroupAndTheBar() {
    browser.open(FRAMES, "");
    browser.find("input[type=search]").sendKeys("nothing");
    assertThat(browser.text(".matches")).startsWith("No group matches.");
    browser.find("input[type=search]").sendKeys(Keys.BACK_SPACE.toString().repeat(7), "151");
    browser.driver.findElement(By.linkText("151")).click();
    awaitGroup("151");
    assertThat(browser.text(".place")).endsWith("Their atom: a151.");
    browser.at(browser.pixelOfBar("barcode", 1)).click().perform();
    String link = browser.driver.getCurrentUrl();
    assertThat(link).endsWith("#find=151&group=151&bar=1");

    browser.driver.navigate().back();
    await(() -> browser.text(".place").startsWith("Centre"));
    browser.driver.navigate().back();
    awaitGroup(null);
    assertThat(browser.texts(NAMES)).containsExactly("151");
    browser.driver.navigate().forward();
    awaitGroup("151");

    browser.open(FRAMES, link.substring(link.indexOf('#')));
    awaitGroup("151");
    assertThat(browser.text(".place")).startsWith("A piece has no one place");
    browser.open(FRAMES, "#group=absent&view-cloud=x&sort=-none");
    awaitGroup("absent");
    assertThat(browser.text(".group .notice")).contains("no such group");
  }

  @Test
  void theFocusFollowsAGroupThatKeysOpenAndClose() {
    browser.open(FRAMES, "#find=77");
    browser.find("th:last-child button").sendKeys(Keys.TAB);
    browser.type(Keys.ENTER);
    awaitGroup("77");
    assertThat(browser.driver.switchTo().activeElement().getTagName()).isEqualTo("h2");
    browser.find("nav a").sendKeys(Keys.ENTER);
    awaitGroup(null);
    assertThat(browser.driver.switchTo().activeElement().getText()).isEqualTo("77");
  }

  @Test
  void inANotebookOnAPhoneTheCountsShowAndAFrameOpensFromItsPlot() {
    browser.openInFrame(FRAMES, 375);
    assertNothingIsCutOff();
    assertThat(browser.size(".groups td:nth-child(4)", "right")).isLessThan(375);
    browser.value("document.querySelector(\"" + figure("frames") + " > svg\").focus()");
    browser.type("nnnn");
    assertThat(browser.text(figure("frames") + " .readout")).isEqualTo("Frame 3: 1 piece.");
    browser.type(Keys.ENTER);
    awaitGroup("3");
    assertNothingIsCutOff();
    browser.find("nav a").click();
    awaitGroup(null);
  }

  @Test
  void failedGroupsOpenAndMarkupInNamesStaysText() {
    browser.open(
        Report.html(Runs.withColumns(Runs.grouped(MARKUP, MARKUP, "failed"), MARKUP, "y")), "");
    assertThat(browser.texts(NAMES)).containsExactly("failed", MARKUP);
    browser.at(browser.pixelOfBar("diagram", 3)).click().perform();
    awaitGroup(MARKUP);
    assertThat(browser.text(figure("cloud") + " .axes")).contains(MARKUP.substring(0, 30));
    browser.driver.navigate().refresh();
    awaitGroup(MARKUP);
    assertThat(browser.texts("img, .notice b")).isEmpty();
    browser.find("nav a").click();
    browser.find("select[name=status] option[value=failed]").click();
    browser.find(".groups td a").click();
    awaitGroup("failed");
    assertThat(browser.text(".group .notice")).endsWith("Too <b>large</b>.");
  }
}
