package dev.extenso.machine;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Interprets a goal that is a term: one built at run time, or the body of an asserted clause. */
public final class Solver extends Cont {
  private static final Functor NOT_PROVABLE = Functor.of("\\+", 1);
  private static final Functor CALL = Functor.of("call", 1);

  private final Term goal;
  private final Choice barrier;
  private final Mode mode;
  private final Cont next;

  /** The call that led here. The goal has no place of its own, so its errors are reported there. */
  private final @Nullable Site site;

  /** The goal has been through {@link #body}. If it {@link #cuts}, the mode is Prolog's order. */
  public Solver(Term goal, Choice barrier, Mode mode, @Nullable Site site, Cont next) {
    this.site = site;
    this.goal = goal;
    this.barrier = barrier;
    this.mode = mode;
    this.next = next;
  }

  /** Calls a goal whose cuts are its own. */
  static @Nullable Cont solveOpaque(Machine m, Atom context, Term goal, Mode mode, Cont next) {
    if (!isControl(goal)) {
      return goal == Atom.CUT ? next : dispatch(m, context, goal, mode, next);
    }
    Term body = Lookup.within(context, body(goal));
    boolean ordered = mode.isComplete() && cuts(body);
    if (ordered) {
      guard(m, body, mode);
    }
    return new Solver(body, m.top, ordered ? mode.ordered() : mode, m.site, next);
  }

  public static boolean isControl(Term term) {
    return term instanceof Struct.S2 pair && isControl(pair.functor);
  }

  public static boolean isControl(Functor functor) {
    return functor == Functor.COMMA
        || functor == Functor.SEMICOLON
        || functor == Functor.ARROW
        || functor == Functor.SOFT_ARROW
        || functor == Functor.BAR;
  }

  /** Converts a term to a body as ISO does: a variable becomes a call, and a number is an error. */
  public static Term body(Term goal) {
    boolean variables = false;
    for (Term part : parts(goal)) {
      variables |= part instanceof Var || part instanceof Slot;
      if (part instanceof Atomic && !(part instanceof Atom)) {
        throw PrologError.type("callable", goal);
      }
    }
    return variables ? wrapVariables(goal.deref()) : goal.deref();
  }

  /** Puts call/1 around the goals of a body that are variables. */
  public static Term wrapVariables(Term goal) {
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return isControl(struct);
      }

