package dev.extenso.cli.repl;

import dev.extenso.syntax.Chars;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor when to wait for another line, and which word to complete. */
final class EntryParser implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    // An empty line ends any entry, so that an unclosed quote is no trap.
    if (context == ParseContext.ACCEPT_LINE && !line.endsWith("\n") && !Entries.isComplete(line)) {
      throw new EOFError(-1, cursor, "no full stop yet");
    }
    boolean spaced = ReplCompleter.wantsFile(line) || ReplCompleter.wantsCommand(line, cursor);
    int start = cursor;
    while (start > 0
        && (spaced
            ? !Character.isWhitespace(line.charAt(start - 1))
            : Chars.isAlphanumeric(line.charAt(start - 1)))) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, cursor));
  }

  /** Nothing is escaped: a backslash is an operator. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
