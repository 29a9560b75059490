package dev.extenso.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns files, as people save them, into sources. The locale plays no part. */
public final class Sources {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char DOS_END_OF_FILE = 0x1A;

  /** How much of a file is inspected to tell what kind of file it is. */
  private static final int SAMPLE = 4096;

  private Sources() {}

  /** The bytes are not text in any encoding that is read. */
  public static final class NotText extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String name;
    private final String reason;

    NotText(String name, String reason) {
      super(name + ": " + reason, null, false, false);
      this.name = name;
      this.reason = reason;
    }

    public SourceDiagnostic diagnostic() {
      return SourceDiagnostic.error(
          new Span(new Source(name, ""), 0, 0), reason, "save it as plain text, in UTF-8.");
    }
  }

  /**
   * Reads UTF-8, UTF-16, UTF-32 with a byte-order mark, or else Windows-1252.
   *
   * @throws NotText if the bytes are binary data
   */
  public static Source decode(String name, byte[] bytes) {
    String text = characters(name, bytes);
    if (!text.isEmpty() && text.charAt(text.length() - 1) == DOS_END_OF_FILE) {
      text = text.substring(0, text.length() - 1);
    }
    if (looksBinary(text)) {
      throw new NotText(name, "this is not a text file: it holds binary data");
    }
    return of(name, text);
  }

  /** A source of text that may have a byte-order mark, or CRLF or CR line ends. */
  public static Source of(String name, String text) {
    String body = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    if (body.indexOf('\r') >= 0) {
      body = body.replace("\r\n", "\n").replace('\r', '\n');
    }
    return new Source(name, body);
  }

  private static String characters(String name, byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return strictly(name, bytes, Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return strictly(name, bytes, StandardCharsets.UTF_16);
    }
    if (zeroInMostPairs(bytes, 1)) {
      return strictly(name, bytes, StandardCharsets.UTF_16LE);
    }
    if (zeroInMostPairs(bytes, 0)) {
      return strictly(name, bytes, StandardCharsets.UTF_16BE);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return mixed(bytes);
    }
  }

  /**
   * A file edited in two editors has lines of both kinds, so each line is UTF-8 if it can be and
   * Windows-1252 if not.
   */
  private static String mixed(byte[] bytes) {
    Charset windows = Charset.forName("windows-1252");
    StringBuilder text = new StringBuilder(bytes.length);
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    for (int end = start; end < bytes.length; end++) {
      if (bytes[end] == '\n' || bytes[end] == '\r' || end == bytes.length - 1) {
        int length = end + 1 - start;
        String line = new String(bytes, start, length, StandardCharsets.UTF_8);
        text.append(
            line.indexOf(REPLACEMENT) < 0 ? line : new String(bytes, start, length, windows));
        start = end + 1;
      }
    }
    return text.toString();
  }

  private static String strictly(String name, byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException damaged) {
      throw new NotText(
          name, "this file starts like " + charset.name() + " text, but is damaged or cut short");
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 without a mark shows itself by the zero half of each ASCII character. */
  private static boolean zeroInMostPairs(byte[] bytes, int half) {
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      zeros += bytes[2 * i + half] == 0 && bytes[2 * i + 1 - half] != 0 ? 1 : 0;
    }
    return bytes.length % 2 == 0 && zeros * 2 > pairs;
  }

  private static boolean looksBinary(String text) {
    int sample = Math.min(text.length(), SAMPLE);
    int controls = 0;
    for (int i = 0; i < sample; i++) {
      char c = text.charAt(i);
      controls += c < '\t' || (c > '\r' && c < ' ' && c != 0x1B) ? 1 : 0;
    }
    return text.lastIndexOf(0, sample) >= 0 || (controls > 2 && controls * 20 > sample);
  }
}
