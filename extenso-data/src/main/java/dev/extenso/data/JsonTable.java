package dev.extenso.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON file as a table: a column for each key of its objects, or each place of its arrays. */
final class JsonTable {
  private final DataBytes input;
  private final JsonRecords.Layout layout;
  private final Report report;

  /** The position of each key. */
  private final Map<Object, Integer> keys = new HashMap<>();

  /** One for each column; empty unless the records are objects. */
  private final List<String> names = new ArrayList<>();

  private String shape = "";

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

  static DataTable read(DataBytes input, String sample, ReadOptions options, Report report)
      throws IOException {
    boolean namedLines = input.hasExtension("jsonl", "ndjson");
    return new JsonTable(input, JsonRecords.Layout.of(sample, namedLines), report).survey(options);
  }

  /** A choice among the keys can be made only when all are known, so it takes a pass of its own. */
  private DataTable survey(ReadOptions options) throws IOException {
    TableColumns growing = options.choices().isEmpty() ? columns(options) : null;
    DecodedText text = text("checking");
    try (JsonRecords records = new JsonRecords(text, layout, report)) {
      for (Object record = records.next(); record != null; record = records.next()) {
        if (fits(record, Report.Place.start(records.line()), growing) && growing != null) {
          growing.add(records.line(), cells(record));
        }
      }
    }
    if (report.hasErrors()) {
      throw report.rejection();
    } else if (names.isEmpty()) {
      throw report.rejectAsEmpty();
    }
    report.checkEncoding(text);
    TableColumns columns = growing != null ? growing : columns(options);
    if (growing == null) {
      try (RawRows records = new Pass("checking")) {
        columns.addAll(records);
      }
    }
    return columns.settle(Pass::new);
  }

  private TableColumns columns(ReadOptions options) {
    return new TableColumns(
        names, 1, null, (line, cell) -> Report.Place.start(line), options, report);
  }

  private DecodedText text(String verb) throws IOException {
    DecodedText text = input.open(verb);
    return layout == JsonRecords.Layout.LINES ? text : text.withAnyLines();
  }

  /** Whether a record has the shape of the first. Its new keys become columns. */
  private boolean fits(Object record, Report.Place place, @Nullable TableColumns growing) {
    boolean first = shape.isEmpty();
    shape = first ? shape(record) : shape;
    if (!shape.equals(shape(record))) {
      report.error(place, "this record is " + shape(record) + ", but the first is " + shape, null);
      return false;
    }
    int known = names.size();
    if (record instanceof Map<?, ?> members) {
      for (Object key : members.keySet()) {
        if (keys.putIfAbsent(key, names.size()) == null) {
          names.add(key.toString());
        }
      }
    } else if (first) {
      names.addAll(Collections.nCopies(record instanceof List<?> items ? items.size() : 1, ""));
    }
    if (names.size() > DelimitedRows.WIDEST) {
      throw report.reject(place, "this makes more than the limit of 16,384 columns", null);
    }
    for (int i = known; growing != null && i < names.size(); i++) {
      growing.extend(names.get(i));
      if (!first) {
        report.warn(
            place,
            "the key " + Report.quote(names.get(i)) + " is new here, and adds argument " + (i + 1),
            "records without a key get null in its place. --columns fixes the arguments.");
      }
    }
    return true;
  }

  private static String shape(Object record) {
    if (record instanceof List<?> items) {
      return "an array of " + Report.count(items.size(), "value");
    }
    return record instanceof Map ? "an object" : "a single value";
  }

  private @Nullable Object[] cells(Object record) throws IOException {
    @Nullable Object[] cells = new Object[names.size()];
    if (record instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        Integer position = keys.get(member.getKey());
        if (position == null) {
          throw DataTable.changed();
        }
        cells[position] = cell(member.getValue());
      }
    } else {
      List<?> items = record instanceof List<?> list ? list : List.of(record);
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(items.get(i));
      }
    }
    return cells;
  }

  private static @Nullable Object cell(Object value) {
    return value.equals(DataTable.NULL) ? null : value;
  }

  private final class Pass implements RawRows {
    private final Report faults = new Report(input.name(), input);
    private final JsonRecords records;

    Pass(String verb) throws IOException {
      records = new JsonRecords(text(verb), layout, faults);
    }

    @Override
    public @Nullable Object @Nullable [] next() throws IOException {
      Object record = records.next();
      if (faults.hasErrors() || (record != null && !shape.equals(shape(record)))) {
        throw DataTable.changed();
      }
      return record == null ? null : cells(record);
    }

    @Override
    public long line() {
      return records.line();
    }

    @Override
    public void close() throws IOException {
      records.close();
    }
  }
}
