package dev.extenso.negation;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Suspension;
import dev.extenso.constraint.Theory;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.DialectNote;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.tabling.Aggregation;
import dev.extenso.tabling.Table;
import dev.extenso.tabling.TableStore;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code not/1}. A goal takes the first route that fits it:
 *
 * <ol>
 *   <li>With a side effect: Prolog's {@code \+}.
 *   <li>With unbound variables: a {@link NegationSearch}, each of whose answers is denied.
 *   <li>Ground, in recursion through negation: its table, and the well-founded model.
 *   <li>Ground, and one of many alike: the answers of a {@link Generalization}.
 *   <li>Ground: a {@link QuickNegation}, and a {@code NegationSearch} if that takes long.
 * </ol>
 *
 * <p>The compiler has already made {@code \+} of the ground negations that surely end.
 */
public final class Negation {
  static final Functor NOT_PROVABLE = Functor.of("\\+", 1);
  private static final Functor WAKE = Functor.of("$wake_not", 1);
  private static final Functor FORCE = Functor.of("$force_not", 1);

  /** Why a negation is being tried. */
  public enum Stage {
    WRITTEN,
    /** It was waiting for a variable, which has been bound. */
    WOKEN,
    /** It was waiting, and the proof is over. */
    FORCED
  }

  /** What a machine that solves for relations knows about negating goals on them. */
  public interface Delegate {
    /** Raises an error if the goal must not be negated. */
    void beforeNegating(Machine m, Struct goal);

    /** Whether it can decide, once the proof is over, a goal that has these variables. */
    boolean decidesLast(Struct variables);

    /** Does so, or else raises the error. */
    Cont decideLast(Machine m, Struct goal, PrologError undecided, Cont next);
  }

  private Negation() {}

  public static @Nullable Cont not(Machine m, Term negated, Mode mode, Stage stage, Cont next) {
    NegationMemory memory = NegationMemory.of(m);
    memory.used = true;
    Struct goal = closure(m, negated.deref());
    if (CallGraph.effect(goal, m.session) == Effect.SIDE_EFFECT) {
      return m.call(Struct.of(NOT_PROVABLE, goal), next);
    }
    Delegate delegate = m.extension(Delegate.class);
    if (delegate != null) {
      delegate.beforeNegating(m, goal);
    }
    if (!m.isGround(goal)) {
      DialectNote.negationIsOpen(m.session);
      Cont cases =
          stage == Stage.FORCED && Theory.isInUse(Constraints.of(m))
              ? Theory.byCases(m, goal, Cont.of(bound -> not(m, goal, mode, stage, next)))
              : null;
      return cases != null
          ? cases
          : NegationSearch.open(m, goal, stage == Stage.FORCED, !mode.isComplete(), next);
    }
    if ((mode.isComplete() || stage != Stage.WRITTEN)
        && m.supervisor.get() instanceof TabledSearch search
        && search.wellFounded) {
      return search.tables.negate(goal, mode.isComplete(), next);
    }
    if (memory.recursive.contains(Closure.of(goal))) {
      Table known = TableStore.of(m).find(m, Stored.of(goal));
      return known == null ? NegationSearch.ground(m, goal, next) : known.negate(m, next);
    }
    Boolean holds = memory.holds(m, goal);
    if (holds != null) {
      return holds ? null : next;
    }
    boolean quick = m.session.procedures.settings().uses(Settings.Optimization.QUICK_NEGATION);
    return quick && !memory.slow.contains(Closure.of(goal))
        ? QuickNegation.attempt(m, goal, next)
        : NegationSearch.ground(m, goal, next);
  }

  /** Whether the query has negated any goal. */
  public static boolean wasUsed(Machine m) {
    return NegationMemory.of(m).used;
  }

  /** A goal that is data is negated as a call of it. */
  private static Struct closure(Machine m, Term goal) {
    if (Closure.is(goal) && Aggregation.modes(Closure.of(goal)) == null) {
      return (Struct) goal;
    }
    Functor caller = Functor.of(goal instanceof Var ? "$apply" : "call", 1);
    return m.session.procedures.library(caller).goal(goal);
  }

  /** Makes a negation wait for a variable or, if there is none, for the end of the proof. */
  static void postpone(Machine m, Struct goal, @Nullable Term variable) {
    Procedures procedures = m.session.procedures;
    Suspension.post(
        Constraints.of(m),
        variable == null ? Atom.NIL : Terms.list(List.of(variable)),
        procedures.library(WAKE).goal(goal),
        procedures.library(FORCE).goal(goal));
  }
}
