package dev.extenso.solving;

import dev.extenso.grounding.Grounder;
import dev.extenso.grounding.Round;
import dev.extenso.grounding.Sought;
import dev.extenso.machine.Site;
import dev.extenso.rules.Criterion;
import dev.extenso.term.PrologError;
import java.util.List;
import java.util.Map;

/** The errors that say why a goal cannot be solved for, and what to do about it. */
final class Refusals {
  private Refusals() {}

  private static PrologError of(Problem problem, String reason) {
    return PrologError.undecidable(problem.outline(), reason);
  }

  private static String name(Sought relation) {
    return relation.name.equals("_") ? "a relation" : relation.name;
  }

  private static String advice(Sought relation) {
    return "say which tuples it may have, as in subrelation("
        + (relation.name.equals("_") ? "R" : relation.name)
        + ", node)";
  }

  static PrologError acts(Problem problem) {
    return of(
        problem,
        (problem.criterion == Criterion.MINIMAL ? "minimal answers" : "its answers")
            + " are defined only for goals without side effects");
  }

  static PrologError unbounded(Problem problem, Sought relation) {
    return of(problem, name(relation) + " has no finite bound; " + advice(relation));
  }

  /**
   * The relations whose tuples were asked for with unbound arguments, where more might have helped.
   */
  static List<Sought> lacking(Grounder grounder) {
    return grounder.relations().stream().filter(Sought::lacksCandidates).toList();
  }

  static PrologError lacksCandidates(Problem problem, Grounder grounder) {
    List<Sought> lacking = lacking(grounder);
    Sought relation = lacking.isEmpty() ? grounder.relations().get(0) : lacking.get(0);
    return of(
        problem, name(relation) + " could have tuples that no goal names; " + advice(relation));
  }

  static PrologError circular(Problem problem) {
    return of(problem, "a count, a sum or a relation of a rule's own depends on its own result");
  }

  static PrologError explosion(Problem problem, Round round) {
    Map.Entry<Site, Long> culprit = round.culprit();
    String size = "its grounding is larger than the limit of " + Round.LARGEST + " parts";
    return culprit == null
        ? of(problem, size)
        : of(problem, size + ", and one rule made " + culprit.getValue() + " of them")
            .at(null, culprit.getKey());
  }
}
