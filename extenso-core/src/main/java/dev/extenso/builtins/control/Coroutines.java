package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Suspension;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Constraints on individuals, and goals that wait. */
public final class Coroutines {
  private static final Functor WHEN = Functor.of("when", 2);

  private Coroutines() {}

  @Builtin(
      name = "dif",
      traits = {Trait.FILTER, Trait.RELATIONAL},
      doc = "Keeps two terms different, however their variables are bound later.",
      example = "dif(X, a), member(X, [a, b])",
      answer = "X = b")
  public static boolean dif(Machine m, Term left, Term right) {
    if (m.isGround(left) && m.isGround(right)) {
      return !Order.identical(left, right);
    }
    return Constraints.of(m)
        .post(Literals.deny(List.of(), List.of(Literals.equation(left, right))));
  }

  @Builtin(
      name = "freeze",
      type = "i -> o -> o",
      effect = Effect.ORDERED,
      doc = "Calls a goal as soon as a variable is bound.",
      example = "freeze(X, Y is X + 1), X = 1",
      answer = "X = 1, Y = 2")
  public static @Nullable Cont freeze(Machine m, Term variable, Term goal, Cont next) {
    if (!(variable instanceof Var)) {
      return m.call(goal, next);
    }
    Term again = m.session.procedures.library(Functor.of("freeze", 2)).goal(variable, goal);
    Suspension.post(Constraints.of(m), Terms.list(List.of(variable)), again, Atom.TRUE);
    return next;
  }

  @Builtin(
      name = "frozen",
      effect = Effect.ORDERED,
      doc = "The goals that wait on a variable, or true.",
      example = "frozen(_, G)",
      answer = "G = true")
  public static boolean frozen(Machine m, Term variable, Term goals) {
    List<Term> waiting = Suspension.waitingOn(variable);
    waiting.replaceAll(Coroutines::plain);
    return m.unify(goals, waiting.isEmpty() ? Atom.TRUE : Terms.join(Functor.COMMA, waiting));
  }

  @Builtin(
      name = "when",
      type = "i -> o -> o",
      effect = Effect.ORDERED,
      doc =
          "Calls a goal once a condition holds: nonvar/1, ground/1, ?=/2, and those joined by , and ;.",
      example = "when(ground(X + Y), Z is X + Y), X = 1, Y = 2",
      answer = "X = 1, Y = 2, Z = 3")
  public static @Nullable Cont when(Machine m, Term condition, Term goal, Cont next) {
    if (holds(m, condition)) {
      return m.call(goal, next);
    }
    Term again = m.session.procedures.library(WHEN).goal(condition, goal);
    Suspension.post(Constraints.of(m), Terms.list(Terms.variables(condition)), again, Atom.TRUE);
    return next;
  }

  private static boolean holds(Machine m, Term term) {
    if (!(Args.bound(term.deref()) instanceof Struct condition)) {
      throw PrologError.domain("when_condition", term);
    }
    Term first = condition.arg(0).deref();
    Term last = condition.arg(condition.arity() - 1);
    return switch (condition.functor.toString()) {
      case "nonvar/1" -> !(first instanceof Var);
      case "ground/1" -> m.isGround(first);
      case "?=/2" -> Order.identical(first, last) || !m.unifiable(first, last);
      case ",/2" -> holds(m, first) && holds(m, last);
      case ";/2" -> holds(m, first) || holds(m, last);
      default -> throw PrologError.domain("when_condition", term);
    };
  }

  /** The goal that a waiting literal stands for. */
  public static Term shown(Struct literal) {
    return plain(literal.arg(1));
  }

  /** A predicate value as an ordinary term. */
  private static Term plain(Term term) {
    Term value = term.deref();
    Term described =
        Closure.is(value) ? Closure.of(value).describe(((Struct) value).args()) : value;
    if (!(described.deref() instanceof Struct goal)
        || !(Closure.is(goal) || Solver.isControl(goal))) {
      return described;
    }
    Term[] args = goal.args();
    for (int i = 0; i < args.length; i++) {
      args[i] = plain(args[i]);
    }
    return args.length == 0 ? goal.name() : Struct.of(goal.name().functor(args.length), args);
  }
}
