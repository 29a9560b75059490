package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Numbers;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reading lines and whole texts. */
public final class TextInput {
  private static final int CHECK_EVERY = 1 << 16;

  private TextInput() {}

  /** Adds to a text that an endless stream could make as long as it likes. */
  static void append(Machine m, StringBuilder text, int c) {
    text.appendCodePoint(c);
    if (text.length() % CHECK_EVERY == 0) {
      m.checkLimits();
    }
  }

  @Builtin(
      name = "read_line_to_string",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a line without its line end; end_of_file at the end.",
      example = "open_string(\"a b\\nc\", _S), read_line_to_string(_S, L)",
      answer = "L = \"a b\"")
  public static boolean readLineToString(Machine m, Term stream, Term line) {
    return line(m, stream, Quotes.STRING, line);
  }

  @Builtin(
      name = "read_line_to_codes",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a line as codes, without its line end; end_of_file at the end.",
      example = "open_string(\"ab\\nc\", _S), read_line_to_codes(_S, L)",
      answer = "L = [97, 98]")
  public static boolean readLineToCodes(Machine m, Term stream, Term line) {
    return line(m, stream, Quotes.CODES, line);
  }

  @Builtin(
      name = "read_line_to_codes",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Reads a line with its line end, before a tail. At the end of the stream the tail is [].",
      example = "open_string(\"a\\nb\", _S), read_line_to_codes(_S, L, [])",
      answer = "L = [97, 10]")
  public static boolean readLineToCodes(Machine m, Term stream, Term line, Term tail) {
    StringBuilder text = new StringBuilder();
    boolean atEnd = upTo(m, Streams.textInput(m, stream), "\n", text) == Input.END;
    return (!atEnd || m.unify(tail, Atom.NIL))
        && new Sink(Quotes.CODES, line, tail).accept(m, text + (atEnd ? "" : "\n"));
  }

  @Builtin(
      name = "copy_stream_data",
      effect = Effect.SIDE_EFFECT,
      doc = "Copies at most so many characters or bytes from one stream to another.",
      example = "open_string(\"a\\nb\", _S), copy_stream_data(_S, user_output, 2)",
      answer = "a\ntrue")
  public static void copy(Machine m, Term from, Term to, Term limit) {
    Input in = Streams.of(m).anyInput(from);
    Output out = Streams.of(m).anyOutput(to);
    StringBuilder text = new StringBuilder();
    for (long left = Args.natural(limit); left > 0 && in.look() != Input.END; left--) {
      if (text.appendCodePoint(in.read()).length() >= CHECK_EVERY) {
        out.write(text.toString());
        text.setLength(0);
        m.charge(CHECK_EVERY);
        m.checkLimits();
      }
    }
    out.write(text.toString());
  }

  @Builtin(
      name = "readln",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Reads a line from the current input as a list of words, numbers and single " + "marks.",
      example = "open_string(\"Hi, it is 3.5!\", _S), set_input(_S), readln(L)",
      answer = "L = ['Hi', ',', it, is, 3.5, !]")
  public static boolean readln(Machine m, Term words) {
    StringBuilder line = new StringBuilder();
    upTo(m, Streams.textInput(m, Streams.of(m).input), "\n", line);
    List<Term> found = new ArrayList<>();
    for (MatchResult word : Words.PATTERN.matcher(line).results().toList()) {
      Num number = Numbers.parse(word.group());
      found.add(number != null ? number : Atom.of(word.group()));
    }
    return m.unify(words, Terms.list(found));
  }

  /** A class of its own, so that only {@code readln/1} pays for compiling the pattern. */
  private static final class Words {
    static final Pattern PATTERN =
        Pattern.compile("[0-9]+(\\.[0-9]+)?|\\w+|\\S", Pattern.UNICODE_CHARACTER_CLASS);
  }

