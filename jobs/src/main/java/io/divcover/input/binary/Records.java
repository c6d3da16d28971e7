package io.divcover.input.binary;

import io.divcover.input.scan.InputColumn;
import io.divcover.input.scan.InputFile;
import io.divcover.input.scan.Partitions;
import io.divcover.input.scan.Rows;
import io.divcover.input.scan.Selection;
import io.divcover.input.scan.Split;
import io.divcover.input.scan.Wording;
import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;

/**
 * The records of a file. They are known to lie within it.
 *
 * @param fields one for each column
 * @param start the byte at which they start
 * @param stride the bytes of one record
 */
record Records(
    InputFile file,
    List<InputColumn> columns,
    List<Field> fields,
    long start,
    long count,
    int stride,
    Order order)
    implements Contents, Serializable {

  /**
   * The order of the bytes.
   *
   * @param byColumn whether all values of one field come before those of the next
   */
  record Order(boolean bigEndian, boolean byColumn) implements Serializable {}

  Records {
    if (count < 0 || start > file.size() || count > (file.size() - start) / stride) {
      throw new BadInputException(
          "%s is cut off: its header promises %s of %s from byte %s, but the file has %s. Copy or"
                  .formatted(
                      file.name(),
                      count < 0 ? Long.toUnsignedString(count) : Wording.counted(count, "point"),
                      Wording.counted(stride, "byte"),
                      Limits.count(start),
                      Wording.counted(file.size(), "byte"))
              + " export it again.");
    }
  }

  /** The bytes of the file after the last record. */
  long rest() {
    return file.size() - start - count * stride;
  }

  @Override
  public boolean fitsDouble(int column) {
    Field field = fields.get(column);
    return field instanceof Field.Plain plain
        ? plain.type() != ValueType.INT64 && plain.type() != ValueType.UINT64
        : !(field instanceof Field.Text);
  }

  @Override
  public List<Split> splits(Selection selection, Partitions partitions) {
    long pieces = partitions.pieces(count * stride);
    long step = (count + pieces - 1) / pieces;
    return LongStream.iterate(0, first -> first < count, first -> first + step)
        .<Split>mapToObj(first -> new Range(this, selection, first, Math.min(count, first + step)))
        .toList();
  }

  /** The records from one number up to another. */
  record Range(Records records, Selection selection, long from, long to) implements Split {
    @Override
    public InputFile file() {
      return records.file();
    }

    @Override
    public long bytes() {
      return (to - from) * records.stride();
    }

    @Override
    public Rows open(Configuration hadoop) {
      return new RecordRows(this, hadoop);
    }
  }
}
