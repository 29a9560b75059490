package dev.extenso.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a data file as it streams by. Every line ends in {@code \n}, the last too, and no line
 * holds a NUL. A file that is not UTF-16 or UTF-32 is read line by line as UTF-8 if it can be and
 * as Windows-1252 if not, since a file edited in two programs has lines of both kinds.
 */
final class DecodedText extends Reader {
  /** The most characters in a line, and in a cell. */
  static final int LONGEST = 1 << 26;

  private static final int BLOCK = 1 << 16;

  /** A line of more bytes is decoded in pieces. */
  private static final int PIECE = 1 << 20;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  /** The bytes cannot be read as text. */
  static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1L;
    final long line;

    Unreadable(long line, String reason) {
      super(reason);
      this.line = line;
    }
  }

  private final InputStream in;
  private final CharsetDecoder decoder;
  private ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
  private CharBuffer chars = CharBuffer.allocate(BLOCK + 1).flip();
  private boolean drained;
  private boolean finished;
  private char previous = '\n';
  private long line = 1;
  private long firstLegacyLine;
  private final boolean marked;
  private long lineLength;
  private long longestLine = LONGEST;
  private final boolean declared;

  /**
   * @param charset the encoding, or null to tell it from the bytes
   */
  DecodedText(InputStream in, @Nullable Charset charset) throws IOException {
    this.in = in;
    refill();
    declared = charset != null;
    decoder = (charset != null ? charset : Encodings.detect(bytes)).newDecoder();
    marked = bytes.position() > 0;
  }

  /** Lifts the limit on lines, for a reader that does not take them one at a time. */
  DecodedText withAnyLines() {
    longestLine = Long.MAX_VALUE;
    return this;
  }

  /** Reads on until it can tell whether the text is surely Unicode. Plain ASCII is not. */
  boolean provesUnicode() throws IOException {
    if (marked || !decoder.charset().equals(StandardCharsets.UTF_8)) {
      return true;
    }
    boolean beyondAscii = false;
    while (!finished && firstLegacyLine == 0) {
      decode();
      beyondAscii = beyondAscii || chars.chars().anyMatch(c -> c >= 0x80);
    }
    return beyondAscii && firstLegacyLine == 0;
  }

  /** The first line so far that was read as Windows-1252, or 0. */
  long firstLegacyLine() {
    return firstLegacyLine;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (finished) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void refill() throws IOException {
    bytes.compact();
    if (!bytes.hasRemaining()) {
      bytes = ByteBuffer.allocate(bytes.capacity() * 2).put(bytes.flip());
      chars = CharBuffer.allocate(bytes.capacity() + 1);
    }
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    drained = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  private void decode() throws IOException {
    if (!drained) {
      refill();
    }
    chars.clear();
    if (!declared && decoder.charset().equals(StandardCharsets.UTF_8)) {
      decodeLines();
    } else {
      CoderResult result = decoder.decode(bytes, chars, drained);
      tidy(0);
      if (result.isError()) {
        throw new Unreadable(
            line,
            declared
                ? "this line is not in the encoding " + decoder.charset()
                : "this " + decoder.charset() + " text is damaged or cut short");
      }
    }
    finished = drained;
    if (finished && previous != '\n' && previous != '\r') {
      chars.put('\n');
    }
    chars.flip();
  }

  private void decodeLines() throws Unreadable {
    byte[] array = bytes.array();
    int end = bytes.limit();
    while (!drained && end > bytes.position() && !endsLine(array[end - 1])) {
      end--;
    }
    int start = bytes.position();
    if (end == start && bytes.capacity() >= PIECE) {
      end = bytes.limit() - 1;
      for (int back = 0; back < 3 && (array[end] & 0xC0) == 0x80; back++) {
        end--;
      }
    }
    if (!appendUtf8(start, end)) {
      for (int at = start; at < end; at++) {
        if (endsLine(array[at]) || at == end - 1) {
          if (!appendUtf8(start, at + 1)) {
            appendLegacy(start, at + 1);
          }
          start = at + 1;
        }
      }
    }
    bytes.position(end);
  }

  private static boolean endsLine(byte b) {
    return b == '\n' || b == '\r';
  }

  private boolean appendUtf8(int start, int end) throws Unreadable {
    int from = chars.position();
    if (decoder.reset().decode(bytes.slice(start, end - start), chars, true).isError()) {
      chars.position(from);
      return false;
    }
    tidy(from);
    return true;
  }

  private void appendLegacy(int start, int end) throws Unreadable {
    int from = chars.position();
    chars.put(Encodings.repair(bytes.array(), start, end));
    firstLegacyLine = firstLegacyLine == 0 ? line : firstLegacyLine;
    tidy(from);
  }

  /** Unifies line ends and drops file marks, in place, in the characters just decoded. */
  private void tidy(int from) throws Unreadable {
    char[] array = chars.array();
    int end = chars.position();
    if (drained && end > from && array[end - 1] == DOS_END_OF_FILE) {
      end--;
    }
    int kept = from;
    for (int at = from; at < end; at++) {
      char c = array[at];
      if (c == '\r' || (c == '\n' && previous != '\r')) {
        array[kept++] = '\n';
        line++;
        lineLength = 0;
      } else if (c == 0) {
        throw new Unreadable(line, "this line holds a NUL byte, so it is not plain text");
      } else if (c == BYTE_ORDER_MARK && (previous == '\n' || previous == '\r')) {
        continue;
      } else if (c != '\n') {
        array[kept++] = c;
        if (++lineLength > longestLine) {
          throw new Unreadable(line, "this line is longer than the limit of 64 MB");
        }
      }
      previous = c;
    }
    chars.position(kept);
  }
}
