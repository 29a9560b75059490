package dev.extenso.differential;

import dev.extenso.core.GoalClause;
import dev.extenso.core.Variable;
import dev.extenso.differential.Form.Name;
import dev.extenso.reference.Abandoned;
import dev.extenso.reference.Basic;
import dev.extenso.reference.Model;
import dev.extenso.reference.Prover;
import dev.extenso.reference.Refusal;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Judges by the minimum Herbrand model. A goal of H is monotonic, so its minimal solutions say
 * which of its instances are true.
 */
final class ModelJudge implements Judge {
  private static final int WORK = 300;
  private static final int INSTANCES = 16;
  private static final int DEPTH = 1;
  private static final int DEEPER = 5;

  private final Sample sample;
  private final Checked program;
  private final List<List<Basic>> solutions;
  private final Map<String, Boolean> beyondDepth = new HashMap<>();

  /** Throws {@link Abandoned} or {@link Refusal} if the model is too much work. */
  ModelJudge(Sample sample, Checked program) {
    this.sample = sample;
    this.program = program;
    GoalClause query = program.query(sample.goalText());
    List<String> names = query.variables().stream().map(Variable::name).toList();
    this.solutions =
        Model.solutions(
                program.inH(),
                query,
                sample.family() == Family.TERMS ? DEPTH : null,
                Checked.budget(WORK))
            .stream()
            .map(
                tuple ->
                    sample.unknowns().stream()
                        .map(name -> tuple.get(names.indexOf(name.text())))
                        .toList())
            .toList();
  }

  List<List<Basic>> solutions() {
    return solutions;
  }

  @Override
  public boolean hasAnswers() {
    return !solutions.isEmpty();
  }

  @Override
  public Optional<String> unsound(Reply reply) {
    if (reply.undefined() || !reply.constraints().children().equals(List.of(Form.truth(true)))) {
      return Optional.of("a program of H gives no constraints");
    }
    boolean terms = sample.family() == Family.TERMS;
    List<String> constants = sample.constants();
    SplittableRandom random = new SplittableRandom(sample.seed());
    for (int i = 0; i < (reply.isGround() ? 1 : terms ? 2 : INSTANCES); i++) {
      Map<Term, Term> choice = new HashMap<>();
      UnaryOperator<Term> pick =
          slot ->
              choice.computeIfAbsent(
                  slot, key -> Atom.of(constants.get(random.nextInt(constants.size()))));
      List<Basic> instance =
          reply.values().stream().map(value -> Values.substitute(value, pick)).toList();
      if (solutions.stream().noneMatch(solution -> Values.below(solution, instance))
          && !(terms && mayHoldDeeper(instance))) {
        return Optional.of(Values.show(sample.unknowns(), instance) + " is false in the model");
      }
    }
    if (sample.family().isMinimal()
        && reply.isGround()
        && solutions.stream().noneMatch(solution -> Values.below(reply.values(), solution))) {
      return Optional.of("it is not minimal");
    }
    return Optional.empty();
  }

  /**
   * A model cut off at a depth is only a lower bound. An instance outside it is false if the prover
   * fails on it finitely; where the prover does not end, a deeper model has the last word, unless
   * the instance is itself deep.
   */
  private boolean mayHoldDeeper(List<Basic> instance) {
    Sample ground = sample.with(sample.rules(), substitute(sample.goal(), instance));
    return beyondDepth.computeIfAbsent(
        ground.goalText(),
        text -> {
          GoalClause query = program.query(text);
          try {
            return new Prover(program.inH(), query, Checked.budget(WORK / 2)).next().isPresent();
          } catch (Abandoned endless) {
            return instance.stream().anyMatch(value -> nesting(Values.form(value)) > 2)
                || holdsAtGreaterDepth(query);
          }
        });
  }

  private boolean holdsAtGreaterDepth(GoalClause query) {
    try {
      return !Model.solutions(program.inH(), query, DEEPER, Checked.budget(WORK)).isEmpty();
    } catch (Abandoned | Refusal tooLarge) {
      return true;
    }
  }

  private static int nesting(Form form) {
    return form.children().stream().mapToInt(part -> nesting(part) + 1).max().orElse(0);
  }

  private Form substitute(Form form, List<Basic> values) {
    int index = form instanceof Name ? sample.unknowns().indexOf(form) : -1;
    return index >= 0 ? Values.form(values.get(index)) : form.map(part -> substitute(part, values));
  }

  @Override
  public Optional<String> missing(List<Reply> replies) {
    return solutions.stream()
        .filter(
            solution -> replies.stream().noneMatch(reply -> Values.below(reply.values(), solution)))
        .findFirst()
        .map(solution -> Values.show(sample.unknowns(), solution) + " is true in the model");
  }
}
