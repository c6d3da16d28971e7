package io.divcover.store;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * A column of 64-bit numbers that are close to their neighbours, stored without loss: as their
 * differences, with each of the eight bytes in a zlib stream of its own. See {@code
 * docs/formats.md}.
 */
final class DeltaColumn {
  /** A long stream is compressed only if that shrinks so many bytes from its middle. */
  private static final int PROBED = 4096;

  private DeltaColumn() {}

  /** The bits of a double as a number that grows with it. Applied twice, it changes nothing. */
  static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  static byte[] encode(long[] values) {
    byte[][] planes = new byte[Long.BYTES][values.length];
    long previous = 0;
    for (int i = 0; i < values.length; i++) {
      long difference = values[i] - previous;
      long zigzag = (difference << 1) ^ (difference >> 63);
      previous = values[i];
      for (int plane = 0; plane < Long.BYTES; plane++) {
        planes[plane][i] = (byte) (zigzag >>> (Byte.SIZE * plane));
      }
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] plane : planes) {
      boolean shrinks =
          plane.length <= PROBED
              || deflated(plane, (plane.length - PROBED) / 2, PROBED, true).length < 0.98 * PROBED;
      out.writeBytes(deflated(plane, 0, plane.length, shrinks));
    }
    return out.toByteArray();
  }

  /** Reads so many numbers, and moves the buffer past them. */
  static long[] decode(ByteBuffer in, int count) {
    long[] values = new long[count];
    // With room to spare, the inflater goes on to the end of its stream.
    byte[] plane = new byte[count + 1];
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(in);
        if (inflater.inflate(plane) != count || !inflater.finished()) {
          throw new IllegalArgumentException("a column has the wrong length");
        }
      } catch (DataFormatException e) {
        throw new IllegalArgumentException("a column cannot be unpacked", e);
      } finally {
        inflater.end();
      }
      for (int i = 0; i < count; i++) {
        values[i] |= (plane[i] & 0xFFL) << shift;
      }
    }
    long previous = 0;
    for (int i = 0; i < count; i++) {
      previous += (values[i] >>> 1) ^ -(values[i] & 1);
      values[i] = previous;
    }
    return values;
  }

  private static byte[] deflated(byte[] bytes, int from, int length, boolean compresses) {
    Deflater deflater = new Deflater(compresses ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
    try {
      // Nothing here repeats but single bytes, and looking for longer matches is slow.
      deflater.setStrategy(Deflater.HUFFMAN_ONLY);
      deflater.setInput(bytes, from, length);
      deflater.finish();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] chunk = new byte[Math.min(length, 1 << 16) + 64];
      while (!deflater.finished()) {
        out.write(chunk, 0, deflater.deflate(chunk));
      }
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
