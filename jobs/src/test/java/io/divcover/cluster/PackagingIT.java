package io.divcover.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** What the jar and its pom say about the libraries inside the jar. */
class PackagingIT {
  private static final Pattern LIBRARY =
      Pattern.compile("(?m)^(?:io/divcover/shaded|META-INF/resources/webjars)/([^/\\n]+)/");

  @Test
  void thePackagedJarHasTheLicenceOfEachLibrary() throws IOException {
    assertLicences(Shell.JAR);
  }

  @Test
  void theJarThatTheLauncherBuildsHasTheLicenceOfEachLibrary(@TempDir Path folder)
      throws Exception {
    Shell shell = Shell.in(folder).with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    String sources = ".mvn conf submit-scripts pom.xml core/pom.xml jobs/pom.xml";
    for (String part : (sources + " core/src/main jobs/src/main").split(" ")) {
      Files.createDirectories(folder.resolve(part).getParent());
      shell.run("cp", "-R", SharedData.checkout().resolve(part), part).succeeded();
    }
    Path spark = StockSpark.all().get(0).home();
    shell
        .with("SPARK_HOME", spark)
        .run(folder.resolve("submit-scripts/divcover"), "-V")
        .succeeded();

    assertLicences(folder.resolve("jobs/target/divcover.jar"));
  }

  /** Maven passes on a dependency unless it is optional, provided or for tests. */
  @Test
  void thePomBringsNothingBesideTheJarThatHoldsCore() throws Exception {
    try (ZipFile jar = new ZipFile(Shell.JAR.toFile())) {
      assertThat(jar.getEntry("io/divcover/analysis/Analysis.class")).isNotNull();
      ZipEntry entry = jar.getEntry("META-INF/maven/io.divcover/divcover/pom.xml");
      Document pom =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(jar.getInputStream(entry));
      XPath path = XPathFactory.newInstance().newXPath();
      String bundled = "/project/dependencies/dependency[not(scope='provided' or scope='test')]";
      assertThat(path.evaluate(bundled + "[artifactId='divcover-core']", pom)).isNotEmpty();
      assertThat(path.evaluate(bundled + "[not(optional='true')]/artifactId", pom)).isEmpty();
    }
  }

  private static void assertLicences(Path file) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(
              names.stream()
                  .filter(name -> name.matches("(?i)(META-INF/)?[^/]*(licen|notice)[^/]*")))
          .as("files that would read as divcover's own licence")
          .isEmpty();
      assertThat(names.stream().filter(name -> name.matches("(?!io/divcover/).*\\.class")))
          .as("classes of a library that is not shaded")
          .isEmpty();

      String index = text(jar, "META-INF/THIRD-PARTY.txt");
      assertThat(
              LIBRARY.matcher(String.join("\n", names)).results().map(m -> m.group(1)).distinct())
          .as("libraries, each of which needs a heading in THIRD-PARTY.txt")
          .isNotEmpty()
          .isSubsetOf(index.toLowerCase(Locale.ROOT).lines().toList());
      assertThat(Pattern.compile("META-INF/\\S+").matcher(index).results().map(MatchResult::group))
          .isNotEmpty()
          .allSatisfy(name -> assertThat(text(jar, name)).contains("Copyright"));

      assertThat(text(jar, "META-INF/licenses/apache/LICENSE-2.0"))
          .contains("Apache License", "Version 2.0", "END OF TERMS AND CONDITIONS");
      assertThat(text(jar, "META-INF/licenses/fastdoubleparser/LICENSE")).contains("Randelshofer");
      assertThat(text(jar, "META-INF/licenses/fastdoubleparser/thirdparty-LICENSE"))
          .contains("fast_float", "bigint");
    }
  }

  private static String text(ZipFile jar, String name) throws IOException {
    ZipEntry entry = jar.getEntry(name);
    assertThat(entry).as(name).isNotNull();
    return new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
  }
}
