package dev.extenso.answer;

import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.engine.Engine;
import dev.extenso.engine.Solution;
import dev.extenso.engine.Solutions;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.SessionState;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a running query, for one thread. A solution is one answer, unless an unknown
 * relation in it takes predicates. Then it may stand for endlessly many, so it takes turns with the
 * search and with the other solutions of that kind.
 */
public final class ReportedAnswers implements AutoCloseable {
  /** How many steps the search runs before an expansion gets its turn. */
  private static final long TURN = 10_000;

  private final List<Variable> variables;
  private final Solutions solutions;
  private final SessionState session;
  private final @Nullable Extensions extensions;
  private final ArrayDeque<Expansion> expanding = new ArrayDeque<>(1);
  private final Set<String> given = new HashSet<>();
  private boolean searchNext = true;

  /**
   * Takes over a query's solutions.
   *
   * @param variables those that the plan reports
   * @param limits those that the solutions were started with
   */
  public ReportedAnswers(
      Engine engine,
      List<Variable> variables,
      Solutions solutions,
      SessionState session,
      LimitGuard limits) {
    this.variables = variables;
    this.solutions = solutions;
    this.session = session;
    this.extensions = isHigherOrder(variables) ? new Extensions(engine, session, limits) : null;
  }

  private static boolean isHigherOrder(List<Variable> variables) {
    for (Variable variable : variables) {
      for (Type parameter : variable.type().parameters()) {
        if (parameter.isPredicate()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The next answer, or null if there is none. It throws what {@link Solutions#next()} does. */
  public @Nullable ReportedAnswer next() {
    if (extensions == null) {
      return nextFirstOrder();
    }
    while (!isExhausted()) {
      if (searchNext || expanding.isEmpty()) {
        search(extensions);
      }
      searchNext = !searchNext;
      Expansion expansion = expanding.poll();
      if (expansion != null) {
        Solution finite = expansion.next();
        if (!expansion.isExhausted()) {
          expanding.add(expansion);
        }
        ReportedAnswer answer = finite == null ? null : answer(finite, false);
        // Predicates that differ can have the same extension.
        if (answer != null && given.add(answer.toString())) {
          return answer;
        }
      }
    }
    return null;
  }

  private @Nullable ReportedAnswer nextFirstOrder() {
    for (Solution solution = solutions.next(); solution != null; solution = solutions.next()) {
      ReportedAnswer answer = answer(solution, true);
      // The engine tells answers apart up to the order of their constraints only as a rule.
      boolean mayRepeat = solutions.cause() == null && !solution.constraints().isEmpty();
      if (!mayRepeat || given.add(answer.toString())) {
        return answer;
      }
    }
    return null;
  }

  private void search(Extensions known) {
    Solution solution = expanding.isEmpty() ? solutions.next() : solutions.next(TURN);
    if (solution != null) {
      if (solutions.cause() != null) {
        // The search may have changed the database.
        known.forget();
      }
      expanding.addFirst(new Expansion(variables, solution, known));
    }
  }

  private ReportedAnswer answer(Solution solution, boolean ordered) {
    return new ReportedAnswer(variables, solution, ordered, session.operators().copy());
  }

  /** Whether it is known, without searching, that no answer is left. */
  public boolean isExhausted() {
    return solutions.isExhausted() && expanding.isEmpty();
  }

  /** Closes the solutions, which may raise an error. */
  @Override
  public void close() {
    expanding.clear();
    solutions.close();
  }
}
