package io.divcover.spark.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.input.Batch;
import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.format.Inputs;
import io.divcover.limits.BadInputException;
import io.divcover.spark.Monitor;
import io.divcover.testing.LocalSpark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
  private final SparkSession spark = LocalSpark.session();

  /** A window may be longer than several partitions. */
  @Property(seed = "1", tries = 8)
  void thePointsAreThoseOfEachSeriesInTheOrderOfTime(@ForAll long seed) {
    Random random = new Random(seed);
    int delay = 1 + random.nextInt(4);
    int lag = 1 + random.nextInt(5);
    List<Row> rows = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    int tooShort = 0;
    for (int series = 0; series < 5; series++) {
      int length = series == 2 ? 30 : 1 + random.nextInt(12);
      List<Double> values =
          random
              .doubles(length)
              .mapToObj(x -> x < 0.05 ? null : (Double) x)
              .collect(Collectors.toList());
      for (int row = 0; row < length; row++) {
        rows.add(RowFactory.create("s" + series, row * 7 - 20, values.get(row)));
        if (row + (delay - 1) * lag < length) {
          List<Double> point =
              IntStream.iterate(row, at -> at + lag)
                  .limit(delay)
                  .mapToObj(values::get)
                  .collect(Collectors.toList());
          expected.add(
              "s" + series + " " + (row * 7 - 20) + " " + (point.contains(null) ? null : point));
        }
      }
      tooShort += length <= (delay - 1) * lag ? 1 : 0;
    }
    Collections.shuffle(rows, random);
    Dataset<Row> readings =
        spark.createDataFrame(rows, StructType.fromDDL("k string, t int, v double")).repartition(9);

    PointSource points = embed(readings, delay, lag, "k");

    assertThat(points.table("p").selectExpr("k", "t", "p.point").collectAsList())
        .map(row -> row.get(0) + " " + row.get(1) + " " + (row.isNullAt(2) ? null : row.getList(2)))
        .isEqualTo(expected);
    assertThat(points.batches().map(Batch::rows).reduce(Integer::sum).longValue())
        .isEqualTo(expected.stream().filter(point -> !point.endsWith("null")).count());
    assertThat(String.join("", points.notices()))
        .startsWith(tooShort == 0 ? "" : "Left out " + tooShort + " group")
        .hasSizeLessThan(tooShort == 0 ? 1 : 200);
  }

  @Test
  void oneLongSeriesIsSpreadOverThePartitions() {
    PointSource points =
        embed(spark.range(0, 40_000, 1, 8).selectExpr("-id as t", "sin(id) as v"), 3, 10);
    List<Integer> sizes =
        points
            .batches()
            .map(Batch::rows)
            .glom()
            .map(own -> own.stream().mapToInt(rows -> rows).sum())
            .collect();
    assertThat(sizes).hasSize(8).allMatch(size -> size < 10_000);
    assertThat(sizes.stream().mapToInt(size -> size).sum()).isEqualTo(40_000 - 20);
  }

  @Test
  void theHourThatTheClocksRepeatIsNoTie() {
    SparkSession berlin = spark.newSession();
    berlin.conf().set("spark.sql.session.timeZone", "Europe/Berlin");
    Dataset<Row> hours =
        berlin.range(4).selectExpr("timestamp_seconds(1729983600 + 3600 * id) as t", "id as v");
    assertThat(hours.selectExpr("string(t)").distinct().count()).isEqualTo(3);
    assertThat(embed(hours, 2, 1).table("p").selectExpr("v_1 - v_0").collectAsList())
        .map(row -> row.get(0))
        .containsExactly(1.0, 1.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'1', '2', '1.0' | two rows have the time",
        "'1', null, '3' | a row has no time",
        "'1', '31/12/2024' | neither a number nor a date",
        "'1', '2024-01-01' | are mixed",
        "'1' | fewer than the 2 rows"
      },
      quoteCharacter = '"')
  void timesThatGiveNoOrderAreRefused(String times, String words) {
    Dataset<Row> readings = spark.sql("select explode(array(" + times + ")) as t, 1 as v");
    assertThatThrownBy(() -> embed(readings, 2, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void timesSortAsNumbersAndInstantsNotAsText() {
    for (String ascending :
        List.of(
            "-1.5,-1,-1e-20,0,.5,9,10,1700000000000000001,1700000000000000002",
            "1969-12,2024-01-01 01:00+02:00,2024-01-01,2024-01-01T00:00:00.000000001Z,2024-01-01 00:01,2024-01-01 00:00:00-05")) {
      assertThat(Stream.of(ascending.split(",")).map(Moment::parse).toList())
          .doesNotContainNull()
          .doesNotHaveDuplicates()
          .isSortedAccordingTo(
              Comparator.comparingLong(Moment::whole).thenComparingDouble(Moment::fraction));
    }
    assertThat(Stream.of("2024-02-30", "NaN", "1e30", "").map(Moment::parse)).containsOnlyNulls();
  }

  private PointSource embed(Dataset<Row> readings, int delay, int lag, String... keys) {
    InputOptions options =
        InputOptions.DEFAULT
            .withGroupBy(List.of(keys))
            .withAside(List.of("t"))
            .withSkipBadRows(true);
    return new Series(
            spark,
            Inputs.of(readings, options.withAsideAsKeys()),
            options,
            delay,
            lag,
            new Monitor(spark.sparkContext(), step -> {}))
        .source(-1);
  }
}
