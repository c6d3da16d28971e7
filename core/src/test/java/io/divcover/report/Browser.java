package io.divcover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.divcover.report.drawing.Markup;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.WheelInput;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A headless browser with a real mouse, finger and keyboard: Chromium and its chromedriver from the
 * {@code PATH}, or with {@code -Dbrowser=firefox} Firefox and its geckodriver.
 */
final class Browser implements AutoCloseable {
  private static final String WATCH =
      "<script>errors=[];onerror=message=>{errors.push(message)};"
          + "onunhandledrejection=({reason})=>{errors.push(''+reason)}</script><style>";

  final RemoteWebDriver driver;
  private final Path folder;
  private int pages;

  /** Starts it, with a folder for its pages and downloads. */
  Browser(Path folder) {
    this.folder = folder;
    driver = "firefox".equals(System.getProperty("browser")) ? firefox() : chromium();
    driver.manage().window().setSize(new Dimension(1400, 1100));
  }

  /** Loads a page from a file, with what follows the # of its address. */
  void open(String html, String choices) {
    driver.get(write(html.replaceFirst("<style>", WATCH)).toUri() + choices);
  }

  /** Loads a page as a notebook does, in a sandboxed frame of some width. */
  void openInFrame(String html, int width) {
    Markup outer = new Markup().raw("<!DOCTYPE html><body style=\"margin:0\">");
    String page = html.replaceFirst("<style>", WATCH);
    outer.element(
        "iframe",
        "",
        "sandbox",
        "allow-scripts",
        "style",
        "border:0",
        "width",
        width,
        "height",
        800,
        "srcdoc",
        page);
    driver.get(write(outer.toString()).toUri().toString());
    driver.switchTo().frame(0);
    await(() -> holds("document.readyState === 'complete' && window.errors !== undefined"));
  }

  /** The value of an expression in the page. */
  Object value(String expression) {
    return driver.executeScript("return " + expression);
  }

  double number(String expression) {
    return ((Number) value(expression)).doubleValue();
  }

  boolean holds(String expression) {
    return Boolean.TRUE.equals(value(expression));
  }

  /** The text of each element that a selector matches. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  /** That of the first one. */
  String text(String selector) {
    return texts(selector).get(0).replace('\u00a0', ' ');
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The selector of a figure that is in sight. */
  static String figure(String name) {
    return "main > :not([hidden]) figure[data-chart='" + name + "']";
  }

  /** A side of the box round an element, in pixels. */
  double size(String selector, String side) {
    return number("document.querySelector(\"" + selector + "\").getBoundingClientRect()." + side);
  }

  /** Scrolls to a figure, and gives the pixel of its first target {@code t} that passes a test. */
  Point pixelOf(String name, String test) {
    List<?> pixel =
        (List<?>)
            driver.executeScript(
                """
                const { svg, layout } = document.querySelector(arguments[0]).figure;
                svg.scrollIntoView({ block: "center", behavior: "instant" });
                const at = layout.place(layout.chart.targets.find((t) => %s));
                const box = svg.getBoundingClientRect();
                return [Math.round(box.x + at.x), Math.round(box.y + at.y)];"""
                    .formatted(test),
                figure(name));
    return new Point(((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue());
  }

  Point pixelOfBar(String name, int bar) {
    return pixelOf(name, "t.choice?.bar === '" + bar + "'");
  }

  /** The mouse, at a pixel. */
  Actions at(Point pixel) {
    return new Actions(driver, Duration.ZERO).moveToLocation(pixel.x, pixel.y);
  }

  /** Scrolls to a figure, and gives a pixel near its middle. */
  Point middleOf(String name) {
    String svg = figure(name) + " > svg";
    value(
        "document.querySelector(\""
            + svg
            + "\").scrollIntoView({block: 'center', behavior: 'instant'})");
    return new Point(
        (int) (size(svg, "x") + size(svg, "width") / 2),
        (int) (size(svg, "y") + size(svg, "height") / 3));
  }

  /** Turns the wheel towards the screen. */
  void wheel(Point pixel) {
    at(pixel)
        .scrollFromOrigin(WheelInput.ScrollOrigin.fromViewport(pixel.x, pixel.y), 0, -500)
        .perform();
  }

  void tap(Point pixel) {
    new Actions(driver, Duration.ZERO)
        .setActivePointer(PointerInput.Kind.TOUCH, "finger")
        .moveToLocation(pixel.x, pixel.y)
        .click()
        .perform();
  }

  /** Types into whatever has the focus. */
  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Waits for what the page does in its own time. */
  static void await(BooleanSupplier done) {
    long end = System.nanoTime() + Duration.ofSeconds(20).toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() - end).as("the page gets there in time").isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private Path write(String html) {
    try {
      return Files.writeString(folder.resolve("page" + pages++ + ".html"), html);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RemoteWebDriver chromium() {
    ChromeOptions options = new ChromeOptions().setBinary(program("chromium", "chromium-browser"));
    options.addArguments(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
            .split(" "));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build(),
        options);
  }

  private RemoteWebDriver firefox() {
    FirefoxOptions options =
        new FirefoxOptions().setBinary(program("firefox", "firefox-esr").toPath());
    options.addArguments("-headless");
    options
        .addPreference("browser.download.folderList", 2)
        .addPreference("browser.download.dir", folder.toString());
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(program("geckodriver")).build(),
        options);
  }

  /**
   * The program that a variable of its name in capitals gives, or else the one on the {@code PATH}.
   */
  private static File program(String... names) {
    String variable = names[0].toUpperCase(Locale.ROOT);
    Stream<String> onPath =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(bin -> Stream.of(names).map(name -> bin + "/" + name));
    Optional<File> found =
        Stream.concat(Stream.ofNullable(System.getenv(variable)), onPath)
            .map(File::new)
            .filter(File::canExecute)
            .findFirst();
    String missing = "no " + names[0] + " on the PATH; install it, or name it in " + variable;
    if ("true".equals(System.getenv("CI"))) {
      assertThat(found).as(missing).isPresent();
    }
    assumeTrue(found.isPresent(), "skipped: " + missing);
    return found.orElseThrow();
  }
}
