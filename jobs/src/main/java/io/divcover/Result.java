package io.divcover;

import io.divcover.analysis.Cycle;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.bars.DistributedBars;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Terms;
import io.divcover.persistence.Barcode;
import io.divcover.reading.Locator;
import io.divcover.report.Report;
import io.divcover.report.TerminalSummary;
import io.divcover.run.Run;
import io.divcover.run.RunFeatures;
import io.divcover.run.RunLabels;
import io.divcover.spark.frames.BarFrames;
import io.divcover.spark.frames.LabelFrame;
import io.divcover.spark.frames.SparkParquet;
import io.divcover.spark.frames.TableFrames;
import io.divcover.spark.run.InputRequest;
import io.divcover.spark.run.InputSource;
import io.divcover.store.Comparison;
import io.divcover.store.OpenRun;
import io.divcover.store.RunTable;
import io.divcover.store.publish.Destination;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A finished run. It lives on the driver (many groups, on its disk), and holds nothing on the
 * cluster. The exception is a large run of {@code alpha --exact}: its bars lie on the executors'
 * disks for as long as this object is in use.
 */
public final class Result {
  private final InputSource origin;
  private final Run run;
  private final OpenRun open;

  /** The path that it was loaded from, or null. */
  private final String folder;

  Result(InputSource origin, Run run) {
    this(origin, OpenRun.of(run, new SparkParquet(origin.spark())), null);
  }

  private Result(InputSource origin, OpenRun open, String folder) {
    this.origin = origin;
    this.open = open;
    this.folder = folder;
    run = open.run();
  }

  /** Opens a run's folder. */
  public static Result load(SparkSession spark, String path) {
    InputSource origin = new InputSource(spark, null, null);
    return new Result(origin, OpenRun.load(origin.paths(), path, new SparkParquet(spark)), path);
  }

  /** A run that Python holds, with the folder that it came from or null. Internal. */
  public static Result of(SparkSession spark, OpenRun open, String folder) {
    return new Result(new InputSource(spark, null, null), open, folder);
  }

  /** The run that this is a view of. Internal. */
  public OpenRun open() {
    return open;
  }

  /** The settings of the run. */
  public Settings settings() {
    return run.settings();
  }

  /** The columns that were used as coordinates. */
  public List<String> columns() {
    return run.columns();
  }

  /** The columns that the run was grouped by. */
  public List<String> keyColumns() {
    return run.keyColumns();
  }

  /** The bad rows that were left out. */
  public long skippedRows() {
    return run.skippedRows();
  }

  /** What the user should know, such as columns left out. A group's own are in its topology. */
  public List<String> notices() {
    return Terms.JAVA.say(run.allNotices());
  }

  /**
   * The barcode with its guarantee and cycles, for a run without groups. It always has all the
   * bars.
   *
   * @throws LimitException if those of an exact run do not fit the driver
   */
  public Topology topology() {
    return single(open.gathered());
  }

  /** How many pieces, loops and voids stand out, for a run without groups. It gathers no bars. */
  public List<Integer> prominentBars() {
    return listed().prominentBars();
  }

  /**
   * The number of pieces, loops and voids in the summary's first line, for a run without groups. It
   * gathers no bars.
   */
  public List<Integer> shape() {
    return listed().shape();
  }

  /** Where the {@link #shape} comes from: {@code barcode}, {@code density} or {@code graph}. */
  public String shapeFrom() {
    return listed().shapeFrom();
  }

  private Topology listed() {
    return single(run);
  }

  private static Topology single(Run run) {
    if (!run.keyColumns().isEmpty()) {
      throw new BadInputException(
          "A grouped run has one barcode per group. Use groups() or barcodeFrame().");
    }
    return run.groups().get(0).topology();
  }

  /** The barcode of a run without groups. */
  public Barcode barcode() {
    return topology().barcode();
  }

  /** Where the longest bars of a run without groups are. */
  public List<Cycle> cycles() {
    return topology().cycles();
  }

  /** Each finished group by its keys, in order. A run without groups has one, with no keys. */
  public Map<List<String>, Topology> groups() {
    return byKeys(open.gathered(), Group::topology);
  }

  /** How many groups have a barcode. Unlike {@link #groups}, this brings none into memory. */
  public int groupCount() {
    return (int) run.groups().stream().filter(Group::finished).count();
  }

  /** The reason of each group that has no barcode. */
  public Map<List<String>, String> failedGroups() {
    return byKeys(run, group -> Terms.JAVA.say(group.failure()));
  }

  /**
   * All the bars, with the columns of {@code barcode.csv}. Where that file lists only the longest,
   * {@code bar} is null.
   */
  public Dataset<Row> barcodeFrame() {
    return run.bars() instanceof DistributedBars
        ? BarFrames.asBarcode(allBarsFrame(), run)
        : new TableFrames(origin.spark(), run).of(RunTable.BARCODE);
  }

  /** The rows of {@code barcode.parquet}: each bar of {@code alpha --exact}, with its place. */
  public Dataset<Row> allBarsFrame() {
    if (!run.hasPlaces()) {
      throw new BadInputException(
          "Only alpha --exact gives every bar a place. Use barcodeFrame() and holesFrame().");
    }
    return new SparkParquet(origin.spark()).frame(run, open.storedBars());
  }

