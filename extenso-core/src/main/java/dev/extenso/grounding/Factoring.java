package dev.extenso.grounding;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Origin;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Grounds a right-linear recursion from its start, when many of its ends are asked for (Naughton
 * and others, 1989). That takes a table for each start, where its own rules would take one for each
 * pair of nodes.
 *
 * <pre>
 * p(R, X, Y) :- R(X, Y).                      ends(R, X, Y) :- reach(R, X, Z), R(Z, Y).
 * p(R, X, Y) :- R(X, Z), p(R, Z, Y).          reach(R, X, X).
 *                                             reach(R, X, W) :- reach(R, X, Z), R(Z, W).
 * </pre>
 *
 * @param end the position of the argument that is only passed on
 */
record Factoring(int end, Procedure ends) {
  private static final Stored ANY = new Stored(new Slot(0), 1);

  static @Nullable Cont call(Proof proof, Struct goal, Supplier<@Nullable Cont> plain) {
    Round round = proof.round;
    Subgoals subgoals = round.subgoals;
    Factoring factoring =
        subgoals.factorings.computeIfAbsent(Closure.of(goal), Factoring::of).orElse(null);
    if (factoring == null) {
      return plain.get();
    }
    Term wanted = goal.arg(factoring.end);
    Term[] args = goal.args();
    args[factoring.end] = Atom.NIL;
    Struct start = Closure.of(goal).goal(args.clone());
    if (!Terms.isGround(start)) {
      return plain.get();
    }
    Stored destination = Stored.of(wanted);
    Stored origin = Stored.of(start);
    Stored earlier = round.groundwork.destinations.putIfAbsent(origin, destination);
    boolean many = destination.slots > 0 || (earlier != null && !earlier.equals(destination));
    if (!many || CallGraph.effect(goal, round.m.session) != Effect.PURE) {
      return plain.get();
    }
    // The first end had tables of its own, which a solver could not tell are the same.
    if (earlier != null && earlier.slots == 0) {
      round.groundwork.destinations.put(origin, ANY);
      round.isWasteful = true;
    }
    args[factoring.end] = round.m.newVar();
    Struct general = factoring.ends.goal(args);
    return subgoals.ofCall(
        proof.frame,
        Subgoal.Wanted.SET,
        general,
        TabledSearch.template(List.of(args[factoring.end])),
        table ->
            Tally.isUsable(table) && !table.open
                ? subgoals.consume(table, TabledSearch.template(List.of(wanted)), proof.rest())
                : plain.get());
  }

  private static Optional<Factoring> of(Procedure called) {
    RuleProcedure procedure = (RuleProcedure) called;
    if (procedure.hasCut()) {
      return Optional.empty();
    }
    List<Rule> steps = new ArrayList<>();
    int[] recursions = {0};
    for (Rule rule : procedure.rules()) {

      if (recurs(rule, procedure)) {
        steps.add(rule);
      }
      rule.forEachCall(
          (call, given, fate) -> recursions[0] += Closure.of(call) == procedure ? 1 : 0);
    }
    for (int end = procedure.name.arity - 1;
        end >= 0 && !steps.isEmpty() && recursions[0] == steps.size();
        end--) {
      int position = end;
      if (steps.stream()
              .allMatch(
                  step ->
                      keeps(step, position)
                          && Rule.count(
                                  Terms.list(step.body(), step.head()), step.head().arg(position))
                              == 2)
          && procedure.parameters().size() > end
          && !procedure.parameters().get(end).isPredicate()) {
        return Optional.of(new Factoring(end, ends(procedure, steps, end)));
      }
    }
    return Optional.empty();
  }

  private static boolean recurs(Rule rule, Procedure procedure) {
    return !rule.body().isEmpty() && Closure.of(last(rule)) == procedure;
  }

  private static Struct last(Rule rule) {
    return rule.body().get(rule.body().size() - 1);
  }

  private static boolean keeps(Rule step, int position) {
    return step.head().arg(position) instanceof Slot slot && slot.equals(last(step).arg(position));
  }

  private static Procedure ends(RuleProcedure procedure, List<Rule> steps, int end) {
    int arity = procedure.name.arity;
    int[] moving =
        IntStream.range(0, arity)
            .filter(i -> steps.stream().anyMatch(step -> !keeps(step, i)))
            .toArray();
    List<Term> start = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      start.add(i == end ? Atom.NIL : new Slot(-1 - i));
    }
    List<Rule> reaching = new ArrayList<>();
    List<Rule> ending = new ArrayList<>();
    Procedure reach =
        new RuleProcedure(
            procedure.context, Origin.query().part(arity + moving.length), reaching, false);
    Struct origin = TabledSearch.template(start);
    reaching.add(Rule.of(reached(start, origin, moving, end), List.of(), steps.get(0).site()));
    for (Rule rule : procedure.rules()) {
      List<Struct> body = new ArrayList<>(rule.body());
      List<Term> from = new ArrayList<>(Arrays.asList(rule.head().args()));
      for (int position : moving) {
        from.set(position, start.get(position));
      }
      body.add(0, reach.goal(reached(from, rule.head(), moving, end).toArray(MetaCall.NONE)));
      if (!recurs(rule, procedure)) {
        ending.add(Rule.of(from, body, rule.site()));
      } else {
        Struct next = body.remove(body.size() - 1);
        reaching.add(Rule.of(reached(from, next, moving, end), body, rule.site()));
      }
    }
    return new RuleProcedure(procedure.context, Origin.query().part(arity), ending, false);
  }

  /**
   * The arguments of {@code reach}: those of the start, then those of a call that differ from them.
   */
  private static List<Term> reached(List<Term> start, Struct call, int[] moving, int end) {
    List<Term> args = new ArrayList<>(start);
    args.set(end, Atom.NIL);
    for (int position : moving) {
      args.add(call.arg(position));
    }
    return args;
  }
}
