package io.divcover.input.matrix;

import io.divcover.input.InputOptions;
import io.divcover.input.binary.NpyHeader;
import io.divcover.input.binary.Records;
import io.divcover.input.columns.Selection;
import io.divcover.input.files.InputFile;
import io.divcover.input.scan.Rows;
import io.divcover.limits.BadInputException;
import io.divcover.metric.DistanceMatrix;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** A distance matrix in a .npy file: square, or condensed. Internal. */
public final class NpyMatrix {
  private NpyMatrix() {}

  /** Reads it row by row. */
  public static DistanceMatrix read(InputFile file, MatrixForm form, Configuration hadoop)
      throws IOException {
    Records records = NpyHeader.read(file, hadoop);
    Selection all = Selection.of(file.name(), records.columns(), InputOptions.DEFAULT);
    int width = all.coordinates().length;
    long count = records.count();
    long points = (long) Math.ceil(Math.sqrt(2.0 * count));
    boolean triangle = width == 1 && points * (points - 1) / 2 == count && count > 0;
    boolean condensed = form == MatrixForm.CONDENSED_MATRIX;
    if (condensed ? !triangle : count != width) {
      MatrixForm other =
          triangle
              ? MatrixForm.CONDENSED_MATRIX
              : count == width
                  ? MatrixForm.DISTANCE_MATRIX
                  : width == 3 ? MatrixForm.EDGE_LIST : null;
      throw new BadInputException(
          "%s holds %s by %s numbers, not a %s matrix. %s"
              .formatted(
                  file.name(),
                  count,
                  width,
                  condensed ? "condensed" : "square",
                  other == null
                      ? "For points, leave out --format."
                      : "If it holds distances, pass --format " + other.format() + "."));
    }
    int size = condensed ? (int) Math.min(points, Integer.MAX_VALUE) : width;
    MatrixEntries entries = new MatrixEntries(file.name(), size, !condensed);
    double[] row = new double[size];
    try (Rows rows = new Records.Range(records, all, 0, count).open(hadoop)) {
      for (int i = 0; i < size; i++) {
        int first = condensed ? i + 1 : 0;
        for (int at = 0; at < size - first && rows.next(); at += width) {
          rows.read(row, at);
        }
        entries.putRow(i, first, row, size - first, 0);
      }
    }
    if (condensed) {
      form.checkOrder(file.name(), entries.matrix());
    }
    return entries.matrix();
  }
}
