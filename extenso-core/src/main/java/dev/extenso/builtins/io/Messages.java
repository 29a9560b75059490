package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Quotes;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Objects;

/** Messages for the user, on standard error. */
public final class Messages {
  private Messages() {}

  @Builtin(
      name = "print_message",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Prints an error term or format(Format, Args) on standard error, unless its "
              + "kind is silent.",
      example = "print_message(silent, format(\"~w\", [unseen]))")
  public static void printMessage(Machine m, Term kind, Term message) {
    String label = Args.bound(kind) instanceof Atom atom ? atom.name : "silent";
    if (!label.equals("silent")) {
      String prefix = label.equals("error") || label.equals("warning") ? label + ": " : "% ";
      Streams.textOutput(m, Streams.USER_ERROR).write(prefix + text(m, message) + "\n");
    }
  }

  @Builtin(
      name = "message_to_string",
      effect = Effect.SIDE_EFFECT,
      doc = "The text that print_message/2 shows for a term.",
      example = "catch(_ is 1 / 0, error(_E, _), true), message_to_string(error(_E, _), S)",
      answer = "S = \"division by zero\"")
  public static boolean messageToString(Machine m, Term message, Term string) {
    return m.unify(string, new Str(text(m, message)));
  }

  @Builtin(
      name = "message_to_codes",
      effect = Effect.SIDE_EFFECT,
      doc = "As message_to_string/2, as codes. The second argument is not used.",
      example = "message_to_codes(format(\"a\", []), _, L)",
      answer = "L = [97]")
  public static boolean messageToCodes(Machine m, Term message, Term unused, Term codes) {
    return new Sink(Quotes.CODES, codes, Atom.NIL).accept(m, text(m, message));
  }

  private static String text(Machine m, Term message) {
    if (message instanceof Struct.S2 format && format.name().name.equals("format")) {
      return Objects.requireNonNullElse(Format.text(m, format.a0.deref(), format.a1.deref()), "");
    }
    return message.is(PrologError.ERROR)
        ? ErrorMessages.sentence(message, m.session.operators())
        : TermWriter.readable(m.session.operators()).progress(new LimitedText(m)).write(message);
  }
}
