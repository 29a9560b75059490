package dev.extenso.data;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** Tells what a file is from its first bytes. */
final class Encodings {
  private Encodings() {}

  /**
   * The encoding. A UTF-8 byte-order mark is consumed, so that the first line can still fall back
   * to Windows-1252.
   *
   * @throws DecodedText.Unreadable for binary formats that people keep tables in
   */
  static Charset detect(ByteBuffer start) throws DecodedText.Unreadable {
    if (startsWith(start, 'P', 'K', 3, 4)) {
      throw new DecodedText.Unreadable(1, "this is a workbook or an archive, packed once more");
    } else if (startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new DecodedText.Unreadable(1, "this is an old .xls workbook, or one with a password");
    } else if (startsWith(start, 'P', 'A', 'R', '1', 0x15)) {
      throw new DecodedText.Unreadable(1, "this is a Parquet file, not text");
    } else if (startsWith(start, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(start, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(start, 0xFF, 0xFE) || zeroInMostPairs(start, 1)) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(start, 0xFE, 0xFF) || zeroInMostPairs(start, 0)) {
      return StandardCharsets.UTF_16BE;
    } else if (startsWith(start, 0xEF, 0xBB, 0xBF)) {
      start.position(3);
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(ByteBuffer bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.limit() || (bytes.get(i) & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 without a mark shows itself by the zero half of each ASCII character. */
  private static boolean zeroInMostPairs(ByteBuffer bytes, int half) {
    int pairs = Math.min(bytes.limit(), 4096) / 2;
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      zeros += bytes.get(2 * i + half) == 0 && bytes.get(2 * i + 1 - half) != 0 ? 1 : 0;
    }
    return zeros * 2 > pairs;
  }

  /**
   * Decodes a line that is not UTF-8 as Windows-1252. If most of its letters beyond ASCII are good
   * UTF-8, only the stray bytes are.
   */
  static String repair(byte[] bytes, int start, int end) {
    Charset windows = Charset.forName("windows-1252");
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes, start, end - start);
    CharBuffer mixed = CharBuffer.allocate(end - start);
    int strays = 0;
    while (utf8.decode(rest, mixed, true).isError()) {
      mixed.put(new String(new byte[] {rest.get()}, windows));
      strays++;
    }
    long beyondAscii = mixed.flip().chars().filter(c -> c >= 0x80).count();
    return beyondAscii >= 2L * strays
        ? mixed.toString()
        : new String(bytes, start, end - start, windows);
  }

  /** Joins letters and separate accents, so that text from macOS matches text that is typed. */
  static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
