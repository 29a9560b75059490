package dev.extenso.explain;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.source.SourceProgram;
import dev.extenso.source.SourceRule;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes the steps that say why a goal has no answer. */
final class FailureExplainer {
  /** So many facts are shown that differ from a goal in one argument. */
  private static final int NEAR_MISSES = 3;

  /** A failure is followed through so many calls of the library. */
  private static final int MOST_FOLLOWED = 2000;

  private static final Functor FORALL = Functor.of("forall", 2);

  private final Explainer explainer;
  private final Set<Stored> explained = new HashSet<>();

  FailureExplainer(Explainer explainer) {
    this.explainer = explainer;
  }

  /**
   * Gives a step the reasons why a goal fails.
   *
   * @param proves whether to prove what held on the way. Under a negation that could be circular.
   */
  void explain(ProofStep step, Explainer.Part part, int levels, boolean proves) {
    Oracle oracle = explainer.oracle;
    Struct goal = (Struct) part.term();
    Procedure procedure = Closure.of(goal);
    Term negated = Oracle.negated(goal);
    Term wrapped = Oracle.wrapped(goal);
    boolean hasClauses = oracle.program.withClauses(procedure) != null;
    if (negated != null) {
      step.note = "its goal holds";
      if (proves) {
        explainer.later(step, levels, () -> proveOne(step, negated, levels));
      }
    } else if (wrapped != null) {
      explain(
          step, new Explainer.Part(oracle.program.asCall(wrapped), part.names()), levels, proves);
    } else if (explainer.isTuple(goal)) {
      step.note = "the relation has no such tuple";
    } else if (procedure.inLibrary() && !oracle.program.isPart(procedure)) {
      step.note =
          step.kind == ProofStep.Kind.NEGATION && Oracle.showsProgram(goal)
              ? "its goal has no answer"
              : "";
      if (proves && Oracle.showsProgram(goal)) {
        explainer.later(step, levels, () -> lookInside(step, goal, levels));
      }
    } else if (!hasClauses) {
      step.note = "no fact matches";
      if (proves) {
        explainer.later(step, levels, () -> addNearMisses(step, goal, levels));
      }
    } else if (proves && !explained.add(Stored.of(goal))) {
      step.note = "as shown elsewhere";
    } else {
      explainer.later(step, levels, () -> addAttempts(step, part, levels, proves));
    }
  }

  private void proveOne(ProofStep step, Term goal, int levels) {
    try {
      explainer.oracle.beginSearch();
      for (Term answer : explainer.oracle.answers(goal, 1)) {
        explainer.addChildren(step, List.of(explainer.called(answer, Atom.NIL)), levels - 1);
      }
    } catch (Oracle.Exhausted tooLong) {
      step.folded = true;
    }
  }

  /**
   * For a predicate of the library: shows what nearly holds, or follows it to a goal of the
   * program.
   */
  private void lookInside(ProofStep step, Struct call, int levels) {
    addNearMisses(step, call, levels);
    SourceProgram program = explainer.oracle.program;
    Set<Stored> seen = new HashSet<>();
    for (Struct goal = call;
        step.steps.isEmpty() && seen.size() < MOST_FOLLOWED && seen.add(Stored.of(goal)); ) {
      Procedure procedure = Closure.of(goal);
      Term wrapped = Oracle.wrapped(goal);
      Term counterexample =
          procedure.name == FORALL
              ? Struct.of(Functor.COMMA, goal.arg(0), program.negation(goal.arg(1)))
              : Oracle.negated(goal);
      if (!procedure.inLibrary()) {
        ProofStep failure = explainer.step(ProofStep.Kind.FAILURE, new Explainer.Part(goal));
        step.steps.add(failure);
        explain(failure, new Explainer.Part(goal), levels - 1, true);
      } else if (counterexample != null) {
        step.note = "a counterexample is";
        proveOne(step, counterexample, levels);
      } else if (wrapped != null) {
        goal = program.asCall(wrapped);
      } else if (program.withClauses(procedure) != null) {
        for (FailureSearch.Attempt attempt :
            new FailureSearch(explainer.oracle, goal, Stored.of(goal).slots == 0).attempts) {
          goal =
              attempt.stops().isEmpty() ? goal : (Struct) ((Struct) attempt.stops().get(0)).arg(0);
        }
      }
    }
  }

  /** Shows what holds if one argument is left open, the last first. */
  private void addNearMisses(ProofStep step, Struct goal, int levels) {
    int bound = 0;
    for (Term arg : goal.args()) {
      bound += arg instanceof Slot || Closure.is(arg) ? 0 : 1;
    }
    try {
      explainer.oracle.beginSearch();
      for (int i = goal.arity() - 1; i >= 0 && bound > 1 && step.steps.isEmpty(); i--) {
        Term[] args = goal.args().clone();
        if (!(args[i] instanceof Slot || Closure.is(args[i]))) {
          args[i] = new Slot(Integer.MAX_VALUE);
          for (Term near : explainer.oracle.answers(Struct.of(goal.functor, args), NEAR_MISSES)) {
            step.steps.add(
                explainer.held(explainer.called(near, Atom.NIL), step, Math.min(levels - 1, 1)));
          }
        }
      }
    } catch (Oracle.Exhausted tooLong) {
      step.folded = true;
    }
    if (!step.steps.isEmpty()) {
      step.note += step.note.isEmpty() ? "the nearest that hold are" : "; the nearest are";
    }
  }

  private void addAttempts(ProofStep step, Explainer.Part part, int levels, boolean proves) {
    FailureSearch search =
        new FailureSearch(
            explainer.oracle,
            part.term(),
            !explainer.acted && !explainer.undefined && Stored.of(part.term()).slots == 0);
    step.note =
        search.holds
            ? explainer.undefined
                ? "undefined"
                : "the goal has answers, but constraints rule them out"
            : search.unfinished
                ? "the search took too long to follow to its end"
                : search.attempts.isEmpty() ? "no clause matches" : "";
    boolean inline = explainer.oracle.program.isPart(Closure.of(part.term()));
    for (FailureSearch.Attempt attempt :
        search.holds ? List.<FailureSearch.Attempt>of() : search.attempts) {
      List<Term> stops = attempt.stops();
      for (Term stop : stops) {
        step.folded |= step.steps.size() >= explainer.width;
        if (step.folded) {
          return;
        }
        boolean alone = inline && search.attempts.size() == 1 && stops.size() == 1;
        ProofStep clause = alone ? step : explainer.step(ProofStep.Kind.ATTEMPT, part);
        String reason =
            addStop(clause, Closure.of(part.term()), new Explainer.Part(stop), levels - 1, proves);
        if (!alone) {
          clause.note =
              "stops at "
                  + reason
                  + (attempt.more && stop == stops.get(stops.size() - 1)
                      ? ", and likewise for other values"
                      : "");
          step.steps.add(clause);
        }
      }
    }
  }

  /** Adds the goals that held and the one that did not, whose text it returns. */
  private String addStop(
      ProofStep clause, Procedure procedure, Explainer.Part stop, int levels, boolean proves) {
    explainer.addChildren(
        clause, explainer.open(clause, procedure, stop.arg(2)), proves ? levels : 1);
    ProofStep failure = explainer.step(ProofStep.Kind.FAILURE, stop.arg(0));
    failure.place = ProofStep.place(((SourceRule.Call) stop.arg(1).term()).span());
    clause.steps.add(failure);
    explain(failure, stop.arg(0), levels, proves);
    return failure.goal;
  }
}
