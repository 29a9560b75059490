package dev.extenso.builtins.io;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open stream, which is also the term that stands for it. It counts what passes through. */
public abstract sealed class Stream extends Atomic permits Input, Output {
  /** What {@code open/4} was asked for. The file is null for other streams. */
  record Origin(@Nullable Path file, String mode, boolean binary, Encoding encoding) {
    boolean canReposition() {
      return file != null && !mode.equals("append");
    }

    static Origin text(String mode) {
      return new Origin(null, mode, false, Encoding.UTF8);
    }
  }

  /** A place in a stream. Lines count from 1, the rest from 0. */
  record Position(long characters, long line, long column, long bytes) {
    static final Functor FUNCTOR = Functor.of("$stream_position", 4);

    Term term() {
      return Struct.of(FUNCTOR, Int.of(characters), Int.of(line), Int.of(column), Int.of(bytes));
    }
  }

  private static final int TAB_STOP = 8;

  final int id;
  final Origin origin;
  boolean closed;
  Newline newline = Newline.DETECT;
  Buffering buffering = Buffering.FULL;
  long line = 1;
  private long characters;
  private int column;

  Stream(int id, Origin origin) {
    this.id = id;
    this.origin = origin;
  }

  /** How far along its line the stream is; 0 at the start of one. */
  public final int column() {
    return column;
  }

  /** The column after a character that was written at the given one. */
  static int columnAfter(int column, int c) {
    return switch (c) {
      case '\n', '\r' -> 0;
      case '\t' -> column + TAB_STOP - column % TAB_STOP;
      case '\b' -> Math.max(0, column - 1);
      default -> column + 1;
    };
  }

  final void count(int c) {
    characters++;
    line += c == '\n' ? 1 : 0;
    column = columnAfter(column, c);
  }

  final long characters() {
    return characters;
  }

  final Position position() {
    try {
      return new Position(characters, line, column, offset());
    } catch (IOException failure) {
      throw failed("seek", failure);
    }
  }

  final void moveTo(Position position) {
    try {
      seek(position.bytes);
    } catch (IOException failure) {
      throw failed("seek", failure);
    }
    characters = position.characters;
    line = position.line;
    column = (int) position.column;
  }

  /** The offset in bytes, for a file; else the number of characters. */
  abstract long offset() throws IOException;

  abstract void seek(long offset) throws IOException;

  abstract void release() throws IOException;

  final PrologError failed(String action, IOException failure) {
    return FileNames.error(Struct.of("io_error", Atom.of(action), this), failure);
  }

  @Override
  public final String toString() {
    return "<stream>(0x" + Integer.toHexString(id) + ")";
  }
}
