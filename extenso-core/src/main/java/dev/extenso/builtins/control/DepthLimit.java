package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Solver;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calls a goal with a limit on the depth of its proof. Compiled code keeps no depth, so the
 * program's clauses are interpreted, with each of their goals wrapped in {@code $deeper/3}.
 */
public final class DepthLimit extends Atomic {
  private static final Functor DEEPER = Functor.of("$deeper", 3);
  private final long limit;
  private long deepest = 1;

  private DepthLimit(long limit) {
    this.limit = limit;
  }

  @Builtin(
      name = "call_with_depth_limit",
      type = "o -> i -> i -> o",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Gives the depth reached for each answer within a limit, then depth_limit_exceeded if that cut the search short.",
      example = "assertz((n(s(_X)) :- n(_X))), call_with_depth_limit(n(_), 10, R)",
      answer = "R = depth_limit_exceeded")
  public static @Nullable Cont call(Machine m, Term given, Term limit, Term result, Cont next) {
    DepthLimit state = new DepthLimit(Args.natural(limit));
    Term goal = Closure.is(given) ? Closure.of(given).describe(((Struct) given).args()) : given;
    Choice start =
        m.push(
            Cont.of(
                none ->
                    state.deepest > state.limit && m.unify(result, Atom.of("depth_limit_exceeded"))
                        ? next
                        : null));
    Atom context = Closure.is(given) ? context(m, Closure.of(given).owner()) : Modules.USER;
    Term body = state.inner(context, goal, Solver.isControl(goal.deref()) ? 2 : 1);
    return m.call(body, Cont.of(proved -> state.answer(m, start, result, next)));
  }

  private static Atom context(Machine m, Functor predicate) {
    return m.session.lookup.modules().owner(predicate);
  }

  private @Nullable Cont answer(Machine m, Choice start, Term result, Cont next) {
    if (m.top == start) {
      m.cut(start.previous);
    } else {
      m.push(
          Cont.of(
              again -> {
                deepest = 1;
                return null;
              }));
    }
    return m.unify(result, Int.of(deepest)) ? next : null;
  }

  private Term wrapped(Term body, long depth) {
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return Solver.isControl(struct);
      }

      @Override
      protected Term leaf(Term goal) {
        return goal == Atom.TRUE || goal == Atom.CUT
            ? goal
            : Struct.of(DEEPER, goal, Int.of(depth), DepthLimit.this);
      }
    }.of(body);
  }

  @Builtin(
      name = "$deeper",
      effect = Effect.SIDE_EFFECT,
      doc = "Calls a goal at a depth, under a limit.")
  public static @Nullable Cont deeper(Machine m, Term goal, Term level, Term limit, Cont next) {
    if (!(limit instanceof DepthLimit state)) {
      throw Args.expected("depth_limit", limit);
    }
    long depth = Args.natural(level);
    state.deepest = Math.max(state.deepest, depth);
    return depth > state.limit ? null : state.prove(m, goal, depth, next);
  }

  private @Nullable Cont prove(Machine m, Term given, long depth, Cont next) {
    Atom context = Lookup.module(given, Modules.USER);
    Term goal = Clauses.head(given);
    if (goal instanceof Struct value && Closure.is(value)) {
      Functor global = Closure.of(value).name;
      Atom name = Modules.written(global).name;
      context = context(m, global);
      goal = value.arity() == 0 ? name : Struct.of(name.functor(value.arity()), value.args());
    }
    Functor name = Clauses.name(goal);
    if (Solver.isControl(goal)) {
      return m.call(inner(context, goal, depth), next);
    } else if (name.name.name.equals("call") && goal instanceof Struct call && call.arity() > 0) {
      Term called = applied(call);
      return m.call(
          called == call ? given : inner(Lookup.module(call.arg(0), context), called, depth + 1),
          next);
    }
    Procedure procedure = m.session.lookup.procedure(context, name, MetaCall.NONE);
    if (procedure.inLibrary() && goal instanceof Struct struct) {
      Term[] args = struct.args();
      List<Type> types = procedure.parameters();
      // A negation is no level of its own.
      long below = name.name.name.equals("\\+") ? depth : depth + 1;
      for (int i = 0; i < types.size(); i++) {
        args[i] = types.get(i).equals(Type.O) ? inner(context, args[i], below) : args[i];
      }
      return m.call(Lookup.qualified(context, Struct.of(name, args)), next);
    } else if (!m.session.lookup.has(procedure.name)
        || procedure.inLibrary()
        || procedure.table() != null) {
      return m.call(given, next);
    }
    Atom owner = context(m, procedure.name);
    Choice barrier = m.top;
    Var body = m.newVar();
    Cont chosen =
        Cont.of(found -> new Solver(inner(owner, body, depth + 1), barrier, m.mode, m.site, next));
    return Clauses.clause(m, Lookup.qualified(context, goal), body, chosen);
  }

  private Term inner(Atom context, Term body, long depth) {
    return wrapped(Lookup.within(context, Solver.body(body)), depth);
  }

  /** The goal that call/N makes of a name and more arguments; the call itself for anything else. */
  private static Term applied(Struct call) {
    Term function = Lookup.plain(call.arg(0));
    Term[] more = Arrays.copyOfRange(call.args(), 1, call.arity());
    if (function instanceof Atom name) {
      return more.length == 0 ? name : Struct.of(name.functor(more.length), more);
    } else if (function instanceof Struct partial
        && !Closure.is(partial)
        && (more.length == 0
            || !(Solver.isControl(partial) || partial.name().name.matches(">>|\\{}")))) {
      return Struct.of(
          partial.name().functor(partial.arity() + more.length), MetaCall.extend(partial, more));
    }
    return call;
  }
}
