package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The values of the stream option {@code encoding}. */
enum Encoding {
  OCTET,
  ASCII,
  ISO_LATIN_1,
  UTF8,
  UTF16BE,
  UTF16LE;

  static Encoding named(Term name) {
    return switch (Args.atom(name).name) {
      case "octet" -> OCTET;
      case "ascii" -> ASCII;
      case "iso_latin_1", "ISO-8859-1" -> ISO_LATIN_1;
      case "utf8", "UTF-8", "utf-8", "text", "default" -> UTF8;
      case "utf16be", "unicode_be" -> UTF16BE;
      case "utf16le", "unicode_le" -> UTF16LE;
      default -> throw PrologError.domain("encoding", name);
    };
  }

  Atom atom() {
    return Atom.of(name().toLowerCase(Locale.ROOT));
  }

  /** The highest code point that it can hold. */
  int highest() {
    return this == ASCII
        ? 0x7F
        : this == OCTET || this == ISO_LATIN_1 ? 0xFF : Character.MAX_CODE_POINT;
  }

  Charset charset() {
    return switch (this) {
      case OCTET, ASCII, ISO_LATIN_1 -> StandardCharsets.ISO_8859_1;
      case UTF8 -> StandardCharsets.UTF_8;
      case UTF16BE -> StandardCharsets.UTF_16BE;
      case UTF16LE -> StandardCharsets.UTF_16LE;
    };
  }
}
