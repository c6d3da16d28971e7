package io.divcover.spark.groups;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.input.format.Inputs;
import io.divcover.limits.LimitException;
import io.divcover.metric.Metric;
import io.divcover.metric.MetricSpace;
import io.divcover.persistence.Barcode;
import io.divcover.rows.InputOptions;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.testing.Clouds;
import io.divcover.testing.Jobs;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.RandomClouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  /** In the order of the output: null, numbers by value, then text. */
  private static final List<String> KEYS = Arrays.asList(null, "9", "10", "", "1:a");

  private static double[][] points(int group) {
    return RandomClouds.sphere(new Random(group), group == 2 ? 900 : 40 + group, 2, 0.05);
  }

  private static Dataset<Row> frame() {
    Dataset<Row> all = null;
    for (int group = KEYS.size() - 1; group >= 0; group--) {
      Dataset<Row> one =
          Clouds.frame(points(group), 1).withColumn("k", lit(KEYS.get(group)).cast("string"));
      all = all == null ? one : all.union(one);
    }
    return all.repartition(3, col("c0"));
  }

  @Test
  void smallAndLargeGroupsEachGiveWhatTheyGiveAlone() {
    InputOptions options = InputOptions.DEFAULT.withGroupBy(List.of("k"));
    CheckedInput input =
        CheckedInput.of(Inputs.of(frame(), options), MetricSpace.named("euclidean", 2), false, 0);
    for (Settings settings : List.of(Settings.nerve().cells(16), Settings.rips().landmarks(30))) {
      List<String> steps = new ArrayList<>();
      RunProgress progress = new RunProgress(LocalSpark.session().sparkContext(), steps::add);

      Groups groups = Groups.analyse(input, settings, progress, new Groups.Sizes(32, 1000, 5000));

      assertThat(groups.outcomes()).map(outcome -> outcome.keys().get(0)).isEqualTo(KEYS);
      assertThat(steps).contains("groups: analyse 4 in tasks", "read: index and cache the points");
      for (int group = 0; group < KEYS.size(); group++) {
        assertThat(groups.outcomes().get(group).topology())
            .usingRecursiveComparison()
            .withEqualsForType(Barcode::equals, Barcode.class)
            .isEqualTo(Analysis.of(points(group), settings).amongGroups(KEYS.size()));
      }
    }
  }

  /** The steps of a run with so many groups allowed on the driver, and its groups. */
  private static Groups analyse(Dataset<Row> rows, Settings settings, int few, List<String> steps) {
    CheckedInput input =
        CheckedInput.of(
            Inputs.of(rows, InputOptions.DEFAULT.withGroupBy(List.of("k")).withSkipBadRows(true)),
            MetricSpace.named("euclidean", 1),
            true,
            0);
    RunProgress progress = new RunProgress(LocalSpark.session().sparkContext(), steps::add);
    return Groups.analyse(
        input, settings.forCoordinates(1), progress, new Groups.Sizes(few, 10_000, 1 << 20));
  }

  /**
   * The first group has more rows than a sketch keeps. In order, a task meets it before it knows of
   * the other groups, and so starts with a finer grid than it needs.
   */
  @ParameterizedTest
  @CsvSource({"barcode, id % 400 = 0", "barcode, id > 349000", "alpha, id % 400 = 0"})
  void fewGroupsGiveFromOneReadWhatTheyGiveFromAShuffle(String method, String inOthers) {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 350_000, 1, 5)
            .selectExpr(
                "if(id = 7, null, floor(3000 * rand(1)) * 1d) x",
                "if(" + inOthers + ", nullif(id % 7, 3), -1) k");
    Settings settings =
        method.equals("alpha") ? Settings.alpha().landmarks(100) : Settings.barcode();
    List<String> steps = new ArrayList<>();

    Groups few = analyse(rows, settings, 8, steps);

    assertThat(steps).containsExactly("read: sketch the points", "groups: analyse 8");
    Groups shuffled = analyse(rows, settings, 7, steps);
    assertThat(steps).contains("read: count the groups");
    assertThat(few.checksum()).isEqualTo(shuffled.checksum());
    assertThat(few.skippedRows()).isEqualTo(1);
    assertThat(few.outcomes())
        .map(Group::keys)
        .isEqualTo(shuffled.outcomes().stream().map(Group::keys).toList());
    for (int group = 0; group < 8; group++) {
      assertThat(few.outcomes().get(group).topology())
          .usingRecursiveComparison()
          .withEqualsForType(Barcode::equals, Barcode.class)
          .isEqualTo(shuffled.outcomes().get(group).topology());
    }
  }

  @Test
  void aGroupPastALimitIsListedWhileTheOthersFinish() {
    Result result = Divcover.of(frame()).groupBy("k").quiet().run(Settings.cech());

    assertThat(result.failedGroups()).containsOnlyKeys(List.of(List.of("10")));
    assertThat(result.failedGroups().get(List.of("10"))).contains("maxSimplices(");
    assertThat(result.groups()).hasSize(4);
    assertThat(result.barcodeFrame().select("k").distinct().count()).isEqualTo(4);
  }

  @Test
  void eachRowIsAssignedInTheCoverOfItsOwnGroup() {
    Result result = Divcover.of(frame()).groupBy("k").quiet().run(Settings.nerve().cells(16));
    Dataset<Row> stranger = Clouds.frame(new double[][] {{0, 0}}, 1).withColumn("k", lit("new"));

    List<Row> rows = result.assign(frame().union(stranger)).collectAsList();

    MetricSpace space = MetricSpace.named("euclidean", 2);
    assertThat(rows.get(rows.size() - 1).isNullAt(3)).isTrue();
    for (Row row : rows.subList(0, rows.size() - 1)) {
      double[] point = {row.getDouble(0), row.getDouble(1)};
      int[] cells =
          result.groups().get(Arrays.asList(row.getString(2))).cover().cellsOf(space, point);
      assertThat(row.getList(3)).hasToString(Arrays.toString(cells));
    }
  }

  @Test
  void theWorkOnLargeGroupsFollowsThePointsAndNotTheGroups() {
    Dataset<Row> rows =
        LocalSpark.session().range(0, 1200, 1, 30).selectExpr("rand(1) x", "id % 12 k");
    CheckedInput input =
        CheckedInput.of(
            Inputs.of(rows, InputOptions.DEFAULT.withGroupBy(List.of("k"))),
            MetricSpace.named("euclidean", 1),
            false,
            0);
    RunProgress progress = new RunProgress(LocalSpark.session().sparkContext(), step -> {});
    int tasks =
        Jobs.tasksOf(
            () ->
                assertThat(
                        Groups.analyse(
                                input, Settings.alpha(), progress, new Groups.Sizes(0, 10, 0))
                            .outcomes())
                    .hasSize(12)
                    .allMatch(group -> group.topology().points() == 100));
    assertThat(tasks)
        .as("fewer than a scan of the 30 partitions for each group")
        .isLessThan(12 * 30 / 2);
  }

  /** A distance that finds the heap full during a reduction. */
  public static final class Starved implements Metric {
    @Override
    public double distance(double[] a, double[] b) {
      if (StackWalker.getInstance()
          .walk(calls -> calls.anyMatch(call -> call.getMethodName().equals("attempt")))) {
        throw new OutOfMemoryError("simulated");
      }
      return Math.abs(a[0] - b[0]);
    }
  }

  @Test
  void aHeapThatRunsOutFailsTheRunRatherThanOneGroup() {
    Divcover cloud = Divcover.of(frame().where("k in ('9', '')")).groupBy("k").quiet();
    assertThatThrownBy(
            () ->
                cloud.run(Settings.rips().landmarks(5).metric("class:" + Starved.class.getName())))
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll("Group [", "does not fit", "spark.driver.memory=");
  }
}
