package io.divcover.spark.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.input.PointSource;
import io.divcover.input.format.Inputs;
import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.rows.RowOptions;
import io.divcover.rows.series.Moment;
import io.divcover.spark.RunProgress;
import io.divcover.testing.LocalSpark;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
  private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-01T00:00Z");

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
    assertThat(
            embed(readings, delay, lag, false, "k")
                .batches()
                .flatMap(
                    batch ->
                        IntStream.range(0, batch.rows())
                            .mapToObj(
                                row ->
                                    batch.keys()[row][0]
                                        + " "
                                        + Arrays.toString(
                                            Arrays.copyOfRange(
                                                batch.coordinates(),
                                                row * delay,
                                                (row + 1) * delay)))
                            .iterator())
                .collect())
        .isEqualTo(
            expected.stream()
                .filter(point -> !point.endsWith("null"))
                .map(point -> point.replaceFirst(" -?\\d+", ""))
                .toList());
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
    assertThat(sizes).hasSize(64).allMatch(size -> size < 2 * 40_000 / 64);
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
        "1, 2, 1 | two rows have the time \"1\"",
        "0d, 2d, -0d | two rows have the time",
        "1d, double('NaN') | \"NaN\" is neither",
        "1d, 1e30d | \"1.0E30\" is neither",
        "1L, null | a row has no time",
        "'1', null, '3' | a row has no time",
        "'1', '31/12/2024' | neither a number nor a date",
        "'1 Mar 2026', '30 Feb 2026' | neither a number nor a date",
        "'3/1/2026', '1/4/2026' | may be 1 April 2026 or 4 January 2026",
        "'13/1/2026', '1/13/2026' | has the day first, but",
        "'1', '2024-01-01' | are mixed",
        "'1' | fewer than the 2 rows"
      },
      quoteCharacter = '`')
  void timesThatGiveNoOrderAreRefused(String times, String words) {
    Dataset<Row> readings = spark.sql("select explode(array(" + times + ")) as t, 1 as v");
    assertThatThrownBy(() -> embed(readings, 2, 1, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tinyint(id - 9)",
        "(id - 9) / 4",
        "float(id / 3 - 2)",
        "decimal(id - 9) / 8",
        "1700000000000000000 + id",
        "date_from_unix_date(int(id) - 9)",
        "string(id)"
      })
  void aTimeOfAnyTypeGivesItsOrder(String time) {
    Dataset<Row> readings = spark.range(20).selectExpr(time + " as t", "id as v").repartition(2);
    assertThat(embed(readings, 2, 1).table("p").selectExpr("v_1 - v_0").collectAsList())
        .hasSize(19)
        .allMatch(row -> row.getDouble(0) == 1);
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uuuu/MM/dd HH:mm:ss",
        "d MMM uuuu HH:mm:ss",
        "uuuu-M-d H:mm",
        "uuuu.MM.dd HH:mm:ss,SSS",
        "MMMM d, uuuu h:mm a",
        "dd-MMM-uu HH:mm",
        "EEE, dd MMM uuuu HH:mm:ss 'GMT'",
        "EEE MMM ppd HH:mm:ss uuuu",
        "dd/MMM/uuuu:HH:mm:ss Z",
        "uuuuMMdd'T'HHmmss'Z'",
        "uuuu-MM-dd HH:mm:ss 'UTC'",
        "dd.MM.uuuu HH:mm:ss",
        "d/M/uu, hh:mm:ss a"
      })
  void aWrittenDateIsTheSameMomentAsItsIsoForm(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    for (int step = 0; step < 400; step++) {
      OffsetDateTime time = START.plusMinutes(1530L * step);
      assertThat(Moment.parse(format.format(time), true))
          .as(format.format(time))
          .isEqualTo(new Moment(time.toEpochSecond(), 0, true));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dd.MM.uuuu HH:mm:ss, 15, 744, ''",
    "M/d/uuuu H:mm, 200, 7, ''",
    "d/M/uuuu H:mm, 200, 7, ''",
    "M/d/uuuu H:mm, 100, 1, 3 January 2026"
  })
  void theColumnShowsWhetherTheDayComesFirst(String pattern, int rows, int hours, String notice) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    List<Row> readings =
        IntStream.range(0, rows)
            .mapToObj(
                row -> RowFactory.create(format.format(START.plusHours((long) hours * row)), row))
            .toList();
    PointSource points =
        embed(spark.createDataFrame(readings, StructType.fromDDL("t string, v int")), 2, 1);
    assertThat(points.table("p").selectExpr("v_1 - v_0").collectAsList())
        .hasSize(readings.size() - 1)
        .allMatch(row -> row.getDouble(0) == 1);
    assertThat(String.join("", points.notices()))
        .contains(notice)
        .hasSizeLessThan(notice.isEmpty() ? 1 : 300);
  }

  @Test
  void aHugeEmbeddingIsRefusedWithItsSizeAndADelayThatFits() {
    Dataset<Row> readings = spark.range(200_000).selectExpr("id as t", "sin(id / 1000) as v");
    assertThatThrownBy(() -> embed(readings, 20_000, 1))
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll(
            "180,001 points of 20,000 coordinates",
            "28.8 GB",
            "The limit is 4.0 GB",
            "delay(99, 203, ...)");
    assertThat(embed(readings, 99, 203).batches().map(Batch::rows).reduce(Integer::sum))
        .isEqualTo(200_000 - 98 * 203);
  }

  private PointSource embed(Dataset<Row> readings, int delay, int lag, String... keys) {
    return embed(readings, delay, lag, true, keys);
  }

  private PointSource embed(
      Dataset<Row> readings, int delay, int lag, boolean named, String... keys) {
    InputOptions options =
        InputOptions.DEFAULT
            .withGroupBy(List.of(keys))
            .withAside(List.of("t"))
            .withSkipBadRows(true);
    RunProgress progress = new RunProgress(spark.sparkContext(), step -> {});
    try (Series series =
        new Series(
            spark,
            Inputs.of(readings, options.withAsideAsKeys()),
            options,
            new RowOptions(null, delay, lag, "t"),
            named,
            progress)) {
      return series.source(-1);
    }
  }
}
