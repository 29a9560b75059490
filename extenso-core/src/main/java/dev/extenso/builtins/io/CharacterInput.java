package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Chars;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Var;

/** Reading single characters, codes and bytes. */
public final class CharacterInput {
  static final Atom END_OF_FILE = Atom.of("end_of_file");

  private CharacterInput() {}

  @Builtin(
      name = "get_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next character, from the current input; end_of_file at the end.",
      example = "open_string(\"a\", _S), set_input(_S), get_char(X)",
      answer = "X = a")
  public static boolean getChar(Machine m, Term item) {
    return getChar(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = "get_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next character, from a stream.",
      example = "open_string(\"a\", _S), get_char(_S, X)",
      answer = "X = a")
  public static boolean getChar(Machine m, Term stream, Term item) {
    return m.unify(item, character(forCharacter(m, stream, item).read()));
  }

  @Builtin(
      name = "peek_char",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Looks at the next character without reading it, from the current input; "
              + "end_of_file at the end.",
      example = "open_string(\"a\", _S), set_input(_S), peek_char(X)",
      answer = "X = a")
  public static boolean peekChar(Machine m, Term item) {
    return peekChar(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = "peek_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Looks at the next character without reading it, from a stream.",
      example = "open_string(\"a\", _S), peek_char(_S, X)",
      answer = "X = a")
  public static boolean peekChar(Machine m, Term stream, Term item) {
    return m.unify(item, character(forCharacter(m, stream, item).peek()));
  }

  @Builtin(
      name = {"get_code", "get0"},
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next character code, from the current input; -1 at the end.",
      example = "open_string(\"a\", _S), set_input(_S), get_code(X)",
      answer = "X = 97")
  public static boolean getCode(Machine m, Term item) {
    return getCode(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = {"get_code", "get0"},
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next character code, from a stream.",
      example = "open_string(\"a\", _S), get_code(_S, X)",
      answer = "X = 97")
  public static boolean getCode(Machine m, Term stream, Term item) {
    return m.unify(item, Int.of(forCode(m, stream, item).read()));
  }

  @Builtin(
      name = "peek_code",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Looks at the next character code without reading it, from the current input; "
              + "-1 at the end.",
      example = "open_string(\"a\", _S), set_input(_S), peek_code(X)",
      answer = "X = 97")
  public static boolean peekCode(Machine m, Term item) {
    return peekCode(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = "peek_code",
      effect = Effect.SIDE_EFFECT,
      doc = "Looks at the next character code without reading it, from a stream.",
      example = "open_string(\"a\", _S), peek_code(_S, X)",
      answer = "X = 97")
  public static boolean peekCode(Machine m, Term stream, Term item) {
    return m.unify(item, Int.of(forCode(m, stream, item).peek()));
  }

  @Builtin(
      name = "get_byte",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next byte, from the current input; -1 at the end.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, open(_F, read, _S, "
              + "[type(binary)]), set_input(_S), get_byte(X), close(_S), delete_file(_F)",
      answer = "X = 97")
  public static boolean getByte(Machine m, Term item) {
    return getByte(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = "get_byte",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the next byte, from a stream.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, open(_F, read, _S, "
              + "[type(binary)]), get_byte(_S, X), close(_S), delete_file(_F)",
      answer = "X = 97")
  public static boolean getByte(Machine m, Term stream, Term item) {
    return m.unify(item, Int.of(forByte(m, stream, item).read()));
  }

  @Builtin(
      name = "peek_byte",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Looks at the next byte without reading it, from the current input; -1 at the " + "end.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, open(_F, read, _S, "
              + "[type(binary)]), set_input(_S), peek_byte(X), close(_S), delete_file(_F)",
      answer = "X = 97")
  public static boolean peekByte(Machine m, Term item) {
    return peekByte(m, Streams.of(m).input, item);
  }

  @Builtin(
      name = "peek_byte",
      effect = Effect.SIDE_EFFECT,
      doc = "Looks at the next byte without reading it, from a stream.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, open(_F, read, _S, "
              + "[type(binary)]), peek_byte(_S, X), close(_S), delete_file(_F)",
      answer = "X = 97")
  public static boolean peekByte(Machine m, Term stream, Term item) {
    return m.unify(item, Int.of(forByte(m, stream, item).peek()));
  }

  @Builtin(
      name = "get",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the code of the next character that is not layout, from the current " + "input.",
      example = "open_string(\"  a\", _S), set_input(_S), get(X)",
      answer = "X = 97")
  public static boolean get(Machine m, Term code) {
    return get(m, Streams.of(m).input, code);
  }

  @Builtin(
      name = "get",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the code of the next character that is not layout, from a stream.",
      example = "open_string(\"  a\", _S), get(_S, X)",
      answer = "X = 97")
  public static boolean get(Machine m, Term stream, Term code) {
    Input in = forCode(m, stream, code);
    int c = in.read();
    while (Chars.isLayout(c)) {
      c = in.read();
    }
    return m.unify(code, Int.of(c));
  }

  @Builtin(
      name = "get_single_char",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a character code from standard input. A terminal sends it after Enter.",
      example = "open_string(\"y\", _S), set_stream(_S, alias(user_input)), get_single_char(X)",
      answer = "X = 121")
  public static boolean getSingleChar(Machine m, Term code) {
    return getCode(m, Streams.USER_INPUT, code);
  }

  @Builtin(
      name = "skip",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the current input up to and including a character.",
      example = "open_string(\"a:b\", _S), set_input(_S), skip(:), get_char(X)",
      answer = "X = b")
  public static void skip(Machine m, Term character) {
    skip(m, Streams.of(m).input, character);
  }

  @Builtin(
      name = "skip",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a stream up to and including a character.",
      example = "open_string(\"a:b\", _S), skip(_S, :), get_char(_S, X)",
      answer = "X = b")
  public static void skip(Machine m, Term stream, Term character) {
    int wanted = Expect.characterOrCode(character);
    Input in = Streams.textInput(m, stream);
    for (int c = in.read(); c != wanted && c != Input.END; c = in.read()) {
      if (in.characters() % (1 << 16) == 0) {
        m.checkLimits();
      }
    }
  }

  private static Atom character(int c) {
    return c == Input.END ? END_OF_FILE : Text.character(c);
  }

  private static Input forCharacter(Machine m, Term stream, Term item) {
    Args.bound(stream);
    if (!(item instanceof Var) && item != END_OF_FILE && Expect.codeOf(item) < 0) {
      throw PrologError.type("in_character", item);
    }
    return Streams.textInput(m, stream);
  }

  private static Input forCode(Machine m, Term stream, Term item) {
    Args.bound(stream);
    long code = item instanceof Var ? 0 : Args.clamped(item);
    if (code < Input.END || code > Character.MAX_CODE_POINT) {
      throw PrologError.representation("in_character_code");
    }
    return Streams.textInput(m, stream);
  }

  private static Input forByte(Machine m, Term stream, Term item) {
    Args.bound(stream);
    boolean valid = item instanceof Int value && value.value >= Input.END && value.value <= 0xFF;
    if (!valid && !(item instanceof Var)) {
      throw PrologError.type("in_byte", item);
    }
    return Streams.ofKind(Streams.of(m).anyInput(stream), true, "input", stream);
  }
}