  private static boolean line(Machine m, Term stream, Quotes form, Term line) {
    StringBuilder text = new StringBuilder();
    boolean atEnd = upTo(m, Streams.textInput(m, stream), "\n", text) == Input.END;
    return (atEnd && text.isEmpty())
        ? m.unify(line, CharacterInput.END_OF_FILE)
        : new Sink(form, line, Atom.NIL).accept(m, text.toString());
  }

  @Builtin(
      name = "read_string",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a number of characters or, if the number is unbound, all the rest.",
      example = "open_string(\"abc\", _S), read_string(_S, N, T)",
      answer = "N = 3, T = \"abc\"")
  public static boolean readString(Machine m, Term stream, Term length, Term string) {
    Input in = Streams.of(m).anyInput(stream);
    long limit = length instanceof Var ? Long.MAX_VALUE : Args.natural(length);
    StringBuilder text = new StringBuilder();
    long count = 0;
    for (int c; count < limit && (c = in.read()) != Input.END; count++) {
      append(m, text, c);
    }
    return m.unify(string, new Str(text.toString()))
        && (!(length instanceof Var) || m.unify(length, Int.of(count)));
  }

  @Builtin(
      name = "read_string",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Reads up to one of the separators, which is returned as a code, and strips "
              + "the padding.",
      example = "open_string(\" a ,b\", _S), read_string(_S, \",\", \" \", Sep, T)",
      answer = "Sep = 44, T = \"a\"")
  public static boolean readString(
      Machine m, Term stream, Term separators, Term padding, Term separator, Term string) {
    Input in = Streams.textInput(m, stream);
    String pad = Text.any(padding);
    String stops = Text.any(separators);
    while (in.look() != Input.END && pad.indexOf(in.look()) >= 0) {
      in.read();
    }
    StringBuilder text = new StringBuilder();
    int stop = upTo(m, in, stops, text);
    while (!text.isEmpty() && pad.indexOf(text.codePointBefore(text.length())) >= 0) {
      text.setLength(text.offsetByCodePoints(text.length(), -1));
    }
    return m.unify(separator, Int.of(stop)) && m.unify(string, new Str(text.toString()));
  }

  @Builtin(
      name = "read_stream_to_codes",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads the rest of a stream as codes.",
      example = "open_string(\"ab\", _S), read_stream_to_codes(_S, L)",
      answer = "L = [97, 98]")
  public static boolean readStreamToCodes(Machine m, Term stream, Term codes) {
    return new Sink(Quotes.CODES, codes, Atom.NIL)
        .accept(m, rest(m, Streams.of(m).anyInput(stream)));
  }

  @Builtin(
      name = "read_file_to_string",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a whole file, opened with the options of open/4.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, read_file_to_string(_F, T, []), "
              + "delete_file(_F)",
      answer = "T = \"a\"")
  public static boolean readFileToString(Machine m, Term file, Term string, Term options) {
    return m.unify(string, new Str(content(m, file, options)));
  }

  @Builtin(
      name = "read_file_to_codes",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a whole file as codes.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, read_file_to_codes(_F, L, []), "
              + "delete_file(_F)",
      answer = "L = [97]")
  public static boolean readFileToCodes(Machine m, Term file, Term codes, Term options) {
    return new Sink(Quotes.CODES, codes, Atom.NIL).accept(m, content(m, file, options));
  }

  static boolean restAsCodes(Machine m, Input in, Term codes) {
    return new Sink(Quotes.CODES, codes, Atom.NIL).accept(m, rest(m, in));
  }

  static String content(Machine m, Term file, Term options) {
    Streams streams = Streams.of(m);
    Stream stream = new OpenRequest(file, Atom.of("read"), options).open(m);
    try {
      return rest(m, streams.anyInput(stream));
    } finally {
      streams.close(stream);
    }
  }

  private static String rest(Machine m, Input in) {
    StringBuilder text = new StringBuilder();
    upTo(m, in, "", text);
    return text.toString();
  }

  private static int upTo(Machine m, Input in, String stops, StringBuilder text) {
    int c = in.read();
    for (; c != Input.END && stops.indexOf(c) < 0; c = in.read()) {
      append(m, text, c);
    }
    return c;
  }
}
