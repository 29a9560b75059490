package dev.extenso.builtins.terms;

import static dev.extenso.machine.Effect.ORDERED;

import dev.extenso.arith.Elementary;
import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Candidates;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Taking terms apart and putting them together. */
public final class Inspection {
  private Inspection() {}

  @Builtin(
      name = "functor",
      doc = "A term has a name and an arity.",
      example = "functor(T, point, 2)",
      answer = "T = point(_, _)")
  public static boolean functor(Machine m, Term term, Term name, Term arity) {
    if (term instanceof Struct struct) {
      return m.unifyAtomic(name, struct.name()) && m.unifyAtomic(arity, Int.of(struct.arity()));
    } else if (!(term instanceof Var)) {
      return m.unifyAtomic(name, term) && m.unifyAtomic(arity, Int.of(0));
    }
    Args.bound(arity);
    if (!(name instanceof Atomic)) {
      throw Args.expected("atomic", name);
    }
    return m.unify(term, Args.natural(arity) == 0 ? name : skeleton(m, name, arity));
  }

  private static Struct skeleton(Machine m, Term name, Term arity) {
    Atom atom = Args.atom(name);
    Term[] args = new Term[Args.reserve(m, Args.natural(arity))];
    for (int i = 0; i < args.length; i++) {
      Oversight.pace(i);
      args[i] = m.newVar();
    }
    return made(m, atom, args);
  }

  private static Struct made(Machine m, Atom name, Term[] args) {
    Struct struct = Struct.of(name.functor(args.length), args);
    return m.session.procedures.changesTerms() ? struct.asMutable() : struct;
  }

  @Builtin(
      name = "compound_name_arity",
      doc = "As functor/3, for compound terms only.",
      example = "compound_name_arity(f(a, b), N, A)",
      answer = "N = f, A = 2")
  public static boolean nameArity(Machine m, Term term, Term name, Term arity) {
    return term instanceof Var
        ? m.unify(term, skeleton(m, name, arity))
        : functor(m, Args.compound(term), name, arity);
  }

  @Builtin(
      name = "arg",
      doc = "The argument of a compound term at a position, counted from 1.",
      example = "arg(N, f(a, b), X)",
      answer = "N = 1, X = a\nN = 2, X = b")
  public static @Nullable Cont arg(Machine m, Term position, Term term, Term value, Cont next) {
    Struct struct = Args.compound(term);
    if (position instanceof Var) {
      return eachArgument(m, position, struct, value, next);
    }
    long index = Args.natural(position);
    return index >= 1 && index <= struct.arity() && m.unify(value, struct.arg((int) index - 1))
        ? next
        : null;
  }

  private static @Nullable Cont eachArgument(
      Machine m, Term position, Struct struct, Term value, Cont next) {
    return new Candidates(0, struct.arity(), next) {
      @Override
      protected boolean attempt(Machine m, long index) {
        return m.unify(value, struct.arg((int) index)) && m.unify(position, Int.of(index + 1));
      }
    }.run(m);
  }

  @Builtin(
      name = "=..",
      doc = "A term and the list of its name and arguments.",
      example = "T =.. [point, 1, 2]",
      answer = "T = point(1, 2)")
  public static boolean univ(Machine m, Term term, Term list) {
    Args.partialList(list);
    if (term instanceof Struct struct) {
      return m.unify(list, Struct.cons(struct.name(), arguments(m, struct)));
    } else if (!(term instanceof Var)) {
      return m.unify(list, Struct.cons(term, Atom.NIL));
    }
    List<Term> items = Args.list(m, list);
    if (items.isEmpty()) {
      throw PrologError.domain("non_empty_list", list);
    }
    Term name = items.get(0);
    if (items.size() > 1) {
      return m.unify(term, build(m, name, items.subList(1, items.size())));
    } else if (!(name instanceof Atomic)) {
      throw Args.expected("atomic", name);
    }
    return m.unify(term, name);
  }

  @Builtin(
      name = "compound_name_arguments",
      doc = "A compound term, its name and the list of its arguments.",
      example = "compound_name_arguments(f(a), N, L)",
      answer = "N = f, L = [a]")
  public static boolean nameArguments(Machine m, Term term, Term name, Term list) {
    if (term instanceof Var) {
      return m.unify(term, build(m, name, Args.list(m, list)));
    }
    Struct struct = Args.compound(term);
    return m.unify(name, struct.name()) && m.unify(list, arguments(m, struct));
  }

  private static Term arguments(Machine m, Struct struct) {
    m.charge(struct.arity());
    Term list = Atom.NIL;
    for (int i = struct.arity() - 1; i >= 0; i--) {
      list = Struct.cons(struct.arg(i).deref(), list);
    }
    return list;
  }

  private static Struct build(Machine m, Term name, List<Term> args) {
    return made(m, Args.atom(name), args.toArray(new Term[0]));
  }

  @Builtin(
      name = "term_variables",
      effect = ORDERED,
      doc = "The distinct variables of a term, from left to right.",
      example = "term_variables(f(X, g(Y, X)), L)",
      answer = "L = [X, Y]")
  public static boolean variables(Machine m, Term term, Term list) {
    Args.partialList(list);
    return variables(m, term, list, Atom.NIL);
  }

  @Builtin(
      name = "term_variables",
      effect = ORDERED,
      doc = "As term_variables/2, with a tail.",
      example = "term_variables(f(X), L, T)",
      answer = "L = [X|T]")
  public static boolean variables(Machine m, Term term, Term list, Term tail) {
    List<Var> variables = Terms.variables(term);
    m.charge(variables.size());
    return m.unify(list, Terms.list(variables, tail));
  }

  @Builtin(
      name = "numbervars",
      effect = ORDERED,
      doc = "Binds a term's variables to '$VAR'(N), from a first number up to before a last.",
      example = "numbervars(f(_, _), 0, End)",
      answer = "End = 2")
  public static boolean numberVariables(Machine m, Term term, Term start, Term end) {
    Num number = Args.integer(start);
    for (Var variable : Terms.variables(term)) {
      if (!m.unify(variable, Struct.of("$VAR", number))) {
        return false;
      }
      number = Elementary.add(number, Int.of(1));
    }
    return m.unify(end, number);
  }

  @Builtin(
      name = "term_singletons",
      effect = ORDERED,
      doc = "The variables that occur once in a term.",
      example = "term_singletons(f(X, Y, X), L)",
      answer = "L = [Y]")
  public static boolean singletons(Machine m, Term term, Term list) {
    Set<Term> once = new LinkedHashSet<>(Terms.variables(term));
    Set<Term> seen = new HashSet<>();
    Terms.eachLeaf(
        term,
        leaf -> {
          if (!seen.add(leaf)) {
            once.remove(leaf);
          }
        });
    return m.unify(list, Terms.list(new ArrayList<>(once)));
  }

  @Builtin(
      name = "term_hash",
      effect = ORDERED,
      doc = "A hash of a ground term, the same in every run. Unbound for any other term.",
      example = "term_hash(f(a), _H), integer(_H)")
  public static boolean hash(Machine m, Term term, Term hash) {
    return !m.isGround(term) || m.unify(hash, Int.of(Terms.lastingHash(term) & 0xffffff));
  }
}
