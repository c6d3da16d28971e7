package io.divcover.memory;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.reading.Analysable;
import io.divcover.reading.GivenDistances;
import io.divcover.reading.LabelColumns;
import io.divcover.reading.ReadingOptions;
import io.divcover.reading.TimedProgress;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.InputOptions;
import io.divcover.rows.matrix.ArrayMatrix;
import io.divcover.rows.matrix.EdgeList;
import io.divcover.rows.matrix.MatrixForm;
import io.divcover.run.Run;
import io.divcover.run.RunLabels;
import io.divcover.sketch.SketchedInput;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A table in this process, ready to be analysed or labelled. It gives what Spark gives for the same
 * rows. Immutable. Internal.
 */
public record MemoryInput(MemoryTable table, ReadingOptions options) implements Analysable {
  /** A table, read in the usual way. */
  public static MemoryInput of(MemoryTable table) {
    return new MemoryInput(table, ReadingOptions.DEFAULT);
  }

  /** Sets an option of reading by its flag without the dashes. */
  public MemoryInput option(String flag, String value) {
    return new MemoryInput(table, options.option(flag, value));
  }

  /** Sends each line of progress to a listener. */
  public MemoryInput progress(Consumer<String> listener) {
    return new MemoryInput(table, options.withListener(listener));
  }

  /** Computes the barcode of the table, or of each of its groups. */
  @Override
  public Run run(Settings settings) {
    settings.check();
    options.check();
    TimedProgress progress = new TimedProgress(options.listener(), TimedProgress.USUAL_SILENCE);
    progress.phase("read");
    if (options.distances().isPresent()) {
      return GivenDistances.run(
          () -> distances(options.distances().orElseThrow()),
          settings,
          progress,
          progress::seconds);
    }
    ReadingOptions reading = options.suiting(settings);
    return TableRun.of(rows(reading), reading, settings, progress);
  }

  @Override
  public MemoryInput with(ReadingOptions others) {
    return new MemoryInput(table, others);
  }

  @Override
  public SketchedInput sketch(Settings settings) {
    settings.check();
    options.checkForSketch();
    ReadingOptions reading = options.suiting(settings);
    return TableRun.sketch(rows(reading), reading, settings);
  }

  /** Labels each row by a finished run. */
  public MemoryLabels label(RunLabels run) {
    ReadingOptions reading = options.like(run.run());
    if (run.run().settings().isOfMatrix()) {
      LabelColumns.OfPoints labelled =
          LabelColumns.ofDistances(run, reading, MatrixForm.DISTANCE_MATRIX, this::distances);
      return new MemoryLabels(LabelColumns.names(run), labelled.rows(), labelled.points());
    }
    TablePoints rows = rows(reading);
    TableSeries series = reading.rows().delay() == 0 ? null : TableSeries.of(rows, reading);
    TablePoints points = series == null ? rows : series.points();
    LabelColumns columns = LabelColumns.of(run, table.name, points.width(), reading.listener());
    BitSet bad = points.badRows(columns.space(), reading.input().skipBadRows());
    int groupKeys = reading.input().groupBy().size();
    BiFunction<String, double[], Object[]> labels = columns.start();
    Object[][] values = new Object[rows.size()][];
    for (int point = bad.nextClearBit(0);
        point < points.size();
        point = bad.nextClearBit(point + 1)) {
      String group = GroupKeys.join(Arrays.copyOf(points.keys().apply(point), groupKeys));
      values[series == null ? point : series.firstRows()[point]] =
          labels.apply(group, points.point(point));
    }
    return new MemoryLabels(LabelColumns.names(run), Arrays.asList(values), null);
  }

  private TablePoints rows(ReadingOptions reading) {
    return TablePoints.of(table, reading.input().withAside(reading.rows().aside()));
  }

  private GivenDistances distances(MatrixForm form) {
    InputOptions input = options.input();
    if (form == MatrixForm.EDGE_LIST) {
      TablePoints rows =
          EdgeList.open(own -> TablePoints.of(table, own), TablePoints::columns, input);
      BitSet bad = rows.badRows(MetricSpace.named("euclidean", 3), input.skipBadRows());
      EdgeList edges = new EdgeList(table.name);
      IntStream.range(0, rows.size())
          .filter(row -> !bad.get(row))
          .mapToObj(rows::point)
          .forEach(edge -> edges.add(edge[0], edge[1], edge[2]));
      return new GivenDistances(edges.graph(), bad.cardinality(), rows.notices());
    }
    if (!input.columns().isEmpty() || !input.groupBy().isEmpty()) {
      throw new BadInputException(
          "A distance matrix is taken whole. Leave out --columns and --group-by.");
    }
    TablePoints rows = TablePoints.of(table, input);
    PrimitiveIterator.OfInt next = IntStream.range(0, rows.size()).iterator();
    int width = rows.width();
    return GivenDistances.of(
        ArrayMatrix.<RuntimeException>read(
            table.name,
            rows.size(),
            width,
            form,
            (into, at) ->
                System.arraycopy(rows.coordinates(), next.nextInt() * width, into, at, width)));
  }
}
