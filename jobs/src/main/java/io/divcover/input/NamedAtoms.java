package io.divcover.input;

import io.divcover.input.crs.Georeference;
import io.divcover.rows.AtomColumns;
import io.divcover.rows.Batch;
import io.divcover.rows.FrameCells;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A source whose last key is a name, as its {@link AtomColumns} leave it. Internal. */
public record NamedAtoms(PointSource source, AtomColumns atoms) implements PointSource {
  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<String> columns() {
    return atoms.columns(source.columns());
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
    if (atoms.kept().isEmpty()) {
      return source.shortfall(rows);
    }
    return rows > 0 ? Optional.empty() : Optional.of(atoms.noneKept(names()));
  }

  @Override
  public Optional<FrameCells> cells() {
    return source.cells();
  }

  @Override
  public Optional<Georeference> georeference() {
    return source.georeference();
  }

  @Override
  public JavaRDD<Batch> batches() {
    AtomColumns own = atoms;
    int width = source.columns().size();
    return source.batches().map(batch -> own.applied(batch, width));
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return fault instanceof AtomColumns.Unknown unknown
        ? atoms.refusal(name(), names(), unknown)
        : source.refusal(fault);
  }

  private String names() {
    return source.keyColumns().get(keyColumns().size());
  }

  /** Rows are labelled by their coordinates alone. */
  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    return source.table(coordinatesColumn);
  }
}
