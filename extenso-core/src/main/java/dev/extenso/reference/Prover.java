package dev.extenso.reference;

import dev.extenso.core.GoalClause;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Finds the refutations of a goal by the paper's rules. The search is breadth first, so every one
 * comes in time.
 *
 * <p>A relation of relations has infinitely many templates. A larger one is tried only after the
 * next smaller one has taken part in a refutation. That loses none: dropping a conjunct from a
 * template leaves a refutation.
 */
public final class Prover {
  private static final int MAX_OPEN_GOALS = 2_000_000;

  private final GoalClause query;
  private final Watch watch;
  private final Derivation derivation;
  private final ArrayDeque<DerivedGoal> open = new ArrayDeque<>();

  /**
   * Prepares a search.
   *
   * @param stop asked at fixed intervals of work; once it says yes, the search throws {@link
   *     Abandoned}
   * @throws Refusal if the goal can reach something outside H
   */
  public Prover(ProgramOfH program, GoalClause query, BooleanSupplier stop) {
    this.query = query;
    this.watch = new Watch(stop);
    this.derivation = new Derivation(program, watch);
    program.reach(List.of(new ProgramOfH.Reached(query.goal(), query.span(), null)));
    open.add(Watch.guarded(() -> derivation.start(query)));
  }

  /** The next refutation, or none if there are no more. */
  public Optional<Refutation> next() {
    return Watch.guarded(
        () -> {
          try {
            return search();
          } catch (OutOfMemoryError error) {
            open.clear();
            throw error;
          }
        });
  }

  private Optional<Refutation> search() {
    for (DerivedGoal goal = open.poll(); goal != null; goal = open.poll()) {
      if (!goal.isEmpty()) {
        open.addAll(derivation.successors(goal));
        if (open.size() > MAX_OPEN_GOALS) {
          throw new Abandoned("the search has more than " + MAX_OPEN_GOALS + " open goals", false);
        }
        continue;
      }
      Refutation refutation = new Refutation(query, goal, watch);
      if (!isRedundant(refutation)) {
        demandLargerTemplates(refutation);
        return Optional.of(refutation);
      }
    }
    return Optional.empty();
  }

  private static boolean isRedundant(Refutation refutation) {
    return refutation.steps.stream()
        .map(DerivationStep::template)
        .anyMatch(template -> template != null && template.isRedundant(refutation::value));
  }

  private void demandLargerTemplates(Refutation refutation) {
    for (DerivationStep step : refutation.steps) {
      Template template = step.template();
      for (Template larger : template == null ? List.<Template>of() : template.larger()) {
        open.add(derivation.instantiate(step.from(), step.position(), larger));
      }
    }
  }
}
