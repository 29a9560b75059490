package dev.extenso.cli.analysis;

import java.util.ArrayDeque;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds comments in a text whose lines end with LF. */
final class Comments {
  private Comments() {}

  /**
   * The comment that ends on the line before a clause, without its marks; or empty. An empty line
   * may come between them if the comment starts with the predicate's name, as in PlDoc.
   */
  static String above(String text, int clause, String name) {
    int end = clause - 1;
    while (end >= 0 && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end--;
    }
    if (end < 0 || text.charAt(end) != '\n') {
      return "";
    }
    if (end == 0 || text.charAt(end - 1) != '\n') {
      return endingAt(text, end);
    }
    String apart = endingAt(text, end - 1);
    return apart.matches("(?s)" + Pattern.quote(name) + "([(/ ].*)?") ? apart : "";
  }

  private static String endingAt(String text, int lineEnd) {
    int end = lineEnd;
    if (line(text, end).strip().endsWith("*/")) {
      int close = text.lastIndexOf("*/", end);
      int open = text.lastIndexOf("/*", close - 2);
      return open < 0 || !line(text, open).isBlank()
          ? ""
          : text.substring(open + 2, close)
              .lines()
              .map(line -> line.replaceFirst("^\\s*\\*+", "").strip())
              .collect(Collectors.joining("\n"))
              .strip();
    }
    ArrayDeque<String> lines = new ArrayDeque<>();
    for (;
        end >= 0 && line(text, end).strip().startsWith("%");
        end -= line(text, end).length() + 1) {
      lines.push(line(text, end).replaceFirst("^\\s*%+!?", ""));
    }
    return String.join("\n", lines).stripIndent().strip();
  }

  private static String line(String text, int end) {
    return text.substring(text.lastIndexOf('\n', end - 1) + 1, end);
  }

  /** Whether an offset is in a comment or in quotes, reading from a place that is in neither. */
  static boolean hide(String text, int from, int offset) {
    for (int at = from; at < offset; ) {
      char c = text.charAt(at);
      int end = at + 1;
      if (c == '%') {
        end = after(text, "\n", at);
      } else if (text.startsWith("/*", at)) {
        end = after(text, "*/", at + 2);
      } else if (text.startsWith("0'", at)
          && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))) {
        end = at + (text.startsWith("\\", at + 2) || text.startsWith("''", at + 2) ? 4 : 3);
      } else if (c == '"'
          || c == '`'
          || (c == '\'' && (at == 0 || !Character.isDigit(text.charAt(at - 1))))) {
        while (end < text.length() && text.charAt(end) != c && text.charAt(end) != '\n') {
          end += text.charAt(end) == '\\' ? 2 : 1;
        }
        end++;
      }
      if (end > offset) {
        return true;
      }
      at = end;
    }
    return false;
  }

  private static int after(String text, String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() + 1 : found + mark.length();
  }
}
