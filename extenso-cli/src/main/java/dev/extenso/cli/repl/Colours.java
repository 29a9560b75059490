package dev.extenso.cli.repl;

import java.util.regex.Pattern;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours what is typed, the prompt and messages, or leaves all of them plain. */
record Colours(boolean enabled) implements Highlighter {
  private static final Pattern LABEL =
      Pattern.compile("(?m)^(\\S.*?:\\d+:\\d+: )?(error|warning|note|help):");

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    // The default shows what a search found, and makes control characters visible.
    if (!enabled
        || reader.getSearchTerm() != null
        || buffer.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
      return new DefaultHighlighter().highlight(reader, buffer);
    }
    AttributedStringBuilder text = new AttributedStringBuilder().tabs(4);
    for (Piece piece : Piece.split(buffer)) {
      text.append(piece.text(), style(piece.kind()));
    }
    return text.toAttributedString();
  }

  private static AttributedStyle style(Piece.Kind kind) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (kind) {
      case VARIABLE -> plain.foreground(AttributedStyle.CYAN);
      case NUMBER -> plain.foreground(AttributedStyle.MAGENTA);
      case QUOTED -> plain.foreground(AttributedStyle.GREEN);
      case COMMENT -> plain.faint();
      default -> plain;
    };
  }

  String bold(String text) {
    return enabled ? new AttributedString(text, AttributedStyle.BOLD).toAnsi() : text;
  }

  String message(String text) {
    return enabled ? LABEL.matcher(text).replaceAll(label -> "$1" + label(label.group(2))) : text;
  }

  private static String label(String word) {
    int colour =
        switch (word) {
          case "error" -> AttributedStyle.RED;
          case "warning" -> AttributedStyle.YELLOW;
          default -> AttributedStyle.CYAN;
        };
    return new AttributedString(word + ":", AttributedStyle.BOLD.foreground(colour)).toAnsi();
  }
}
