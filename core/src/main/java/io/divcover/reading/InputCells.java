package io.divcover.reading;

import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.method.CellOptions;
import io.divcover.method.SharedOptions;
import io.divcover.rows.FrameCells;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Puts a run in the periodic cells that its input states, unless its settings say otherwise.
 * Internal.
 */
public final class InputCells {
  private InputCells() {}

  /**
   * The settings with the first frame's cell, and with a rule that gives each group its own.
   *
   * @param cells null if the input states none
   */
  public static Settings applied(
      Settings given, FrameCells cells, List<String> keyColumns, Consumer<String> notices) {
    double[] first =
        cells == null
            ? null
            : cells.all().stream().filter(cell -> cell.length > 0).findFirst().orElse(null);
    if (first == null || given.isGiven(CellOptions.CELL) || given.isGiven(CellOptions.PERIODIC)) {
      return given;
    }
    if (!takesCell(given)) {
      notices.accept(
          "The input's periodic cell is not used. Only barcode and alpha take it, on every point and with the Euclidean metric.");
      return given;
    }
    boolean varies = cells.all().stream().anyMatch(cell -> !Arrays.equals(cell, first));
    boolean byFrame = keyColumns.contains(FrameCells.FRAME) || keyColumns.contains(FrameCells.FILE);
    if (cells.all().stream().anyMatch(cell -> cell.length == 0) || (varies && !byFrame)) {
      throw new BadInputException(
          (byFrame
                  ? "Only some frames have a periodic cell."
                  : "The files are one cloud, but their periodic cells differ.")
              + " Pass one --cell for all, or --cell none.");
    }
    notices.accept(
        "Took the periodic cell %s. Pass --cell none for open space."
            .formatted(varies ? "of each frame from the input" : "from the input"));
    Settings shared = with(given, first);
    try {
      shared.check();
    } catch (BadInputException e) {
      throw new BadInputException(
          "The input's periodic cell cannot be used. Pass another with --cell, or --cell none.", e);
    }
    List<String> columns = List.copyOf(keyColumns);
    return varies ? shared.withGroups((own, keys) -> with(own, cells.of(columns, keys))) : shared;
  }

  private static boolean takesCell(Settings given) {
    return given.method().options().contains(CellOptions.CELL)
        && given.get(SharedOptions.METRIC).equals("euclidean")
        && !given.isProjected()
        && !given.choices().given().containsKey("landmarks")
        && !Boolean.FALSE.equals(given.choices().given().get("exact"));
  }

  private static Settings with(Settings settings, double[] cell) {
    return settings.option(CellOptions.CELL.flag(), CellOptions.text(cell));
  }
}