  /** The rows of {@code cycles.csv}. */
  public Dataset<Row> cyclesFrame() {
    return new TableFrames(origin.spark(), run).of(RunTable.CYCLES);
  }

  /** The rows of {@code sites.csv}: the landmarks, by the numbers that {@link #assign} gives. */
  public Dataset<Row> sitesFrame() {
    return new TableFrames(origin.spark(), run).of(RunTable.SITES);
  }

  /** The rows of {@code holes.csv}: where the loops and voids of an alpha complex are. */
  public Dataset<Row> holesFrame() {
    return new TableFrames(origin.spark(), run).of(RunTable.HOLES);
  }

  /** The rows of {@code density.csv}: the density's features, with their p-values and places. */
  public Dataset<Row> densityFrame() {
    return new TableFrames(origin.spark(), run).of(RunTable.DENSITY);
  }

  /** The short text for people that the command line prints. */
  public String summary() {
    return TerminalSummary.of(run);
  }

  /**
   * Labels rows that have this run's columns. A {@code nerve} run adds {@code cells}, those that
   * hold each row; the others add the nearest {@code landmark} and the {@code distance} to it, and
   * the {@code dense_piece} if the run's density has pieces, and the {@code graph_piece} if it has
   * a neighbour graph. These are null for a bad row or an unknown group. Lazy, unless the rows are
   * a series. A run on given distances labels those distances, with a row for each {@code point}.
   */
  public Dataset<Row> assign(Dataset<Row> rows) {
    return assign(rows, Labels.nearest());
  }

  /** The same with pieces or angles. */
  public Dataset<Row> assign(Dataset<Row> rows, Labels labels) {
    return assign(Divcover.of(rows).skipBadRows(), labels);
  }

  /**
   * The same for any input, whose columns may have other names. Unless it skips bad rows, it is
   * read once now to refuse them.
   */
  public Dataset<Row> assign(Divcover rows) {
    return assign(rows, Labels.nearest());
  }

  /** The same with pieces or angles. */
  public Dataset<Row> assign(Divcover rows, Labels labels) {
    return assign(
        rows,
        labels,
        notice -> rows.request().reading().listener().accept("Note: " + Terms.JAVA.say(notice)));
  }

  /**
   * The same, but the notices are added to a list, with their flags, and not reported as progress.
   * Internal.
   */
  public Dataset<Row> assign(Divcover rows, Labels labels, List<String> notices) {
    return assign(rows, labels, notices::add);
  }

  private Dataset<Row> assign(Divcover rows, Labels labels, Consumer<String> notices) {
    return new LabelFrame(new RunLabels(run, labels.choice, notices)).of(rows.request());
  }

  /**
   * This run with the tight cycles and the holes of some bars in place of its own.
   *
   * @param input the points that it analysed. Any others are refused.
   * @param bars their numbers in {@code barcode.csv}
   */
  public Result locate(Divcover input, int... bars) {
    return locate(input, List.of(), bars);
  }

  /** The same for the bars of the group with these keys. */
  public Result locate(Divcover input, List<String> group, int... bars) {
    InputRequest request = input.request();
    Run located = new Locator(run, Arrays.stream(bars).boxed().toList(), group).locate(request);
    return new Result(request.origin(), open.with(located), folder);
  }

  /** Vectors for a model: Betti curves, landscapes, a persistence image, entropy and totals. */
  public Features features() {
    // Without its folder among the inputs, they could replace the run.
    InputSource guarded = folder == null ? origin : new InputSource(origin.spark(), folder, null);
    return new Features(guarded, RunFeatures.of(run));
  }

  /**
   * What {@code compare} prints: the "bottleneck" or "wasserstein" distance to another run, for
   * each group and dimension.
   */
  public Dataset<Row> compare(Result other, String distance) {
    return new TableFrames(origin.spark(), run)
        .of(Comparison.of(open.barcodes(), other.open.barcodes(), distance));
  }

  /** What {@code compare} warns of, such as runs with different metrics. */
  public List<String> comparisonNotices(Result other) {
    return Terms.JAVA.say(Comparison.notices(open.barcodes(), other.open.barcodes()));
  }

  /** Writes a run's folder at a path that must not exist yet. */
  public void save(String path) {
    save(path, false);
  }

  /** Writes a run's folder. With overwrite, it replaces an earlier result, and nothing else. */
  public void save(String path, boolean overwrite) {
    saveTo(origin.claim(path, overwrite));
  }

  /** Writes a run's folder at a path that was claimed before the work. Internal. */
  public void saveTo(Destination destination) {
    open.save(destination);
  }

  /** {@code report.html}: a whole document with scripts, which a notebook should put in a frame. */
  public String reportHtml() {
    return Report.html(run);
  }

  /** {@code barcode.svg}: the longest bars of each dimension. */
  public String barcodeSvg() {
    return Report.barcodeSvg(run);
  }

  /** {@code diagram.svg}: the persistence diagram. */
  public String diagramSvg() {
    return Report.diagramSvg(run);
  }

  @Override
  public String toString() {
    return summary();
  }

  private static <T> Map<List<String>, T> byKeys(Run run, Function<Group, T> part) {
    Map<List<String>, T> parts = new LinkedHashMap<>();
    run.groups().forEach(group -> parts.computeIfAbsent(group.keys(), keys -> part.apply(group)));
    return Collections.unmodifiableMap(parts);
  }
}
