package dev.extenso.builtins.control;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.LocalVariables;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Trait;
import dev.extenso.negation.Negation;
import dev.extenso.tabling.NestedSearch;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** Complete search and logical negation. */
public final class Searching {
  private Searching() {}

  @Builtin(
      name = "complete",
      traits = {Trait.TRANSPARENT, Trait.RELATIONAL},
      type = "o -> o",
      doc = "Searches a goal completely, giving each answer once, wherever it stands.",
      example = "findall(_X, complete(member(_X, [a, b, a])), L)",
      answer = "L = [a, b]")
  public static @Nullable Cont complete(Machine m, Term goal, Mode mode, Cont next) {
    return NestedSearch.complete(m, goal, mode, next);
  }

  @Builtin(
      name = {"not", "tnot"},
      traits = {Trait.NEGATION, Trait.FILTER, Trait.RELATIONAL},
      type = "o -> o",
      doc = "Logical negation: it constrains unbound variables, and is well founded in recursion.",
      example = "not(member(X, [a, b]))",
      answer = "dif(X, a), dif(X, b)")
  public static @Nullable Cont not(Machine m, Term goal, Mode mode, Cont next) {
    return Negation.not(m, goal, mode, Negation.Stage.WRITTEN, next);
  }

  @Builtin(
      name = "$local",
      effect = Effect.RUNTIME_GOAL,
      doc = "A goal with variables of its own, in an asserted clause.")
  public static @Nullable Cont local(Machine m, Term hidden, Term shared, Mode mode, Cont next) {
    if (!(hidden.deref() instanceof LocalVariables.Hidden goal)) {
      throw PrologError.type("callable", hidden);
    }
    return MetaCall.call(m, goal.goal(m, shared), MetaCall.NONE, mode, next);
  }

  @Builtin(name = "$force_not", type = "o -> o", doc = "A negation that can wait no longer.")
  public static @Nullable Cont force(Machine m, Term goal, Mode mode, Cont next) {
    return Negation.not(m, goal, mode, Negation.Stage.FORCED, next);
  }

  @Builtin(name = "$wake_not", type = "o -> o", doc = "A negation whose variable has been bound.")
  public static @Nullable Cont wake(Machine m, Term goal, Mode mode, Cont next) {
    return Negation.not(m, goal, mode, Negation.Stage.WOKEN, next);
  }

  @Builtin(
      name = "$act",
      effect = Effect.SIDE_EFFECT,
      doc = "Announces the side effect of the goal that follows.")
  public static void act(Machine m) {
    m.act();
  }

  @Builtin(
      name = "undefined",
      doc = "Neither true nor false in the well-founded semantics.",
      example = "undefined",
      answer = "undefined")
  public static void undefined(Machine m) {
    Constraints.of(m).markUndefined();
  }

  @Builtin(
      name = "abolish_all_tables",
      effect = Effect.SIDE_EFFECT,
      doc = "Forgets all complete tables. That only frees memory: a table is never stale.",
      example = "abolish_all_tables")
  public static void abolishAllTables(Machine m) {
    TabledSearch.abolishTables(m);
  }
}
