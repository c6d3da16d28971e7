package io.divcover.input.scan;

import io.divcover.input.PointSource;
import io.divcover.input.crs.Georeference;
import io.divcover.input.files.Listing;
import io.divcover.limits.Limits;
import io.divcover.rows.Batch;
import io.divcover.rows.FrameCells;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Files that divcover parses itself. Only {@link #table} starts Spark SQL. Internal. */
public final class FileSource implements PointSource {
  /**
   * What a format found out about its files.
   *
   * @param axes one name per coordinate
   * @param numeric for each column, whether a table holds it as a number rather than as text
   * @param place describes where a bad row is, such as "points.csv line 812"
   * @param stated null if every row is read
   * @param georeference null if the files state no coordinate system
   * @param cells null if they state no periodic cell
   */
  public record Plan(
      Selection selection,
      List<String> axes,
      boolean[] numeric,
      List<String> notices,
      List<Split> splits,
      Function<Fault.BadRow, String> place,
      StatedCount stated,
      Georeference georeference,
      FrameCells cells) {
    /** The plan of a format that has no coordinate system and no cell. */
    @SuppressWarnings("checkstyle:ParameterNumber") // They are its components.
    public Plan(
        Selection selection,
        List<String> axes,
        boolean[] numeric,
        List<String> notices,
        List<Split> splits,
        Function<Fault.BadRow, String> place,
        StatedCount stated) {
      this(selection, axes, numeric, notices, splits, place, stated, null, null);
    }
  }

  /** The number of points that the headers state, and a phrase for those that readers skip. */
  public record StatedCount(long points, String leftOut) {}

  private final SparkSession spark;
  private final Listing listing;
  private final Partitions partitions;
  private final Plan plan;
  private final boolean skipBadRows;

  public FileSource(
      SparkSession spark, Listing listing, Partitions partitions, Plan plan, boolean skipBadRows) {
    this.spark = spark;
    this.listing = listing;
    this.partitions = partitions;
    this.plan = plan;
    this.skipBadRows = skipBadRows;
  }

  @Override
  public String name() {
    return listing.input();
  }

  @Override
  public List<String> columns() {
    return plan.axes();
  }

  @Override
  public List<String> keyColumns() {
    return plan.selection().keyNames();
  }

  @Override
  public List<String> notices() {
    return Stream.of(listing.notices(), plan.notices(), plan.selection().notices())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<String> shortfall(long rows) {
    return Optional.ofNullable(plan.stated())
        .filter(stated -> stated.points > rows)
        .map(
            stated ->
                "Left out %s of %s (%s)."
                    .formatted(
                        Limits.count(stated.points - rows),
                        Wording.counted(stated.points, "point"),
                        stated.leftOut));
  }

  @Override
  public Optional<Georeference> georeference() {
    return Optional.ofNullable(plan.georeference());
  }

  @Override
  public Optional<FrameCells> cells() {
    return Optional.ofNullable(plan.cells());
  }

  @Override
  public JavaRDD<Batch> batches() {
    int dimensions = plan.axes().size();
    int[] keys = plan.selection().keys();
    boolean skip = skipBadRows;
    return rows().flatMap(rows -> new RowBatches(rows, dimensions, keys, skip));
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return fault instanceof Fault.BadRow row
        ? row.at(plan.place().apply(row))
        : ((Fault.Refused) fault).exception();
  }

  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    List<InputColumn> columns = plan.selection().columns();
    PointColumn.checkUnused(name(), InputColumn.names(columns), coordinatesColumn);
    boolean[] numeric = plan.numeric();
    List<Integer> kept = new ArrayList<>();
    List<StructField> fields = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).kind() != InputColumn.Kind.PADDING) {
        kept.add(c);
        DataType type = numeric[c] ? DataTypes.DoubleType : DataTypes.StringType;
        fields.add(DataTypes.createStructField(columns.get(c).name(), type, true));
      }
    }
    fields.add(DataTypes.createStructField(coordinatesColumn, PointColumn.TYPE, false));
    int[] keys = plan.selection().keys();
    int dimensions = plan.axes().size();
    JavaRDD<Row> rows =
        rows()
            .flatMap(
                all ->
                    Stream.iterate(all.next(), row -> row != null, row -> all.next())
                        .map(row -> tableRow(row, kept, numeric, dimensions, keys))
                        .iterator());
    return spark.createDataFrame(rows, DataTypes.createStructType(fields));
  }

  private JavaRDD<SplitRows> rows() {
    return partitions.rows(plan.splits());
  }

  private static Row tableRow(
      Rows row, List<Integer> kept, boolean[] numeric, int dimensions, int[] keys) {
    double[] point = new double[dimensions];
    row.read(point, 0);
    Object[] values = new Object[kept.size() + 1];
    for (int i = 0; i < kept.size(); i++) {
      int column = kept.get(i);
      values[i] = numeric[column] ? row.number(column) : row.text(column);
    }
    values[kept.size()] = PointColumn.of(point, row.texts(keys));
    return RowFactory.create(values);
  }
}
