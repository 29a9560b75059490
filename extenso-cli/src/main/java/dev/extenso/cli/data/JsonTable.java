package dev.extenso.cli.data;

import dev.extenso.api.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON file as a table: a column for each key of its objects, or each place of its arrays. */
final class JsonTable implements DataTable {
  private final DataBytes input;
  private final JsonRecords.Layout layout;
  private final Report report;
  private final Set<Object> keys = new LinkedHashSet<>();
  private final Map<Object, Boolean> numeric = new HashMap<>();
  private final Set<Object> mixed = new HashSet<>();
  private String shape = "";
  private int width;

  private JsonTable(DataBytes input, JsonRecords.Layout layout, Report report) {
    this.input = input;
    this.layout = layout;
    this.report = report;
  }

  /** Whether a file is JSON, by its name or else by how it starts. */
  static boolean accepts(DataBytes input, String sample) {
    if (input.hasExtension("jsonl", "ndjson", "json")) {
      return true;
    }
    String start = sample.stripLeading();
    if (start.isEmpty() || (start.charAt(0) != '{' && start.charAt(0) != '[')) {
      return false;
    }
    String rest = start.substring(1).stripLeading();
    return start.charAt(0) == '{'
        ? rest.startsWith("\"")
        : !input.hasExtension("csv", "tsv")
            && !rest.isEmpty()
            && ("{[\"-0123456789".indexOf(rest.charAt(0)) >= 0
                || rest.startsWith("true")
                || rest.startsWith("false")
                || rest.startsWith("null"));
  }

  static DataTable read(DataBytes input, String sample, Report report) throws IOException {
    boolean namedLines = input.hasExtension("jsonl", "ndjson");
    JsonTable table = new JsonTable(input, JsonRecords.Layout.of(sample, namedLines), report);
    DecodedText text = input.open("checking");
    try (JsonRecords records = new JsonRecords(text, table.layout, report)) {
      for (Object record = records.next(); record != null; record = records.next()) {
        table.survey(record, Report.Place.start(records.line()));
      }
    }
    if (table.width == 0 && !report.hasErrors()) {
      throw report.rejectAsEmpty();
    }
    report.checkEncoding(text);
    return table;
  }

  private void survey(Object record, Report.Place place) {
    boolean first = shape.isEmpty();
    if (first) {
      shape = shape(record);
      width = record instanceof List<?> items ? items.size() : 1;
    }
    if (!shape.equals(shape(record))) {
      report.error(place, "this record is " + shape(record) + ", but the first is " + shape, null);
    } else if (record instanceof Map<?, ?> members) {
      for (Object key : members.keySet()) {
        if (keys.add(key) && !first) {
          report.warn(
              place,
              "the key "
                  + Report.quote(key.toString())
                  + " is new here, and adds argument "
                  + keys.size(),
              "records without a key get null in its place.");
        }
      }
      width = keys.size();
    }
    if (record instanceof Map<?, ?> members) {
      members.forEach((key, value) -> compare(key, value, place));
    }
    if (width > DelimitedRows.WIDEST) {
      throw report.reject(place, "this makes more than the limit of 16,384 columns", null);
    }
  }

  /** Warns once of a key that holds both numbers and strings, since "1" does not match 1. */
  private void compare(Object key, Object value, Report.Place place) {
    boolean number = value instanceof Number;
    if (number || (value instanceof String && !value.equals(NULL))) {
      Boolean before = numeric.putIfAbsent(key, number);
      if (before != null && before != number && mixed.add(key)) {
        report.warn(
            place,
            "the key " + Report.quote(key.toString()) + " holds both numbers and text",
            "text is read as an atom, even if it looks like a number.");
      }
    }
  }

  private static String shape(Object record) {
    if (record instanceof List<?> items) {
      return "an array of " + Report.count(items.size(), "value");
    }
    return record instanceof Map ? "an object" : "a single value";
  }

  @Override
  public int arity() {
    return width;
  }

  @Override
  public Cursor open() throws IOException {
    JsonRecords records = new JsonRecords(input.open("loading"), layout, report);
    return new Cursor() {
      @Override
      public @Nullable List<Object> next() throws IOException {
        Object record = records.next();
        if (report.hasErrors() || (record != null && !shape.equals(shape(record)))) {
          throw DataTable.changed();
        }
        return record == null ? null : tuple(record);
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private List<Object> tuple(Object record) {
    List<Object> tuple = new ArrayList<>(width);
    if (record instanceof Map<?, ?> members) {
      for (Object key : keys) {
        Object value = members.get(key);
        tuple.add(value == null ? NULL : value);
      }
    } else if (record instanceof List<?> items) {
      tuple.addAll(items);
    } else {
      tuple.add(record);
    }
    tuple.replaceAll(JsonTable::term);
    return tuple;
  }

  /** Replaces each nested object by {@code json([Key=Value, ...])}. */
  private static Object term(Object value) {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> parts.add(Value.compound("=", key, term(member))));
      return Value.compound("json", parts);
    } else if (value instanceof List<?> items) {
      items.forEach(item -> parts.add(term(item)));
      return parts;
    }
    return value;
  }
}
