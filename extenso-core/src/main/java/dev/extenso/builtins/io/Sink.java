package dev.extenso.builtins.io;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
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
    return m.unify(target, term(form, text, tail));
  }

  static Term term(Quotes form, String text, Term tail) {
    if (form == Quotes.ATOM || form == Quotes.STRING) {
      return form == Quotes.ATOM ? Atom.of(text) : new Str(text);
    }
    Term list = tail;
    for (int end = text.length(); end > 0; ) {
      int c = text.codePointBefore(end);
      end -= Character.charCount(c);
      list = Struct.cons(form == Quotes.CODES ? Int.of(c) : Atom.of(Character.toString(c)), list);
    }
    return list;
  }
}
