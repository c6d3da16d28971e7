package io.divcover.input.parquet;

import static io.divcover.input.parquet.PageStream.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Decodes the pages of a column of numbers, or of lists of them, into arrays with an entry for each
 * number, null or empty list. Plain doubles and floats are copied in bulk. Parquet's library
 * decodes the rest.
 */
final class NumberPages {
  /** The entry of a null: a NaN that no arithmetic makes. */
  static final double NULL = Double.longBitsToDouble(0x7FF8_0000_D1FC_0FE2L);

  double[] values = {};

  /** In place of the values, for a column of keys: a double cannot hold every whole number. */
  Long[] keys = {};

  /** The repetition levels: 0 where a row starts. */
  byte[] repetitions = {};

  /** The definition levels, which say how much of a nested value is there. */
  byte[] definitions = {};

  private final PageStream pages;
  private final boolean ofKeys;
  private ColumnDescriptor column;
  private long entriesLeft;
  private Dictionary dictionary;

  NumberPages(PageStream pages, boolean ofKeys) {
    this.ofKeys = ofKeys;
    this.pages = pages;
  }

  /** Starts on the chunk that the stream has just opened. */
  void open(ColumnDescriptor newColumn, long entries) {
    column = newColumn;
    entriesLeft = entries;
    dictionary = null;
  }

  /** Decodes the next page that has entries, and returns their number; 0 at the chunk's end. */
  int next() throws IOException {
    int count = 0;
    while (count == 0 && entriesLeft > 0) {
      PageHeader header = pages.next();
      if (header.isSetDictionary_page_header()) {
        Encoding encoding = encoding(header.getDictionary_page_header().getEncoding());
        int size = header.getDictionary_page_header().getNum_values();
        ByteBuffer bytes = pages.rest(true);
        require(size <= bytes.remaining(), "a dictionary is longer than its page");
        dictionary =
            encoding.initDictionary(
                column, new DictionaryPage(BytesInput.from(bytes), size, encoding));
      } else if (header.isSetData_page_header()) {
        count = decode(header.getData_page_header());
      } else if (header.isSetData_page_header_v2()) {
        count = decode(header.getData_page_header_v2());
      }
    }
    return count;
  }

  private int decode(DataPageHeader header) throws IOException {
    int count = claim(header.getNum_values());
    ByteBufferInputStream bytes = ByteBufferInputStream.wrap(pages.rest(true));
    Encoding repeated = encoding(header.getRepetition_level_encoding());
    Encoding defined = encoding(header.getDefinition_level_encoding());
    levels(bytes, repeated, ValuesType.REPETITION_LEVEL, count);
    int present = levels(bytes, defined, ValuesType.DEFINITION_LEVEL, count);
    numbers(bytes, encoding(header.getEncoding()), present, count);
    return count;
  }

  private int decode(DataPageHeaderV2 header) throws IOException {
    int count = claim(header.getNum_values());
    runs(pages.take(header.getRepetition_levels_byte_length()), ValuesType.REPETITION_LEVEL, count);
    ByteBuffer defined = pages.take(header.getDefinition_levels_byte_length());
    int present = runs(defined, ValuesType.DEFINITION_LEVEL, count);
    ByteBuffer bytes = pages.rest(header.isIs_compressed());
    numbers(ByteBufferInputStream.wrap(bytes), encoding(header.getEncoding()), present, count);
    return count;
  }

  private int claim(int count) {
    require(count >= 0 && count <= entriesLeft, "a page has more values than its column");
    entriesLeft -= count;
    if (values.length < count) {
      values = new double[count];
      keys = new Long[ofKeys ? count : 0];
      repetitions = new byte[count];
      definitions = new byte[count];
    }
    return count;
  }

  /** Reads the levels of a version 1 page, and returns how many are the highest. */
  private int levels(ByteBufferInputStream bytes, Encoding encoding, ValuesType kind, int count)
      throws IOException {
    if (highest(kind) == 0 || encoding == Encoding.RLE) {
      int length = highest(kind) == 0 ? 0 : BytesUtils.readIntLittleEndian(bytes);
      return runs(bytes.slice(length), kind, count);
    }
    ValuesReader reader = encoding.getValuesReader(column, kind);
    reader.initFromPage(count, bytes);
    byte[] levels = levelsOf(kind);
    int found = 0;
    for (int i = 0; i < count; i++) {
      levels[i] = (byte) reader.readInteger();
      found += levels[i] == highest(kind) ? 1 : 0;
    }
    return found;
  }

  /** The same for levels that are run-length encoded. */
  private int runs(ByteBuffer bytes, ValuesType kind, int count) throws IOException {
    if (highest(kind) == 0) {
      Arrays.fill(levelsOf(kind), 0, count, (byte) 0);
      return count;
    }
    return LevelRuns.decode(bytes, highest(kind), levelsOf(kind), count);
  }

  /** Decodes the numbers that are present, and spreads them over the entries. */
  private void numbers(ByteBufferInputStream bytes, Encoding encoding, int present, int count)
      throws IOException {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    if (ofKeys) {
      keys(present == 0 ? null : reader(bytes, encoding, count), type, count);
      return;
    }
    if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.DOUBLE) {
      plain(bytes, present, Double.BYTES).asDoubleBuffer().get(values, 0, present);
    } else if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.FLOAT) {
      ByteBuffer floats = plain(bytes, present, Float.BYTES);
      for (int i = 0; i < present; i++) {
        values[i] = floats.getFloat(floats.position() + i * Float.BYTES);
      }
    } else if (present > 0) {
      DoubleSupplier decoder = decoder(reader(bytes, encoding, count), type);
      for (int i = 0; i < present; i++) {
        values[i] = decoder.getAsDouble();
      }
    }
    for (int entry = count, left = present; entry > left; entry--) {
      boolean there = definitions[entry - 1] == column.getMaxDefinitionLevel();
      values[entry - 1] = there ? values[--left] : NULL;
    }
  }

  private static ByteBuffer plain(ByteBufferInputStream bytes, int count, int width)
      throws IOException {
    require(count <= bytes.available() / width, "a page ends before its values do");
    return bytes.slice(count * width).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void keys(ValuesReader reader, PrimitiveTypeName type, int count) {
    for (int entry = 0; entry < count; entry++) {
      if (definitions[entry] < column.getMaxDefinitionLevel()) {
        keys[entry] = null;
      } else {
        keys[entry] = type == PrimitiveTypeName.INT32 ? reader.readInteger() : reader.readLong();
      }
    }
  }

  private ValuesReader reader(ByteBufferInputStream bytes, Encoding encoding, int count)
      throws IOException {
    require(dictionary != null || !encoding.usesDictionary(), "a page lacks its dictionary");
    ValuesReader reader =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(count, bytes);
    return reader;
  }

  private static DoubleSupplier decoder(ValuesReader reader, PrimitiveTypeName type) {
    return switch (type) {
      case DOUBLE -> reader::readDouble;
      case FLOAT -> reader::readFloat;
      case INT32 -> reader::readInteger;
      default -> () -> (double) reader.readLong();
    };
  }

  private int highest(ValuesType kind) {
    return kind == ValuesType.REPETITION_LEVEL
        ? column.getMaxRepetitionLevel()
        : column.getMaxDefinitionLevel();
  }

  private byte[] levelsOf(ValuesType kind) {
    return kind == ValuesType.REPETITION_LEVEL ? repetitions : definitions;
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
