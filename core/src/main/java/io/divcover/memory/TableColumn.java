package io.divcover.memory;

import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn.Kind;
import io.divcover.rows.columns.VectorColumn;
import io.divcover.rows.columns.VectorText;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A column of a {@link MemoryTable}. Internal.
 *
 * @param number gives NaN where a row has no number; null for a column of vectors
 * @param vector gives null where a row has no vector; null for a column without vectors
 * @param text gives a row's value as a key, or null where it is missing
 */
public record TableColumn(
    String name,
    Kind kind,
    IntToDoubleFunction number,
    IntFunction<double[]> vector,
    IntFunction<String> text) {
  private static final int SAMPLE_ROWS = 100;

  /** The same strings, taken for the vectors that they spell. */
  public TableColumn asVectors(Kind other) {
    return new TableColumn(
        name,
        other,
        null,
        row -> text.apply(row) == null ? null : VectorText.parse(text.apply(row)),
        text);
  }

  /** Counts the vectors in the first rows that have a value. */
  public VectorColumn sample(int rows) {
    VectorColumn vectors = new VectorColumn();
    int words = 0;
    for (int row = 0; row < rows && vectors.count() + words < SAMPLE_ROWS; row++) {
      if (text == null && vector.apply(row) != null) {
        vectors.add(vector.apply(row).length);
      } else if (text != null && text.apply(row) != null && !vectors.add(text.apply(row))) {
        words++;
      }
    }
    return vectors.count() > words ? vectors : new VectorColumn();
  }

  /** Writes so many coordinates of each row to every {@code step}-th place; NaN where unusable. */
  void read(int rows, int width, double[] into, int at, int step) {
    for (int row = 0; row < rows; row++) {
      int start = at + row * step;
      double[] values = vector == null ? null : vector.apply(row);
      if (vector == null) {
        into[start] = number.applyAsDouble(row);
      } else if (values != null && values.length == width) {
        System.arraycopy(values, 0, into, start, width);
      } else {
        Arrays.fill(into, start, start + width, Double.NaN);
      }
    }
  }

  /** Why an element of a row, which was read as this value, is no coordinate. */
  public String problem(int row, int width, int element, double value) {
    if (text == null ? vector.apply(row) == null : text.apply(row) == null) {
      return Wording.MISSING;
    }
    if (vector == null) {
      return Wording.unusable(
          kind == Kind.TEXT ? Wording.quote(text.apply(row)) : text.apply(row), value);
    }
    if (text != null) {
      return VectorColumn.problem(text.apply(row), width, element);
    }
    int length = vector.apply(row).length;
    return length == width
        ? Wording.unusable("its element " + element, value)
        : Wording.otherLength(length, width);
  }
}
