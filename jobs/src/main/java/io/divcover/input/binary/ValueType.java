package io.divcover.input.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How a number is stored, with NumPy's code for it. */
public enum ValueType {
  INT8("i1"),
  UINT8("u1"),
  INT16("i2"),
  UINT16("u2"),
  INT32("i4"),
  UINT32("u4"),
  INT64("i8"),
  UINT64("u8"),
  FLOAT16("f2"),
  FLOAT32("f4"),
  FLOAT64("f8");

  private final String code;

  ValueType(String code) {
    this.code = code;
  }

  public static Optional<ValueType> ofCode(String code) {
    String wanted = code.equals("b1") ? "u1" : code;
    return Arrays.stream(values()).filter(type -> type.code.equals(wanted)).findFirst();
  }

  public int bytes() {
    return code.charAt(1) - '0';
  }

  public double read(ByteBuffer from, int at) {
    return switch (this) {
      case INT8 -> from.get(at);
      case UINT8 -> Byte.toUnsignedInt(from.get(at));
      case INT16 -> from.getShort(at);
      case UINT16 -> Short.toUnsignedInt(from.getShort(at));
      case INT32 -> from.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> (double) from.getLong(at);
      case UINT64 -> unsigned(from.getLong(at));
      case FLOAT16 -> half(from.getShort(at));
      case FLOAT32 -> from.getFloat(at);
      case FLOAT64 -> from.getDouble(at);
    };
  }

  /** The value with all its digits, which a double could not hold for the widest integers. */
  String text(ByteBuffer from, int at) {
    return switch (this) {
      case INT64 -> Long.toString(from.getLong(at));
      case UINT64 -> Long.toUnsignedString(from.getLong(at));
      case FLOAT16, FLOAT32 -> Float.toString((float) read(from, at));
      case FLOAT64 -> Double.toString(read(from, at));
      default -> Long.toString((long) read(from, at));
    };
  }

  /** Halving keeps the lowest bit, so that the result is rounded only once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size;
    if (exponent == 0x1F) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}
