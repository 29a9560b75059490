package dev.extenso.rules;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Rebuilds a goal that people can read from a call of a part of a clause. */
final class Descriptions {
  private static final int DEEPEST = 6;
  private static final Term ELIDED = Atom.of("...");

  /** Local variables become slots that count down from here, clear of the caller's. */
  private int nextSlot = Integer.MAX_VALUE - 16;

  private Descriptions() {}

  static Term of(RuleProcedure procedure, Term[] args) {
    return new Descriptions().goal(procedure.goal(args), 0);
  }

  static Term[] ofArguments(Term[] args) {
    Descriptions descriptions = new Descriptions();
    Term[] described = new Term[args.length];
    for (int i = 0; i < args.length; i++) {
      described[i] = descriptions.goal(args[i], 0);
    }
    return described;
  }

  private Term goal(Term term, int depth) {
    if (!(term.deref() instanceof Struct goal) || !Closure.is(goal)) {
      return term;
    }
    if (depth > DEEPEST) {
      return ELIDED;
    }
    Term[] args = goal.args();
    if (Closure.of(goal) instanceof RuleProcedure procedure) {
      if (procedure.origin.isPart()) {
        return args.length < procedure.name.arity ? ELIDED : body(procedure, args, depth);
      }
    }
    for (int i = 0; i < args.length; i++) {
      args[i] = goal(args[i], depth + 1);
    }
    Procedure procedure = Closure.of(goal);
    return procedure instanceof RuleProcedure ? procedure.goal(args) : procedure.describe(args);
  }

  private Term body(RuleProcedure procedure, Term[] args, int depth) {
    List<Term> alternatives = new ArrayList<>();
    for (Rule rule : procedure.rules()) {
      Map<Term, Term> values = new HashMap<>();
      for (int i = 0; i < args.length; i++) {
        values.put(rule.head().arg(i), args[i]);
      }
      UnaryOperator<Term> value =
          leaf -> values.computeIfAbsent(leaf, local -> new Slot(nextSlot--));
      List<Term> goals = new ArrayList<>();
      Term condition = null;
      for (Struct goal : rule.body()) {
        if (Primitive.is(goal, Primitive.Kind.CUT) && condition == null) {
          condition = conjunction(goals);
          goals.clear();
        } else if (!Primitive.is(goal, Primitive.Kind.RELATION)) {
          goals.add(goal(Terms.map(goal, value), depth + 1));
        }
      }
      Term then = conjunction(goals);
      alternatives.add(condition == null ? then : Struct.of(Functor.ARROW, condition, then));
    }
    return alternatives.isEmpty() ? Atom.FAIL : Terms.join(Functor.SEMICOLON, alternatives);
  }

  private static Term conjunction(List<Term> goals) {
    return goals.isEmpty() ? Atom.TRUE : Terms.join(Functor.COMMA, goals);
  }
}
