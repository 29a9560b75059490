package dev.extenso.solving;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Survey;
import dev.extenso.circuit.Reduction;
import dev.extenso.constraint.Constraints;
import dev.extenso.grounding.Grounder;
import dev.extenso.grounding.RealRun;
import dev.extenso.grounding.Round;
import dev.extenso.grounding.Sought;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Yield;
import dev.extenso.minimal.Candidate;
import dev.extenso.minimal.Given;
import dev.extenso.minimal.Levels;
import dev.extenso.rules.Criterion;
import dev.extenso.search.Search;
import dev.extenso.term.PrologError;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives the answers of closed/1, minimal/1 and their kin, and of a plain goal that has to be solved
 * for.
 *
 * <p>It grounds the goal, and then lists the circuit's models. A grounding may have no end, or need
 * tuples that keep variables. Minimal answers exist even then, so for those {@link Levels} takes
 * turns with a long grounding, and takes over from one that fails.
 */
public final class Solving extends Cont {
  private static final long SLICE = 50_000;

  /**
   * A slice of grounding earns the levels one credit, and one more for each so many tuples and
   * calls that it finds.
   */
  private static final int ENTRIES_TO_A_CREDIT = 1000;

  private static final int HEAD_START = 320;

  /** What the levels pay for their first turns. The price rises until they have had an answer. */
  private static final int PRICE = 16;

  /** The turns that the levels still get for a first answer once a grounding has exploded. */
  private static final int GRACE = 300;

  /** After this many steps without an answer, the search around it stops waiting. */
  private static final long LONG_WAIT = 50_000_000;

  private final Machine m;
  private final Problem problem;
  private final Cont next;
  private final SolveReport report;
  private final Given given = new Given();

  /** What to run if a plain goal turns out to suit constraints better. */
  private final @Nullable Cont plainly;

  private final List<Sought> visible;
  private @Nullable Grounder grounder;
  private @Nullable Lanes lanes;
  private @Nullable Levels levels;
  private boolean deepens;
  private boolean finished;
  private long credit = -HEAD_START;
  private int turns;
  private @Nullable PrologError explosion;
  private long lastAnswer;

  /** The answers of a lanes that may have to start again. */
  private final Set<Stored> listed = new HashSet<>();

  private Solving(Machine m, Problem problem, @Nullable Cont plainly, Cont next) {
    this.m = m;
    this.problem = problem;
    this.plainly = plainly;
    this.next = next;
    this.lastAnswer = m.steps();
    report = SolveReport.of(m);
    report.used = true;
    long start = System.nanoTime();
    Criterion criterion = problem.criterion;
    deepens = criterion == Criterion.MINIMAL;
    grounder =
        new Grounder(
            m, criterion == Criterion.PLAIN, criterion == Criterion.CLOSED || criterion.hasCost());
    visible = problem.begin(m, grounder);
    report.groundingNanos += report.running == 0 ? System.nanoTime() - start : 0;
    for (Sought relation : visible) {
      if (criterion.needsBound() && !relation.isBounded()) {
        throw Refusals.unbounded(problem, relation);
      }
    }
    if (deepens
        && !problem.survey.meetsOrder()
        && !m.session.procedures.settings().uses(Settings.Optimization.GROUNDING)) {
      grounder = null;
    }
  }

  public static Cont of(Machine m, Problem problem, Cont next) {
    if (CallGraph.effect(problem.goal, m.session) == Effect.SIDE_EFFECT) {
      throw Refusals.acts(problem);
    }
    return new Solving(m, problem, null, next);
  }

  /** Answers a plain goal, by the solver if its use of unknown relations needs that. */
  public static Cont decide(Machine m, Problem problem, Mode mode, Cont next) {
    Survey survey = problem.survey;
    Cont plainly = Cont.of(now -> MetaCall.call(m, problem.goal, MetaCall.NONE, mode, next));
    boolean needed = Grounder.employs(m) ? survey.meetsOrder() : survey.needsSolver();
    if ((!needed && !survey.suitsSolver()) || (Levels.works(m) && !problem.relations.isEmpty())) {
      return plainly;
    }
    if (CallGraph.effect(problem.goal, m.session) == Effect.SIDE_EFFECT) {
      throw Refusals.acts(problem);
    }
    return new Solving(m, problem, !needed && survey.suitsConstraints() ? plainly : null, next);
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    long start = System.nanoTime();
    boolean grounding = lanes == null;
    Candidate result;
    report.running++;
    try {
      result = step();
    } finally {
      long nanos = --report.running == 0 ? System.nanoTime() - start : 0;
      report.groundingNanos += grounding ? nanos : 0;
      report.solvingNanos += grounding ? 0 : nanos;
    }
    if (grounder == null && plainly != null) {
      return plainly;
    }
    if (result == null) {
      return finished ? null : share();
    }
    lastAnswer = m.steps();
    report.best = null;
    if (!finished) {
      m.push(this);
    }
    if (result.undefined()) {
      Constraints.of(m).markUndefined();
    }
    return result.answer().unify(m, problem.template) ? next : null;
  }

