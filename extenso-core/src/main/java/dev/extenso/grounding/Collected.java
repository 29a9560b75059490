package dev.extenso.grounding;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.rules.Primitive;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Grounds findall/3 where the list is only counted, summed or compared with the empty one. Any
 * other use of it is left to a real run.
 *
 * <pre>findall(X, G, L), length(L, N)   is grounded as   aggregate_all(count, G, N)</pre>
 */
final class Collected {
  private Collected() {}

  static @Nullable Cont findall(Proof proof, Struct goal) {
    Round round = proof.round;
    Groundwork groundwork = round.groundwork;
    Term list = goal.arg(2).deref();
    if (list == Atom.NIL) {
      return proof.instead(groundwork.library("\\+", goal.arg(1)));
    }
    if (!(list instanceof Var variable)
        || variable.isConstrained()
        || mentions(proof.frame.head(), list)
        || mentions(goal.arg(1), list)) {
      return RealRun.instead(proof);
    }
    // The goals that use the list may come after others have bound the variables of this one.
    Term source = Struct.of(Functor.MINUS, goal.arg(0), goal.arg(1));
    Map<Term, Term> renamed = new HashMap<>();
    List<Struct> later = proof.rest().remaining();
    List<Struct> rewritten = new ArrayList<>();
    for (Struct each : later) {
      Struct use = Primitive.resolved(each);
      if (!mentions(use, list)) {
        rewritten.add(each);
        continue;
      }
      Groundwork.free(source).forEach(free -> renamed.put(free, round.m.newVar()));
      Struct copy = (Struct) Terms.map(source, leaf -> renamed.getOrDefault(leaf, leaf));
      Struct instead =
          Closure.of(use).inLibrary()
                  && use.arity() == 2
                  && use.arg(0).deref() == list
                  && !mentions(use.arg(1), list)
              ? rewrite(groundwork, use, copy.arg(0), copy.arg(1))
              : null;
      if (instead == null) {
        return RealRun.instead(proof);
      }
      rewritten.add(instead);
    }
    return new Proof(round, proof.frame, Subgoals.chain(Terms.list(rewritten)), null);
  }

  private static @Nullable Struct rewrite(
      Groundwork groundwork, Struct use, Term template, Term goal) {
    Term other = use.arg(1).deref();
    return switch (use.name().name) {
      case "length" -> groundwork.library("aggregate_all", Atom.of("count"), goal, other);
      case "sum_list", "sumlist" ->
          groundwork.library("aggregate_all", Struct.of("sum", template), goal, other);
      case "max_list" ->
          groundwork.library("aggregate_all", Struct.of("max", template), goal, other);
      case "min_list" ->
          groundwork.library("aggregate_all", Struct.of("min", template), goal, other);
      case "=", "==" -> other == Atom.NIL ? groundwork.library("\\+", goal) : null;
      case "\\=", "\\==" ->
          other == Atom.NIL ? groundwork.library("\\+", groundwork.library("\\+", goal)) : null;
      default -> null;
    };
  }

  private static boolean mentions(Term term, Term variable) {
    return Terms.anyLeaf(term, leaf -> leaf == variable);
  }
}
