package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.method.AtomOptions;
import io.divcover.option.Range;
import io.divcover.rows.AtomColumns;
import io.divcover.rows.FrameCells;
import io.divcover.rows.InputOptions;
import io.divcover.rows.RowOptions;
import io.divcover.rows.columns.ColumnNames;
import io.divcover.rows.matrix.MatrixForm;
import io.divcover.run.Embedding;
import io.divcover.run.Run;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All that a user can say about reading an input. Internal.
 *
 * @param partitions how many Spark is to shuffle the points into, or 0
 * @param listener takes each line of progress
 * @param cells those of a table whose frames Python has made; else null
 */
public record ReadingOptions(
    InputOptions input,
    RowOptions rows,
    int partitions,
    Consumer<String> listener,
    FrameCells cells) {
  public static final ReadingOptions DEFAULT =
      new ReadingOptions(InputOptions.DEFAULT, RowOptions.NONE, 0, System.err::println, null);

  public ReadingOptions with(InputOptions other) {
    return new ReadingOptions(other, rows, partitions, listener, cells);
  }

  public ReadingOptions with(RowOptions other) {
    return new ReadingOptions(input, other, partitions, listener, cells);
  }

  public ReadingOptions withListener(Consumer<String> other) {
    return new ReadingOptions(input, rows, partitions, other, cells);
  }

  /** The options that read points as some settings need them: on the globe, or with radii. */
  public ReadingOptions suiting(Settings settings) {
    Map<String, Double> radii = AtomOptions.named(settings.choices());
    String column = settings.get(AtomOptions.RADIUS);
    AtomColumns atoms =
        new AtomColumns(
            radii.isEmpty() ? column : null,
            radii.isEmpty() ? null : column,
            radii,
            AtomOptions.elements(settings.choices()));
    if (!atoms.equals(AtomColumns.NONE)
        && (rows.delay() > 0 || input.transpose() || distances().isPresent())) {
      throw new BadInputException(
          "A radius or an element belongs to the point in its row. Leave them out with --delay, --transpose or given distances.");
    }
    return with(input.withGeographic(settings.isGeographic()).withAtoms(atoms));
  }

  /** Sets an option by its flag without the dashes, from text. */
  public ReadingOptions option(String flag, String value) {
    return switch (flag) {
      case "columns" -> with(input.withColumns(List.of(value.split(",", -1))));
      case "id", "delay", "lag", "order-by" ->
          new ReadingOptions(input, rows.with(flag, value), partitions, listener, cells);
      case "format" -> with(input.withFormat(value));
      case "group-by" -> with(input.withGroupBy(List.of(value.split(",", -1))));
      case "partitions" ->
          new ReadingOptions(
              input, rows, Range.wholes(1, 999_999_999).parse(flag, value), listener, cells);
      case "bad-rows" ->
          with(
              input.withSkipBadRows(Range.words("fail", "skip").parse(flag, value).equals("skip")));
      case "classes" ->
          with(
              input.withClasses(
                  Stream.of(value.split(",", -1))
                      .map(number -> Range.wholes(0, 255).parse(flag, number.strip()))
                      .toList()));
      case "frame-cells" ->
          new ReadingOptions(input, rows, partitions, listener, FrameCells.parse(value));
      case "transpose" -> with(input.withTranspose(isTrue(flag, value)));
      case "quiet" -> withListener(isTrue(flag, value) ? line -> {} : System.err::println);
      default -> throw new BadInputException("There is no option --" + flag + ".");
    };
  }

  /** Sets several options by their flags. */
  public ReadingOptions options(Map<String, String> values) {
    ReadingOptions all = this;
    for (Map.Entry<String, String> option : values.entrySet()) {
      all = all.option(option.getKey(), option.getValue());
    }
    return all;
  }

  /** The form in which the input gives distances; empty for points. */
  public Optional<MatrixForm> distances() {
    return MatrixForm.named(input.format());
  }

  /** Refuses options that do not go together in an analysis. */
  public void check() {
    rows.check();
    if (!rows.equals(RowOptions.NONE) && distances().isPresent()) {
      throw new BadInputException(
          "Given distances have no columns, and their points are named by number. Leave out --id and --delay.");
    }
    if (input.transpose() && distances().filter(form -> form != MatrixForm.EDGE_LIST).isPresent()) {
      throw new BadInputException(
          "A distance matrix is the same either way round. Leave out --transpose.");
    }
  }

  /** Refuses what a sketch cannot keep. */
  public void checkForSketch() {
    if (distances().isPresent()) {
      throw new BadInputException("Given distances have no sketch. Give points.");
    }
    if (!rows.equals(RowOptions.NONE)) {
      throw new BadInputException(
          "A sketch keeps neither the ids nor the order of its rows. Leave out --id and --delay.");
    }
  }

  /** The options that make points of some rows as a run made its own, for labelling them. */
  public ReadingOptions like(Run run) {
    Embedding series = run.embedding();
    if (rows.delay() > 0 || rows.lag() > 0 || (rows.orderBy() != null && series == null)) {
      throw new BadInputException(
          "The run decides whether rows are a series, and their --delay and --lag. Leave those out.");
    }
    if (run.settings().isOfMatrix()) {
      return this;
    }
    List<String> columns = series == null ? run.columns() : series.columns();
    // A run of version 0.1.0 took its columns in their order, whatever their names.
    boolean byName = run.settings().isGeographic() && !ColumnNames.isLongitudeFirst(columns);
    return new ReadingOptions(
        input
            .withColumns(input.columns().isEmpty() ? columns : input.columns())
            .withGroupBy(input.groupBy().isEmpty() ? run.keyColumns() : input.groupBy())
            .withGeographic(byName),
        series == null
            ? RowOptions.NONE
            : new RowOptions(
                null,
                series.delay(),
                series.lag(),
                Objects.requireNonNullElse(rows.orderBy(), series.orderBy())),
        partitions,
        listener,
        cells);
  }

  private static boolean isTrue(String flag, String value) {
    return Range.words("true", "false").parse(flag, value).equals("true");
  }
}
