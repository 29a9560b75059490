package dev.extenso.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object that was read, with typed access to its members; also the writing of replies. */
record Json(Map<String, Object> members) {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(16).build())
          .build();

  /** Throws a {@link Refusal} unless the bytes are one object. */
  static Json read(byte[] bytes) {
    try (JsonParser parser = FACTORY.createParser(bytes)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        Json object = object(parser);
        if (parser.nextToken() == null) {
          return object;
        }
      }
      throw Refusal.malformed("it is not one JSON object");
    } catch (IOException e) {
      throw Refusal.malformed("it is not JSON");
    }
  }

  private static Json object(JsonParser parser) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        members.put(name, value(parser));
      }
    }
    return new Json(members);
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  /** A string; empty if the member is absent. */
  String text(String name) {
    if (members.getOrDefault(name, "") instanceof String text) {
      return text;
    }
    throw Refusal.malformed(name + " is not text");
  }

  /** A whole number from {@code least} to {@code most}. */
  int number(String name, int least, int most) {
    if (members.get(name) instanceof Integer number && least <= number && number <= most) {
      return number;
    }
    throw Refusal.malformed(name + " is not a whole number from " + least + " to " + most);
  }

  /** An array of objects; empty if the member is absent. */
  List<Json> objects(String name) {
    if (members.getOrDefault(name, List.of()) instanceof List<?> items
        && items.stream().allMatch(Json.class::isInstance)) {
      return items.stream().map(Json.class::cast).toList();
    }
    throw Refusal.malformed(name + " is not an array of objects");
  }

  /** Maps, lists, integers and truth values as themselves, and anything else as its text. */
  static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      write(value, out);
    }
    return bytes.toByteArray();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Integer || value instanceof Long) {
      out.writeNumber(((Number) value).longValue());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else {
      out.writeString(value.toString());
    }
  }
}
