package io.divcover.spark.series;

import io.divcover.input.PointSource;
import io.divcover.input.crs.Georeference;
import io.divcover.input.scan.Batches;
import io.divcover.input.scan.PointColumn;
import io.divcover.rows.Batch;
import io.divcover.rows.series.SeriesRow;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * The points of a delay embedding, as an input.
 *
 * @param keys the positions of its keys among those of the readings
 */
record DelaySource(
    SparkSession spark,
    PointSource readings,
    List<String> columns,
    int[] keys,
    List<String> notices,
    JavaRDD<SeriesRow> points)
    implements PointSource {
  @Override
  public String name() {
    return readings.name();
  }

  @Override
  public List<String> keyColumns() {
    return Arrays.stream(keys).mapToObj(readings.keyColumns()::get).toList();
  }

  @Override
  public Optional<Georeference> georeference() {
    return readings.georeference();
  }

  @Override
  public JavaRDD<Batch> batches() {
    int width = columns.size();
    int[] wanted = keys;
    return points.mapPartitions(own -> new Packed(own, width, wanted));
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return readings.refusal(fault);
  }

  /**
   * A row for each point: the keys and the time of its first reading, as text, and its coordinates.
   */
  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    StructType schema = new StructType();
    for (String name : readings.keyColumns()) {
      schema = schema.add(name, "string");
    }
    for (String name : columns) {
      schema = schema.add(name, "double");
    }
    int width = columns.size();
    int[] wanted = keys;
    return spark.createDataFrame(
        points.map(point -> row(point, width, wanted)),
        schema.add(coordinatesColumn, PointColumn.TYPE));
  }

  private static Row row(SeriesRow point, int width, int[] wanted) {
    Object[] fields = Arrays.copyOf(point.keys(), point.keys().length + width + 1, Object[].class);
    for (int axis = 0; point.values() != null && axis < width; axis++) {
      fields[point.keys().length + axis] = point.values()[axis];
    }
    fields[fields.length - 1] = RowFactory.create(point.values(), some(point, wanted));
    return RowFactory.create(fields);
  }

  private static String[] some(SeriesRow point, int[] wanted) {
    String[] some = new String[wanted.length];
    Arrays.setAll(some, key -> point.keys()[wanted[key]]);
    return some;
  }

  /** Any bad reading that is still there was to be skipped. */
  private static final class Packed extends Batches {
    private final Iterator<SeriesRow> points;
    private final int[] wanted;

    Packed(Iterator<SeriesRow> points, int width, int[] wanted) {
      super(width, wanted.length > 0, true);
      this.points = points;
      this.wanted = wanted;
    }

    @Override
    protected boolean fill() {
      while (rows < capacity && points.hasNext()) {
        SeriesRow point = points.next();
        if (point.values() == null) {
          skip();
        } else {
          System.arraycopy(point.values(), 0, coordinates, rows * dimensions, dimensions);
          if (keys != null) {
            keys[rows] = some(point, wanted);
          }
          rows++;
        }
      }
      return points.hasNext();
    }
  }
}
