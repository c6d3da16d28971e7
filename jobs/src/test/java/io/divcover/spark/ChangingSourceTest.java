package io.divcover.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.testing.LocalSpark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources that change in the middle of a run, and keep their number of rows. */
class ChangingSourceTest {
  private static final Settings EXACT = Settings.alpha().exact().threshold(0.5);
  private static final AtomicInteger VERSION = new AtomicInteger();

  @BeforeEach
  void startWithTheFirstVersion() {
    VERSION.set(0);
  }

  @Test
  void anExactRunRefusesOneMovedPointAndTakesTheSavedFrame(@TempDir Path folder) {
    Dataset<Row> frame = frame("cos(id) + if(id = 7, version, 0) as x", "sin(id) as y");
    assertRefused(() -> Divcover.of(frame).progress(changeAt("tiles")).run(EXACT));

    VERSION.set(0);
    String saved = folder.resolve("saved").toString();
    frame.write().parquet(saved);
    Dataset<Row> still = LocalSpark.session().read().parquet(saved);
    assertThat(Divcover.of(still).progress(changeAt("tiles")).run(EXACT).barcode().betti(1, 0.5))
        .isOne();
  }

  @Test
  void aRunWhoseCacheWasLostRefusesAMovedPoint() {
    Dataset<Row> frame = frame("cos(id) + version as x", "sin(id) as y");
    Consumer<String> loseCache =
        changeAt("tiles")
            .andThen(
                step -> {
                  if (step.startsWith("tiles: reduce")) {
                    LocalSpark.cached().forEach(id -> SparkEnv.get().blockManager().removeRdd(id));
                  }
                });
    assertRefused(() -> Divcover.of(frame).progress(loseCache).run(Settings.barcode().periodic(9)));
  }

  @Test
  void aRunRefusesAFileThatIsReplaced(@TempDir Path folder) {
    Path file = folder.resolve("points.csv");
    write(file, "x,y\n0,0\n1,0\n0,1\n");
    Consumer<String> replace =
        step -> {
          if (step.startsWith("tiles: reduce")) {
            write(file, "x,y\n0,0\n9,0\n0,9\n");
          }
        };
    assertRefused(
        () -> Divcover.read(LocalSpark.session(), file.toString()).progress(replace).run(EXACT));
  }

  @Test
  void idsAreNotTakenFromOtherPoints() {
    Dataset<Row> frame = frame("id", "cos(id + version) as x", "sin(id + version) as y");
    for (Settings settings :
        List.of(Settings.barcode(), Settings.rips(), Settings.nerve().cells(4), EXACT)) {
      VERSION.set(0);
      assertRefused(() -> Divcover.of(frame).id("id").progress(changeAt("ids")).run(settings));
    }
  }

  @Test
  void aProjectionIsNotAppliedToOtherPoints() {
    Dataset<Row> frame = frame("cos(id + version) as x", "sin(id) as y", "id / 1000 as z");
    for (Settings settings : List.of(Settings.alpha().project(2), Settings.nerve().project(2))) {
      VERSION.set(0);
      Consumer<String> change = changeAt("read: project").andThen(changeAt("read: choose"));
      assertRefused(() -> Divcover.of(frame).progress(change).run(settings));
    }
    assertThat(LocalSpark.cached()).isEmpty();
  }

  @Test
  void idsAreNotTakenFromOtherGroups() {
    Dataset<Row> frame = frame("id", "(id + version) % 2 as k", "cos(id) as x", "sin(id) as y");
    Divcover grouped = Divcover.of(frame).groupBy("k").id("id");
    assertThat(grouped.quiet().run(Settings.barcode()).groups()).hasSize(2);
    assertRefused(() -> grouped.progress(changeAt("ids")).run(Settings.barcode()));
  }

  private static Dataset<Row> frame(String... columns) {
    return LocalSpark.session()
        .range(0, 200, 1, 2)
        .select(
            col("id"),
            udf(() -> VERSION.get(), DataTypes.IntegerType)
                .asNondeterministic()
                .apply()
                .as("version"))
        .selectExpr(columns);
  }

  private static Consumer<String> changeAt(String phase) {
    return step -> {
      if (step.startsWith(phase)) {
        VERSION.set(1);
      }
    };
  }

  private static void assertRefused(ThrowingCallable run) {
    assertThatThrownBy(run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("changed during the run", "the same number");
  }

  private static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
