package io.divcover.connect.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.divcover.rows.columns.InputColumn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A column of a {@link RemoteFrame}, or a field of a struct in one, which is named like
 * "position.x". Internal.
 *
 * @param sql the expression of its values
 * @param type Spark's name for the type of a value, or of an element of an array
 */
public record FrameLeaf(String name, String sql, Holds holds, String type) {
  /** What a leaf's value is. */
  public enum Holds {
    VALUE,
    ARRAY,
    /** An MLlib vector, as the struct that stores it. */
    VECTOR,
    /** A map, or an array of more than single values. */
    NESTED
  }

  private static final Pattern NUMBER =
      Pattern.compile("double|float|long|integer|short|byte|decimal.*");
  private static final Pattern TEXT = Pattern.compile("(string|char|varchar).*");
  private static final List<String> VECTOR_FIELDS = List.of("type", "size", "indices", "values");

  /** The leaves of a schema in Spark's JSON, in order. */
  public static List<FrameLeaf> of(String schema) {
    JsonNode fields;
    try {
      fields = new ObjectMapper().readTree(schema).get("fields");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<FrameLeaf> leaves = new ArrayList<>();
    for (int c = 0; c < fields.size(); c++) {
      String name = fields.get(c).get("name").asText();
      JsonNode type = fields.get(c).get("type");
      boolean isStored = type.has("sqlType");
      add(name, (isStored ? "u" : "c") + c, isStored ? type.get("sqlType") : type, leaves);
    }
    return leaves;
  }

  private static void add(String name, String sql, JsonNode type, List<FrameLeaf> leaves) {
    List<String> inner = new ArrayList<>();
    type.path("fields").forEach(field -> inner.add(field.get("name").asText()));
    if (type.isTextual()) {
      leaves.add(new FrameLeaf(name, sql, Holds.VALUE, type.asText()));
    } else if (type.path("elementType").isTextual()) {
      leaves.add(new FrameLeaf(name, sql, Holds.ARRAY, type.get("elementType").asText()));
    } else if (inner.equals(VECTOR_FIELDS)) {
      leaves.add(new FrameLeaf(name, sql, Holds.VECTOR, "double"));
    } else if (type.has("fields")) {
      for (int f = 0; f < inner.size(); f++) {
        String field = sql + ".`" + inner.get(f).replace("`", "``") + "`";
        add(name + "." + inner.get(f), field, type.get("fields").get(f).get("type"), leaves);
      }
    } else {
      leaves.add(new FrameLeaf(name, sql, Holds.NESTED, type.path("type").asText()));
    }
  }

  /** What it holds, as far as its type tells. */
  public InputColumn column() {
    if (!hasNumbers()) {
      return new InputColumn(
          name, type.equals("void") ? InputColumn.Kind.EMPTY : InputColumn.Kind.OTHER);
    }
    if (isText()) {
      return new InputColumn(name, InputColumn.Kind.TEXT);
    }
    return holds == Holds.VALUE
        ? InputColumn.numeric(name)
        : new InputColumn(name, InputColumn.Kind.ARRAY);
  }

  /** Whether it can give coordinates, which strings may spell. */
  public boolean hasNumbers() {
    return isText() || NUMBER.matcher(type).matches();
  }

  /** Whether its values or elements are strings. */
  public boolean isText() {
    return TEXT.matcher(type).matches();
  }

  /** Its type in a message. */
  public String typeName() {
    return holds == Holds.ARRAY ? "array<" + type + ">" : holds == Holds.VECTOR ? "vector" : type;
  }

  /**
   * Its values as a number, an array of numbers or a string. Floats stay floats, at half the size.
   */
  public String coordinates() {
    String number = type.equals("float") ? type : "double";
    return switch (holds) {
      case VALUE -> isText() ? text() : "CAST(%s AS %s)".formatted(sql, number);
      case VECTOR ->
          """
          IF(%1$s.size IS NULL OR %1$s.indices IS NULL, %1$s.values,
            transform(array_repeat(0D, %1$s.size),
              (zero, i) -> coalesce(get(%1$s.values, CAST(array_position(%1$s.indices, i) AS int) - 1), zero)))"""
              .formatted(sql);
      default ->
          isText()
              ? "transform(%s, x -> try_cast(x AS double))".formatted(sql)
              : "CAST(%s AS array<%s>)".formatted(sql, number);
    };
  }

  /** Its single values as a string. Bytes that are not printable are given in hexadecimal. */
  public String text() {
    String text = "CAST(%s AS string)".formatted(sql);
    return type.equals("binary")
        ? "IF(%s RLIKE %s, concat(%s, lower(hex(%s))), %1$s)"
            .formatted(text, literal("[\\p{Cc}\\x{FFFD}]|^\\\\x"), literal("\\x"), sql)
        : text;
  }

  /** The condition that its {@link #text} is exactly this one, which may be null. */
  public String is(String text) {
    return text == null
        ? sql + " IS NULL"
        : "CAST(%s AS binary) <=> %s".formatted(text(), bytes(text));
  }

  /** A string in SQL, in a form that needs no escapes. */
  private static String literal(String text) {
    return "CAST(%s AS string)".formatted(bytes(text));
  }

  private static String bytes(String text) {
    return "X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'";
  }
}
