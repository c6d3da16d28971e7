package io.divcover.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.analysis.Analysis;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Spaces;
import io.divcover.input.format.Inputs;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Fold;
import io.divcover.points.PointCloud;
import io.divcover.points.Query;
import io.divcover.rows.InputOptions;
import io.divcover.testing.Clouds;
import io.divcover.testing.Jobs;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.RandomClouds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Behaviour that shows only with many tasks. */
class WideClusterTest {
  private static final AtomicLong ROWS_READ = new AtomicLong();

  static List<Settings> runsThatAskEveryQuery() {
    return List.of(
        Settings.nerve().cells(12),
        Settings.nerve().division("ellipsoid").cells(3),
        Settings.rips().metric("manhattan").landmarks(20).densest(80, 3),
        Settings.rips().metric("manhattan").landmarks(20).densestAuto(),
        Settings.alpha().landmarks(4_000_000));
  }

  /** Local mode keeps up to eight tasks apart, which is more than may answer the driver. */
  @ParameterizedTest
  @MethodSource("runsThatAskEveryQuery")
  void answersMergeOnTheirWayToTheDriver(Settings settings) {
    double[][] points =
        RandomClouds.sphere(
            new Random(1), settings.command().equals("rips") ? 90_000 : 400, 2, 0.05);
    CheckedInput input =
        CheckedInput.of(
            Inputs.of(Clouds.frame(points, 8), InputOptions.DEFAULT),
            Spaces.of(settings, 2),
            false,
            0);
    RunProgress progress = new RunProgress(LocalSpark.session().sparkContext(), step -> {});
    List<String> passes = new ArrayList<>();
    try (PointCloud cloud = new Watched(new StreamedCloud(input, progress, false), passes)) {
      assertThat(Analysis.of(cloud, settings, progress, 2).barcode())
          .isEqualTo(Analysis.of(points, settings).barcode());
    }
    assertThat(passes).isNotEmpty();
  }

  @Test
  void manyLargeAnswersReachTheDriverAsOne() {
    JavaRDD<Integer> tasks =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .parallelize(IntStream.range(0, 200).boxed().toList(), 200);
    Serialized<BitSet> all =
        TreeAggregation.aggregate(
            tasks,
            TreeAggregation.ANSWER_BYTES,
            one -> {
              BitSet set = new BitSet();
              set.set(one.next());
              set.set(800_000);
              return set;
            },
            (a, b) -> {
              a.or(b);
              return a;
            });
    assertThat(all.bytes()).isBetween(100_000L, 101_000L);
    assertThat(all.value().cardinality()).isEqualTo(201);
  }

  /** The later bad row is met first, and the rows after it would take an hour to read. */
  @ParameterizedTest
  @CsvSource({"nerve,", "alpha,", "rips,group-by", "rips,partitions"})
  @Timeout(120)
  void aBadRowStopsTheReadAndTheFirstOneIsNamed(String command, String option) {
    ROWS_READ.set(0);
    long each = 100_000_000;
    UDF1<Long, Double> x =
        id -> {
          ROWS_READ.incrementAndGet();
          if (id == 0) {
            Thread.sleep(1000);
          }
          return id == 5 || id == 100 * each || id == each ? Double.NaN : id;
        };
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 200 * each, 1, 200)
            .select(
                functions
                    .udf(x, DataTypes.DoubleType)
                    .asNondeterministic()
                    .apply(functions.col("id"))
                    .as("x"),
                functions.lit("a").as("k"));
    Divcover cloud = Divcover.of(rows).quiet();
    Divcover run =
        option == null ? cloud : cloud.option(option, option.equals("partitions") ? "3" : "k");
    assertThatThrownBy(() -> run.run(Settings.of(command)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("row 6 of partition 0");
    assertThat(ROWS_READ.get()).isLessThan(2 * each);
  }

  /** Checks that each pass ends in one task. */
  private record Watched(PointCloud cloud, List<String> passes) implements PointCloud {
    @Override
    public MetricSpace space() {
      return cloud.space();
    }

    @Override
    public long size() {
      return cloud.size();
    }

    @Override
    public <R extends Serializable> R answer(String purpose, Query<R> query) {
      cloud.size(); // which caches the points, in a job of its own
      return watch(purpose, () -> cloud.answer(purpose, query));
    }

    @Override
    public <R extends Serializable> R fold(String purpose, Fold<R> fold) {
      return watch(purpose, () -> cloud.fold(purpose, fold));
    }

    private <R> R watch(String purpose, Supplier<R> pass) {
      List<R> answer = new ArrayList<>();
      assertThat(Jobs.watch(() -> answer.add(pass.get())))
          .as(purpose)
          .hasSizeGreaterThan(2)
          .filteredOn(task -> task.taskType().equals("ResultTask"))
          .hasSize(1);
      passes.add(purpose);
      return answer.get(0);
    }

    @Override
    public PointCloud rewrite(String purpose, MetricSpace into, Rewrite rewrite) {
      return new Watched(cloud.rewrite(purpose, into, rewrite), passes);
    }

    @Override
    public void close() {
      cloud.close();
    }
  }
}
