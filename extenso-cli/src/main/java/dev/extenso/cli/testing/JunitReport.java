package dev.extenso.cli.testing;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Outcomes as the XML that build servers read: a suite for each unit. It is written here because
 * the JDK's writer lets through characters that XML forbids, and loses line ends in attributes.
 */
final class JunitReport {
  private record Entry(TestOutcome outcome, long nanoseconds, String output) {}

  private final Map<String, List<Entry>> suites = new LinkedHashMap<>();

  void add(TestOutcome outcome, long nanoseconds, String output) {
    suites
        .computeIfAbsent(outcome.unit(), unit -> new ArrayList<>())
        .add(new Entry(outcome, nanoseconds, output));
  }

  void write(PrintWriter out) {
    out.println("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    out.println(
        "<testsuites" + totals(suites.values().stream().flatMap(List::stream).toList()) + ">");
    suites.forEach(
        (unit, entries) -> {
          out.println("  <testsuite" + attribute("name", unit) + totals(entries) + ">");
          entries.forEach(entry -> write(entry, out));
          out.println("  </testsuite>");
        });
    out.println("</testsuites>");
  }

  private static void write(Entry entry, PrintWriter out) {
    TestOutcome test = entry.outcome();
    List<String> children = new ArrayList<>();
    String kind = kind(test);
    if (!kind.isEmpty()) {
      children.add(
          element(kind, attribute("message", test.message()), test.isBad() ? test.report() : ""));
    }
    if (!entry.output().isEmpty()) {
      children.add(element("system-out", "", entry.output()));
    }
    if (kind.isEmpty() && !test.report().isEmpty()) {
      children.add(element("system-err", "", test.report()));
    }
    out.println(
        "    <testcase"
            + attribute("classname", test.unit())
            + attribute("name", test.name())
            + attribute("file", test.file())
            + attribute("line", test.line())
            + time(entry.nanoseconds())
            + (children.isEmpty() ? "/>" : ">"));
    if (!children.isEmpty()) {
      children.forEach(child -> out.println("      " + child));
      out.println("    </testcase>");
    }
  }

  /** The element that marks a test; none if it passed. */
  private static String kind(TestOutcome test) {
    return switch (test.status()) {
      case "passed" -> "";
      case "failed" -> "failure";
      case "error" -> "error";
      default -> "skipped";
    };
  }

  private static String totals(List<Entry> entries) {
    List<String> kinds = entries.stream().map(entry -> kind(entry.outcome())).toList();
    return attribute("tests", entries.size())
        + attribute("failures", Collections.frequency(kinds, "failure"))
        + attribute("errors", Collections.frequency(kinds, "error"))
        + attribute("skipped", Collections.frequency(kinds, "skipped"))
        + time(entries.stream().mapToLong(Entry::nanoseconds).sum());
  }

  private static String time(long nanoseconds) {
    return attribute("time", String.format(Locale.ROOT, "%.3f", nanoseconds / 1e9));
  }

  private static String element(String name, String attributes, String text) {
    String start = "<" + name + attributes;
    return text.isEmpty() ? start + "/>" : start + ">" + escape(text, false) + "</" + name + ">";
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + escape(value.toString(), true) + "\"";
  }

  /** A character that XML cannot hold in any form is spelled as in a quoted atom. */
  private static String escape(String text, boolean attribute) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean layout = c == '\n' || c == '\t';
      if (c == '<' || c == '>' || c == '&') {
        escaped.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else if (c == '\r' || (attribute && (layout || c == '"'))) {
        escaped.append("&#").append(c).append(';');
      } else if ((c < ' ' && !layout)
          || (c >= 0xD800 && c <= 0xDFFF)
          || c == 0xFFFE
          || c == 0xFFFF) {
        escaped.append("\\x").append(Integer.toHexString(c)).append('\\');
      } else {
        escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }
}
