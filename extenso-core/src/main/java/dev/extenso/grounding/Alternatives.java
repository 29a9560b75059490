package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.rules.Rule;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries the rules of a call in turn. A cut becomes a condition: the rules after it rest on its not
 * being reached.
 *
 * <pre>
 * p(S, 1) :- S(a), !.    p(_, 2).    p(S, X)  has  X = 1 if S(a),  and X = 2 if ¬S(a)
 * </pre>
 */
final class Alternatives extends Cont {
  private final Round round;
  private final Machine m;
  private final Frame caller;
  private final Struct call;
  private final List<Script.Line> lines;
  private int position;

  /** Whether a rule's condition could not be grounded, so that the call has to be run. */
  private boolean refused;

  /** That no earlier rule has reached its cut. */
  private int uncut = Circuit.TRUE;

  Alternatives(Round round, Frame caller, Struct call) {
    this.round = round;
    this.m = round.m;
    this.caller = caller;
    this.call = call;
    this.lines = Objects.requireNonNull(round.groundwork.script(Closure.of(call)).lines());
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    if (refused) {
      return RealRun.instead(new Proof(round, caller, new Chain<>(call, null), null));
    }
    if (position == lines.size() || uncut == Circuit.FALSE) {
      return null;
    }
    Script.Line line = lines.get(position++);
    m.push(this);
    Term[] values = new Term[line.rule().slots()];
    if (!matches(m, line.rule(), call, values)) {
      return null;
    }
    Frame frame = caller.in(line.rule().site());
    Chain<Struct> body = instance(m, line.body(), values, null);
    Proof rest = new Proof(round, frame, body, null);
    List<Struct> condition = line.condition();
    if (condition == null) {
      return round.assume(uncut) ? rest : null;
    }
    List<Struct> goals = new ArrayList<>();
    condition.forEach(goal -> goals.add((Struct) m.build(goal, values)));
    List<Var> outputs = Groundwork.free(Terms.list(goals));
    outputs.retainAll(
        line.fails()
            ? Set.of()
            : new HashSet<>(Terms.variables(Terms.list(rest.remaining(), frame.head()))));
    int sign =
        !outputs.isEmpty()
            ? Symbol.EITHER
            : line.fails() ? Symbol.HARMS : position == lines.size() ? Symbol.HELPS : Symbol.EITHER;
    goals.replaceAll(goal -> Symbol.signed(goal, sign));
    Struct template = TabledSearch.template(outputs);
    return outputs.isEmpty()
        ? round.subgoals.ofGoals(
            frame, Subgoal.Wanted.SET, goals, template, test -> passes(test, rest))
        : Tally.inOrder(
            round,
            frame,
            Subgoal.Wanted.FIRST,
            goals,
            template,
            (table, open) -> commits(table, open, template, rest));
  }

  static boolean matches(Machine m, Rule rule, Struct call, @Nullable Term[] values) {
    for (int i = 0; i < call.arity(); i++) {
      if (!m.match(rule.head().arg(i), call.arg(i), values)) {
        return false;
      }
    }
    return true;
  }

  static @Nullable Chain<Struct> instance(
      Machine m, List<Struct> body, @Nullable Term[] values, @Nullable Chain<Struct> rest) {
    Chain<Struct> goals = rest;
    for (int i = body.size() - 1; i >= 0; i--) {
      goals = new Chain<>((Struct) m.build(body.get(i), values), goals);
    }
    return goals;
  }

  /** Notes when this rule's cut is reached, and rests on the earlier ones not being. */
  private boolean cut(int reached) {
    int before = uncut;
    uncut =
        position == lines.size()
            ? Circuit.FALSE
            : round.circuit.and(before, round.circuit.and(round.conjunction(), reached) ^ 1);
    return round.assume(before);
  }

  private @Nullable Cont passes(Subgoal test, Proof rest) {
    int reached = round.subgoals.truth(test);
    return cut(reached) && round.assume(reached) ? rest : null;
  }

  private @Nullable Cont commits(Subgoal table, boolean open, Struct template, Proof rest) {
    if (!Tally.isUsable(table) || table.unordered) {
      refused = true;
      return null;
    }
    caller.table().open |= open;
    Subgoal firsts = new Subgoal(Subgoal.Wanted.LIST, false);
    int earlier = Circuit.FALSE;
    for (Subgoal.Outcome answer : table.answers) {
      int holds = answer.literal(round.circuit, true);
      int first = round.circuit.and(earlier ^ 1, holds);
      if (first != Circuit.FALSE) {
        firsts.outcome(answer.value).add(round.circuit, first);
      }
      earlier = round.circuit.or(earlier, holds);
    }
    firsts.finish();
    return cut(earlier) ? round.subgoals.consume(firsts, template, rest) : null;
  }
}
