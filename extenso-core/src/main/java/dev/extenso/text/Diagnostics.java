package dev.extenso.text;

/** Renders diagnostics for a terminal. */
public final class Diagnostics {
  /** The most characters shown of one line. */
  private static final int WIDTH = 120;

  /** How many of those come before the place, when the start of the line is cut off. */
  private static final int LEAD = 60;

  private static final int TAB = 4;
  private static final String CUT = "...";

  private Diagnostics() {}

  /** The message, each place with its line and carets, and the advice. Ends with a line end. */
  public static String render(SourceDiagnostic diagnostic) {
    StringBuilder out = new StringBuilder();
    place(out, diagnostic.span(), diagnostic.isError() ? "error" : "warning", diagnostic.message());
    for (SourceDiagnostic.Note note : diagnostic.notes()) {
      place(out, note.span(), "note", note.message());
    }
    String help = diagnostic.help();
    if (help != null) {
      out.append("help: ").append(help.replace("\n", "\n      ")).append('\n');
    }
    return out.toString();
  }

  private static void place(StringBuilder out, Span span, String label, String message) {
    out.append(span).append(": ").append(label).append(": ").append(message).append('\n');
    if (!span.source().text().isEmpty()) {
      excerpt(out, span);
    }
  }

  private static void excerpt(StringBuilder out, Span span) {
    Source source = span.source();
    String text = source.text();
    int start = Math.min(span.start(), text.length());
    int line = source.line(start);
    int first = source.lineStart(line);
    int last = source.lineEnd(line);
    boolean cutStart = last - first > WIDTH && start - first > WIDTH - LEAD / 2;
    int from = cutStart ? boundary(text, start - LEAD) : first;
    int to = last - from > WIDTH ? boundary(text, from + WIDTH) : last;

    StringBuilder shown = new StringBuilder(cutStart ? CUT : "");
    int column = shown.length();
    int indent = column;
    int carets = 0;
    for (int at = from; at < to; at += Character.charCount(text.codePointAt(at))) {
      int width = show(shown, text.codePointAt(at), column);
      column += width;
      if (at < start) {
        indent += width;
      } else if (at < span.end()) {
        carets += width;
      }
    }
    String number = "  " + line;
    out.append(number).append(" | ").append(shown).append(to < last ? CUT : "").append('\n');
    out.append(" ".repeat(number.length())).append(" | ").append(" ".repeat(indent));
    out.append("^".repeat(Math.max(carets, 1))).append('\n');
  }

  private static int boundary(String text, int offset) {
    return Character.isLowSurrogate(text.charAt(offset)) ? offset - 1 : offset;
  }

  /** Appends a character in a form that cannot disturb a terminal; returns its width there. */
  private static int show(StringBuilder shown, int c, int column) {
    if (c == '\t') {
      int width = TAB - column % TAB;
      shown.append(" ".repeat(width));
      return width;
    }
    int type = Character.getType(c);
    if (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE) {
      shown.append('\uFFFD');
      return 1;
    }
    shown.appendCodePoint(c);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    return isWide(c) ? 2 : 1;
  }

  /** East Asian scripts and emoji take two cells. */
  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x1FAFF)
        || (c >= 0x20000 && c <= 0x3FFFD);
  }
}
