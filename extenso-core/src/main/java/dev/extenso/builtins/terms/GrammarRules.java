package dev.extenso.builtins.terms;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.types.TermGrammar;

/** Translates grammar rules that are built at run time. */
public final class GrammarRules {
  private static final Functor RULE = Functor.of("-->", 2);

  private GrammarRules() {}

  @Builtin(
      name = "dcg_translate_rule",
      effect = Effect.ORDERED,
      doc = "The clause for a grammar rule.",
      example = "dcg_translate_rule((a --> b), C)",
      answer = "C = (a(_A, _B):-b(_A, _B))")
  public static boolean translate(Machine m, Term rule, Term clause) {
    return Args.bound(rule) instanceof Struct.S2 parts
        && parts.functor == RULE
        && m.unify(clause, TermGrammar.clause(parts.a0, parts.a1, m::newVar));
  }

  @Builtin(name = "$phrase_input", doc = "Raises a type error unless the term can start a list.")
  public static void input(Machine m, Term list) {
    if (!(list instanceof Var) && list != Atom.NIL && !list.is(Functor.CONS)) {
      throw Args.within("phrase", 3, PrologError.type("list", list));
    }
  }

  @Builtin(name = "$phrase_goal", effect = Effect.ORDERED, doc = "The goal that phrase/3 calls.")
  public static boolean goal(Machine m, Term body, Term input, Term rest, Term goal) {
    input(m, input);
    input(m, rest);
    try {
      return m.unify(goal, TermGrammar.goal(body, input, rest, m::newVar));
    } catch (PrologError error) {
      throw Args.within("phrase", 3, error);
    }
  }
}
