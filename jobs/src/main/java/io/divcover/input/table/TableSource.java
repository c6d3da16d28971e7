package io.divcover.input.table;

import io.divcover.input.PointSource;
import io.divcover.input.SourceColumns;
import io.divcover.input.files.Locations;
import io.divcover.input.scan.PointColumn;
import io.divcover.limits.BadInputException;
import io.divcover.rows.Batch;
import io.divcover.rows.InputOptions;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.ArrayElements;
import io.divcover.rows.columns.InputColumn.Kind;
import io.divcover.rows.columns.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;

/** The points of a DataFrame. */
final class TableSource implements PointSource {
  private final FrameOrigin origin;
  private final Dataset<Row> frame;
  private final Supplier<Dataset<Row>> whole;
  private final boolean skipBadRows;
  private final Selection selection;
  private final List<Leaf> leaves;
  private final Column[] needed;
  private final Dataset<Row> query;
  private final JavaRDD<?> scan;
  private final RowShape shape;

  /** The coordinates that have no value in the first rows. */
  private final List<Leaf> startEmpty;

  /**
   * Opens a DataFrame. Its first rows show which strings are vectors, and which numbers may be all
   * null; only those are then searched for a value.
   *
   * @param whole the same rows, set up so that every column can be read
   */
  static TableSource of(
      FrameOrigin given,
      Dataset<Row> original,
      Supplier<Dataset<Row>> whole,
      InputOptions options) {
    Dataset<Row> frame = withDistinctNames(original);
    List<Leaf> leaves = Leaf.of(original.schema(), frame.columns());
    FrameOrigin origin = TextVectors.marked(given, frame, leaves, options);
    TableSource source = new TableSource(origin, frame, whole, leaves, options);
    List<String> empty =
        source.startEmpty.stream()
            .filter(leaf -> frame.where(leaf.expression().get().isNotNull()).isEmpty())
            .map(Leaf::name)
            .toList();
    return empty.isEmpty()
        ? source
        : new TableSource(origin.with(empty, Kind.EMPTY), frame, whole, leaves, options);
  }

  private TableSource(
      FrameOrigin origin,
      Dataset<Row> frame,
      Supplier<Dataset<Row>> whole,
      List<Leaf> leaves,
      InputOptions options) {
    this.origin = origin;
    this.frame = frame;
    this.whole = whole;
    this.leaves = leaves;
    skipBadRows = options.skipBadRows();
    selection = origin.select(leaves, options);
    // In the table's own order, so that the plan needs no projection and stays columnar.
    int[] used =
        IntStream.concat(Arrays.stream(selection.coordinates()), Arrays.stream(selection.keys()))
            .sorted()
            .toArray();
    boolean[] coordinate = selection.coordinateMask();
    needed =
        Arrays.stream(used)
            .mapToObj(c -> coordinate[c] ? leaves.get(c).expression().get() : key(leaves.get(c)))
            .toArray(Column[]::new);
    Coordinates[] parts =
        Arrays.stream(selection.coordinates())
            .mapToObj(c -> reader(leaves.get(c)).placed(Arrays.binarySearch(used, c), 1))
            .toArray(Coordinates[]::new);
    query = frame.select(needed);
    scan = PartitionScan.of(query);
    shape =
        new RowShape(
            ArrayWidths.measure(origin, scan, parts, selection.coordinateNames()),
            selection.coordinateNames(),
            Arrays.stream(selection.keys())
                .mapToObj(
                    c -> new KeyColumn(Arrays.binarySearch(used, c), Keys.typeOf(leaves.get(c))))
                .toArray(KeyColumn[]::new));
    ArrayElements.check(origin.name(), selection, options.columns(), shape.axes());
    int[] doubtful = origin.possiblyEmpty(leaves, selection);
    int[] ordinals = Arrays.stream(doubtful).map(c -> Arrays.binarySearch(used, c)).toArray();
    List<int[]> rows =
        doubtful.length == 0
            ? List.of()
            : FirstRows.of(
                origin,
                scan,
                int[].class,
                row -> Arrays.stream(ordinals).map(c -> row.isNullAt(c) ? 0 : 1).toArray());
    startEmpty =
        IntStream.range(0, rows.isEmpty() ? 0 : doubtful.length)
            .filter(d -> rows.stream().allMatch(present -> present[d] == 0))
            .mapToObj(d -> leaves.get(doubtful[d]))
            .toList();
  }

