package dev.extenso.builtins.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;

/**
 * Reads a file's characters one at a time and knows the byte offset of each, which Java's readers
 * do not. Bytes that are not UTF-8 are read as Windows-1252, and CRLF and CR as a line feed.
 */
final class FileDecoder {
  private static final int BUFFER = 1 << 15;

  private final SeekableByteChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).flip();
  private Encoding encoding;
  private long offset;

  FileDecoder(SeekableByteChannel channel, Encoding encoding) {
    this.channel = channel;
    this.encoding = encoding;
  }

  /** Skips a byte-order mark, and returns the encoding to be used from here. */
  Encoding skipMark() throws IOException {
    if (peek(0) == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
      encoding = Encoding.UTF8;
      skip(3);
    } else if ((peek(0) == 0xFF && peek(1) == 0xFE) || (peek(0) == 0xFE && peek(1) == 0xFF)) {
      encoding = peek(0) == 0xFF ? Encoding.UTF16LE : Encoding.UTF16BE;
      skip(2);
    }
    return encoding;
  }

  long offset() {
    return offset;
  }

  void seek(long target) throws IOException {
    channel.position(target);
    buffer.limit(0);
    offset = target;
  }

  void close() throws IOException {
    channel.close();
  }

  /** The next code point, or -1 at the end. */
  int read(Newline newline) throws IOException {
    int width = encoding == Encoding.UTF16BE || encoding == Encoding.UTF16LE ? 2 : 1;
    int c = unit(width);
    if (c < 0) {
      return c;
    }
    skip(width);
    if (c == '\r' && encoding != Encoding.OCTET && newline != Newline.POSIX) {
      skip(unit(width) == '\n' ? width : 0);
      return '\n';
    }
    if (Character.isHighSurrogate((char) c) && Character.isLowSurrogate((char) unit(width))) {
      c = Character.toCodePoint((char) c, (char) unit(width));
      skip(width);
    }
    return c >= 0x80 && encoding == Encoding.UTF8 ? multibyte(c) : c;
  }

  long size() throws IOException {
    return channel.size();
  }

  private int multibyte(int lead) throws IOException {
    int more = lead > 0xF4 || lead < 0xC2 ? 0 : lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    int c = lead & (0x3F >> more);
    int valid = 0;
    while (valid < more && (peek(valid) & 0xC0) == 0x80) {
      c = (c << 6) | (peek(valid++) & 0x3F);
    }
    if (more == 0 || valid < more || c > Character.MAX_CODE_POINT) {
      return new String(new byte[] {(byte) lead}, Charset.forName("windows-1252")).charAt(0);
    }
    skip(more);
    return c;
  }

  private int unit(int width) throws IOException {
    if (width == 1 || peek(1) < 0) {
      return width == 1 ? peek(0) : -1;
    }
    return encoding == Encoding.UTF16BE ? (peek(0) << 8) | peek(1) : (peek(1) << 8) | peek(0);
  }

  private int peek(int ahead) throws IOException {
    while (buffer.remaining() <= ahead) {
      int count = channel.read(buffer.compact());
      buffer.flip();
      if (count < 0) {
        return -1;
      }
    }
    return buffer.get(buffer.position() + ahead) & 0xFF;
  }

  private void skip(int count) {
    buffer.position(buffer.position() + count);
    offset += count;
  }
}
