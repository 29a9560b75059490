package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import org.jspecify.annotations.Nullable;

/** Where text goes instead of a stream: {@code atom(A)}, {@code string(S)}, {@code codes(Cs)}... */
record Sink(Quotes form, Term target, Term tail) {
  /** The sink that a term describes, or null. */
  static @Nullable Sink of(Term term) {
    if (!(term instanceof Struct sink)) {
      return null;
    }
    Quotes form = Quotes.named(sink.name().name);
    boolean list = form == Quotes.CODES || form == Quotes.CHARS;
    if (form == null || (sink.arity() != 1 && !(list && sink.arity() == 2))) {
      return null;
    }
    return new Sink(form, sink.arg(0), sink.arity() == 2 ? sink.arg(1) : Atom.NIL);
  }

  boolean accept(Machine m, String text) {
    if (form == Quotes.ATOM || form == Quotes.STRING) {
      return m.unify(target, form == Quotes.ATOM ? Atom.of(text) : new Str(text));
    }
    return m.unify(target, Terms.list(Args.list(Text.list(text, form == Quotes.CHARS)), tail));
  }
}
