package io.divcover.input.binary;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** One value of a record, at a fixed offset in it. */
public sealed interface Field extends Serializable {
  int offset();

  int bytes();

  /** The value that stands at a position of the buffer; NaN if it is no number. */
  double read(ByteBuffer from, int at);

  String text(ByteBuffer from, int at);

  /** A number as it is. */
  record Plain(int offset, ValueType type) implements Field {
    @Override
    public int bytes() {
      return type.bytes();
    }

    @Override
    public double read(ByteBuffer from, int at) {
      return type.read(from, at);
    }

    @Override
    public String text(ByteBuffer from, int at) {
      return type.text(from, at);
    }
  }

  /** A coordinate of LAS: a 32-bit count of steps from an origin. */
  record Scaled(int offset, double step, double origin) implements Field {
    @Override
    public int bytes() {
      return Integer.BYTES;
    }

    @Override
    public double read(ByteBuffer from, int at) {
      return from.getInt(at) * step + origin;
    }

    @Override
    public String text(ByteBuffer from, int at) {
      return Double.toString(read(from, at));
    }
  }

  /** Some bits of one byte. */
  record Bits(int offset, int lowest, int count) implements Field {
    @Override
    public int bytes() {
      return 1;
    }

    @Override
    public double read(ByteBuffer from, int at) {
      return from.get(at) >> lowest & ((1 << count) - 1);
    }

    @Override
    public String text(ByteBuffer from, int at) {
      return Integer.toString((int) read(from, at));
    }
  }

  /** Text, padded with zeros. */
  record Text(int offset, int bytes, String charset) implements Field {
    @Override
    public double read(ByteBuffer from, int at) {
      return Double.NaN;
    }

    @Override
    public String text(ByteBuffer from, int at) {
      return Charset.forName(charset).decode(from.slice(at, bytes)).toString().replace("\0", "");
    }
  }
}
