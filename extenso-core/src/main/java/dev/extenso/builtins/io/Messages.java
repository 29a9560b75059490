package dev.extenso.builtins.io;

import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Term;

/** The wording of a message for which the program has none. */
public final class Messages {
  private Messages() {}

  @Builtin(
      name = "$message_text",
      effect = Effect.SIDE_EFFECT,
      doc = "An error in words, or any other term as it is written.")
  public static boolean messageText(Machine m, Term message, Term string) {
    return m.unify(string, new Str(text(m, message)));
  }

  private static String text(Machine m, Term message) {
    return message.is(PrologError.ERROR)
        ? ErrorMessages.sentence(message, m.session.operators())
        : TermWriter.readable(m.session.operators()).progress(new LimitedText(m)).write(message);
  }
}
