package dev.extenso.builtins.control;

import dev.extenso.analysis.Survey;
import dev.extenso.constraint.Literals;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Criterion;
import dev.extenso.solving.Problem;
import dev.extenso.solving.Solving;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The goals that solve for relations. Where one is written in a clause, it becomes a call of {@code
 * $select}.
 */
public final class Selecting {
  private Selecting() {}

  @Builtin(
      name = "closed",
      traits = Trait.CLOSES,
      type = "o -> o",
      doc =
          "Every set that makes the goal true, each once. The relations need a bound, as subrelation/2 gives.",
      example = "closed((subrelation(R, {a, b}), R(a), not(R(b))))",
      answer = "R = {a}")
  public static Cont closed(Machine m, Term goal, Cont next) {
    return solve(m, Criterion.CLOSED, goal, Atom.NIL, next);
  }

  @Builtin(
      name = "minimal",
      traits = Trait.CLOSES,
      type = "o -> o",
      doc = "The answers whose unknown relations cannot lose a tuple, smallest first, closed.",
      example = "minimal((R(a), (R(b) ; true)))",
      answer = "R = {a}")
  public static Cont minimal(Machine m, Term goal, Cont next) {
    return solve(m, Criterion.MINIMAL, goal, Atom.NIL, next);
  }

  @Builtin(
      name = "maximal",
      traits = Trait.CLOSES,
      type = "o -> o",
      doc =
          "The answers whose unknown relations cannot gain a tuple, largest first, closed. They need a bound.",
      example = "maximal((subrelation(R, {a, b, c}), not(R(b))))",
      answer = "R = {a, c}")
  public static Cont maximal(Machine m, Term goal, Cont next) {
    return solve(m, Criterion.MAXIMAL, goal, Atom.NIL, next);
  }

  @Builtin(
      name = "minimize",
      traits = Trait.CLOSES,
      type = "o -> i -> o",
      doc = "The closed answers of a goal, by the rising value of an arithmetic expression.",
      example = "minimize((subrelation(R, {a}), size(R, N)), N)",
      answer = "R = {}, N = 0\nR = {a}, N = 1")
  public static Cont minimize(Machine m, Term goal, Term cost, Cont next) {
    return solve(m, Criterion.MINIMIZE, goal, cost, next);
  }

  @Builtin(
      name = "maximize",
      traits = Trait.CLOSES,
      type = "o -> i -> o",
      doc =
          "The closed answers of a goal, by the falling value of an arithmetic expression. The relations need a bound.",
      example = "maximize((subrelation(R, {a}), size(R, N)), N)",
      answer = "R = {a}, N = 1\nR = {}, N = 0")
  public static Cont maximize(Machine m, Term goal, Term cost, Cont next) {
    return solve(m, Criterion.MAXIMIZE, goal, cost, next);
  }

  @Builtin(
      name = "any_order",
      traits = Trait.TRANSPARENT,
      type = "o -> o",
      doc =
          "Written around minimal/1 or maximal/1: the same answers, in whichever order is fastest.",
      example = "any_order(minimal(R(a)))",
      answer = "R = {a}")
  public static @Nullable Cont anyOrder(Machine m, Term goal, Mode mode, Cont next) {
    return MetaCall.apply(m, goal, MetaCall.NONE, mode, next);
  }

  private static Cont solve(Machine m, Criterion criterion, Term goal, Term cost, Cont next) {
    return Solving.of(m, new Problem(m, criterion, false, goal, cost, Atom.NIL, List.of()), next);
  }

  @Builtin(
      name = "$select",
      traits = Trait.CLOSES,
      type = "i -> i -> o -> i -> i -> o",
      doc =
          "Solves a goal by a criterion, in any order or not, with a cost and the names of its variables.")
  public static Cont select(
      Machine m, Term criterion, Term anyOrder, Term goal, Term cost, Term named, Cont next) {
    return Solving.of(
        m,
        new Problem(
            m,
            Criterion.values()[(int) ((Int) criterion).value],
            anyOrder == Atom.TRUE,
            goal,
            cost,
            named,
            List.of()),
        next);
  }

  @Builtin(
      name = "$decide",
      type = "o -> i -> i -> i -> o",
      doc =
          "Calls a goal, or solves for its relations if constraints cannot say what it does with them.")
  public static @Nullable Cont decide(
      Machine m, Term goal, Term named, Term hidden, Term likely, Mode mode, Cont next) {
    if (likely != Atom.TRUE && !Survey.takesRelations((Struct) goal)) {
      return MetaCall.call(m, goal, MetaCall.NONE, mode, next);
    }
    List<Term> unused = Literals.items(hidden);
    unused.removeIf(variable -> !(variable instanceof Var));
    return Solving.decide(
        m, new Problem(m, Criterion.PLAIN, false, goal, Atom.NIL, named, unused), mode, next);
  }
}
