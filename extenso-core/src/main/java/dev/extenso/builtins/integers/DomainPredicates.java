package dev.extenso.builtins.integers;

import dev.extenso.fd.DomainSyntax;
import dev.extenso.fd.IntSet;
import dev.extenso.fd.IntegerAttribute;
import dev.extenso.fd.Labeling;
import dev.extenso.fd.Vocabulary;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** Giving variables domains, looking at those, and going through them. */
public final class DomainPredicates {
  private DomainPredicates() {}

  @Builtin(
      name = "in",
      doc =
          "An integer is in a domain: an integer, Low..High with inf and sup for no bound, or D1 \\/ D2.",
      example = "X in 1..9, X in 0..2 \\/ 7",
      answer = "X in 1..2\\/7")
  public static boolean in(Machine m, Term variable, Term domain) {
    return Vocabulary.post(m, "in", variable, domain);
  }

  @Builtin(
      name = "ins",
      doc = "Each item of a list is in a domain.",
      example = "[X, Y] ins 0..1",
      answer = "X in 0..1, Y in 0..1")
  public static boolean ins(Machine m, Term variables, Term domain) {
    return Vocabulary.post(m, "ins", variables, domain);
  }

  @Builtin(
      name = "in_set",
      doc = "An integer is in an FD set.",
      example = "list_to_fdset([3, 1], _S), X in_set _S",
      answer = "X in 1\\/3")
  public static boolean inSet(Machine m, Term variable, Term set) {
    return Vocabulary.post(m, "in_set", variable, set);
  }

  @Builtin(
      name = "labeling",
      effect = Effect.ORDERED,
      doc =
          "Gives each variable a value. Options: leftmost, ff, ffc, min or max; up or down; step, enum or bisect; min(Expr) and max(Expr).",
      example = "X in 1..2, labeling([down], [X])",
      answer = "X = 2\nX = 1")
  public static @Nullable Cont labeling(Machine m, Term options, Term variables, Cont next) {
    return Labeling.start(m, options, variables, next);
  }

  @Builtin(
      name = "label",
      effect = Effect.ORDERED,
      doc = "As labeling/2 without options.",
      example = "X in 1..2, label([X])",
      answer = "X = 1\nX = 2")
  public static @Nullable Cont label(Machine m, Term variables, Cont next) {
    return Labeling.start(m, Atom.NIL, variables, next);
  }

  @Builtin(
      name = "indomain",
      effect = Effect.ORDERED,
      doc = "Each value of a variable, ascending.",
      example = "X in 1..2, indomain(X)",
      answer = "X = 1\nX = 2")
  public static @Nullable Cont indomain(Machine m, Term variable, Cont next) {
    return label(m, Struct.cons(variable, Atom.NIL), next);
  }

  @Builtin(
      name = "fd_var",
      effect = Effect.ORDERED,
      doc = "The term is a variable with a domain.",
      example = "_X #> 0, fd_var(_X)")
  public static boolean isVariable(Machine m, Term term) {
    return IntegerAttribute.isVariable(term);
  }

  @Builtin(
      name = "fd_inf",
      effect = Effect.ORDERED,
      doc = "The least value in a domain, or inf.",
      example = "_X #> 3, fd_inf(_X, L)",
      answer = "L = 4")
  public static boolean least(Machine m, Term variable, Term bound) {
    return m.unify(bound, IntegerAttribute.domain(variable).min.term());
  }

  @Builtin(
      name = "fd_sup",
      effect = Effect.ORDERED,
      doc = "The greatest value in a domain, or sup.",
      example = "_X #> 3, fd_sup(_X, U)",
      answer = "U = sup")
  public static boolean greatest(Machine m, Term variable, Term bound) {
    return m.unify(bound, IntegerAttribute.domain(variable).max.term());
  }

  @Builtin(
      name = "fd_size",
      effect = Effect.ORDERED,
      doc = "The number of values in a domain, or sup.",
      example = "_X in 3..5, fd_size(_X, N)",
      answer = "N = 3")
  public static boolean size(Machine m, Term variable, Term size) {
    return m.unify(size, IntegerAttribute.domain(variable).size().term());
  }

  @Builtin(
      name = "fd_dom",
      effect = Effect.ORDERED,
      doc = "The domain of a variable or an integer.",
      example = "_X #\\= 0, fd_dom(_X, D)",
      answer = "D = inf.. -1\\/1..sup")
  public static boolean domain(Machine m, Term variable, Term domain) {
    return m.unify(domain, DomainSyntax.write(IntegerAttribute.domain(variable)));
  }

  @Builtin(
      name = "fd_set",
      effect = Effect.ORDERED,
      doc = "The domain of a variable or an integer, as an FD set.",
      example = "_X in 3..5, fd_set(_X, _S), fdset_to_list(_S, L)",
      answer = "L = [3, 4, 5]")
  public static boolean set(Machine m, Term variable, Term set) {
    return domain(m, variable, set);
  }

  @Builtin(
      name = "fd_degree",
      effect = Effect.ORDERED,
      doc = "How many constraints can still narrow a variable.",
      example = "_X #< _Y, fd_degree(_X, N)",
      answer = "N = 1")
  public static boolean degree(Machine m, Term variable, Term degree) {
    return m.unify(degree, Int.of(IntegerAttribute.degree(variable)));
  }

  @Builtin(name = "fdset_intersection", doc = "The integers that are in both of two FD sets.")
  public static boolean meet(Machine m, Term one, Term other, Term both) {
    IntSet common = DomainSyntax.readSet(one).intersect(DomainSyntax.readSet(other));
    return m.unify(both, DomainSyntax.writeSet(common));
  }

  @Builtin(
      name = "fdset_complement",
      doc = "The integers that are not in an FD set.",
      example = "range_to_fdset(1..sup, _S), fdset_complement(_S, _C), fdset_to_range(_C, R)",
      answer = "R = inf..0")
  public static boolean complement(Machine m, Term set, Term others) {
    return m.unify(others, DomainSyntax.writeSet(DomainSyntax.readSet(set).complement()));
  }
}