  /** Goes on, after a pause in which the branches around a long wait can have a turn. */
  private Cont share() {
    Search enclosing = Search.enclosing(m);
    if (enclosing != null
        && lanes == null
        && m.steps() - lastAnswer
            > (levels != null && levels.seemsEndless() ? LONG_WAIT / 16 : LONG_WAIT)) {
      enclosing.interleave();
    }
    report.tell();
    return Yield.then(m, this);
  }

  private @Nullable Candidate step() {
    if (lanes != null) {
      return list(lanes);
    }
    if (grounder != null && (!deepens || credit <= 0)) {
      Grounder running = grounder;
      long before = running.round().entries();
      ground(running);
      credit +=
          given.isEmpty()
              ? 1 + Math.max(0, running.round().entries() - before) / ENTRIES_TO_A_CREDIT
              : PRICE * PRICE;
      return null;
    }
    if (explosion != null && given.isEmpty() && turns > GRACE) {
      throw explosion;
    }
    credit -= PRICE + (given.isEmpty() ? 4L * turns++ : 0);
    return deepen();
  }

  private void ground(Grounder running) {
    report.state = () -> "grounding: " + running.round().circuit.size() + " rules";
    try {
      if (running.advance(SLICE)) {
        grounded(running);
      } else if (running.round().isOpen()
          && !problem.survey.meetsOrder()
          && !problem.criterion.hasCost()) {
        giveUp(Refusals.lacksCandidates(problem, running));
      }
    } catch (Round.Explosion tooLarge) {
      explosion = Refusals.explosion(problem, running.round());
      turns = 0;
      giveUp(explosion);
    } catch (Grounder.Unsettled endless) {
      throw Refusals.lacksCandidates(problem, running);
    } catch (Reduction.Circular circular) {
      throw Refusals.circular(problem);
    } catch (PrologError error) {
      giveUp(error);
    }
  }

  private void grounded(Grounder done) {
    Round round = done.round();
    Criterion criterion = problem.criterion;
    // Where order matters the levels can do no better than the candidates, if there are any.
    boolean ranges =
        criterion.hasCost()
            || (plainly == null
                && problem.survey.meetsOrder()
                && Refusals.lacking(done).stream()
                    .noneMatch(relation -> relation.candidates().isEmpty()));
    if (round.stuck != null) {
      giveUp(round.stuck);
    } else if ((round.open && !ranges) || losesAnswers()) {
      giveUp(Refusals.lacksCandidates(problem, done));
    } else {
      lanes = new Lanes(m, problem, done, visible, report);
      levels = null;
    }
  }

  /** Whether it would close a relation over its candidates, where constraints can leave it open. */
  private boolean losesAnswers() {
    return plainly != null
        && !problem.survey.needsElements()
        && (visible.stream().anyMatch(relation -> !relation.isBounded() && relation.wasRanged())
            || (!visible.isEmpty()
                && visible.stream().allMatch(relation -> relation.candidates().isEmpty())));
  }

  /** The grounding cannot give the answers. */
  private void giveUp(PrologError reason) {
    if (plainly == null
        && (problem.criterion != Criterion.MINIMAL || (!deepens && levels != null))) {
      throw reason;
    }
    grounder = null;
  }

  private @Nullable Candidate deepen() {
    levels =
        levels == null
            ? new Levels(
                m,
                problem.goal,
                problem.template,
                problem.relations,
                problem.survey.meetsOrder(),
                given)
            : levels;
    try {
      Candidate candidate = levels.step();
      finished = levels.isFinished();
      return candidate;
    } catch (PrologError error) {
      if (grounder == null || !error.formal().is(PrologError.UNDECIDABLE)) {
        throw error;
      }
      deepens = false;
      return null;
    }
  }

  private @Nullable Candidate list(Lanes running) {
    try {
      Candidate result = running.step();
      if (result == null) {
        finished = running.isExhausted();
        if (finished) {
          report.best = null;
          running.requireComplete(!listed.isEmpty() || running.hasAnswered());
        }
        return null;
      }

      if (problem.criterion == Criterion.MINIMAL
          && (!given.isEmpty() || !result.ground())
          && !given.add(result, true)) {
        return null;
      }
      return !running.mayRepeat() || listed.add(result.answer().key()) ? result : null;
    } catch (RealRun.MoreCandidates more) {
      lanes = null;
      Objects.requireNonNull(grounder).restart();
      return null;
    } catch (Round.Explosion tooLarge) {
      throw Refusals.explosion(problem, Objects.requireNonNull(grounder).round());
    }
  }
}
