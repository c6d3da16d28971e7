package io.divcover.input;

import io.divcover.input.crs.Georeference;
import io.divcover.rows.Batch;
import io.divcover.rows.RadiusColumn;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A source whose last key is a name, as one whose last coordinate is that name's radius. Internal.
 */
public record NamedRadii(PointSource source, RadiusColumn radii) implements PointSource {
  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<String> columns() {
    return Stream.concat(source.columns().stream(), Stream.of(RadiusColumn.COORDINATE)).toList();
  }

  @Override
  public List<String> keyColumns() {
    return List.copyOf(source.keyColumns().subList(0, source.keyColumns().size() - 1));
  }

  @Override
  public List<String> notices() {
    return source.notices();
  }

  @Override
  public Optional<String> shortfall(long rows) {
    return source.shortfall(rows);
  }

  @Override
  public Optional<Georeference> georeference() {
    return source.georeference();
  }

  @Override
  public JavaRDD<Batch> batches() {
    RadiusColumn own = radii;
    int width = source.columns().size();
    return source.batches().map(batch -> own.applied(batch, width));
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return fault instanceof RadiusColumn.Unknown unknown
        ? radii.refusal(name(), source.keyColumns().get(keyColumns().size()), unknown)
        : source.refusal(fault);
  }

  /** Rows are labelled by their coordinates alone. */
  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    return source.table(coordinatesColumn);
  }
}
