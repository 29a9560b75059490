package dev.extenso.data;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How cells are set apart.
 *
 * @param quotes whether double quotes enclose cells, rather than being text
 * @param declared whether the first line is Excel's {@code sep=;}
 */
record Dialect(char separator, boolean quotes, boolean declared) {
  /** Ties go to the first: text holds commas far more often than semicolons or tabs. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  /** Picks the separator that gives the most rows of one width. */
  static Dialect detect(String sample, boolean namedTsv) throws IOException {
    int end = sample.indexOf('\n');
    String first = sample.substring(0, Math.max(end, 0)).replace("\"", "");
    if (first.length() >= 5
        && first.regionMatches(true, 0, "sep=", 0, 4)
        && first.substring(5).replace(first.charAt(4), ' ').isBlank()) {
      return new Dialect(first.charAt(4), true, true);
    }
    Dialect best = new Dialect(namedTsv ? '\t' : ',', true, false);
    if (namedTsv && sample.indexOf('\t') >= 0) {
      return best;
    }
    int most = 0;
    for (char separator : SEPARATORS) {
      Dialect candidate = new Dialect(separator, true, false);
      List<Row> rows = sample.indexOf(separator) < 0 ? List.of() : candidate.sample(sample);
      int agreeing = agreeing(rows);
      boolean unlikely = namedTsv || separator == '|';
      if (agreeing > most && (agreeing == rows.size() || !unlikely)) {
        best = candidate;
        most = agreeing;
      }
    }
    return best;
  }

  /** How many rows have the commonest width above one. */
  private static int agreeing(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int most = 0;
    for (Row row : rows) {
      if (row.width() > 1) {
        int count = counts.getOrDefault(row.width(), 0) + 1;
        counts.put(row.width(), count);
        most = Math.max(most, count);
      }
    }
    return most;
  }

  /** The first rows, up to any that is malformed. */
  List<Row> sample(String text) throws IOException {
    List<Row> sample = new ArrayList<>();
    try (DelimitedRows rows = new DelimitedRows(new StringReader(text), this)) {
      for (Row row = rows.next(); row != null && sample.size() < 100; row = rows.next()) {
        sample.add(row);
      }
      return sample;
    } catch (DelimitedRows.Malformed reportedByTheFullPass) {
      return sample;
    }
  }

  /** The start of a cell, or the end of the row's first line if the cell is not on it. */
  Report.Place place(long line, int cell) {
    return new Report.Place(line, text -> offset(text, cell));
  }

  private int offset(String line, int cell) {
    boolean quoted = false;
    int at = 0;
    for (int passed = 0; passed < cell && at < line.length(); at++) {
      quoted ^= quotes && line.charAt(at) == '"';
      passed += !quoted && line.charAt(at) == separator ? 1 : 0;
    }
    return at;
  }

  String separatorName() {
    return switch (separator) {
      case ',' -> "a comma";
      case ';' -> "a semicolon";
      case '\t' -> "a tab";
      default -> "\"" + separator + "\"";
    };
  }
}
