package io.divcover.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Values on their way to or from Python, which are read in the order in which they were written.
 * Python's {@code _packet.py} has the same layout. Internal.
 *
 * <p>Every number takes 8 bytes, in little-endian order. An array starts with its length. A list of
 * texts is the array of their lengths in bytes, with -1 for null, and then their UTF-8.
 */
public final class Packet {
  /** Long arrays are copied in pieces, so that a packet can be larger than one Java array. */
  private static final int NUMBERS_IN_PIECE = 1 << 15;

  private final Deque<ByteBuffer> pieces = new ArrayDeque<>();
  private long size;

  Packet() {}

  /** A packet that starts with these bytes. */
  public Packet(byte[] bytes) {
    append(bytes);
  }

  /** Adds bytes at the end. */
  public void append(byte[] bytes) {
    pieces.add(ByteBuffer.wrap(bytes));
    size += bytes.length;
  }

  /** The bytes that have not been read. */
  long size() {
    return size;
  }

  /** Removes so many bytes from the front. */
  byte[] take(int count) {
    byte[] bytes = new byte[count];
    for (int at = 0; at < count; ) {
      ByteBuffer first = pieces.element();
      int some = Math.min(count - at, first.remaining());
      first.get(bytes, at, some);
      at += some;
      if (!first.hasRemaining()) {
        pieces.remove();
      }
    }
    size -= count;
    return bytes;
  }

  /** Removes all the bytes. */
  byte[] takeAll() {
    return take(Math.toIntExact(size));
  }

  Packet putBytes(byte[] bytes) {
    putWhole(bytes.length).append(bytes);
    return this;
  }

  Packet putWhole(long value) {
    append(filled(1, bytes -> bytes.putLong(value)));
    return this;
  }

  Packet putWholes(long... values) {
    putWhole(values.length);
    append(filled(values.length, bytes -> bytes.asLongBuffer().put(values)));
    return this;
  }

  Packet putNumbers(double... values) {
    putWhole(values.length);
    for (int from = 0; from < values.length; ) {
      int count = Math.min(NUMBERS_IN_PIECE, values.length - from);
      int first = from;
      append(filled(count, bytes -> bytes.asDoubleBuffer().put(values, first, count)));
      from += count;
    }
    return this;
  }

  Packet putTexts(List<String> texts) {
    List<byte[]> encoded =
        texts.stream()
            .map(text -> text == null ? null : text.getBytes(StandardCharsets.UTF_8))
            .toList();
    putWholes(encoded.stream().mapToLong(bytes -> bytes == null ? -1 : bytes.length).toArray());
    encoded.stream().filter(bytes -> bytes != null).forEach(this::append);
    return this;
  }

  int readWhole() {
    return Math.toIntExact(next(1).getLong());
  }

  long[] readWholes() {
    long[] values = new long[readWhole()];
    next(values.length).asLongBuffer().get(values);
    return values;
  }

  double[] readNumbers() {
    double[] values = new double[readWhole()];
    for (int from = 0; from < values.length; ) {
      int count = Math.min(NUMBERS_IN_PIECE, values.length - from);
      next(count).asDoubleBuffer().get(values, from, count);
      from += count;
    }
    return values;
  }

  /** Arrays of numbers: their lengths, with -1 for null, and then all their numbers. */
  double[][] readVectors() {
    long[] lengths = readWholes();
    readWhole();
    double[][] vectors = new double[lengths.length][];
    for (int row = 0; row < lengths.length; row++) {
      if (lengths[row] >= 0) {
        vectors[row] = new double[(int) lengths[row]];
        next(vectors[row].length).asDoubleBuffer().get(vectors[row]);
      }
    }
    return vectors;
  }

  List<String> readTexts() {
    List<String> texts = new ArrayList<>();
    for (long length : readWholes()) {
      texts.add(length < 0 ? null : new String(take((int) length), StandardCharsets.UTF_8));
    }
    return texts;
  }

  String readText() {
    return readTexts().get(0);
  }

  /** Options by their flags, from texts that hold a flag and its value in turn. */
  Map<String, String> readOptions() {
    List<String> texts = readTexts();
    Map<String, String> options = new LinkedHashMap<>();
    for (int at = 0; at < texts.size(); at += 2) {
      options.put(texts.get(at), texts.get(at + 1));
    }
    return options;
  }

  private ByteBuffer next(int numbers) {
    return ByteBuffer.wrap(take(Math.multiplyExact(numbers, Long.BYTES)))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] filled(int numbers, Consumer<ByteBuffer> write) {
    byte[] bytes = new byte[Math.multiplyExact(numbers, Long.BYTES)];
    write.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    return bytes;
  }
}
