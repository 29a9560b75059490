package dev.extenso.builtins.io;

import dev.extenso.rules.Origin;
import dev.extenso.term.PrologError;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stream of code points or bytes. It takes at most one from its source before it is asked to, so
 * a terminal can be shared with the interactive loop.
 */
final class Input extends Stream {
  static final int END = -1;
  private static final int NOTHING = -2;

  /** What a read after the end does. */
  enum EofAction {
    ERROR,
    EOF_CODE,
    RESET
  }

  private final Reader reader;
  private final @Nullable FileDecoder file;
  private int ahead = NOTHING;
  private long offsetOfAhead;
  private boolean afterReturn;
  EofAction eofAction = EofAction.EOF_CODE;
  boolean pastEnd;

  Input(int id, Reader reader) {
    super(id, Origin.text("read"));
    this.reader = reader;
    this.file = null;
  }

  Input(int id, Origin origin, FileDecoder file) {
    super(id, origin);
    this.reader = Reader.nullReader();
    this.file = file;
  }

  /** The bytes of its file; 0 if it has none, or that is a pipe. */
  long size() {
    try {
      return file == null || !Files.isRegularFile(Objects.requireNonNull(origin.file()))
          ? 0
          : file.size();
    } catch (IOException failure) {
      throw failed("read", failure);
    }
  }

  /** The next item without taking it, whether or not the end has been passed. */
  int look() {
    if (ahead == NOTHING) {
      try {
        offsetOfAhead = offset();
        ahead = file != null ? file.read(newline) : fromReader();
      } catch (IOException failure) {
        throw failed("read", failure);
      }
    }
    return ahead;
  }

  private int fromReader() throws IOException {
    int c = reader.read();
    if (c == '\n' && afterReturn) {
      c = reader.read();
    }
    afterReturn = c == '\r' && newline != Newline.POSIX;
    if (c >= 0 && Character.isHighSurrogate((char) c)) {
      int low = reader.read();
      return Character.isLowSurrogate((char) low)
          ? Character.toCodePoint((char) c, (char) low)
          : 0xFFFD;
    }
    return afterReturn ? '\n' : c;
  }

  int peek() {
    if (pastEnd && eofAction == EofAction.ERROR) {
      throw PrologError.permission("input", "past_end_of_stream", this);
    }
    return look();
  }

  int read() {
    int c = peek();
    if (c != END) {
      count(c);
    }
    pastEnd = c == END && eofAction != EofAction.RESET;
    ahead = pastEnd ? END : NOTHING;
    return c;
  }

  /** Whether the end comes next, as far as can be told without waiting for a terminal. */
  boolean knownAtEnd() {
    return (eofAction == EofAction.RESET && file == null ? ahead : look()) == END;
  }

  @Override
  long offset() {
    return file == null ? characters() : ahead == NOTHING ? file.offset() : offsetOfAhead;
  }

  @Override
  void seek(long offset) throws IOException {
    if (file != null) {
      file.seek(offset);
      ahead = NOTHING;
      pastEnd = false;
    }
  }

  @Override
  void release() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
