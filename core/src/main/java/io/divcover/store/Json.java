package io.divcover.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An object of a stored JSON file. A field that is missing or of the wrong kind is an {@link
 * IllegalArgumentException}; one that is unknown is passed over, so a format can grow.
 */
record Json(JsonNode node) {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Only readers pay for loading the mapper. */
  private static final class Trees {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }

  static JsonGenerator writer(OutputStream out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  static void writeTexts(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  static void writeWholes(JsonGenerator json, String name, long[] values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }

  static void writeNumbers(JsonGenerator json, String name, double[] values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }

  static void writeRows(JsonGenerator json, String name, double[][] rows) throws IOException {
    json.writeArrayFieldStart(name);
    for (double[] row : rows) {
      json.writeArray(row, 0, row.length);
    }
    json.writeEndArray();
  }

  /** Finds a file's version without assuming anything else about its format. */
  static int formatVersion(InputStream in) throws IOException {
    try (JsonParser parser = start(in)) {
      for (String name; (name = parser.nextFieldName()) != null; parser.skipChildren()) {
        if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT && name.equals("formatVersion")) {
          return parser.getIntValue();
        }
      }
    }
    throw new IllegalArgumentException("it has no formatVersion");
  }

  /** Reads a file, handing over its groups one at a time instead of keeping them. */
  static Json read(InputStream in, Consumer<Json> groups) throws IOException {
    ObjectNode root = Trees.MAPPER.createObjectNode();
    try (JsonParser parser = start(in)) {
      for (String name; (name = parser.nextFieldName()) != null; ) {
        if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("groups")) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            groups.accept(new Json(Trees.MAPPER.readTree(parser)));
          }
        } else {
          root.set(name, Trees.MAPPER.readTree(parser));
        }
      }
    }
    return new Json(root);
  }

  boolean has(String name) {
    return node.has(name);
  }

  String text(String name) {
    return field(name, JsonNode::isTextual).textValue();
  }

  long count(String name) {
    return field(name, value -> isCount(value) && value.canConvertToLong()).longValue();
  }

  int whole(String name) {
    return field(name, Json::isWhole).intValue();
  }

  double number(String name) {
    return field(name, Json::isNumber).asDouble();
  }

  boolean isTrue(String name) {
    return field(name, JsonNode::isBoolean).booleanValue();
  }

  Json object(String name) {
    return new Json(field(name, JsonNode::isObject));
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    node.fieldNames().forEachRemaining(names::add);
    return names;
  }

  List<String> texts(String name) {
    return list(name, JsonNode::isTextual, JsonNode::textValue);
  }

  /** The values of a group's key columns, any of which may be null. */
  List<String> keys() {
    return list("keys", key -> key.isTextual() || key.isNull(), JsonNode::textValue);
  }

  int[] wholes(String name) {
    return list(name, Json::isWhole, item -> item).stream().mapToInt(JsonNode::intValue).toArray();
  }

  /** Whole numbers that may be negative. */
  int[] integers(String name) {
    return list(name, JsonNode::isInt, item -> item).stream()
        .mapToInt(JsonNode::intValue)
        .toArray();
  }

  long[] counts(String name) {
    return list(name, Json::isCount, item -> item).stream()
        .mapToLong(JsonNode::longValue)
        .toArray();
  }

  double[] numbers(String name) {
    return list(name, Json::isNumber, item -> item).stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  /** An array of arrays of numbers. */
  double[][] rows(String name) {
    return list(name, JsonNode::isArray, row -> row).stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToDouble(i -> checked(name, row.get(i), JsonNode::isNumber).asDouble())
                    .toArray())
        .toArray(double[][]::new);
  }

  List<Json> objects(String name) {
    return list(name, JsonNode::isObject, Json::new);
  }

  private <T> List<T> list(String name, Predicate<JsonNode> kind, Function<JsonNode, T> convert) {
    List<T> items = new ArrayList<>();
    for (JsonNode item : field(name, JsonNode::isArray)) {
      items.add(convert.apply(checked(name, item, kind)));
    }
    return Collections.unmodifiableList(items);
  }

  private JsonNode field(String name, Predicate<JsonNode> kind) {
    return checked(name, node.path(name), kind);
  }

  private static JsonNode checked(String name, JsonNode value, Predicate<JsonNode> kind) {
    if (!kind.test(value)) {
      String fault = value.isMissingNode() ? "is missing" : "has a wrong value";
      throw new IllegalArgumentException("\"" + name + "\" " + fault);
    }
    return value;
  }

  private static boolean isCount(JsonNode value) {
    return value.isIntegralNumber() && value.longValue() >= 0;
  }

  private static boolean isWhole(JsonNode value) {
    return isCount(value) && value.canConvertToInt();
  }

  /** JSON has no infinity, so Jackson writes it as text. */
  private static boolean isNumber(JsonNode value) {
    return value.isNumber() || "Infinity".equals(value.textValue());
  }

  private static JsonParser start(InputStream in) throws IOException {
    JsonParser parser = FACTORY.createParser(in);
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException("it is not a JSON object");
    }
    return parser;
  }
}
