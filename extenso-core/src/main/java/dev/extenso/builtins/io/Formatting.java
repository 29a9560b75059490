package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formatted output, and output that becomes text. */
public final class Formatting {
  private Formatting() {}

  @Builtin(
      name = "format",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a format that takes no arguments.",
      example = "format(\"a~t~4|b~n\")",
      answer = "a   b\ntrue")
  public static void format(Machine m, Term template) {
    format(m, template, Atom.NIL);
  }

  @Builtin(
      name = "format",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Writes arguments by a format: ~w ~q ~p ~k ~W ~a ~s ~c ~d ~D ~I ~e ~f ~g ~r ~R "
              + "~n ~N ~i ~@ ~~, with columns by ~t and ~+.",
      example = "format(\"~a~t~8+~2f ~q~n\", [total, 3.14159, 'A'])",
      answer = "total   3.14 'A'\ntrue")
  public static boolean format(Machine m, Term template, Term arguments) {
    return Format.write(m, Streams.textOutput(m), template, arguments);
  }

  @Builtin(
      name = "format",
      effect = Effect.SIDE_EFFECT,
      doc = "As format/2, to a stream or to atom(A), string(S), codes(Cs) or chars(Cs).",
      example = "format(atom(A), \"~D\", [1234567])",
      answer = "A = '1,234,567'")
  public static boolean format(Machine m, Term target, Term template, Term arguments) {
    Sink sink = Sink.of(target);
    if (sink == null) {
      return Format.write(m, Streams.textOutput(m, target), template, arguments);
    }
    String text = Format.text(m, template, arguments);
    return text != null && sink.accept(m, text);
  }

  @Builtin(
      name = "sformat",
      effect = Effect.SIDE_EFFECT,
      doc = "Formats into a string.",
      example = "sformat(S, \"~w\", [a])",
      answer = "S = \"a\"")
  public static boolean sformat(Machine m, Term string, Term template, Term arguments) {
    return format(m, Struct.of("string", string), template, arguments);
  }

  @Builtin(
      name = "ansi_format",
      effect = Effect.SIDE_EFFECT,
      doc = "As format/2. The colours and styles in the first argument are left out.",
      example = "ansi_format([bold], \"~w~n\", [a])",
      answer = "a\ntrue")
  public static void ansiFormat(Machine m, Term styles, Term template, Term arguments) {
    format(m, template, arguments);
  }

  @Builtin(
      name = "writef",
      effect = Effect.SIDE_EFFECT,
      doc = "As writef/2, without arguments.",
      example = "writef('a\\\\n')",
      answer = "a\ntrue")
  public static void writef(Machine m, Term template) {
    writef(m, template, Atom.NIL);
  }

  @Builtin(
      name = "writef",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Writes text in which %w, %d and %p stand for terms, %s for text, %9L, %9R and %9C for columns, and \\n and "
              + "\\l for a new line.",
      example = "writef('%w and %w\\n', [a, b])",
      answer = "a and b\ntrue")
  public static void writef(Machine m, Term template, Term arguments) {
    String text = Text.any(template).replace("\\n", "\n").replace("\\l", "\n");
    ArrayDeque<Term> rest = new ArrayDeque<>(Args.list(arguments));
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      char letter = c == '%' && at < text.length() && !rest.isEmpty() ? text.charAt(at) : ' ';
      Matcher column =
          letter == ' '
              ? null
              : Pattern.compile("(\\d{1,6})([lrcLRC])").matcher(text).region(at, text.length());
      if (column != null && column.lookingAt()) {
        out.append(
            justified(
                TermOutput.plain(m, rest.pop()),
                Integer.parseInt(column.group(1)),
                column.group(2)));
        at = column.end();
        continue;
      } else if ("wdtps".indexOf(letter) < 0) {
        out.append(c);
        continue;
      }
      at++;
      Term term = rest.pop();
      out.append(
          letter == 's'
              ? Text.any(term)
              : letter == 'p'
                  ? TermOutput.printed(m, term, Streams.textOutput(m).highest())
                  : TermOutput.plain(m, term));
    }
    Streams.textOutput(m).write(out.toString());
  }

  private static String justified(String text, int width, String side) {
    int padding = Math.max(0, width - Text.length(text));
    int before =
        side.equalsIgnoreCase("l")
            ? 0
            : side.equalsIgnoreCase("r") ? padding : padding - padding / 2;
    return " ".repeat(before) + text + " ".repeat(padding - before);
  }

  @Builtin(
      name = "with_output_to",
      type = "i -> o -> o",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Proves a goal once, with its output going to atom(A), string(S), codes(Cs) or chars(Cs).",
      example = "with_output_to(string(S), write(1 + 2))",
      answer = "S = \"1+2\"")
  public static @Nullable Cont withOutputTo(Machine m, Term target, Term goal, Cont next) {
    Sink sink = Sink.of(Args.bound(target));
    if (sink == null) {
      throw PrologError.domain("output_sink", target);
    }
    Choice barrier = m.top;
    Capture capture = new Capture(m);
    m.push(Cont.FAIL);
    m.onRemoval(capture);
    return m.call(
        goal,
        Cont.of(
            proved -> {
              m.cut(barrier);
              return sink.accept(m, capture.text()) ? next : null;
            }));
  }
}
