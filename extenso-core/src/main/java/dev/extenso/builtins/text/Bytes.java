package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/** Text as bytes: encodings, digests and Base64. */
public final class Bytes {
  private Bytes() {}

  private static Charset charset(Term encoding) {
    return switch (Args.atom(encoding).name) {
      case "utf8", "text" -> StandardCharsets.UTF_8;
      case "octet", "iso_latin_1" -> StandardCharsets.ISO_8859_1;
      case "ascii" -> StandardCharsets.US_ASCII;
      case "utf16be" -> StandardCharsets.UTF_16BE;
      case "utf16le" -> StandardCharsets.UTF_16LE;
      default -> throw PrologError.domain("encoding", encoding);
    };
  }

  private static byte[] encode(Machine m, String text, Charset charset) {
    if (!charset.name().startsWith("UTF") && !charset.newEncoder().canEncode(text)) {
      throw PrologError.representation("encoding");
    }
    m.charge(text.length());
    return text.getBytes(charset);
  }

  @Builtin(
      name = "string_bytes",
      doc = "A string and its bytes in an encoding.",
      example = "string_bytes(\"\\xE9\\\", B, utf8)",
      answer = "B = [195, 169]")
  public static boolean bytes(Machine m, Term string, Term bytes, Term encoding) {
    if (string instanceof Var) {
      byte[] given = encode(m, Text.ofList(bytes, false), StandardCharsets.ISO_8859_1);
      return m.unify(string, new Str(new String(given, charset(encoding))));
    }
    byte[] made = encode(m, Text.any(string), charset(encoding));
    return m.unify(bytes, Text.codes(new String(made, StandardCharsets.ISO_8859_1)));
  }

  @Builtin(name = "$digest", doc = "The digest of a text in an encoding, in hexadecimal.")
  public static boolean digest(Machine m, Term algorithm, Term text, Term encoding, Term digest) {
    String name = Args.atom(algorithm).name.toUpperCase(Locale.ROOT).replace("SHA", "SHA-");
    try {
      byte[] sum =
          MessageDigest.getInstance(name).digest(encode(m, Text.any(text), charset(encoding)));
      return m.unify(digest, Atom.of(HexFormat.of().formatHex(sum)));
    } catch (NoSuchAlgorithmException unknown) {
      throw PrologError.domain("algorithm", algorithm);
    }
  }

  @Builtin(name = "$base64", doc = "Text and its UTF-8 in Base64, as atoms.")
  public static boolean base64(Machine m, Term plain, Term encoded) {
    if (!(plain instanceof Var)) {
      byte[] given = encode(m, Text.any(plain), StandardCharsets.UTF_8);
      return m.unify(encoded, Atom.of(Base64.getEncoder().encodeToString(given)));
    }
    try {
      return m.unify(
          plain,
          Text.atom(
              m,
              new String(Base64.getDecoder().decode(Text.any(encoded)), StandardCharsets.UTF_8)));
    } catch (IllegalArgumentException malformed) {
      throw PrologError.syntax("base64");
    }
  }
}
