package dev.extenso.api;

import dev.extenso.analysis.Cause;
import dev.extenso.answer.ReportedAnswer;
import dev.extenso.answer.ReportedAnswers;
import dev.extenso.core.Variable;
import dev.extenso.engine.Plan;
import dev.extenso.engine.Solutions;
import dev.extenso.explain.Investigation;
import dev.extenso.machine.Effect;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stopped;
import dev.extenso.rules.Request;
import dev.extenso.tabling.SearchReport;
import dev.extenso.term.Functor;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.text.Span;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's side of {@link Answers}: one search, and what to say about it. */
final class Run {
  final List<String> variables;
  private final Scope scope;
  private final Goal goal;
  private final SessionState session;
  private final LimitGuard limits;
  private final Explaining explaining;
  private final @Nullable Request request;
  private final Solutions solutions;
  private final ReportedAnswers answers;
  private long count;
  private long nanoseconds;
  private boolean closed;
  private boolean ended;

  Run(Explaining explaining, Plan plan, SessionState session, LimitGuard limits) {
    Options how = explaining.options();
    List<String> names = new ArrayList<>();
    for (Variable variable : plan.reported()) {
      names.add(variable.name());
    }
    this.variables = Collections.unmodifiableList(names);
    this.explaining = explaining;
    this.scope = explaining.scope();
    this.goal = explaining.goal();
    this.session = session;
    this.limits = limits;

    limits.crew = how.threads().crew();
    this.request = how.request();
    this.solutions = plan.solve(session, limits, explaining.parameters());
    if (how.progress() != null) {
      solutions.solving().listen(how.progress());
    }
    this.answers = new ReportedAnswers(scope.engine, plan.reported(), solutions, session, limits);
    limits.memory.hold(answers);
  }

  @Nullable Answer next() {
    if (closed) {
      return null;
    }
    long start = System.nanoTime();
    ReportedAnswer found;
    try {
      found = oversight().over(answers::next);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw abandon(failure(e));
    } catch (RuntimeException ofTheHost) {
      throw abandon(ofTheHost);
    } finally {
      nanoseconds += System.nanoTime() - start;
    }
    if (found == null) {
      ended = true;
      close();
      return null;
    }
    count++;
    return new Answer(found, variables, explaining, solutions.steps());
  }

  Explanation whyNot(int depth) {
    if (count > 0 || !ended) {
      throw new IllegalStateException(
          count > 0 ? "the query has an answer" : "the search has not ended");
    }
    return explaining.ask(solutions.steps(), depth, Investigation::whyNot);
  }

  /** Converts one of the answers, as a part of this run. */
  <T> T convert(Answer answer, Class<T> type, Mapping mapping) {
    try {
      return oversight().over(() -> mapping.answer(answer, type));
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, Mapping.WHEN);
    }
  }

  private Oversight oversight() {
    return Overseeing.of(limits, OutsideText.of(session));
  }

  boolean isExhausted() {
    return closed || answers.isExhausted();
  }

  void cancel() {
    limits.cancel();
  }

  void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      oversight()
          .over(
              () -> {
                answers.close();
                return true;
              });
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw failure(e);
    } finally {
      limits.crew.close();
      limits.memory.release(answers);
      scope.finish(session);
    }
  }

  private RuntimeException abandon(RuntimeException cause) {
    try {
      close();
    } catch (RuntimeException another) {
      if (another != cause) {
        cause.addSuppressed(another);
      }
    }
    return cause;
  }

  private ExtensoException failure(Throwable ending) {
    return Failures.ofQuery(ending, scope.text, session.operators(), goal.core.span(), advice());
  }

  /** What to say if a limit was reached. */
  private String advice() {
    String best = solutions.solving().bestSoFar(session.operators());
    if (best != null) {
      return "\nnote: the best answer so far, not proved best, is\n" + best;
    }
    Functor repeating = solutions.repeating();
    if (repeating == null || repeating.name.name.startsWith("$")) {
      return "";
    }
    String name = Failures.indicator(repeating);
    Cause cause = solutions.cause();
    if (!solutions.stoppedInOrder()) {
      return " while " + name + " was running";
    }
    String why =
        cause != null
            ? order(cause)
            : "in Prolog's order there, as it is under a cut, ->, \\+ or findall/3";
    return " while "
        + name
        + " was repeating\nhelp: the search was "
        + why
        + ".\n"
        + "      If "
        + name
        + " loops, wrap its call in complete/1: complete(Goal) finds every answer.";
  }

  private static String order(Cause cause) {
    Functor culprit = cause.goal();
    if (culprit == null) {
      return "in Prolog's order";
    }
    Site site = cause.site();
    Span span = site == null || site.predicate().name.name.startsWith("$") ? null : site.span();
    return "in Prolog's order, because "
        + Failures.indicator(culprit)
        + (span == null ? "" : " at " + span)
        + (cause.effect() == Effect.RUNTIME_GOAL
            ? " calls a goal built at run time"
            : " has a side effect");
  }

  Statistics statistics() {
    return new Statistics(strategy(), count, solutions.steps(), Duration.ofNanos(nanoseconds));
  }

  List<String> plan() {
    return List.copyOf(solutions.statistics().plan());
  }

  private String strategy() {
    Cause cause = solutions.cause();
    SearchReport search = solutions.statistics();
    StringBuilder text =
        new StringBuilder(
            cause != null
                ? order(cause)
                : request == null
                    ? "complete"
                    : "complete, for "
                        + (request.criterion().hasCost() ? "the best" : request.criterion().word())
                        + " answers");
    String joint = "; tabled ";
    for (Functor tabled : search.tabled()) {
      text.append(joint).append(Failures.indicator(tabled));
      joint = ", ";
    }
    String solving = solutions.solving().summary();
    return text
        + (search.interleaved() ? "; branches took turns" : "")
        + (solving == null ? "" : "; " + solving);
  }
}
