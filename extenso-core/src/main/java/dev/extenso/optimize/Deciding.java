package dev.extenso.optimize;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Survey;
import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RelationMark;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Hands to the solver the goals of a rule that use its own unknown relations in a way that
 * constraints cannot say. They stay as they are if a {@link Survey} at run time finds no such use
 * after all.
 *
 * <pre>
 * p(N) :- write(go), cover(S), size(S, N), N &lt; 3, write(N).
 * p(N) :- write(go), $decide(p'(S, N), [S]), write(N).    p'(S, N) :- cover(S), size(S, N), N &lt; 3.
 * </pre>
 */
public final class Deciding {
  private static final Functor DECIDE = Functor.of("$decide", 4);

  private final RuleProcedure procedure;
  private final Rule rule;
  private final List<Struct> marks = new ArrayList<>();
  private final List<Struct> goals = new ArrayList<>();

  private Deciding(RuleProcedure procedure, Rule rule) {
    this.procedure = procedure;
    this.rule = rule;
    for (Struct goal : rule.body()) {
      if (Primitive.is(goal, Primitive.Kind.RELATION)) {
        marks.add(goal);
      } else {
        goals.add(goal);
      }
    }
  }

  /** A rule as written, with calls of the solver. It is the same rule if it needs none. */
  public static Rule rule(RuleProcedure procedure, Rule rule) {
    for (Struct goal : rule.body()) {
      if (Primitive.is(goal, Primitive.Kind.RELATION)) {
        return new Deciding(procedure, rule).rewritten();
      }
    }
    return rule;
  }

  /**
   * A rule without the declarations of variables that need not be relations, which do nothing when
   * they run.
   */
  public static Rule withoutUncertainMarks(Rule rule) {
    List<Struct> body = new ArrayList<>();
    for (Struct goal : rule.body()) {
      if (!Primitive.is(goal, Primitive.Kind.RELATION) || RelationMark.isCertain(goal)) {
        body.add(goal);
      }
    }
    return body.size() == rule.body().size() ? rule : rule.withBody(body);
  }

  private Rule rewritten() {
    BitSet solved = new BitSet();
    boolean likely = false;
    for (Struct mark : marks) {
      if (!(mark.arg(0) instanceof Slot slot)) {
        continue;
      }
      if (RelationMark.isCertain(mark)
          || goals.stream().anyMatch(goal -> takesRelation(goal, slot))) {
        Survey survey = Survey.of(goals, Set.of(slot));
        solved.set(
            slot.index, survey.meetsOrder() || survey.suitsSolver() || survey.isIncomplete());
        likely |= solved.get(slot.index);
      } else {
        solved.set(
            slot.index,
            goals.stream()
                .anyMatch(
                    goal ->
                        Survey.takesRelations(goal)
                            || Closure.anyWithin(goal, Deciding::appliesUnseen)));
      }
    }
    if (solved.isEmpty()) {
      return rule;
    }
    List<Struct> body = new ArrayList<>(marks);
    for (int at = 0; at < goals.size(); ) {
      int end = solved.intersects(Rule.slots(goals.get(at))) ? segmentEnd(at, solved) : at;
      body.add(end > at ? decide(at, end, likely) : goals.get(at));
      at = Math.max(end, at + 1);
    }
    return withoutUncertainMarks(rule.withBody(body));
  }

  /** Whether a goal shows that a variable of an open type is a relation. */
  private static boolean takesRelation(Struct written, Slot slot) {
    Struct goal = Primitive.resolved(written);
    List<Type> types = Closure.of(goal).parameters();
    return IntStream.range(0, Math.min(types.size(), goal.arity()))
        .anyMatch(i -> types.get(i).isPredicate() && goal.arg(i).equals(slot));
  }

  private static boolean appliesUnseen(Term value) {
    return Closure.is(value)
        && Primitive.is((Struct) value, Primitive.Kind.APPLY)
        && ((Struct) value).arg(0) instanceof Slot;
  }

  /**
   * It runs to the last use of the relations before a cut or a side effect, and on while tests
   * follow on its values.
   */
  private int segmentEnd(int start, BitSet solved) {
    BitSet seen = new BitSet();
    int end = start;
    for (int at = start; at < goals.size() && isSolvable(goals.get(at)); at++) {
      BitSet slots = Rule.slots(goals.get(at));
      if (slots.intersects(solved) || (end == at && slots.intersects(seen))) {
        end = at + 1;
      }
      seen.or(slots);
    }
    return end;
  }

  private boolean isSolvable(Struct goal) {
    return new Rule(goal, List.of(goal), 0, rule.site()).lastCut() < 0
        && !Primitive.is(goal, Primitive.Kind.BARRIER)
        && !Closure.anyWithin(
            goal,
            value ->
                Closure.is(value)
                    && (Closure.of(value).declaredEffect() == Effect.SIDE_EFFECT
                        || CallGraph.component(Closure.of(value)).acts()));
  }

  private Struct decide(int from, int to, boolean likely) {
    List<Struct> segment = goals.subList(from, to);
    BitSet inside = Rule.slots(Terms.list(segment));
    BitSet outside =
        Rule.slots(
            Terms.list(
                goals.subList(0, from), Terms.list(goals.subList(to, goals.size()), rule.head())));
    List<Term> named = new ArrayList<>();
    List<Term> hidden = new ArrayList<>();
    BitSet shared = (BitSet) outside.clone();
    for (Struct mark : marks) {
      if (mark.arg(0) instanceof Slot slot && inside.get(slot.index)) {
        named.add(RelationMark.asData(mark.args()));
        shared.set(slot.index);
        if (!outside.get(slot.index)) {
          hidden.add(slot);
        }
      }
    }
    shared.and(inside);
    List<Term> head = shared.stream().<Term>mapToObj(Slot::new).toList();
    Procedure part =
        new RuleProcedure(
            procedure.context,
            procedure.origin.part(head.size()),
            List.of(Rule.of(head, segment, rule.site(), rule.sitesOf(segment))),
            false);
    return procedure
        .context
        .procedures
        .library(DECIDE)
        .goal(
            part.goal(head.toArray(MetaCall.NONE)),
            Terms.list(named),
            Terms.list(hidden),
            likely ? Atom.TRUE : Atom.FALSE);
  }
}
