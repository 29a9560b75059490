package dev.extenso.ordered;

import dev.extenso.ordered.Expectation.Order;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What ends in Prolog keeps Prolog's result. */
final class KeepsPrologsResult implements Promise {
  private static final Set<String> EFFECTS =
      Set.of("write", "nl", "asserta", "assertz", "retract", "retractall");

  @Override
  public Exercise generate(Draws draws) {
    Exercise exercise = ControlWriter.exercise(draws);
    return showsSomething(exercise) ? exercise : ControlWriter.exercise(draws);
  }

  /** A goal that just fails hides most faults, so such goals are made rarer. */
  private static boolean showsSomething(Exercise exercise) {
    try {
      Observed prolog = inProlog(exercise);
      return !prolog.answers().isEmpty() || !prolog.output().isEmpty();
    } catch (NoVerdict none) {
      return false;
    }
  }

  private static Observed inProlog(Exercise exercise) {
    return Resolver.inOrder(exercise.program()).run(exercise.reported(), exercise.goal());
  }

  @Override
  public List<Expectation> expectations(Exercise exercise) {
    Observed prolog = inProlog(exercise);
    return List.of(
        exactly(Order.PROLOG, prolog),
        exercise.reaches(EFFECTS) ? exactly(Order.CHOSEN, prolog) : asASet(prolog));
  }

  private static Expectation exactly(Order order, Observed prolog) {
    return Expectation.toEnd(
        order,
        prolog.toString(),
        actual -> {
          if (!actual.ending().equals(prolog.ending())) {
            return Expectation.unless(false, "does not throw", actual);
          } else if (!actual.output().equals(prolog.output())) {
            return Optional.of("wrong output");
          }
          return actual.equals(prolog) ? Optional.empty() : Optional.of("wrong answers");
        });
  }

  /** In another order, other answers may come before an exception, or another exception first. */
  static Expectation asASet(Observed expected) {
    return Expectation.toEnd(
        Order.COMPLETE,
        "in any order and each once, " + expected,
        actual -> {
          if (expected.threw()) {
            return actual.threw()
                ? Optional.empty()
                : Expectation.unless(false, "does not throw", actual);
          }
          boolean same = Set.copyOf(actual.answers()).equals(Set.copyOf(expected.answers()));
          return Expectation.unless(same, "wrong set of answers", actual);
        });
  }
}
