package io.divcover.spark.series;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.divcover.input.PointSource;
import io.divcover.input.SourceColumns;
import io.divcover.input.scan.Batches;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.series.Moment;
import io.divcover.rows.series.SeriesRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** Sorts the rows of a source by their series and their time, and reads them from Spark's form. */
final class SortedReadings implements Iterator<SeriesRow> {
  private static final StructType MOMENT =
      new StructType().add("whole", "long").add("fraction", "double").add("date", "boolean");

  private static final int RANGES_PER_PARTITION = 8;

  /** For up to so many, Spark by default shuffles without a sort of its own. */
  private static final int FEW_RANGES = 200;

  // The places of the sorted columns. The keys after those of the group come last.
  private static final int SERIES = 0;
  private static final int WHOLE = 1;
  private static final int FRACTION = 2;
  private static final int DATE = 3;
  private static final int VALUES = 4;
  private static final int FURTHER_KEYS = 5;

  private final Iterator<InternalRow> rows;
  private UTF8String seriesBytes;
  private String series;
  private String[] groupKeys;

  private SortedReadings(Iterator<InternalRow> rows) {
    this.rows = rows;
  }

  /**
   * A source's rows in the order of series and time, in ranges of about equal size, however long
   * one series is.
   *
   * @param groupKeys how many of the source's keys are those of the groups; the next is the time
   * @param allKeys whether the rows get the other keys too, whose text makes the sort far slower
   * @param dayFirst whether a date such as 3/1/2026 has the day first; null if that is not known
   */
  static JavaRDD<SeriesRow> sorted(
      PointSource source, int groupKeys, boolean allKeys, Boolean dayFirst) {
    SourceColumns input = source.expressions();
    List<Column> keys = input.keys();
    List<Column> wanted = new ArrayList<>();
    wanted.add(series(keys.subList(0, groupKeys)).as("series"));
    wanted.add(moment(input, groupKeys, dayFirst).as("time"));
    wanted.add(input.point().as("point"));
    List<Column> flat = new ArrayList<>(List.of(col("series"), col("time.*"), col("point")));
    for (int key = groupKeys; allKeys && key < keys.size(); key++) {
      wanted.add(keys.get(key).as("key" + key));
      flat.add(col("key" + key));
    }
    // Spark compares the first column far quicker than the others, so it must not be a constant.
    Column[] order =
        Stream.of(col("series"), col("whole"), col("fraction"))
            .skip(groupKeys == 0 ? 1 : 0)
            .toArray(Column[]::new);
    return input
        .rows()
        .select(wanted.toArray(Column[]::new))
        .select(flat.toArray(Column[]::new))
        .repartitionByRange(ranges(source.batches()), order)
        .sortWithinPartitions(order)
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(SortedReadings::new);
  }

  /**
   * Spark sorts a range in memory, so small ones take less of the heap. An input that has no more
   * partitions than there are cores may be small already.
   */
  private static int ranges(JavaRDD<?> input) {
    int given = input.getNumPartitions();
    int cores = input.context().defaultParallelism();
    return given <= cores
        ? cores
        : Math.max(given, Math.min(RANGES_PER_PARTITION * given, FEW_RANGES));
  }

  /** The time of each row as text, also of the bad ones. */
  static JavaRDD<String> times(PointSource source, int groupKeys) {
    SourceColumns input = source.expressions();
    return input.rows().select(input.keys().get(groupKeys)).javaRDD().map(row -> row.getString(0));
  }

  /** Some keys as {@link GroupKeys#join} gives them. */
  private static Column series(List<Column> keys) {
    UDF1<String, String> joined = key -> GroupKeys.join(new String[] {key});
    return keys.stream()
        .map(key -> functions.udf(joined, DataTypes.StringType).apply(key))
        .reduce((some, next) -> functions.concat(some, next))
        .orElse(lit(""));
  }

  /** The fields of a {@link Moment}. A time that has a type is not read from its text. */
  private static Column moment(SourceColumns input, int key, Boolean dayFirst) {
    Column time = input.typedKeys().get(key);
    return switch (input.rows().select(time).schema().fields()[0].dataType().typeName()) {
      case "byte", "short", "integer", "long" -> number(time.cast("long"), lit(0.0));
      // As text, the hour that the end of summer time repeats would tie with itself.
      case "timestamp" -> number(functions.unix_micros(time), lit(0.0));
      case "float", "double" -> {
        Column whole = functions.when(functions.abs(time).lt(0x1p63), time.cast("long"));
        yield number(whole, time.cast("double").minus(whole).plus(0.0));
      }
      default ->
          functions
              .udf((UDF1<String, Row>) text -> fields(Moment.parse(text, dayFirst)), MOMENT)
              .asNondeterministic()
              .apply(input.keys().get(key));
    };
  }

  private static Column number(Column whole, Column fraction) {
    return functions.struct(whole.as("whole"), fraction.as("fraction"), lit(false).as("date"));
  }

  private static Row fields(Moment time) {
    return time == null ? null : RowFactory.create(time.whole(), time.fraction(), time.date());
  }

  @Override
  public boolean hasNext() {
    return rows.hasNext();
  }

  @Override
  public SeriesRow next() {
    InternalRow row = rows.next();
    if (!row.getUTF8String(SERIES).equals(seriesBytes)) {
      seriesBytes = row.getUTF8String(SERIES).copy();
      series = seriesBytes.toString();
      groupKeys = GroupKeys.split(series).toArray(String[]::new);
    }
    return new SeriesRow(
        series,
        row.isNullAt(WHOLE)
            ? null
            : new Moment(row.getLong(WHOLE), row.getDouble(FRACTION), row.getBoolean(DATE)),
        row.isNullAt(VALUES) ? null : values(row.getArray(VALUES)),
        keys(row));
  }

  private static double[] values(ArrayData array) {
    double[] values = new double[array.numElements()];
    for (int i = 0; i < values.length; i++) {
      values[i] = array.isNullAt(i) ? Double.NaN : array.getDouble(i);
    }
    return Batches.firstUnusable(values, 0, values.length) < 0 ? values : null;
  }

  private String[] keys(InternalRow row) {
    int further = row.numFields() - FURTHER_KEYS;
    String[] keys = further == 0 ? groupKeys : Arrays.copyOf(groupKeys, groupKeys.length + further);
    for (int key = 0; key < further; key++) {
      int at = FURTHER_KEYS + key;
      keys[groupKeys.length + key] = row.isNullAt(at) ? null : row.getUTF8String(at).toString();
    }
    return keys;
  }
}
