package dev.extenso.optimize;

import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
                && reachesUnseenCode(body.subList(0, position)));
    if (Primitive.is(goal, Primitive.Kind.UNIFY)) {
      bound = (bound && !wakes) || !(isNew(goal.arg(0), used) || isNew(goal.arg(1), used));
    } else {
      bound = called instanceof BuiltinProcedure builtin && binds(builtin, goal, used);
    }
    return wakes;
  }

  private static boolean acts(Procedure called) {
    return called instanceof BuiltinProcedure builtin && builtin.effect == Effect.SIDE_EFFECT;
  }

  private static boolean isNew(Term term, BitSet used) {
    return term instanceof Slot slot && !used.get(slot.index);
  }

  /** Other calls return through the trampoline, which wakes; compiled code inlines arg/3. */
  private static boolean binds(BuiltinProcedure builtin, Struct goal, BitSet used) {
    if (!builtin.isTest() && !goal.name().name.equals("arg")) {
      return false;
    }
    if (goal.arity() == 2 && Evaluables.isArithmetic(goal.name())) {
      return goal.name().name.equals("is") && Rule.slots(goal.arg(0)).intersects(used);
    }
    return builtin.method().getReturnType() != void.class && Rule.slots(goal).intersects(used);
  }

  /** Side effects count, since a term that was stored brings its frozen goals back. */
  private static boolean reachesUnseenCode(List<Struct> goals) {
    Set<Procedure> seen = new HashSet<>();
    ArrayDeque<Struct> pending = new ArrayDeque<>(goals);
    for (Struct goal = pending.poll(); goal != null; goal = pending.poll()) {
      Procedure called = Closure.of(goal);
      Effect effect = called instanceof BuiltinProcedure builtin ? builtin.effect : null;
      if (called instanceof RuleProcedure rules) {
        effect = rules.origin.effect();
        if (!rules.inLibrary() && seen.add(rules)) {
          for (Rule rule : rules.rules()) {
            pending.addAll(rule.body());
          }
        }
      }
      if (called.isDynamic()
          || (called instanceof Primitive primitive && primitive.applies())
          || (effect != null && effect.compareTo(Effect.ORDERED) > 0)
          || (called.inLibrary() && takesUnknownPredicate(called, goal))) {
        return true;
      }
      Closure.addCaptured(goal, pending);
    }
    return false;
  }

  private static boolean takesUnknownPredicate(Procedure called, Struct goal) {
    List<Type> types = called.parameters();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isPredicate() && (i >= goal.arity() || !Closure.is(goal.arg(i)))) {
        return true;
      }
    }
    return false;
  }
}
