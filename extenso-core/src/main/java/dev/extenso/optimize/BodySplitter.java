package dev.extenso.optimize;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * For grounding, makes the rest of a body after its first real call a procedure, so that it is
 * tabled on the variables that still matter. Otherwise n goals with k proofs each would make k^n
 * ground rules.
 */
final class BodySplitter {
  /** Every variant gets the same parts, or tabling one would only lead to a new one. */
  private final Map<Rule, Rule> splits = Collections.synchronizedMap(new IdentityHashMap<>(0));

  private BodySplitter() {}

  static Rule split(RuleProcedure procedure, Rule rule) {
    Map<Rule, Rule> known = procedure.attach(BodySplitter.class, new BodySplitter()).splits;
    Rule made = known.containsKey(rule) ? rule : divide(procedure, rule);
    return Objects.requireNonNullElse(known.putIfAbsent(rule, made), made);
  }

  private static Rule divide(RuleProcedure procedure, Rule rule) {
    List<Struct> body = rule.body();
    int first = rule.lastCut() + 1;
    while (first < body.size() && !mayAssume(body.get(first))) {
      first++;
    }
    List<Struct> rest = body.subList(Math.min(first + 1, body.size()), body.size());
    boolean more = false;
    for (Struct goal : rest) {
      more |= mayAssume(goal);
    }
    if (!more || rest.size() < 2) {
      return rule;
    }
    List<Struct> start = new ArrayList<>(body.subList(0, first + 1));
    BitSet live = Rule.slots(Terms.list(start, rule.head()));
    live.and(Rule.slots(Terms.list(rest)));
    List<Term> args = new ArrayList<>();
    for (int slot = live.nextSetBit(0); slot >= 0; slot = live.nextSetBit(slot + 1)) {
      args.add(new Slot(slot));
    }
    List<Rule> tail = List.of(Rule.of(args, rest, rule.site()));
    Procedure part =
        new RuleProcedure(procedure.context, procedure.origin.part(args.size()), tail, false);
    start.add(part.goal(args.toArray(MetaCall.NONE)));
    return new Rule(rule.head(), start, rule.slots(), rule.site());
  }

  private static boolean mayAssume(Struct goal) {
    Procedure called = Closure.of(goal);
    return called instanceof Primitive primitive
        ? primitive.applies()
        : called.inLibrary()
            ? called instanceof RuleProcedure || called.has(Trait.TRANSPARENT)
            : !CallGraph.component(called).isLeaf();
  }
}