  @Override
  public String name() {
    return origin.name();
  }

  @Override
  public List<String> columns() {
    return shape.axes();
  }

  @Override
  public List<String> keyColumns() {
    return selection.keyNames();
  }

  @Override
  public List<String> notices() {
    return Stream.concat(origin.notices().stream(), selection.notices().stream()).toList();
  }

  @Override
  public JavaRDD<Batch> batches() {
    RowShape rowShape = shape;
    boolean files = origin.files();
    boolean skip = skipBadRows;
    return scan.mapPartitionsWithIndex(
        (partition, items) ->
            new ScanBatches(new PartitionScan(partition, items, files), rowShape, skip),
        false);
  }

  @Override
  public RuntimeException refusal(Serializable fault) {
    return origin.refusal(fault, Locations.hadoop(frame.sparkSession()));
  }

  @Override
  public Dataset<Row> table(String coordinatesColumn) {
    Dataset<Row> original = whole.get();
    List<String> names = new ArrayList<>(List.of(original.columns()));
    PointColumn.checkUnused(name(), names, coordinatesColumn);
    names.add(coordinatesColumn);
    return withDistinctNames(original)
        .select(functions.col("*"), pointAndKeys())
        .toDF(names.toArray(String[]::new));
  }

  @Override
  public SourceColumns expressions() {
    List<Leaf> coordinates = Arrays.stream(selection.coordinates()).mapToObj(leaves::get).toList();
    List<Leaf> keys = Arrays.stream(selection.keys()).mapToObj(leaves::get).toList();
    // Spark casts plain numbers far quicker than it calls a function of ours.
    Column point =
        coordinates.stream().allMatch(leaf -> leaf.type() instanceof NumericType)
            ? functions.array(
                coordinates.stream()
                    .map(leaf -> leaf.expression().get().cast("double"))
                    .toArray(Column[]::new))
            : pointAndKeys().getField("point");
    return new SourceColumns(
        frame,
        point,
        keys.stream().map(Keys::text).toList(),
        keys.stream().map(leaf -> leaf.expression().get()).toList());
  }

  private Column pointAndKeys() {
    return functions
        .udf(new PointOfRow(query.schema(), shape), PointColumn.TYPE)
        .apply(functions.struct(needed));
  }

  private static Dataset<Row> withDistinctNames(Dataset<Row> frame) {
    String[] names = frame.columns();
    return Sessions.differInAnyCase(names)
        ? frame
        : frame.toDF(
            IntStream.range(0, names.length).mapToObj(c -> "c" + c).toArray(String[]::new));
  }

  private Coordinates reader(Leaf leaf) {
    if (TextVectors.isOne(origin, leaf)) {
      return Coordinates.TEXT;
    }
    return Coordinates.of(leaf.type())
        .orElseThrow(() -> wrongType(leaf, "numbers", "Choose other --columns, or cast it."));
  }

  private Column key(Leaf leaf) {
    boolean vector =
        Coordinates.of(leaf.type()).filter(c -> c.shape() != Coordinates.Shape.SCALAR).isPresent();
    if (vector || leaf.type() instanceof ArrayType || leaf.type() instanceof MapType) {
      throw wrongType(leaf, "single values", "Choose another column for --group-by.");
    }
    return Keys.read(leaf);
  }

  private BadInputException wrongType(Leaf leaf, String wanted, String remedy) {
    return new BadInputException(
        "Column %s of %s holds %s, not %s. %s"
            .formatted(Wording.quote(leaf.name()), name(), leaf.typeName(), wanted, remedy));
  }
}
