package dev.extenso.optimize;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Site;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Context;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Atomic;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a call of a procedure that is one short rule of tests by that rule. After specialisation
 * this is what makes a loop through a lambda the loop that one would write by hand.
 *
 * <pre>add(N, X, Y) :- Y is X + N.    ..., add(3, A, B), ...   becomes   ..., B is A + 3, ...</pre>
 */
public final class Inliner {
  private static final int MOST_GOALS = 4;
  private static final int MOST_NODES = 48;

  private Inliner() {}

  public static Rule rule(Context context, Rule rule) {
    if (!context.uses(Settings.Optimization.INLINING)) {
      return rule;
    }
    List<Struct> body = new ArrayList<>();
    int slots = rule.slots();
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < rule.body().size(); i++) {
      Struct goal = rule.body().get(i);
      Rule callee = inlinable(Closure.of(goal));
      if (callee == null) {
        body.add(goal);
      } else {
        unfold(context, callee, goal, slots, body);
        slots += callee.slots();
      }
      // The unfolded tests carry their own sites. Those of the library are reported at the call.
      while (sites.size() < body.size()) {
        sites.add(rule.siteOf(i));
      }
    }
    return slots == rule.slots() && body.size() == rule.body().size()
        ? rule
        : Rule.of(Arrays.asList(rule.head().args()), body, rule.site(), sites);
  }

  private static @Nullable Rule inlinable(Procedure procedure) {
    if (!(procedure instanceof RuleProcedure rules)
        || rules.table() != null
        || rules.rules().size() != 1) {
      return null;
    }
    Rule rule = Specializer.rule(rules.context, rules.rules().get(0));
    if (rule.body().isEmpty()
        || rule.body().size() > MOST_GOALS
        || Terms.size(Terms.list(rule.body(), rule.head()), MOST_NODES) == MOST_NODES) {
      return null;
    }
    for (Struct goal : rule.body()) {
      boolean test =
          Closure.of(goal) instanceof BuiltinProcedure builtin
              && builtin.effect.compareTo(Effect.ORDERED) <= 0
              && builtin.isTest();
      if (!test && !Primitive.is(goal, Primitive.Kind.UNIFY)) {
        return null;
      }
    }
    return rule;
  }

  private static void unfold(
      Context context, Rule callee, Struct call, int firstSlot, List<Struct> body) {
    Map<Term, Term> values = new HashMap<>();
    List<Integer> unified = new ArrayList<>();
    for (int i = 0; i < call.arity(); i++) {
      // A structure is named first, so that it is built once and is not taken for arithmetic.
      boolean simple = call.arg(i) instanceof Slot || call.arg(i) instanceof Atomic;
      if (!simple
          || !(callee.head().arg(i) instanceof Slot slot)
          || values.putIfAbsent(slot, call.arg(i)) != null) {
        unified.add(i);
      }
    }
    UnaryOperator<Term> rename =
        leaf -> values.getOrDefault(leaf, new Slot(firstSlot + ((Slot) leaf).index));
    for (int i : unified) {
      body.add(
          context
              .primitive(Primitive.Kind.UNIFY)
              .goal(call.arg(i), Terms.map(callee.head().arg(i), rename)));
    }
    for (int i = 0; i < callee.body().size(); i++) {
      Struct goal = callee.body().get(i);
      Term[] args = ((Struct) Terms.map(goal, rename)).args();
      Procedure called = Closure.of(goal);
      body.add(
          (called instanceof BuiltinProcedure builtin
                  ? builtin.writtenAt(callee.siteOf(i))
                  : called)
              .goal(args));
    }
  }
}
