package io.divcover.memory;

import io.divcover.metric.MetricSpace;
import io.divcover.reading.ReadingOptions;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.series.DayOrder;
import io.divcover.rows.series.DelayEmbedding;
import io.divcover.rows.series.DelayWindows;
import io.divcover.rows.series.EmbeddingSize;
import io.divcover.rows.series.Moment;
import io.divcover.rows.series.SeriesRow;
import io.divcover.rows.series.SeriesSummary;
import io.divcover.run.Embedding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The delay embedding of a table's readings.
 *
 * @param firstRows for each point, the table's row of its first reading
 */
record TableSeries(TablePoints points, int[] firstRows, Embedding embedding) {
  private static final Comparator<SeriesRow> ORDER =
      Comparator.comparing(SeriesRow::series)
          .thenComparing(
              SeriesRow::time,
              Comparator.nullsFirst(
                  Comparator.comparingLong(Moment::whole).thenComparingDouble(Moment::fraction)));

  /**
   * Sorts, checks and embeds some readings, whose keys are those of the groups and then the time.
   */
  static TableSeries of(TablePoints readings, ReadingOptions options) {
    int delay = options.rows().delay();
    int lag = Math.max(1, options.rows().lag());
    int groupKeys = options.input().groupBy().size();
    DelayEmbedding rule =
        new DelayEmbedding(readings.name(), readings.keyColumns(), groupKeys, delay, lag);
    List<String> columns = rule.columns(readings.columns());
    Optional<DayOrder> order = dayOrder(readings, rule);
    List<SeriesRow> sorted =
        sorted(readings, groupKeys, order.map(DayOrder::dayFirst).orElse(null), options);
    SeriesSummary all = SeriesSummary.of(sorted, rule.span());
    List<String> notices = new ArrayList<>(readings.notices());
    order.map(DayOrder::notice).ifPresent(notices::add);
    rule.check(all).ifPresent(notices::add);
    if (all.allTooShort(rule.span()) > 0) {
      GroupKeys.alike(
              sorted.stream().map(SeriesRow::series).distinct().map(GroupKeys::split).toList())
          .ifPresent(notices::add);
    }
    new EmbeddingSize(all.points(), delay, lag, readings.width())
        .admit(() -> 0, options.listener());

    int width = columns.size();
    double[] coordinates = TablePoints.newCoordinates(all.points(), width);
    int[] firstRows = new int[(int) all.points()];
    Iterator<SeriesRow> windows =
        new DelayWindows(
            sorted.iterator(), Collections.emptyIterator(), rule.span(), lag, readings.width());
    for (int at = 0; windows.hasNext(); at++) {
      SeriesRow point = windows.next();
      firstRows[at] = Integer.parseInt(point.keys()[point.keys().length - 1]);
      if (point.values() == null) {
        coordinates[at * width] = Double.NaN;
      } else {
        System.arraycopy(point.values(), 0, coordinates, at * width, width);
      }
    }
    return new TableSeries(
        new TablePoints(
            readings.name(),
            columns,
            readings.keyColumns(),
            coordinates,
            point -> readings.keys().apply(firstRows[point]),
            readings.fault(),
            notices),
        firstRows,
        new Embedding(delay, lag, rule.timeColumn(), readings.columns()));
  }

  /** The readings in order. Each has the number of its row as a last key. */
  private static List<SeriesRow> sorted(
      TablePoints readings, int groupKeys, Boolean dayFirst, ReadingOptions options) {
    BitSet bad =
        readings.badRows(
            MetricSpace.named("euclidean", readings.width()), options.input().skipBadRows());
    List<SeriesRow> rows = new ArrayList<>();
    for (int row = 0; row < readings.size(); row++) {
      String[] keys = Arrays.copyOf(readings.keys().apply(row), readings.keyColumns().size() + 1);
      keys[keys.length - 1] = Integer.toString(row);
      rows.add(
          new SeriesRow(
              GroupKeys.join(Arrays.copyOf(keys, groupKeys)),
              Moment.parse(keys[groupKeys], dayFirst),
              bad.get(row) ? null : readings.point(row),
              keys));
    }
    rows.sort(ORDER);
    return rows;
  }

  /** Empty unless the first time is a date such as 3/1/2026. */
  private static Optional<DayOrder> dayOrder(TablePoints readings, DelayEmbedding rule) {
    if (!DayOrder.isNeededFor(readings.keys().apply(0)[rule.groupKeys()])) {
      return Optional.empty();
    }
    return Optional.of(
        DayOrder.of(
            IntStream.range(0, readings.size())
                .mapToObj(row -> readings.keys().apply(row)[rule.groupKeys()])
                .filter(Objects::nonNull)
                .collect(
                    Collectors.toMap(
                        DayOrder::dayOf, time -> time, BinaryOperator.minBy(String::compareTo)))
                .values(),
            rule.placeOfTimes()));
  }
}
