package dev.extenso.explain;

import dev.extenso.answer.ReportedValue;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.source.SourceRule;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes predicates of the relations in an answer, with just their tuples, and says what needs each.
 */
final class SolvedRelations {
  /** A failure is followed this many calls deep to name the goal that misses a tuple. */
  private static final int DEEPEST = 8;

  private record Solved(String name, int arity, List<List<Term>> tuples) {}

  private final Explainer explainer;
  private final Map<Procedure, Solved> relations = new LinkedHashMap<>();

  SolvedRelations(Explainer explainer) {
    this.explainer = explainer;
  }

  /** The value of a variable. A relation inside a tuple has no name. */
  Term term(ReportedValue value, @Nullable String name) {
    if (value instanceof ReportedValue.Individual individual) {
      return individual.term();
    }
    List<List<Term>> tuples = new ArrayList<>();
    int arity = 0;
    if (value instanceof ReportedValue.Relation relation) {
      arity = relation.arity();
      relation
          .tuples()
          .forEach(tuple -> tuples.add(tuple.stream().map(part -> term(part, null)).toList()));
    } else if (((ReportedValue.Truth) value).value()) {
      tuples.add(List.of());
    }
    if (name == null || tuples.stream().flatMap(List::stream).anyMatch(Closure::is)) {
      Struct members =
          Members.relation(
              Terms.list(
                  tuples.stream()
                      .map(tuple -> UnknownRelation.tuple(tuple.toArray(MetaCall.NONE)))
                      .toList()));
      if (name != null) {
        explainer.phrasing.name(members, name);
      }
      return members;
    }
    Solved solved = new Solved(name, arity, tuples);
    Procedure procedure = procedure(solved, tuples);
    relations.put(procedure, solved);
    return procedure.goal();
  }

  private Procedure procedure(Solved relation, List<List<Term>> tuples) {
    Procedure procedure = explainer.oracle.program.facts(relation.arity(), tuples);
    explainer.phrasing.name(procedure, relation.name());
    explainer.solved.add(procedure);
    return procedure;
  }

  /**
   * A step for each tuple. One that the proof does not show is taken out, to see what then fails.
   */
  List<ProofStep> needs(Struct query) {
    List<ProofStep> steps = new ArrayList<>();
    relations.forEach(
        (procedure, relation) -> {
          for (List<Term> tuple : relation.tuples()) {
            Struct goal = procedure.goal(tuple.toArray(MetaCall.NONE));
            ProofStep step =
                new ProofStep(ProofStep.Kind.TUPLE, explainer.text(new Explainer.Part(goal)));
            ProofStep user = explainer.users.get(Stored.of(goal));
            if (user != null) {
              step.note = "used by " + user.goal;
              step.place = user.place;
            } else if (steps.size() < explainer.width) {
              List<List<Term>> others =
                  relation.tuples().stream().filter(other -> other != tuple).toList();
              Term[] args = query.args().clone();
              Arrays.setAll(
                  args,
                  i ->
                      args[i].is(procedure.closure(0))
                          ? procedure(relation, others).goal()
                          : args[i]);
              describeLack(step, Struct.of(query.functor, args));
            } else {
              step.folded = true;
            }
            steps.add(step);
          }
        });
    return steps;
  }

  private void describeLack(ProofStep step, Struct query) {
    Term goal = query;
    step.note = "the query holds without it too";
    for (int level = 0; level < DEEPEST; level++) {
      FailureSearch search = new FailureSearch(explainer.oracle, goal, false);
      List<Term> stops =
          search.attempts.stream().flatMap(attempt -> attempt.stops().stream()).toList();
      if (search.holds || stops.isEmpty()) {
        step.note = level == 0 && !search.holds ? "" : step.note;
        return;
      }
      Explainer.Part stop = new Explainer.Part(stops.get(0));
      explainer.open(new ProofStep(ProofStep.Kind.ATTEMPT, ""), Closure.of(goal), stop.arg(2));
      step.note = "without it, " + explainer.text(stop.arg(0)) + " fails";
      step.place = ProofStep.place(((SourceRule.Call) stop.arg(1).term()).span());
      goal = stop.arg(0).term();
      Procedure next = Closure.of(goal);
      if (search.attempts.size() > 1
          || next.inLibrary()
          || explainer.oracle.program.withClauses(next) == null) {
        return;
      }
    }
  }
}
