package dev.extenso.builtins.io;

import dev.extenso.rules.Origin;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** A stream to write to. A byte is written as the character with its value. */
public final class Output extends Stream {
  private final Writer writer;
  private final @Nullable SeekableByteChannel file;

  /**
   * For standard error: the stream to flush before each write, so that the two keep their order.
   */
  private final @Nullable Output follows;

  Output(int id, Writer writer, @Nullable Output follows) {
    super(id, Origin.text("append"));
    this.writer = writer;
    this.file = null;
    this.follows = follows;
  }

  Output(int id, Origin origin, SeekableByteChannel file) {
    super(id, origin);
    this.writer =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(file), origin.encoding().charset()));
    this.file = file;
    this.follows = null;
  }

  /** The highest code point that can be written. */
  int highest() {
    return origin.encoding().highest();
  }

  public void write(String text) {
    int highest = highest();
    for (int i = 0; i < text.length(); i++) {
      Oversight.pace(i);
      char c = text.charAt(i);
      if (c > highest) {
        throw PrologError.representation("encoding");
      }
      if (!Character.isLowSurrogate(c)) {
        count(c);
      }
    }
    try {
      if (follows != null) {
        follows.flush();
      }
      writer.write(newline == Newline.DOS ? text.replace("\n", "\r\n") : text);
      if (follows != null
          || buffering == Buffering.FALSE
          || (buffering == Buffering.LINE && text.indexOf('\n') >= 0)) {
        writer.flush();
      }
    } catch (IOException failure) {
      throw failed("write", failure);
    }
  }

  public void flush() {
    try {
      writer.flush();
    } catch (IOException failure) {
      throw failed("write", failure);
    }
  }

  @Override
  long offset() throws IOException {
    if (file == null) {
      return characters();
    }
    writer.flush();
    return file.position();
  }

  @Override
  void seek(long offset) throws IOException {
    if (file != null) {
      writer.flush();
      file.position(offset);
    }
  }

  @Override
  void release() throws IOException {
    writer.close();
  }
}
