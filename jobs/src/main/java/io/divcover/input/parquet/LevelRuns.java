package io.divcover.input.parquet;

import static io.divcover.input.parquet.PageStream.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Decodes levels in Parquet's hybrid of repeated and bit-packed runs. Its own decoder gives one
 * level at a time, which for long vectors costs more than reading their numbers.
 */
final class LevelRuns {
  private LevelRuns() {}

  /**
   * Fills the start of an array with levels, and returns how many of them are the highest.
   *
   * @param highest at least 1, and below 128
   */
  static int decode(ByteBuffer bytes, int highest, byte[] levels, int count) throws IOException {
    ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes);
    int width = BytesUtils.getWidthFromMaxInt(highest);
    int found = 0;
    for (int at = 0; at < count; ) {
      require(in.available() > 0, "a page ends before its levels do");
      int header = BytesUtils.readUnsignedVarInt(in);
      boolean packed = (header & 1) == 1;
      int end = (int) Math.min(count, at + (header >>> 1) * (packed ? 8L : 1L));
      if (packed) {
        found += unpack(in, width, highest, levels, at, end);
      } else {
        int level = in.read();
        Arrays.fill(levels, at, end, (byte) level);
        found += level == highest ? end - at : 0;
      }
      at = end;
    }
    return found;
  }

  /** Levels are packed from the lowest bit of each byte up. */
  private static int unpack(
      ByteBufferInputStream in, int width, int highest, byte[] levels, int from, int to)
      throws IOException {
    int found = 0;
    for (int at = from, bits = 0, held = 0; at < to; at++) {
      if (held < width) {
        bits |= in.read() << held;
        held += Byte.SIZE;
      }
      levels[at] = (byte) (bits & ((1 << width) - 1));
      found += levels[at] == highest ? 1 : 0;
      bits >>>= width;
      held -= width;
    }
    return found;
  }
}
