package dev.extenso.optimize;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.BitSet;
import java.util.List;

/**
 * Finds where a rule must stop to run the goals that its bindings woke.
 *
 * <p>Code that the program's text does not show may freeze a goal in any mode. The machine then
 * redirects every later call, which leaves only the rest of the rules that were already running:
 *
 * <pre>p(X) :- call(G), X = 0, !.    becomes    p(X) :- call(G), X = 0, $wake, !.</pre>
 */
final class WakePoints {
  private final List<Struct> body;
  private final Mode.Waking waking;

  /** Whether a variable from an earlier goal may have been bound since the last call. */
  private boolean bound;

  WakePoints(Rule rule, Mode.Waking waking) {
    this.body = rule.body();
    this.waking = waking;
  }

  /**
   * Whether to wake before a goal. Ask of each in turn.
   *
   * @param used the slots that earlier goals or the caller can reach
   */
  boolean precedes(int position, BitSet used) {
    Struct goal = body.get(position);
    Procedure called = Closure.of(goal);
    boolean wakes =
        waking == Mode.Waking.ALWAYS
            || (waking == Mode.Waking.BEFORE_EFFECTS && acts(called))
            || (bound
                && !(called instanceof RuleProcedure || Primitive.is(goal, Primitive.Kind.UNIFY))
                && body.subList(0, position).stream().anyMatch(CallGraph::reachesUnseenCode));
    if (Primitive.is(goal, Primitive.Kind.UNIFY)) {
      bound = (bound && !wakes) || !(isNew(goal.arg(0), used) || isNew(goal.arg(1), used));
    } else {
      bound = called instanceof BuiltinProcedure builtin && binds(builtin, goal, used);
    }
    return wakes;
  }

  static boolean acts(Procedure called) {
    return called instanceof BuiltinProcedure builtin && builtin.effect == Effect.SIDE_EFFECT;
  }

  private static boolean isNew(Term term, BitSet used) {
    return term instanceof Slot slot && !used.get(slot.index);
  }

  /** Compiled code may run a built-in without the trampoline, which wakes after other calls. */
  private static boolean binds(BuiltinProcedure builtin, Struct goal, BitSet used) {
    if (builtin.has(Trait.OBSERVER) || builtin.has(Trait.BOUNDS)) {
      return false;
    }
    if (builtin.has(Trait.EVALUATES)) {
      return Rule.slots(goal.arg(0)).intersects(used);
    }
    return builtin.method().getReturnType() != void.class && Rule.slots(goal).intersects(used);
  }
}
