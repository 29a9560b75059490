package dev.extenso.grounding;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Elementary;
import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Linear;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Grounds size/2 and aggregate_all/3: a count or a sum of whole numbers is a {@link Quantity}. */
final class Tally {
  private Tally() {}

  /** Finds the answers of goals in Prolog's order, and whether they might need more candidates. */
  static @Nullable Cont inOrder(
      Round round,
      Frame frame,
      Subgoal.Wanted wanted,
      List<Struct> goals,
      Struct template,
      BiFunction<Subgoal, Boolean, @Nullable Cont> then) {
    // In another order the goals may give the candidates themselves, for the next round.
    return round.subgoals.ofGoals(
        frame,
        wanted,
        goals,
        template,
        table ->
            !table.open
                ? then.apply(table, false)
                : round.subgoals.ofGoals(
                    frame,
                    Subgoal.Wanted.SET,
                    goals,
                    TabledSearch.template(Groundwork.free(Terms.list(goals, template))),
                    set -> then.apply(table, set.open || !isUsable(set))));
  }

  static boolean isUsable(Subgoal table) {
    return table.complete && !table.opaque && table.stuck == null && table.relation < 0;
  }

  static @Nullable Cont size(Proof proof, Struct goal) {
    Round round = proof.round;
    Var element = round.m.newVar();
    Struct member =
        Symbol.signed(round.groundwork.library("$apply", goal.arg(0), element), Symbol.EITHER);
    return distinct(proof, member, element, table -> count(proof, table, table.open, goal.arg(1)));
  }

  /** Finds the distinct values of a term over a goal's answers, which must be ground. */
  static @Nullable Cont distinct(
      Proof proof, Struct goal, Term value, Function<Subgoal, @Nullable Cont> then) {
    Round round = proof.round;
    return round.subgoals.ofGoals(
        proof.frame,
        Subgoal.Wanted.SET,
        List.of(goal),
        TabledSearch.template(List.of(value)),
        table ->
            isUsable(table)
                    && table.answers.stream()
                        .allMatch(answer -> answer.value.snapshot.stored.slots == 0)
                ? then.apply(table)
                : RealRun.instead(proof));
  }

  static @Nullable Cont aggregate(Proof proof, Struct goal) {
    Round round = proof.round;
    Term specification = goal.arg(0).deref();
    String kind =
        specification instanceof Struct struct
            ? struct.name().name + "/" + struct.arity()
            : specification.toString();
    boolean counts = kind.equals("count") || kind.equals("count/1");
    boolean extreme = kind.equals("max/1") || kind.equals("min/1");
    if (!counts && !extreme && !kind.equals("sum/1")) {
      return RealRun.instead(proof);
    }
    List<Struct> goals =
        new ArrayList<>(List.of(Symbol.signed(round.groundwork.goal(goal.arg(1)), Symbol.EITHER)));
    Term value = counts ? Atom.NIL : round.m.newVar();
    if (!counts) {
      goals.add(round.groundwork.library("is", value, ((Struct) specification).arg(0)));
    }
    // A test of its type makes a quantity take each of its values.
    if (extreme) {
      goals.add(round.groundwork.library("number", value));
    }
    return inOrder(
        round,
        proof.frame,
        Subgoal.Wanted.LIST,
        goals,
        TabledSearch.template(List.of(value)),
        (table, open) -> {
          if (!isUsable(table)) {
            return RealRun.instead(proof);
          }
          if (extreme) {
            proof.frame.table().open |= open;
            return extreme(proof, table, kind.equals("max/1") ? 1 : -1, goal.arg(2));
          }
          return counts
              ? count(proof, table, open, goal.arg(2))
              : sum(proof, table, open, goal.arg(2));
        });
  }

  static @Nullable Cont count(Proof proof, Subgoal table, boolean open, Term result) {
    Round round = proof.round;
    Linear.Builder count = new Linear.Builder();
    table.answers.forEach(answer -> count.add(answer.literal(round.circuit, true), 1));
    if (open) {
      count.add(outsider(round), Integer.MAX_VALUE);
    }
    return Sums.yields(proof, result, count.build());
  }

  private static int outsider(Round round) {
    int input = round.circuit.input();
    round.outsiders.set(input);
    return input;
  }

  private static Term value(Subgoal.Outcome answer) {
    return ((Struct) answer.value.snapshot.term()).arg(0);
  }

  private static @Nullable Cont sum(Proof proof, Subgoal table, boolean open, Term result) {
    Circuit circuit = proof.round.circuit;
    Linear.Builder sum = new Linear.Builder();
    Linear total;
    try {
      for (Subgoal.Outcome answer : table.answers) {
        int holds = answer.literal(circuit, true);
        Linear part =
            value(answer) instanceof Int number
                ? Linear.constant(number.value)
                : answer.value.sums.isEmpty() ? null : answer.value.sums.get(0);
        if (part == null) {
          return runningSums(proof, table, open, result);
        }
        sum.add(holds, part.least());
        for (int i = 0; i < part.size(); i++) {
          sum.add(circuit.and(holds, part.literal(i)), part.weight(i));
        }
      }
      if (open) {
        sum.add(outsider(proof.round), Integer.MAX_VALUE);
      }
      total = sum.build();
    } catch (ArithmeticException tooLarge) {
      return runningSums(proof, table, open, result);
    }
    return Sums.yields(proof, result, total);
  }

  /** Floats round at each step, so their sums are followed one by one, in order. */
  private static @Nullable Cont runningSums(Proof proof, Subgoal table, boolean open, Term result) {
    Round round = proof.round;
    Circuit circuit = round.circuit;
    if (table.unordered
        || table.answers.stream().anyMatch(answer -> !answer.value.sums.isEmpty())) {
      return RealRun.instead(proof);
    }
    proof.frame.table().open |= open;
    Map<Num, Integer> sums = Map.of(Int.of(0), Circuit.TRUE);
    for (Subgoal.Outcome answer : table.answers) {
      int holds = answer.literal(circuit, true);
      Map<Num, Integer> next = new LinkedHashMap<>();
      sums.forEach(
          (sum, reached) -> {
            next.merge(sum, circuit.and(reached, holds ^ 1), circuit::or);
            next.merge(
                Elementary.add(sum, (Num) value(answer)), circuit.and(reached, holds), circuit::or);
          });
      next.values().removeIf(reached -> reached == Circuit.FALSE);
      sums = next;
      round.require(0);
    }
    return choose(proof, sums, result);
  }

  private static @Nullable Cont extreme(Proof proof, Subgoal table, int direction, Term result) {
    Circuit circuit = proof.round.circuit;
    List<Subgoal.Outcome> answers = new ArrayList<>(table.answers);
    answers.sort((a, b) -> direction * Arithmetic.compare((Num) value(b), (Num) value(a)));
    Map<Num, Integer> values = new LinkedHashMap<>();
    int better = Circuit.FALSE;
    for (Subgoal.Outcome answer : answers) {
      int holds = answer.literal(circuit, true);
      values.merge((Num) value(answer), circuit.and(better ^ 1, holds), circuit::or);
      better = circuit.or(better, holds);
    }
    return choose(proof, values, result);
  }

  private static @Nullable Cont choose(Proof proof, Map<Num, Integer> values, Term result) {
    Machine m = proof.round.m;
    Var chosen = m.newVar();
    return m.alternatives(
        chosen,
        values.keySet().iterator(),
        Cont.of(
            each ->
                proof.round.assume(values.getOrDefault((Num) chosen.deref(), Circuit.FALSE))
                        && m.unify(result, chosen)
                    ? proof.rest()
                    : null));
  }
}
