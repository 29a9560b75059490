package dev.extenso.explain;

import dev.extenso.answer.ReportedAnswer;
import dev.extenso.answer.ReportedValue;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Rule;
import dev.extenso.source.SourceProgram;
import dev.extenso.source.SourceRule;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes predicates of the relations in an answer, with just their tuples, and says what needs each.
 */
final class SolvedRelations {
  /** A failure is followed this many calls deep to name the goal that misses a tuple. */
  private static final int DEEPEST = 8;

  private record Solved(String name, int arity, List<List<Term>> tuples, boolean open) {}

  private final Explainer explainer;
  private final Map<Term, Term> constants = new HashMap<>();
  private final Map<Procedure, Solved> relations = new LinkedHashMap<>();

  SolvedRelations(Explainer explainer) {
    this.explainer = explainer;
  }

  /**
   * The values of an answer's variables. What is unbound in a tuple stands for any term, so it
   * becomes a constant of its own, and a relation of which nothing is known becomes the empty one.
   */
  List<Term> terms(ReportedAnswer answer, List<Variable> variables) {
    List<String> names = answer.names();
    answer.solution().relations().values().stream()
        .flatMap(relation -> relation.tuples().stream())
        .forEach(
            tuple ->
                Terms.eachLeaf(
                    tuple,
                    slot ->
                        constants.computeIfAbsent(
                            slot,
                            key -> explainer.phrasing.constant(names.get(((Slot) key).index)))));
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      ReportedValue value = answer.values().get(i);
      Type type = variables.get(i).type();
      if (type.isPredicate()) {
        boolean open = !(value instanceof ReportedValue.Relation relation) || relation.open();
        Solved solved =
            new Solved(variables.get(i).name(), type.parameters().size(), tuples(value), open);
        Procedure procedure = procedure(solved, solved.tuples());
        relations.put(procedure, solved);
        terms.add(procedure.goal());
      } else {
        terms.add(term(value));
      }
    }
    return terms;
  }

  private Term term(ReportedValue value) {
    return value instanceof ReportedValue.Individual individual
        ? Terms.map(individual.term(), slot -> constants.getOrDefault(slot, slot))
        : members(tuples(value));
  }

  private static Struct members(List<List<Term>> tuples) {
    return Members.relation(
        Terms.list(
            tuples.stream()
                .map(tuple -> UnknownRelation.tuple(tuple.toArray(MetaCall.NONE)))
                .toList()));
  }

  private List<List<Term>> tuples(ReportedValue value) {
    if (value instanceof ReportedValue.Relation relation) {
      return relation.tuples().stream()
          .map(tuple -> tuple.stream().map(this::term).toList())
          .toList();
    }
    return value instanceof ReportedValue.Truth truth && truth.value()
        ? List.of(List.of())
        : List.of();
  }

  private Procedure procedure(Solved relation, List<List<Term>> tuples) {
    List<Rule> rules = new ArrayList<>();
    for (List<Term> tuple : tuples) {
      rules.add(rule(tuple, relation.open()));
    }
    Procedure procedure = explainer.oracle.program.unseen(relation.arity(), rules);
    explainer.phrasing.name(procedure, relation.name());
    explainer.solved.add(procedure);
    return procedure;
  }

  /**
   * A relation in a tuple stands for every one that includes it, or in a closed relation for its
   * equals.
   */
  private Rule rule(List<Term> tuple, boolean open) {
    List<Term> head = new ArrayList<>(tuple);
    List<Struct> body = new ArrayList<>();
    SourceProgram program = explainer.oracle.program;
    for (int i = 0; i < head.size(); i++) {
      List<Term> included = Members.tuples(tuple.get(i));
      if (included != null) {
        head.set(i, new Slot(Integer.MAX_VALUE - i));
        for (Term member : open ? included : List.<Term>of()) {
          body.add(program.applied(head.get(i), List.of(((Struct) member).args())));
        }
        if (!open) {
          body.add(Closure.extend(members(List.of(List.of(tuple.get(i)))), List.of(head.get(i))));
        }
      }
    }
    return Rule.of(head, body, new Site(Functor.of("relation", head.size()), null));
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
