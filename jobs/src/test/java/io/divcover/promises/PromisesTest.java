package io.divcover.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a release offered is still there. Each release has a folder of lists among this
 * package's resources, and the current build must have every line of them; it may have more.
 *
 * <p>With {@code -Dpromises.record=FOLDER} the current lists are written there, for a new release.
 * Delete from its {@code java.txt} the members whose Javadoc says "internal".
 */
class PromisesTest {
  @Test
  void everyReleasedJavaSignatureIsUnchanged() throws Exception {
    assertKept("java.txt", Signatures.ofPublicApi());
  }

  @Test
  void everyReleasedCommandAndFlagIsStillOffered() throws Exception {
    assertKept("commands.txt", CommandLine.commandsAndFlags());
  }

  @Test
  void everyReleasedFileColumnAndFieldIsStillWritten(@TempDir Path folder) throws Exception {
    assertKept("output.txt", Outputs.ofSmallRuns(folder));
  }

  private static void assertKept(String list, Collection<String> current) throws Exception {
    String record = System.getProperty("promises.record");
    if (record != null) {
      Files.write(Files.createDirectories(Path.of(record)).resolve(list), new TreeSet<>(current));
    }
    List<Path> releases = releases(Path.of(PromisesTest.class.getResource("releases").toURI()));
    assertThat(releases).isNotEmpty();
    for (Path release : releases) {
      List<String> promised = Files.readAllLines(release.resolve(list));
      assertThat(promised).isNotEmpty();
      assertThat(promised.stream().filter(line -> !current.contains(line)))
          .as("in release %s, but changed or gone", release.getFileName())
          .isEmpty();
    }
  }

  private static List<Path> releases(Path folder) throws IOException {
    try (Stream<Path> releases = Files.list(folder)) {
      return releases.sorted().toList();
    }
  }
}
