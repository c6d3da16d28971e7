package io.divcover.spark.series;

import io.divcover.input.PointSource;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.InputOptions;
import io.divcover.rows.RowOptions;
import io.divcover.rows.series.DayOrder;
import io.divcover.rows.series.DelayEmbedding;
import io.divcover.rows.series.DelayWindows;
import io.divcover.rows.series.EmbeddingSize;
import io.divcover.rows.series.PackedRows;
import io.divcover.rows.series.SeriesRow;
import io.divcover.rows.series.SeriesSummary;
import io.divcover.run.Embedding;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.Serialized;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Readings, sorted once by series and time, and the points of their delay embedding.
 *
 * <p>A long series is spread over many partitions. A first job caches, counts and checks them. Each
 * then gets, by a small shuffle, the rows that follow its last one, so that its windows can reach
 * across.
 */
public final class Series implements AutoCloseable {
  private final SparkSession spark;
  private final PointSource readings;
  private final int groupKeys;
  private final DelayEmbedding embedding;
  private final List<String> columns;
  private final int span;
  private final List<String> notices = new ArrayList<>();
  private JavaRDD<PackedRows> cached;
  private JavaRDD<SeriesRow> points;

  /**
   * Sorts and checks the readings.
   *
   * @param readings with the keys of the groups, then the time, and then perhaps an id
   * @param named whether the points are to have the time and the id of their first reading
   */
  public Series(
      SparkSession spark,
      PointSource readings,
      InputOptions options,
      RowOptions rows,
      boolean named,
      RunProgress progress) {
    this.spark = spark;
    this.readings = readings;
    groupKeys = readings.keyColumns().size() - options.aside().size();
    embedding =
        new DelayEmbedding(
            readings.name(),
            readings.keyColumns(),
            groupKeys,
            rows.delay(),
            Math.max(1, rows.lag()));
    columns = embedding.columns(readings.columns());
    span = embedding.span();
    notices.addAll(readings.notices());
    try {
      embed(sort(named, options.skipBadRows(), progress), progress);
    } catch (Exception e) { // Spark throws its checked exception undeclared.
      close();
      throw e;
    }
  }

  /** Fills the cache, and returns the summary of each of its partitions. */
  private List<SeriesSummary> sort(boolean named, boolean skipBadRows, RunProgress progress) {
    Optional<DayOrder> order = dayOrder(progress);
    Boolean dayFirst = order.map(DayOrder::dayFirst).orElse(null);
    order.map(DayOrder::notice).ifPresent(notices::add);
    List<SeriesSummary> parts = cache(named, dayFirst, progress);
    SeriesSummary all = joined(parts.iterator(), span);
    if (all.rows() == 0 || (all.bad() && !skipBadRows)) {
      MetricSpace space = MetricSpace.named("euclidean", readings.columns().size());
      CheckedInput.of(readings, space, false, 0).check(progress);
    }
    // The refusal of a time quotes it as it was given.
    return all.trouble() == null || named ? parts : cache(true, dayFirst, progress);
  }

  private List<SeriesSummary> cache(boolean named, Boolean dayFirst, RunProgress progress) {
    close();
    int rows = span;
    int width = readings.columns().size();
    cached =
        progress
            .job(
                "read: sort the series",
                () -> SortedReadings.sorted(readings, groupKeys, named, dayFirst))
            .mapPartitions(
                own ->
                    Stream.iterate(
                            packed(own, width, rows),
                            Objects::nonNull,
                            last -> packed(own, width, rows))
                        .iterator())
            .persist(StorageLevel.MEMORY_AND_DISK())
            .setName("divcover series");
    JavaRDD<Serialized<SeriesSummary>> summaries =
        cached
            .map(PackedRows::summary)
            .mapPartitions(own -> List.of(Serialized.packed(joined(own, rows))).iterator());
    return progress.job("read: check the series", summaries::collect).stream()
        .map(Serialized::value)
        .toList();
  }

  private static PackedRows packed(Iterator<SeriesRow> rows, int width, int span) {
    return rows.hasNext() ? new PackedRows(rows, width, span) : null;
  }

  private static SeriesSummary joined(Iterator<SeriesSummary> parts, int span) {
    SeriesSummary all = SeriesSummary.EMPTY;
    while (parts.hasNext()) {
      all = all.then(parts.next(), span);
    }
    return all;
  }

