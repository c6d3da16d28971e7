package io.divcover.input.text;

import io.divcover.input.scan.InputFile;
import io.divcover.input.scan.MatrixEntries;
import io.divcover.input.scan.Wording;
import io.divcover.metric.DistanceMatrix;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;

/** A distance matrix in text: one pass for its shape, and one for its entries. Internal. */
public final class TextMatrix {
  /** Enough for two rows of the largest matrix. */
  private static final int SAMPLE_BYTES = 1 << 20;

  private TextMatrix() {}

  /** Reads it on the driver, holding only the lower triangle. */
  public static DistanceMatrix read(InputFile file, Configuration hadoop) throws IOException {
    String name = file.name();
    Encoding encoding = Encoding.of(file, hadoop);
    MatrixDialect dialect;
    try (InputStream in = encoding.open(file, hadoop)) {
      dialect = MatrixDialect.of(new FirstLines(name, in.readNBytes(SAMPLE_BYTES), false));
    }
    MatrixShape shape;
    try (MatrixTokens tokens = new MatrixTokens(encoding.open(file, hadoop), name, dialect)) {
      shape = MatrixShape.of(name, tokens, dialect);
    }
    dialect = shape.afterFirstLine() ? dialect.withoutFirstRow() : dialect;
    try (MatrixTokens tokens = new MatrixTokens(encoding.open(file, hadoop), name, dialect)) {
      return entries(name, tokens, shape);
    }
  }

  private static DistanceMatrix entries(String name, MatrixTokens tokens, MatrixShape shape)
      throws IOException {
    MatrixEntries entries =
        new MatrixEntries(name, shape.size(), shape.part() == MatrixShape.Part.FULL);
    double[] values = new double[shape.size()];
    for (int row = 0; row < shape.size(); row++) {
      int first = shape.first(row);
      int width = shape.width(row);
      long line = 0;
      for (int k = 0; k < width; k++) {
        // An upper triangle is often indented with empty fields.
        boolean indent = k == 0 && shape.part() == MatrixShape.Part.UPPER;
        if (!tokens.next() || (tokens.followsEmptyField() && !indent)) {
          throw entries.refusal(row, first + k, tokens.line(), Wording.MISSING);
        }
        values[k] = tokens.value();
        if (Double.isNaN(values[k])) {
          String problem = Wording.unusable(Wording.quote(tokens.text()), values[k]);
          throw entries.refusal(row, first + k, tokens.line(), problem);
        }
        line = k == 0 || line == tokens.line() ? tokens.line() : 0;
      }
      entries.putRow(row, first, values, width, line);
    }
    return entries.matrix();
  }
}
