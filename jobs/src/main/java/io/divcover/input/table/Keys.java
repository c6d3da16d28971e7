package io.divcover.input.table;

import io.divcover.input.parquet.ColumnMeaning;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/** Turns a column of keys into text, so that different values never get the same text. */
final class Keys {
  private static final long BILLION = 1_000_000_000;
  private static final String HEXADECIMAL = "\\x";
  private static final Set<Scalar.Type> WHOLE =
      Set.of(Scalar.Type.LONG, Scalar.Type.INTEGER, Scalar.Type.SHORT, Scalar.Type.BYTE);

  private Keys() {}

  /** How a leaf is {@link #read}: as the whole numbers that it holds, or else as text. */
  static Scalar.Type typeOf(Leaf leaf) {
    return Scalar.of(leaf.type())
        .map(Scalar::type)
        .filter(type -> WHOLE.contains(type) && leaf.meaning().isEmpty())
        .orElse(Scalar.Type.STRING);
  }

  /** What Spark is asked for. It hands over whole batches only of columns that it need not cast. */
  static Column read(Leaf leaf) {
    return typeOf(leaf) == Scalar.Type.STRING ? text(leaf) : leaf.expression().get();
  }

  /** A leaf of single values as text. */
  static Column text(Leaf leaf) {
    Column value = leaf.expression().get();
    ColumnMeaning meaning = leaf.meaning().orElse(null);
    if (meaning == ColumnMeaning.NANOSECONDS && leaf.type().equals(DataTypes.LongType)) {
      return apply(Keys::timestamp, value);
    }
    if (leaf.type().equals(DataTypes.BinaryType)) {
      return meaning == ColumnMeaning.UUID ? apply(Keys::uuid, value) : apply(Keys::bytes, value);
    }
    return leaf.type() instanceof StringType ? value : value.cast(DataTypes.StringType);
  }

  private static <T> Column apply(UDF1<T, String> format, Column value) {
    UDF1<T, String> orNull = key -> key == null ? null : format.call(key);
    return functions.udf(orNull, DataTypes.StringType).apply(value);
  }

  /** As Spark prints its own timestamps, with up to nine decimals. */
  private static String timestamp(Long nanoseconds) {
    return LocalDateTime.ofEpochSecond(
            Math.floorDiv(nanoseconds, BILLION),
            (int) Math.floorMod(nanoseconds, BILLION),
            ZoneOffset.UTC)
        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .replace('T', ' ');
  }

  private static String uuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return new UUID(halves.getLong(), halves.getLong()).toString();
  }

  /** Bytes that are printable UTF-8 stay as they read. Decoding any others would merge them. */
  private static String bytes(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean printable = text.chars().noneMatch(c -> c == 0xFFFD || Character.isISOControl(c));
    return printable && !text.startsWith(HEXADECIMAL)
        ? text
        : HEXADECIMAL + HexFormat.of().formatHex(bytes);
  }
}