      @Override
      protected Term leaf(Term part) {
        return part instanceof Var || part instanceof Slot ? new Struct.S1(CALL, part) : part;
      }
    }.of(goal);
  }

  /** The goals that a body's control constructs join, without every repeat of a shared part. */
  public static List<Term> parts(Term body) {
    List<Term> parts = new ArrayList<>();
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = null;
    int cells = 0;
    for (Term next = body; next != null; ) {
      if (!(next.deref() instanceof Struct.S2 pair && isControl(pair))) {
        parts.add(next.deref());
        next = later.poll();
      } else if (visits == null || visits.enters(pair)) {
        visits = visits == null && (cells += 2) > Visits.FREE ? new Visits() : visits;
        later.push(pair.a1);
        next = pair.a0;
      } else {
        next = later.poll();
      }
    }
    return parts;
  }

  public static boolean cuts(Term body) {
    return parts(body).contains(Atom.CUT);
  }

  @Override
  public @Nullable Cont run(Machine m) {
    m.tick();
    m.site = site;
    Term current = goal.deref();
    Cont rest = next;
    while (current instanceof Struct.S2 pair && pair.functor == Functor.COMMA) {
      rest = then(pair.a1, rest);
      current = pair.a0.deref();
    }
    if (current == Atom.TRUE) {
      return rest;
    } else if (current == Atom.CUT) {
      m.cut(barrier);
      return rest;
    } else if (current.is(NOT_PROVABLE)) {
      Term negated = Struct.of(CALL, ((Struct) current).arg(0));
      return condition(m, negated, false, FAIL, rest);
    } else if (!isControl(current)) {
      return dispatch(m, Modules.USER, current, mode, rest);
    }
    Struct.S2 pair = (Struct.S2) current;
    if (isConditional(pair)) {
      return condition(m, pair.a0, pair.is(Functor.SOFT_ARROW), then(pair.a1, rest), FAIL);
    } else if (pair.a0.deref() instanceof Struct.S2 left && isConditional(left)) {
      boolean soft = left.is(Functor.SOFT_ARROW);
      return condition(m, left.a0, soft, then(left.a1, rest), then(pair.a1, rest));
    }
    m.push(then(pair.a1, rest)).open = mode.isComplete();
    return then(pair.a0, rest);
  }

  private static boolean isConditional(Struct term) {
    return term.functor == Functor.ARROW || term.functor == Functor.SOFT_ARROW;
  }

  private Cont then(Term part, Cont rest) {
    return new Solver(part, barrier, mode, site, rest);
  }

  private Cont condition(Machine m, Term test, boolean soft, Cont success, Cont failure) {
    guard(m, test, mode);
    Choice choice = m.push(failure);
    return new Solver(test, choice, mode.ordered(), site, new Commit(choice, soft, success));
  }

  /** Tells the search, if the mode asks for it, that a goal depends on order. */
  public static void guard(Machine m, Term goal, Mode mode) {
    Machine.Supervisor search = m.supervisor.get();
    if (mode.kind == Mode.Kind.GUARDED && search != null) {
      search.guard(goal);
    }
  }

  /** Removes the alternative of a condition that succeeded and, unless soft, its own choices. */
  public static final class Commit extends Cont {
    private final Choice choice;
    private final boolean soft;
    private final Cont next;

    public Commit(Choice choice, boolean soft, Cont next) {
      this.choice = choice;
      this.soft = soft;
      this.next = next;
    }

    @Override
    public Cont run(Machine m) {
      if (soft && m.top != choice) {
        choice.alternative = FAIL;
      } else {
        m.cut(choice.previous);
      }
      return next;
    }
  }

  private static @Nullable Cont dispatch(Machine m, Atom context, Term goal, Mode mode, Cont next) {
    Term[] args = goal instanceof Struct struct ? struct.args() : MetaCall.NONE;
    Functor name = goal instanceof Struct struct ? struct.functor : ((Atom) goal).functor(0);
    if (name instanceof Closure || isSpecial(name)) {
      return MetaCall.call(
          m,
          context == Modules.USER ? goal : Lookup.qualified(context, goal),
          MetaCall.NONE,
          mode,
          next);
    }
    return enter(m, m.session.lookup.procedure(context, name, args), args, mode, next);
  }

  /** Calls a procedure that the caller's text did not show. It may change the arguments. */
  public static @Nullable Cont enter(
      Machine m, Procedure procedure, Term[] args, Mode mode, Cont next) {
    Procedures procedures = m.session.procedures;
    Machine.Supervisor search = m.supervisor.get();
    if (search != null && procedures.effect(procedure, m.session) == Effect.SIDE_EFFECT) {
      Cont instead = search.sideEffect(m);
      if (instead != null) {
        return instead;
      }
    }
    List<Type> types = procedure.parameters();
    for (int i = 0; i < types.size(); i++) {
      // An unbound individual must not be taken for an unknown relation.
      if (types.get(i).isPredicate() && args[i].deref() instanceof Var) {
        Functor caller = CALL.name.functor(types.get(i).parameters().size() + 1);
        args[i] = Struct.of(procedures.library(caller).closure(1), args[i]);
      }
    }
    return MetaCall.enter(m, procedure.variant(mode), args, next);
  }

  static boolean isSpecial(Functor name) {
    return name == Modules.QUALIFIED || name == MetaCall.LAMBDA || name == Functor.CARET;
  }
}
