package dev.extenso.cli;

import java.util.ArrayList;
import java.util.List;

/** Splits a command into words as a POSIX shell does, without expanding anything. */
final class Words {
  private Words() {}

  static List<String> split(String line) {
    return pipeline(line, false).get(0);
  }

  /** The commands between the unquoted bars. */
  static List<List<String>> pipeline(String line) {
    return pipeline(line, true);
  }

  private static List<List<String>> pipeline(String line, boolean bars) {
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    char quote = 0;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : ' ';
      if (quote == 0 && (Character.isWhitespace(c) || (bars && c == '|'))) {
        if (word != null) {
          words.add(word.toString());
          word = null;
        }
        if (c == '|') {
          commands.add(words);
          words = new ArrayList<>();
        }
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (c == quote || (quote == 0 && (c == '\'' || c == '"'))) {
        quote = quote == 0 ? c : 0;
      } else if (c == '\\'
          && i + 1 < line.length()
          && (quote == 0 || (quote == '"' && "\"\\".indexOf(line.charAt(i + 1)) >= 0))) {
        word.append(line.charAt(++i));
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw new IllegalArgumentException("a quote is not closed in: " + line);
    }
    commands.add(words);
    return commands;
  }
}
