package dev.extenso.builtins.terms;

import static dev.extenso.machine.Effect.ORDERED;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Attribute;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;

/** Tests of what a term is at the moment. */
public final class TypeTests {
  private TypeTests() {}

  @Builtin(
      name = "var",
      traits = {Trait.OBSERVER, Trait.INSTANTIATION},
      effect = ORDERED,
      doc = "The term is an unbound variable.",
      example = "var(_)")
  public static boolean isVar(Machine m, Term term) {
    return term instanceof Var;
  }

  @Builtin(
      name = "nonvar",
      traits = {Trait.OBSERVER, Trait.INSTANTIATION},
      effect = ORDERED,
      doc = "The term is not an unbound variable.",
      example = "nonvar(f(_))")
  public static boolean isNonvar(Machine m, Term term) {
    return !(term instanceof Var);
  }

  @Builtin(
      name = "atom",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is an atom other than [].",
      example = "atom(a)")
  public static boolean isAtom(Machine m, Term term) {
    return term instanceof Atom && term != Atom.NIL;
  }

  @Builtin(
      name = "number",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is an integer or a float.",
      example = "number(1.5)")
  public static boolean isNumber(Machine m, Term term) {
    return term instanceof Num;
  }

  @Builtin(
      name = "rational",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is an integer or a rational number.",
      example = "rational(1r3)")
  public static boolean isRational(Machine m, Term term) {
    return term instanceof Num && !(term instanceof Real);
  }

  @Builtin(
      name = "integer",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is an integer.",
      example = "integer(3)")
  public static boolean isInteger(Machine m, Term term) {
    return term instanceof Int || term instanceof Big;
  }

  @Builtin(
      name = "float",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is a float.",
      example = "float(3.0)")
  public static boolean isFloat(Machine m, Term term) {
    return term instanceof Real;
  }

  @Builtin(
      name = "string",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is a string.",
      example = "string(\"abc\")")
  public static boolean isString(Machine m, Term term) {
    return term instanceof Str;
  }

  @Builtin(
      name = "atomic",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is bound and has no arguments.",
      example = "atomic(1)")
  public static boolean isAtomic(Machine m, Term term) {
    return term instanceof Atomic;
  }

  @Builtin(
      name = "compound",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is a compound term.",
      example = "compound([a])")
  public static boolean isCompound(Machine m, Term term) {
    return term instanceof Struct;
  }

  @Builtin(
      name = "callable",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is an atom or a compound term.",
      example = "callable(f(x))")
  public static boolean isCallable(Machine m, Term term) {
    return term instanceof Struct || isAtom(m, term);
  }

  @Builtin(
      name = {"is_list", "proper_list"},
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "The term is a list that ends in [].",
      example = "is_list([a, _])")
  public static boolean isList(Machine m, Term term) {
    return Args.end(term) == Atom.NIL;
  }

  @Builtin(
      name = "ground",
      traits = {Trait.OBSERVER, Trait.INSTANTIATION},
      effect = ORDERED,
      doc = "The term holds no unbound variable.",
      example = "ground(f(a, [1]))")
  public static boolean isGround(Machine m, Term term) {
    return m.isGround(term);
  }

  @Builtin(
      name = "attvar",
      effect = ORDERED,
      doc = "The term is a variable that carries a constraint.",
      example = "\\+ attvar(_)")
  public static boolean isConstrained(Machine m, Term term) {
    return Attribute.anyOn(term);
  }

  @Builtin(
      name = "acyclic_term",
      doc = "Always true: the occurs check rules out cyclic terms.",
      example = "acyclic_term(f(_))")
  public static boolean isAcyclic(Machine m, Term term) {
    return true;
  }

  @Builtin(
      name = "cyclic_term",
      doc = "Never true: the occurs check rules out cyclic terms.",
      example = "cyclic_term(f(_))",
      answer = "false")
  public static boolean isCyclic(Machine m, Term term) {
    return false;
  }
}
