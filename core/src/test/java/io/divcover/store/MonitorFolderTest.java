package io.divcover.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.divcover.limits.BadInputException;
import io.divcover.memory.MemoryInput;
import io.divcover.monitor.Check;
import io.divcover.monitor.Monitor;
import io.divcover.monitor.Verdict;
import io.divcover.reading.MonitorRun;
import io.divcover.store.files.LocalStorage;
import io.divcover.store.files.PathResolver;
import io.divcover.testing.Changing;
import io.divcover.testing.DyingStorage;
import io.divcover.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorFolderTest {
  private static final int ROWS = 400;

  @TempDir Path folder;

  @Test
  void aDriftStaysOutOfTheBaselineUntilItIsAccepted() throws IOException {
    Monitor monitor = at("state").baseline(1);
    add(monitor, "8", one(8));
    add(at("state"), "9", one(9));
    Check drift = add(at("state"), "10", two(10));
    assertThat(drift.summary())
        .startsWith("Drift in 10: a piece split in two near (")
        .contains("accept()");
    assertThat(verdicts(add(at("state"), "11", two(11))))
        .isEqualTo("8 first, 9 steady, 10 drift, 11 drift");

    Check accepted = add(at("state").accept(), "10", two(10));
    assertThat(verdicts(accepted)).isEqualTo("8 first, 9 steady, 10 first, 11 steady");
    assertThat(accepted.notices()).anyMatch(notice -> notice.endsWith("another verdict now: 11."));
    assertThat(verdicts(add(at("state"), "10", two(20)))).isEqualTo(verdicts(accepted));
    assertThat(add(at("state"), "12", one(12)).verdicts().get(0).change())
        .startsWith("two pieces merged");

    assertThat(Files.readAllLines(folder.resolve("state/history.csv")))
        .hasSize(6)
        .startsWith("period,points,shape,distance,threshold,verdict", "8,400,1 piece,,,first");
    assertThat(folder.resolve("state/history.html"))
        .content()
        .contains("Drift in 12", "Two pieces merged");
    assertThat(names("state/_state")).hasSize(6);
  }

  @Test
  void theHistoryIsTheSameInAnyOrderAndAfterAnyRerun() {
    List<MemoryInput> days = List.of(one(0), one(1), two(2), one(3));
    List<String> labels = List.of("9", "10", "a <b>", "b,c");
    List.of(0, 1, 2, 3).forEach(day -> add(at("in order"), labels.get(day), days.get(day)));
    add(at("late"), "9", two(7));
    List.of(3, 2, 0, 1, 2).forEach(day -> add(at("late"), labels.get(day), days.get(day)));

    for (String file : List.of("history.csv", "history.html")) {
      assertThat(folder.resolve("late/" + file))
          .hasSameTextualContentAs(folder.resolve("in order/" + file));
    }
    assertThat(folder.resolve("late/history.html"))
        .content()
        .contains("a &#60;b&#62;")
        .doesNotContain("a <b>");
  }

  @Test
  void aPeriodThatCannotBeJudgedChangesNothing() {
    refused(at("state"), "1", Tables.of(rows(1, 99, 0)), "too small", "99 points");
    assertThat(folder.resolve("state")).doesNotExist();
    add(at("state"), "1", Tables.of(rows(1, 4000, 0)));
    List<String> before = names("state/_state");
    double[][] five = rows(1, 5, 0);

    refused(at("state"), "2", Tables.of(rows(2, 150, 0)), "too small", "periods have 4,000");
    refused(
        at("state"),
        "1",
        Tables.of(Stream.generate(() -> five).limit(900).toArray(double[][][]::new)),
        "no copies");
    refused(at("state"), " ", one(2), "label");
    refused(
        at("state"),
        "2",
        Tables.of(Changing.rows(r -> r.doubles(3).toArray(), ROWS, new Random(1))),
        "columns differ");
    refused(at("state").significance(0.05), "2", one(2), "significance(0.01)");
    refused(at("state").option("project", "1"), "2", one(2), "no projection");
    refused(at("state/_state"), "2", one(2), "not a monitor's folder");
    assertThat(names("state/_state")).isEqualTo(before);
  }

  @Test
  void eachGroupHasABaselineOfItsOwn() {
    add(
        at("state"),
        "1",
        Tables.grouped(
            List.of("a", "b", "gone"), rows(1, ROWS, 0), rows(2, ROWS, 4), rows(3, ROWS, 0)));
    Check check =
        add(
            at("state"),
            "2",
            Tables.grouped(
                List.of("a", "b", "new", "tiny"),
                rows(4, ROWS, 4),
                rows(5, ROWS, 4),
                rows(6, ROWS, 0),
                rows(7, 9, 0)));

    assertThat(check.verdicts())
        .map(row -> row.keys() + row.verdict())
        .containsExactly("[a]drift", "[b]steady", "[new]first");
    assertThat(check.summary())
        .startsWith("Drift in 2, in 1 of 3 groups.")
        .contains("\na: a piece split");
    assertThat(String.join(" ", check.notices())).contains("left out: tiny", "no rows: gone");
    assertThat(folder.resolve("state/history.csv")).content().startsWith("site,period,points,");
  }

  @Test
  void aKillAtAnyMomentLeavesTheStateWhole() throws IOException {
    add(at("whole"), "1", one(1));
    String before = Files.readString(folder.resolve("whole/history.csv"));
    copy(folder.resolve("whole"), "start");
    add(at("whole"), "2", two(2));
    String after = Files.readString(folder.resolve("whole/history.csv"));
    PathResolver next = DyingStorage.after(Integer.MAX_VALUE);

    int changes = 0;
    for (Throwable kill = new DyingStorage.Killed(); kill != null; changes++) {
      String name = "killed" + changes;
      copy(folder.resolve("start"), name);
      PathResolver dying = DyingStorage.after(changes);
      kill = catchThrowable(() -> MonitorRun.add(two(2), dying, at(name), "2"));
      assertThat(kill)
          .satisfiesAnyOf(
              k -> assertThat(k).isNull(),
              k -> assertThat(k).isInstanceOf(DyingStorage.Killed.class));
      assertThat(Files.readString(folder.resolve(name + "/history.csv"))).isIn(before, after);

      MonitorRun.add(two(2), next, at(name), "2");
      assertThat(folder.resolve(name + "/history.csv")).hasContent(after);
      assertThat(names(name + "/_state")).hasSize(3);
    }
    assertThat(changes).isGreaterThan(10);
  }

  @Test
  void runsAtOnceAllArrive() {
    List<CompletableFuture<Check>> runs = new ArrayList<>();
    for (int day : new int[] {1, 2, 3, 3}) {
      runs.add(
          CompletableFuture.supplyAsync(
              () -> add(at("state"), "" + day, one(day)), work -> new Thread(work).start()));
    }
    runs.forEach(CompletableFuture::join);

    assertThat(verdicts(add(at("state"), "4", one(4))))
        .isEqualTo("1 first, 2 steady, 3 steady, 4 steady");
  }

  @Test
  void aFolderOfVersionOneGoesOn() throws Exception {
    copy(Path.of(getClass().getResource("monitor-format-1").toURI()), "state");
    List<String> before = Files.readAllLines(folder.resolve("state/history.csv"));

    assertThat(verdicts(add(at("state"), "4", two(4))))
        .isEqualTo("1 first, 2 steady, 3 drift, 4 drift");
    assertThat(Files.readAllLines(folder.resolve("state/history.csv"))).containsAll(before);
  }

  @Test
  void damageIsNamed() throws IOException {
    add(at("state"), "1", one(1));
    for (String name : names("state/_state")) {
      copy(folder.resolve("state"), name);
      Files.writeString(folder.resolve(name + "/_state/" + name), "{");
      refused(at(name), "2", one(2), "is damaged");
      Files.delete(folder.resolve(name + "/_state/" + name));
      refused(at(name), "2", one(2), "is damaged", "missing");
    }
  }

  private Monitor at(String name) {
    return Monitor.at(folder.resolve(name).toString());
  }

  private static Check add(Monitor monitor, String label, MemoryInput rows) {
    return MonitorRun.add(rows, LocalStorage.FILES, monitor, label);
  }

  private static void refused(Monitor monitor, String label, MemoryInput rows, String... words) {
    assertThatThrownBy(() -> add(monitor, label, rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  private static String verdicts(Check check) {
    List<Verdict> rows = check.history();
    return String.join(", ", rows.stream().map(row -> row.period() + " " + row.verdict()).toList());
  }

  private List<String> names(String path) {
    return Stream.of(folder.resolve(path).toFile().list()).sorted().toList();
  }

  private void copy(Path from, String name) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(name).resolve(from.relativize(file).toString()));
      }
    }
  }

  private static MemoryInput one(int seed) {
    return Tables.of(rows(seed, ROWS, 0));
  }

  private static MemoryInput two(int seed) {
    return Tables.of(rows(seed, ROWS, 4));
  }

  /** Two clusters that lie so far to either side of the origin. */
  private static double[][] rows(int seed, int count, double aside) {
    return Changing.rows(
        r -> new double[] {r.nextGaussian() + (r.nextBoolean() ? aside : -aside), r.nextGaussian()},
        count,
        new Random(seed));
  }
}
