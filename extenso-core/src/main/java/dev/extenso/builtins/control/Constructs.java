package dev.extenso.builtins.control;

import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Control constructs. Where one is written in a clause it is translated with the clause; these
 * serve goals built at run time and predicates passed by name.
 */
public final class Constructs {
  private Constructs() {}

  @Builtin(
      name = {"true", "otherwise"},
      doc = "Succeeds.",
      example = "true")
  public static void succeed(Machine m) {}

  @Builtin(
      name = {"fail", "false"},
      doc = "Fails.",
      example = "fail",
      answer = "false")
  public static boolean fail(Machine m) {
    return false;
  }

  @Builtin(
      name = "=",
      doc = "Unifies two terms, with the occurs check.",
      example = "f(X, b) = f(a, Y)",
      answer = "X = a, Y = b")
  public static boolean unify(Machine m, Term left, Term right) {
    return m.unify(left, right);
  }

  @Builtin(
      name = "call",
      effect = Effect.RUNTIME_GOAL,
      doc = "Calls a goal; call/N adds arguments to it first.",
      example = "_G = succ(1), call(_G, X)",
      answer = "X = 2")
  public static @Nullable Cont call(Machine m, Term goal, Mode mode, Cont next) {
    return MetaCall.call(m, goal, MetaCall.NONE, mode, next);
  }

  @Builtin(
      name = "\\+",
      type = "o -> o",
      effect = Effect.ORDERED,
      doc = "Succeeds if the goal has no proof. It binds nothing; not/1 is logical negation.",
      example = "\\+ member(c, [a, b])")
  public static @Nullable Cont notProvable(Machine m, Term goal, Cont next) {
    return condition(m, goal, Cont.FAIL, next);
  }

  @Builtin(
      name = "once",
      traits = Trait.COMMITS,
      type = "o -> o",
      effect = Effect.ORDERED,
      doc = "The goal's first answer.",
      example = "once(member(X, [a, b]))",
      answer = "X = a")
  public static @Nullable Cont once(Machine m, Term goal, Cont next) {
    return condition(m, goal, next, Cont.FAIL);
  }

  @Builtin(
      name = "ignore",
      type = "o -> o",
      effect = Effect.ORDERED,
      doc = "The goal's first answer; succeeds even if there is none.",
      example = "ignore(fail)")
  public static @Nullable Cont ignore(Machine m, Term goal, Cont next) {
    return condition(m, goal, next, next);
  }

  @Builtin(
      name = "forall",
      type = "o -> o -> o",
      effect = Effect.ORDERED,
      doc = "Succeeds if the second goal holds for every answer of the first.",
      example = "forall(member(_X, [1, 2]), _X > 0)")
  public static @Nullable Cont forall(Machine m, Term generator, Term test, Cont next) {

    Cont refuted = new Solver.Commit(m.push(next), false, Cont.FAIL);
    return m.call(generator, Cont.of(each -> condition(m, test, Cont.FAIL, refuted)));
  }

  @Builtin(
      name = "$soft",
      type = "o -> i -> o",
      effect = Effect.ORDERED,
      doc = "Gives true for each answer of a goal, or false if it has none.")
  public static @Nullable Cont soft(Machine m, Term goal, Term outcome, Cont next) {
    Choice choice = m.push(Cont.of(none -> m.unify(outcome, Atom.FALSE) ? next : null));
    Cont held = Cont.of(some -> m.unify(outcome, Atom.TRUE) ? next : null);
    return m.call(goal, new Solver.Commit(choice, true, held));
  }

  private static @Nullable Cont condition(Machine m, Term goal, Cont then, Cont otherwise) {
    return m.call(goal, new Solver.Commit(m.push(otherwise), false, then));
  }
}
