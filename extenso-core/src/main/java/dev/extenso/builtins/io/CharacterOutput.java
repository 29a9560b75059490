package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Int;
import dev.extenso.term.Term;

/** Writing single characters, codes, bytes and layout. */
public final class CharacterOutput {
  private CharacterOutput() {}

  @Builtin(
      name = "nl",
      effect = Effect.SIDE_EFFECT,
      doc = "Ends the line on the current output.",
      example = "write(a), nl",
      answer = "a\ntrue")
  public static void nl(Machine m) {
    Streams.textOutput(m).write("\n");
  }

  @Builtin(
      name = "nl",
      effect = Effect.SIDE_EFFECT,
      doc = "Ends the line on a stream.",
      example = "write(a), nl(user_output)",
      answer = "a\ntrue")
  public static void nl(Machine m, Term stream) {
    Streams.textOutput(m, stream).write("\n");
  }

  @Builtin(
      name = "tab",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes as many spaces as an expression says.",
      example = "write(a), tab(1 + 1), writeln(b)",
      answer = "a  b\ntrue")
  public static void tab(Machine m, Term count) {
    tab(m, Streams.of(m).output, count);
  }

  @Builtin(
      name = "tab",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes spaces to a stream.",
      example = "write(a), tab(user_output, 2), writeln(b)",
      answer = "a  b\ntrue")
  public static void tab(Machine m, Term stream, Term count) {
    Output out = Streams.textOutput(m, stream);
    long spaces = Math.max(0, Args.clamped(Expect.value(m, count)));
    out.write(" ".repeat(Args.reserve(m, spaces)));
  }

  @Builtin(
      name = "put_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a character.",
      example = "put_char(a), nl",
      answer = "a\ntrue")
  public static void putChar(Machine m, Term character) {
    putChar(m, Streams.of(m).output, character);
  }

  @Builtin(
      name = "put_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a character to a stream.",
      example = "put_char(user_output, a), nl",
      answer = "a\ntrue")
  public static void putChar(Machine m, Term stream, Term character) {
    Args.bound(stream);
    String text = Character.toString(Expect.character(character));
    Streams.textOutput(m, stream).write(text);
  }

  @Builtin(
      name = "put_code",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes the character with a code.",
      example = "put_code(97), nl",
      answer = "a\ntrue")
  public static void putCode(Machine m, Term code) {
    putCode(m, Streams.of(m).output, code);
  }

  @Builtin(
      name = "put_code",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes the character with a code to a stream.",
      example = "put_code(user_output, 97), nl",
      answer = "a\ntrue")
  public static void putCode(Machine m, Term stream, Term code) {
    Args.bound(stream);
    String text = Character.toString(Expect.code(code));
    Streams.textOutput(m, stream).write(text);
  }

  @Builtin(
      name = "put",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a character, given as itself or as its code.",
      example = "put(a), put(98), nl",
      answer = "ab\ntrue")
  public static void put(Machine m, Term character) {
    put(m, Streams.of(m).output, character);
  }

  @Builtin(
      name = "put",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a character or code to a stream.",
      example = "put(user_output, a), nl",
      answer = "a\ntrue")
  public static void put(Machine m, Term stream, Term character) {
    Streams.textOutput(m, stream).write(Character.toString(Expect.characterOrCode(character)));
  }

  @Builtin(
      name = "put_byte",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a byte to the current output, which must be binary.",
      example =
          "tmp_file(demo, _F), open(_F, write, _S, [type(binary)]), set_output(_S), "
              + "put_byte(255), close(_S), size_file(_F, N), delete_file(_F)",
      answer = "N = 1")
  public static void putByte(Machine m, Term value) {
    putByte(m, Streams.of(m).output, value);
  }

  @Builtin(
      name = "put_byte",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a byte to a binary stream.",
      example =
          "tmp_file(demo, _F), open(_F, write, _S, [type(binary)]), put_byte(_S, 255), "
              + "close(_S), size_file(_F, N), delete_file(_F)",
      answer = "N = 1")
  public static void putByte(Machine m, Term stream, Term value) {
    Args.bound(stream);
    if (!(value instanceof Int number) || number.value < 0 || number.value > 0xFF) {
      throw Args.expected("byte", value);
    }
    Streams.ofKind(Streams.of(m).anyOutput(stream), true, "output", stream)
        .write(Character.toString((int) number.value));
  }
}
