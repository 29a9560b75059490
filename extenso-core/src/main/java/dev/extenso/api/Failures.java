package dev.extenso.api;

import dev.extenso.api.LimitException.Kind;
import dev.extenso.builtins.io.ErrorAdvice;
import dev.extenso.builtins.io.ErrorMessages;
import dev.extenso.core.Modules;
import dev.extenso.load.LoadedProgram;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stopped;
import dev.extenso.machine.Stored;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Turns what ends the engine's work into the API's exceptions, with messages for people. */
final class Failures {
  private static final Functor RESOURCE = Functor.of("resource_error", 1);

  private Failures() {}

  /** The end of work that runs no goal of the program's. */
  static ExtensoException outsideQuery(Throwable ending, String when) {
    if (ending instanceof PrologError error && !isMemory(error)) {
      return new UncaughtException(
          "error: " + ErrorMessages.sentence(error.ball(), new Operators()) + when,
          ball(error, null));
    }
    return stopped(ending, when);
  }

  /**
   * The end of a goal.
   *
   * @param goal where it is written
   * @param advice what to add if it reached a limit
   */
  static ExtensoException ofQuery(
      Throwable ending, LoadedProgram text, Operators operators, Span goal, String advice) {
    if (!(ending instanceof PrologError error) || isMemory(error)) {
      return stopped(ending, advice);
    }
    String message = ErrorMessages.sentence(error.ball(), operators);
    Span place = goal;
    if (error.origin() instanceof Site site) {
      message +=
          site.predicate().name.name.startsWith("$") ? "" : ", in " + indicator(site.predicate());
      place = site.span() != null ? site.span() : goal;
    }
    ErrorAdvice cause = new ErrorAdvice(error, operators, name -> text.definition(name) != null);
    String help = cause.text();
    Functor unknown = cause.unknown();
    Functor nearest = help != null || unknown == null ? null : text.nearest(unknown);
    if (nearest != null) {
      help = "did you mean " + indicator(nearest) + "?";
    }
    // Showing a goal that was just typed would say nothing.
    String report =
        place.source() == goal.source() && goal.source().name().equals(Scope.GOAL)
            ? "error: "
                + message
                + (help == null ? "" : "\nhelp: " + help.replace("\n", "\n      "))
            : new Diagnostic(SourceDiagnostic.error(place, message, help)).toString();
    return new UncaughtException(report, ball(error, operators));
  }

  static String indicator(Functor predicate) {
    String name = Modules.written(predicate).name.name;
    String module = predicate.name.name.substring(0, predicate.name.name.length() - name.length());
    return module + Quoting.atom(name) + "/" + predicate.arity;
  }

  private static ExtensoException stopped(Throwable ending, String suffix) {
    if (ending instanceof StackOverflowError) {
      return limit("the nesting is too deep for this thread's stack" + suffix, Kind.MEMORY);
    }
    Stopped stopped =
        ending instanceof Stopped given ? given : new Stopped(Stopped.Reason.MEMORY, 0);
    return switch (stopped.reason) {
      case HALT -> new HaltException(stopped.status);
      case MEMORY -> limit("the memory limit was reached" + suffix, Kind.MEMORY);
      case TIME -> limit("the time limit was reached" + suffix, Kind.TIME);
      case STEPS -> limit("the step limit was reached" + suffix, Kind.STEPS);
      case CANCELLED -> limit("interrupted" + suffix, Kind.CANCELLED);
    };
  }

  private static LimitException limit(String message, Kind kind) {
    return new LimitException("error: " + message, kind);
  }

  private static Value ball(PrologError error, @Nullable Operators operators) {
    return Value.wrap(Stored.of(error.ball()).term, new Spelling(operators, null, Limits.DEFAULT));
  }

  private static @Nullable Struct formal(PrologError error, Functor kind) {
    return error.ball().deref() instanceof Struct.S2 ball
            && ball.functor == PrologError.ERROR
            && ball.a0.deref() instanceof Struct formal
            && formal.functor == kind
        ? formal
        : null;
  }

  static boolean isMemory(PrologError error) {
    Struct formal = formal(error, RESOURCE);
    return formal != null && formal.arg(0).deref() == Atom.of("memory");
  }
}
