package dev.extenso.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table under a heading. */
final class MarkdownTable {
  private final String title;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  MarkdownTable(String title, List<String> header) {
    this.title = title;
    this.header = header;
  }

  void add(List<String> row) {
    rows.add(row);
  }

  void print() {
    if (rows.isEmpty()) {
      return;
    }
    System.out.printf("%n### %s%n%n", title);
    print(header);
    print(header.stream().map(cell -> "---").toList());
    rows.forEach(MarkdownTable::print);
    System.out.println();
  }

  private static void print(List<String> row) {
    System.out.println("| " + String.join(" | ", row) + " |");
  }

  /** What was not measured is NaN, and shows as a dash. */
  static String number(double value, int decimals, String unit) {
    return Double.isNaN(value)
        ? "-"
        : String.format(Locale.ROOT, "%." + decimals + "f", value) + unit;
  }

  static String ratio(double value) {
    return number(value, 2, "x");
  }
}
