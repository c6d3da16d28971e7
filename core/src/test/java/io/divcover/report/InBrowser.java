package io.divcover.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests that share a browser. None of them may leave an error in the page, or make it load
 * anything.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InBrowser {
  Browser browser;
  Path downloads;

  @BeforeAll
  void start(@TempDir Path folder) {
    downloads = folder;
    browser = new Browser(folder);
  }

  @AfterEach
  void nothingWentWrong() {
    assertThat((List<?>) browser.value("errors")).isEmpty();
    assertThat(browser.number("performance.getEntriesByType('resource').length")).isZero();
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /** No part of the page, and no table in it, reaches beyond its width. */
  void assertNothingIsCutOff() {
    Browser.await(
        () ->
            browser.holds(
                "[document.documentElement, ...document.querySelectorAll('.scroll')].every(e => e.scrollWidth <= e.clientWidth + 1)"));
  }
}
