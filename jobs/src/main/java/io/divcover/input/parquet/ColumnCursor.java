package io.divcover.input.parquet;

import static io.divcover.input.parquet.PageStream.require;

import io.divcover.rows.Wording;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.Type;

/** Reads the rows of one column into their places among a batch's coordinates or keys. */
final class ColumnCursor {
  private static final int NULL_LIST = -1;

  final NumberColumn column;
  private final PageStream stream;
  private final NumberPages page;

  /** For each row of the latest read, the length of its list. */
  private final int[] lengths;

  /** The definition level from which an entry is an element. One less is an empty list. */
  private int elementLevel;

  private int entries;
  private int entry;

  ColumnCursor(NumberColumn column, boolean ofKeys, int mostRows, CompressionCodecFactory codecs) {
    this.column = column;
    stream = new PageStream(codecs);
    page = new NumberPages(stream, ofKeys);
    lengths = new int[column.list() ? mostRows : 0];
  }

  /** Moves to a row group's chunk. */
  void open(
      FSDataInputStream file, ColumnDescriptor leaf, ColumnChunkMetaData chunk, int readAhead) {
    boolean optional = leaf.getPrimitiveType().isRepetition(Type.Repetition.OPTIONAL);
    elementLevel = leaf.getMaxDefinitionLevel() - (optional ? 1 : 0);
    stream.open(file, chunk, readAhead);
    page.open(leaf, chunk.getValueCount());
    entries = 0;
    entry = 0;
  }

  /** Writes rows to every {@code step}-th place, with NaN for what is unusable. */
  void read(int rows, double[] into, int at, int step) throws IOException {
    if (column.list()) {
      for (int row = 0; row < rows; row++) {
        lengths[row] = readList(into, at + row * step);
      }
    } else {
      for (int row = 0; row < rows; ) {
        row += readNumbers(rows - row, into, at + row * step, step);
      }
    }
  }

  /** Writes the rows of a column of keys to one place of each row's array. */
  void readKeys(int rows, Object[][] into, int at) throws IOException {
    for (int row = 0; row < rows; row++) {
      require(hasEntry(), "a column ends before its rows do");
      into[row][at] = page.keys[entry++];
    }
  }

  /** The length of the list in a row of the latest read; negative for null. */
  int length(int row) {
    return column.list() ? lengths[row] : 1;
  }

  /** What to call an unusable element of a row of the latest read. */
  String nameOf(int row, int element) {
    return length(row) == column.width() ? column.axes().get(element) : column.name();
  }

  /** Why that element, which was read as this value, is unusable. */
  String problem(int row, double value) {
    if (length(row) >= 0 && length(row) != column.width()) {
      return Wording.otherLength(length(row), column.width());
    }
    return Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits(NumberPages.NULL)
        ? Wording.MISSING
        : Wording.unusable(Double.toString(value), value);
  }

  private int readNumbers(int most, double[] into, int at, int step) throws IOException {
    require(hasEntry(), "a column ends before its rows do");
    int count = Math.min(most, entries - entry);
    double[] values = page.values;
    for (int i = 0, from = entry; i < count; i++) {
      into[at + i * step] = values[from + i];
    }
    entry += count;
    return count;
  }

  /** A list may go on in the next page. */
  private int readList(double[] into, int at) throws IOException {
    require(hasEntry(), "a column ends before its rows do");
    int level = page.definitions[entry];
    int length = 0;
    do {
      int end = entry + 1;
      for (byte[] levels = page.repetitions; end < entries && levels[end] != 0; ) {
        end++;
      }
      if (length + end - entry <= column.width()) {
        System.arraycopy(page.values, entry, into, at + length, end - entry);
      }
      length += end - entry;
      entry = end;
    } while (hasEntry() && page.repetitions[entry] != 0);
    if (level < elementLevel) {
      length = level < elementLevel - 1 ? NULL_LIST : 0;
    }
    if (length != column.width()) {
      into[at] = NumberPages.NULL;
    }
    return length;
  }

  private boolean hasEntry() throws IOException {
    if (entry == entries) {
      entries = page.next();
      entry = 0;
    }
    return entries > 0;
  }
}
