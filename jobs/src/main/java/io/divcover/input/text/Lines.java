package io.divcover.input.text;

import io.divcover.input.files.InputFile;
import io.divcover.limits.LimitException;
import io.divcover.limits.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/**
 * A cursor over lines that end in LF, CRLF or CR, each a range of one reused buffer. A line belongs
 * to the split in which it starts. Internal.
 */
public final class Lines implements Closeable {
  /** The length of a byte-order mark in UTF-8. */
  public static final int MARK_BYTES = 3;

  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final String name;
  private final long first;
  private final long limit;
  private final int longest;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private long bufferOffset;
  private int filled;
  private boolean drained;
  private int start;
  private int end;
  private int following;
  private long number;
  private int joined;
  private int ownLength;
  private int ownSpan;

  /** All the lines of a stream. */
  public Lines(InputStream in, String name) {
    this(in, name, Limits.LINE_BYTES);
  }

  /** The same, with another limit on the bytes of a line. */
  Lines(InputStream in, String name, int longest) {
    this(in, name, 0, Long.MAX_VALUE, longest);
  }

  private Lines(InputStream in, String name, long first, long limit, int longest) {
    this.longest = longest;
    this.in = in;
    this.name = name;
    this.first = first;
    this.limit = limit;
    bufferOffset = Math.max(0, first - 1);
  }

  /** The lines that start from one byte up to another. Only plain text can start past byte 0. */
  static Lines of(InputFile file, Encoding encoding, long from, long to, Configuration hadoop)
      throws IOException {
    InputStream in = from == 0 ? encoding.open(file, hadoop) : file.stream(hadoop, from - 1);
    return new Lines(in, file.name(), from, to, Limits.LINE_BYTES);
  }

  /** Moves to the next line; false at the end. */
  public boolean next() throws IOException {
    if (bufferOffset + following < first) {
      scan(); // the rest of a line that belongs to the split before
    }
    start = following;
    number += joined;
    joined = 0;
    if (bufferOffset + start >= limit || !scan()) {
      return false;
    }
    number++;
    ownLength = end - start;
    ownSpan = following - start;
    return true;
  }

  /** Makes the next line part of this one, line end and all; false if there is none. */
  boolean join() throws IOException {
    boolean found = following - start < Limits.LINE_BYTES / 2 && scan();
    joined += found ? 1 : 0;
    return found;
  }

  /** Joins lines until one holds a character; false if {@code most} lines go by without it. */
  boolean joinThrough(char wanted, int most) throws IOException {
    int from = end - start;
    while (joined < most && join()) {
      for (int i = start + from; i < end; i++) {
        if (buffer[i] == wanted) {
          return true;
        }
      }
      from = end - start;
    }
    return false;
  }

  /** Undoes the joins, so that those lines are read again. */
  void unjoin() {
    end = start + ownLength;
    following = start + ownSpan;
    joined = 0;
  }

  /** How many lines were joined to this one. */
  int joined() {
    return joined;
  }

  /** Whether a joined line belongs to the next split. */
  boolean joinedPastLimit() {
    int last = end;
    while (last > start && buffer[last - 1] != '\n' && buffer[last - 1] != '\r') {
      last--;
    }
    return bufferOffset + last >= limit;
  }

  byte[] bytes() {
    return buffer;
  }

  /** Where the line's content starts in {@link #bytes}: after a byte-order mark. */
  int from() {
    return startsWithMark(buffer, start, end) ? start + MARK_BYTES : start;
  }

  public static boolean startsWithMark(byte[] bytes, int from, int to) {
    return to - from >= MARK_BYTES
        && bytes[from] == (byte) 0xEF
        && bytes[from + 1] == (byte) 0xBB
        && bytes[from + 2] == (byte) 0xBF;
  }

  int to() {
    return end;
  }

  /** The line as text. */
  public String text() {
    return Encoding.text(buffer, from(), end);
  }

  /** Whether a line end follows the line, as it does unless that is the last. */
  boolean hasEnd() {
    return following > end;
  }

  /** Whether the line holds nothing but white space. */
  public boolean isBlank() {
    return contentStart() == end;
  }

  /** Whether the line starts with a character, after any white space. */
  public boolean startsWith(char wanted) {
    int i = contentStart();
    return i < end && buffer[i] == wanted;
  }

  private int contentStart() {
    int i = from();
    while (i < end && Fields.isSpace(buffer[i])) {
      i++;
    }
    return i;
  }

  /** The line's number, from 1 at the start of the split. */
  public long number() {
    return number;
  }

  /** The byte of the stream at which the line starts. */
  public long offset() {
    return bufferOffset + start;
  }

  /** The byte of the stream at which the next line starts. */
  public long nextOffset() {
    return bufferOffset + following;
  }

  /** The file and the line, as far as a task can know it. */
  public String place() {
    return first == 0 ? name + " line " + number : name + ", the line at byte " + offset();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean scan() throws IOException {
    int i = lineEnd(following);
    // One byte beyond the end must be in view, to tell CR from CRLF.
    while (i >= filled - 1 && !drained) {
      checkLength(i);
      i = lineEnd(i - refill());
    }
    checkLength(i);
    if (following == filled) {
      return false;
    }
    end = i;
    boolean pair = i + 1 < filled && buffer[i] == '\r' && buffer[i + 1] == '\n';
    following = Math.min(filled, i + (pair ? 2 : 1));
    return true;
  }

  private int lineEnd(int from) {
    byte[] bytes = buffer;
    int to = filled;
    for (int i = from; i < to; i++) {
      if (bytes[i] <= '\r' && (bytes[i] == '\n' || bytes[i] == '\r')) {
        return i;
      }
    }
    return to;
  }

  private void checkLength(int lineEnd) {
    if (lineEnd - start > longest) {
      number++;
      throw new LimitException(
          "%s is longer than the limit of %s bytes. Put one point on each line."
              .formatted(place(), Limits.count(longest)));
    }
  }

  /** Reads more, and returns how far the buffer's content moved down. */
  private int refill() throws IOException {
    int shift = start;
    if (shift > 0) {
      System.arraycopy(buffer, shift, buffer, 0, filled - shift);
    }
    bufferOffset += shift;
    filled -= shift;
    following -= shift;
    end -= shift;
    start = 0;
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, (int) Math.min(2L * filled, longest + BUFFER_BYTES));
    }
    int read = in.read(buffer, filled, buffer.length - filled);
    drained = read < 0;
    filled += Math.max(0, read);
    return shift;
  }
}
