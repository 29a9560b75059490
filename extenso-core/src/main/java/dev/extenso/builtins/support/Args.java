package dev.extenso.builtins.support;

import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Big;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Checks on the dereferenced arguments of built-ins. Each raises the standard error. */
public final class Args {
  private Args() {}

  /** The error for a term that is not of a type: an instantiation error if it is unbound. */
  public static PrologError expected(String type, Term term) {
    return term instanceof Var ? PrologError.instantiation() : PrologError.type(type, term);
  }

  public static Term bound(Term term) {
    if (term instanceof Var) {
      throw PrologError.instantiation();
    }
    return term;
  }

  public static Atom atom(Term term) {
    if (term instanceof Atom atom) {
      return atom;
    }
    throw expected("atom", term);
  }

  public static Struct compound(Term term) {
    if (term instanceof Struct struct) {
      return struct;
    }
    throw expected("compound", term);
  }

  public static Term callable(Term term) {
    if (term instanceof Atom || term instanceof Struct) {
      return term;
    }
    throw expected("callable", term);
  }

  public static boolean isInteger(Term term) {
    return term instanceof Int || term instanceof Big;
  }

  public static Num integer(Term term) {
    if (isInteger(term)) {
      return (Num) term;
    }
    throw expected("integer", term);
  }

  /** An integer that is a count or a position: one beyond 64 bits acts as the nearest within. */
  public static long clamped(Term term) {
    Num value = integer(term);
    return value instanceof Int small
        ? small.value
        : value.toDouble() > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  /** As {@link #clamped}; a negative integer is a domain error. */
  public static long natural(Term term) {
    long value = clamped(term);
    if (value < 0) {
      throw PrologError.domain("not_less_than_zero", term);
    }
    return value;
  }

  /** The dereferenced items of a proper list. */
  public static List<Term> list(Term list) {
    List<Term> items = new ArrayList<>();
    Term end = Terms.items(list, items);
    if (end != Atom.NIL) {
      throw end instanceof Var ? PrologError.instantiation() : PrologError.type("list", list);
    }
    return items;
  }

  /** The same, and the branch is charged for them. */
  public static List<Term> list(Machine m, Term list) {
    List<Term> items = list(list);
    m.charge(items.size());
    return items;
  }

  /** What ends a chain of list cells. */
  public static Term end(Term list) {
    Term rest = list.deref();
    while (rest instanceof Struct.S2 cell && cell.functor == Functor.CONS) {
      rest = cell.a1.deref();
    }
    return rest;
  }

  /** Accepts a term that is a list or can become one. */
  public static void partialList(Term list) {
    Term end = end(list);
    if (end != Atom.NIL && !(end instanceof Var)) {
      throw PrologError.type("list", list);
    }
  }

  public static Struct pair(Term term) {
    if (term.is(Functor.MINUS)) {
      return (Struct) term;
    }
    throw expected("pair", term);
  }

  /** Checks that this many items of about a list cell's size fit in memory, and charges them. */
  public static int reserve(Machine m, long items) {
    if (items >= Integer.MAX_VALUE) {
      throw PrologError.resource("memory");
    } else if (items > 1 << 16) {
      m.limits.reserve(items * 56);
    }
    m.charge(items);
    return (int) items;
  }

  /** Makes a helper's error name the library predicate that the user called. */
  public static PrologError within(String name, int arity, PrologError error) {
    return error.at(Functor.of(name, arity), null);
  }

  /** {@code error(Formal, context(_, Message))}: an error that explains itself. */
  public static PrologError explained(Machine m, Term formal, String message) {
    Term context = Struct.of("context", m.newVar(), Atom.of(message));
    return new PrologError(Struct.of(PrologError.ERROR, formal, context));
  }
}
