package dev.extenso.source;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Yield;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.store.Selection;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs clauses as they are written, on a real machine, and leaves each call to its subclass. That
 * may {@link #enter} the call's clauses, or {@link #delegate} it to the engine.
 *
 * <p>Its state is two terms, so that it can be copied and taken up later: what is left to do, and a
 * log, whose meaning is the subclass's. Branches and lambdas are entered without a call.
 */
public abstract class SourceWalk {
  private static final Functor BODY = Functor.of("$body", 5);
  private static final Functor RESUME = Functor.of("$resume", 2);

  /** What may drop the other answers of a call. */
  public enum Guard {
    NONE,
    CUT,

    /** It is in the condition of an if-then-else. */
    CONDITION
  }

  /** What a subclass does when a clause that it has entered has succeeded. */
  public abstract static class Resumption extends Atomic {
    protected abstract @Nullable Cont resume(Term payload, Term log);

    /** This as what is left to do. The payload is copied along with it. */
    public final Term with(Term payload) {
      return Struct.of(RESUME, this, payload);
    }
  }

  /** Says what follows a clause whose head has matched. */
  public interface Entering {
    /** The frame has the values of the rule's slots. */
    Term rest(SourceRule rule, Struct frame);
  }

  protected final Machine m;
  protected final SourceProgram program;

  protected SourceWalk(Machine m, SourceProgram program) {
    this.m = m;
    this.program = program;
  }

  /** Makes a call, and then {@linkplain #proceed proceeds}. */
  protected abstract @Nullable Cont call(
      Struct goal, SourceRule.Call at, Guard guard, Term rest, Term log);

  /** The log with which a branch or a lambda starts. */
  protected Term noted(SourceRule part, Struct frame, Term log) {
    return log;
  }

  /** Tries the clauses of a call, which {@linkplain SourceProgram#withClauses has some}. */
  protected final @Nullable Cont enter(Struct goal, Guard guard, Term log, Entering entering) {
    Procedure procedure = Objects.requireNonNull(program.withClauses(Closure.of(goal)));
    return new Selection(program.table(procedure), goal.args(), false) {
      @Override
      protected @Nullable Cont enter(Machine machine, int clause, Choice barrier) {
        SourceRule source = program.clause(procedure, table, clause);
        Term[] values = new Term[source.rule.slots()];
        for (int i = 0; i < args.length; i++) {
          if (!m.match(source.rule.head().arg(i), args[i], values)) {
            return null;
          }
        }
        return Cont.of(
            started -> {
              Arrays.setAll(values, i -> values[i] == null ? m.newVar() : values[i]);
              Cont body = Cont.of(solved -> start(source, values, barrier, guard, log, entering));
              return source.witness == null
                  ? body
                  : m.call(source.witness.goal(values.clone()), body);
            });
      }
    };
  }

  private Cont start(
      SourceRule source, Term[] given, Choice barrier, Guard guard, Term log, Entering entering) {
    Term[] values = source.witness == null ? given : withRelationsClosed(source, given);
    Struct frame = Struct.of(BODY.name.functor(values.length), values);
    Term rest = entering.rest(source, frame);
    Term cut = source.lastCut < 0 ? Atom.NIL : new Choice.Barrier(barrier);
    return proceed(
        body(source, 0, frame, cut, guard, rest), source.isPart ? noted(source, frame, log) : log);
  }

  /**
   * A clause's own relations have all the tuples that it needs, once its witness has been found.
   */
  private Term[] withRelationsClosed(SourceRule source, Term[] given) {
    Term[] values = given.clone();
    for (int i = Rule.slots(source.rule.head()).length(); i < values.length; i++) {
      if (values[i].deref() instanceof UnknownRelation relation) {
        List<Term> tuples = new ArrayList<>();
        for (Term literal : Snapshot.of(m, relation).literals()) {
          if (literal.is(Literals.HOLDS)) {
            tuples.add(((Struct) literal).arg(1));
          }
        }
        values[i] = Members.relation(m.copy(Terms.list(tuples)));
      }
    }
    return values;
  }

  private static Term body(
      SourceRule source, int index, Term frame, Term cut, Guard guard, Term rest) {
    return index == source.calls.size()
        ? rest
        : Struct.of(
            BODY,
            source.calls.get(index),
            frame,
            index <= source.lastCut ? cut : Atom.NIL,
            Int.of(guard.ordinal()),
            rest);
  }

  /** Does what is left. */
  protected final Cont proceed(Term rest, Term log) {
    return new Cont() {
      @Override
      public @Nullable Cont run(Machine machine) {
        if (--m.fuel < 0) {
          return Yield.then(m, this);
        }
        Struct state = (Struct) rest.deref();
        return state.functor == RESUME
            ? ((Resumption) state.arg(0).deref()).resume(state.arg(1).deref(), log)
            : step(state, log);
      }
    };
  }

  private @Nullable Cont step(Struct state, Term log) {
    SourceRule.Call at = (SourceRule.Call) state.arg(0).deref();
    SourceRule source = at.owner();
    Struct frame = (Struct) state.arg(1).deref();
    Term cut = state.arg(2).deref();
    Guard outer = Guard.values()[(int) ((Int) state.arg(3).deref()).value];
    Term rest = body(source, at.index + 1, frame, cut, outer, state.arg(4));
    Struct written = (Struct) m.build(source.rule.body().get(at.index), frame.args());
    if (Closure.of(written) instanceof Primitive primitive && isControl(primitive, written, cut)) {
      return proceed(rest, log);
    }
    Guard own =
        at.index >= source.lastCut ? Guard.NONE : source.isPart ? Guard.CONDITION : Guard.CUT;
    Guard guard = own.compareTo(outer) > 0 ? own : outer;
    m.site = at.isVisible() ? source.rule.siteOf(at.index) : m.site;
    return dispatch(program.resolve(written), at, guard, rest, log);
  }

  /** Makes a call that has been resolved, or enters it if it is a branch or a lambda. */
  protected final @Nullable Cont dispatch(
      Struct goal, SourceRule.Call at, Guard guard, Term rest, Term log) {
    return program.isPart(Closure.of(goal))
        ? enter(goal, guard, log, (part, frame) -> rest)
        : call(goal, at, guard, rest, log);
  }

  /** Performs a goal that people do not see, and returns false for any other. */
  private boolean isControl(Primitive primitive, Struct goal, Term cut) {
    switch (primitive.kind) {
      case CUT -> m.cut(((Choice.Barrier) cut).choice);
      case CUT_TO -> m.cut(((Choice.Barrier) goal.arg(0).deref()).choice);
      case BARRIER -> m.unify(goal.arg(0), cut);
      case RELATION -> primitive.variant(m.mode).code.enter(m, goal.args(), Cont.FAIL);
      default -> {
        return (primitive.kind == Primitive.Kind.TRUE && goal.arity() == 0);
      }
    }
    return true;
  }

  /** The condition that has failed, if a goal only marks the start of an else branch. */
  public static @Nullable Term failedCondition(Struct goal) {
    return Primitive.is(goal, Primitive.Kind.TRUE) && goal.arity() == 1
        ? goal.arg(0).deref()
        : null;
  }

  /** Has the engine make a call: in Prolog's order, or else completely. */
  protected final @Nullable Cont delegate(Struct goal, boolean complete, Cont next) {
    Procedure procedure = Closure.of(goal);
    if (failedCondition(goal) != null) {
      return next;
    }
    boolean searches = complete && program.withClauses(procedure) != null;
    return searches
        ? m.call(program.completely(goal), next)
        : Solver.enter(m, procedure, goal.args(), m.mode, next);
  }
}
