package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.SharedData;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's examples in order, in a folder that looks like a checkout: each {@code java} block,
 * and each {@code sh} block that calls the launcher. A {@code text} block that comes next must be
 * in the output. The Python package's tests run the examples in Python.
 */
class ExamplesIT {
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile("(?m)^public (?:final )?(?:class|record) (\\w+)");

  @TempDir Path folder;
  private StockSpark spark;
  private Shell shell;

  @BeforeEach
  void layOutACheckout() throws Exception {
    spark = StockSpark.all().get(0);
    shell =
        spark
            .shell(folder)
            .with("DIVCOVER_JAR", Shell.JAR)
            .with("SPARK_SUBMIT_OPTS", "-XX:TieredStopAtLevel=1");
    for (String part : List.of("conf", "datasets", "submit-scripts")) {
      shell.run("cp", "-R", SharedData.checkout().resolve(part), ".").succeeded();
    }
    Path target = Files.createDirectories(folder.resolve("jobs/target"));
    Files.copy(Shell.JAR, target.resolve("divcover.jar"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/java.md"})
  void theExamplesRunAndPrintWhatThePageShows(String page) throws Exception {
    List<Example> examples =
        Example.allIn(SharedData.checkout().resolve(page)).stream()
            .filter(example -> example.language().equals("java") || callsTheLauncher(example))
            .toList();
    assertThat(examples).isNotEmpty();
    for (Example example : examples) {
      Shell.Ended ended =
          callsTheLauncher(example) ? runCommands(example.code()) : runJava(example.code());
      assertThat(ended.code()).as("exit code of%n%s%n%s", example.code(), ended.err()).isZero();
      assertThat(ended.out()).as(example.code()).containsPattern(example.outputPattern());
    }
  }

  @Tag("cluster")
  @ParameterizedTest
  @ValueSource(
      strings = {"docs/commands.md", "docs/rows.md", "docs/features.md", "docs/scheduled.md"})
  void soDoThoseThatTakeLonger(String page) throws Exception {
    theExamplesRunAndPrintWhatThePageShows(page);
  }

  private static boolean callsTheLauncher(Example example) {
    return example.language().equals("sh") && example.code().contains("submit-scripts/divcover ");
  }

  private Shell.Ended runCommands(String commands) throws Exception {
    return shell.run("bash", "-eo", "pipefail", "-c", commands);
  }

  /** Compiles a class, and runs it if it is a program. Only one that names Spark gets Spark. */
  private Shell.Ended runJava(String source) throws Exception {
    Matcher type = PUBLIC_TYPE.matcher(source);
    assertThat(type.find()).as("a whole public class in%n%s", source).isTrue();
    String name = type.group(1);
    Path file = Files.writeString(folder.resolve(name + ".java"), source);

    boolean onSpark = source.contains("org.apache.spark");
    String libraries = Shell.JAR + (onSpark ? File.pathSeparator + spark.home() + "/jars/*" : "");
    Shell.Ended compiled =
        shell.run("javac", "-proc:none", "-cp", libraries, "-d", "classes", file);
    if (compiled.code() != 0 || !source.contains(" void main(")) {
      return compiled;
    }
    if (!onSpark) {
      return shell.run("java", "-cp", libraries + File.pathSeparator + "classes", name);
    }
    shell.run("jar", "cf", "example.jar", "-C", "classes", ".").succeeded();
    List<?> options = List.of("--conf=spark.ui.enabled=false", "--jars", Shell.JAR);
    return shell.run(spark.program("spark-submit"), options, "--class", name, "example.jar");
  }
}
