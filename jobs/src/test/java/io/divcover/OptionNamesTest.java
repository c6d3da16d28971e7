package io.divcover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.divcover.analysis.Settings;
import io.divcover.limits.Terms;
import io.divcover.method.Methods;
import io.divcover.monitor.Monitor;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Where flags may be written, and that each has a true name in Java and in Python. */
class OptionNamesTest {
  private static final Pattern FLAG = Pattern.compile("--([a-z]{2,}(?:-[a-z]+)*)");
  private static final String ALGORITHMS =
      "(limits|metric|points|cover|landmarks|delaunay|persistence|reduction|complex|prominence|bars|tiles|features|labels|drift)\\..*";

  /** These name no setter and no keyword. */
  private static final Set<String> OF_SPARK_AND_PATHS =
      Set.of("driver-memory", "executor-memory", "packages", "jars", "conf", "out");

  /** The flags in the constants of each class, by its name below io.divcover. */
  private static final Map<String, List<String>> FLAGS = new TreeMap<>();

  @BeforeAll
  static void readConstants() throws IOException {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/testing/"))
            .importPackages("io.divcover")) {
      try (InputStream in = type.getSource().orElseThrow().getUri().toURL().openStream()) {
        String constants = new String(in.readAllBytes(), ISO_8859_1);
        List<String> flags = FLAG.matcher(constants).results().map(m -> m.group(1)).toList();
        if (!flags.isEmpty()) {
          FLAGS.put(type.getName().substring("io.divcover.".length()), flags);
        }
      }
    }
  }

  /** The options of the methods, and all flags that a message outside the command line names. */
  private static Set<String> options() {
    Set<String> flags = new TreeSet<>();
    Methods.ALL.forEach(method -> method.options().forEach(option -> flags.add(option.flag())));
    flags.addAll(List.of("steps", "landscapes", "pixels", "grid", "distance", "quiet"));
    FLAGS.forEach((type, named) -> flags.addAll(type.startsWith("cli.") ? List.of() : named));
    flags.removeAll(OF_SPARK_AND_PATHS);
    return flags;
  }

  @Test
  void algorithmsLeaveFlagsToTheClassesThatWordTheirRefusals() {
    assertThat(FLAGS.keySet())
        .filteredOn(type -> type.matches(ALGORITHMS))
        .containsExactly("limits.Advice", "limits.BadValue");
  }

  @Test
  void everyOptionIsAMethodOrAParameterInJava() {
    List<Method> methods =
        Stream.of(
                Settings.class,
                Divcover.class,
                Labels.class,
                Features.class,
                Result.class,
                Monitor.class)
            .flatMap(type -> Stream.of(type.getMethods()))
            .toList();
    for (String flag : options()) {
      // Such as "maxDim(...)", "delay's lag" or "overwrite = true".
      String said = Terms.JAVA.say("--" + flag).replace("overwrite = true", "save's overwrite");
      String[] names = said.replaceFirst("\\(.*", "").split("'s ");
      assertThat(methods).as(said).anyMatch(method -> method.getName().equals(names[0]));
      if (said.endsWith("()")) {
        assertThat(methods)
            .anyMatch(m -> m.getName().equals(names[0]) && m.getParameterCount() == 0);
      }
    }
  }

  @Test
  void everyOptionIsAKeywordInPython() throws IOException {
    StringBuilder source = new StringBuilder();
    Path folder = Path.of(System.getProperty("divcover.root"), "python/src/divcover");
    for (String file : List.of("_options.py", "_result.py", "_scheduled.py")) {
      source.append(Files.readString(folder.resolve(file)));
    }
    for (String flag : options()) {
      String keyword = Terms.PYTHON.say("--" + flag).replaceAll("`|=True", "");
      assertThat(keyword).matches("[a-z_]+");
      assertThat(Pattern.compile("[ (]" + keyword + ": ").matcher(source).find()).as(flag).isTrue();
    }
  }
}
