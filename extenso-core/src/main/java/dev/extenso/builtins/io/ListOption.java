package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An item of an option list, written {@code Name(Value)} or {@code Name = Value}.
 *
 * @param domain what a faulty one is not in, such as {@code stream_option}
 */
record ListOption(String name, Term value, Term whole, String domain) {
  static List<ListOption> list(Term list, String domain) {
    List<Term> items = Args.list(list);
    for (Term item : items) {
      Args.bound(item);
    }
    List<ListOption> options = new ArrayList<>();
    for (Term item : items) {
      options.add(of(item, domain));
    }
    return options;
  }

  static ListOption of(Term item, String domain) {
    if (Args.bound(item) instanceof Struct.S1 option) {
      return new ListOption(option.name().name, option.a0.deref(), item, domain);
    }
    if (item instanceof Struct.S2 pair
        && pair.functor == Functor.EQUALS
        && pair.a0.deref() instanceof Atom name) {
      return new ListOption(name.name, pair.a1.deref(), item, domain);
    }
    throw PrologError.domain(domain, item);
  }

  PrologError invalid() {
    return PrologError.domain(domain, whole);
  }

  /** The value, which must be one of the given atoms. */
  String oneOf(String... choices) {
    if (Args.bound(value) instanceof Atom atom && Arrays.asList(choices).contains(atom.name)) {
      return atom.name;
    }
    throw invalid();
  }

  boolean isOn() {
    return oneOf("true", "false").equals("true");
  }

  int count() {
    if (Args.bound(value) instanceof Int count && count.value >= 0) {
      return (int) Math.min(count.value, Integer.MAX_VALUE);
    }
    throw invalid();
  }
}