  private void embed(List<SeriesSummary> parts, RunProgress progress) {
    int rows = span;
    int lag = embedding.lag();
    int width = readings.columns().size();
    JavaRDD<SeriesRow> sorted = cached.flatMap(PackedRows::rows);
    SeriesSummary all = joined(parts.iterator(), span);
    embedding.check(all).ifPresent(notices::add);
    alike(all, sorted, progress).ifPresent(notices::add);
    new EmbeddingSize(all.points(), embedding.delay(), lag, width)
        .admit(this::cacheBytes, progress::report);
    long[] starts = new long[parts.size() + 1];
    IntStream.range(0, parts.size())
        .forEach(part -> starts[part + 1] = starts[part] + parts.get(part).rows());
    JavaRDD<Tuple2<Long, Serialized<SeriesRow>>> following =
        sorted
            .mapPartitionsWithIndex((part, own) -> lend(own, part, starts, rows - 1), false)
            .mapToPair(lent -> lent)
            .partitionBy(new HashPartitioner(parts.size()))
            .values();
    points =
        sorted.zipPartitions(
            following, (own, lent) -> new DelayWindows(own, inOrder(lent), rows, lag, width));
  }

  /** Frees the cache. The points can still be read, at the cost of sorting each partition again. */
  @Override
  public void close() {
    if (cached != null) {
      cached.unpersist(true);
    }
  }

  /** What a run stores of it. */
  public Embedding embedding() {
    return new Embedding(
        embedding.delay(), embedding.lag(), embedding.timeColumn(), readings.columns());
  }

  /**
   * The points, with the keys of their groups; and then with one more of the readings' keys, unless
   * its position is -1.
   */
  public PointSource source(int furtherKey) {
    int[] keys =
        IntStream.concat(
                IntStream.range(0, groupKeys), IntStream.of(furtherKey).filter(key -> key >= 0))
            .toArray();
    return new DelaySource(spark, readings, columns, keys, notices, points);
  }

  /** Empty unless the first time is a date such as 3/1/2026. Those take one more read. */
  private Optional<DayOrder> dayOrder(RunProgress progress) {
    int time = groupKeys;
    JavaRDD<Boolean> needed =
        readings
            .batches()
            .filter(batch -> batch.rows() > 0)
            .map(batch -> DayOrder.isNeededFor(batch.keys()[0][time]));
    if (!progress.job("read: look at the first rows", () -> needed.take(1)).contains(true)) {
      return Optional.empty();
    }
    JavaRDD<String> oneForEachDay =
        SortedReadings.times(readings, groupKeys)
            .filter(Objects::nonNull)
            .mapToPair(text -> new Tuple2<>(DayOrder.dayOf(text), text))
            .reduceByKey((a, b) -> a.compareTo(b) <= 0 ? a : b)
            .values();
    return Optional.of(
        DayOrder.of(
            progress.job("read: tell days from months", oneForEachDay::collect),
            embedding.placeOfTimes()));
  }

  private long cacheBytes() {
    return Arrays.stream(spark.sparkContext().statusTracker().getExecutorInfos())
        .mapToLong(SparkExecutorInfo::totalOnHeapStorageMemory)
        .sum();
  }

  /** The notice about a series that is too short, and has keys that look like those of another. */
  private Optional<String> alike(
      SeriesSummary all, JavaRDD<SeriesRow> sorted, RunProgress progress) {
    Set<String> looks =
        all.allShortNames(span).stream().map(Series::look).collect(Collectors.toSet());
    if (looks.isEmpty()) {
      return Optional.empty();
    }
    JavaRDD<String> series =
        sorted.mapPartitions(
            own -> {
              Set<String> found = new HashSet<>();
              for (String last = null; own.hasNext(); ) {
                String next = own.next().series();
                if (!next.equals(last) && looks.contains(look(next))) {
                  found.add(next);
                }
                last = next;
              }
              return found.iterator();
            });
    return GroupKeys.alike(
        progress.job("read: compare the keys", series::collect).stream()
            .distinct()
            .sorted()
            .map(GroupKeys::split)
            .toList());
  }

  private static String look(String series) {
    return GroupKeys.look(GroupKeys.split(series));
  }

  /**
   * A partition's first rows with their positions, for each earlier partition that ends within so
   * many rows of them.
   */
  private static Iterator<Tuple2<Integer, Tuple2<Long, Serialized<SeriesRow>>>> lend(
      Iterator<SeriesRow> rows, int part, long[] starts, int reach) {
    List<Tuple2<Integer, Tuple2<Long, Serialized<SeriesRow>>>> lent = new ArrayList<>();
    for (long at = starts[part]; part > 0 && at < starts[part] + reach && rows.hasNext(); at++) {
      SeriesRow row = rows.next();
      for (int earlier = part - 1; earlier >= 0 && at < starts[earlier + 1] + reach; earlier--) {
        lent.add(new Tuple2<>(earlier, new Tuple2<>(at, Serialized.packed(row))));
      }
    }
    return lent.iterator();
  }

  private static Iterator<SeriesRow> inOrder(Iterator<Tuple2<Long, Serialized<SeriesRow>>> lent) {
    Map<Long, SeriesRow> rows = new TreeMap<>();
    lent.forEachRemaining(row -> rows.put(row._1(), row._2().value()));
    return rows.values().iterator();
  }
}
