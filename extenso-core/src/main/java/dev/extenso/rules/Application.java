package dev.extenso.rules;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One place where a predicate that is known only at run time is applied. It remembers where each
 * functor that it has met leads, so that most calls neither look up a name nor build a goal.
 */
final class Application extends Code {
  private static final int SLOTS = 16;

  /** Null for a functor that needs the general path each time. */
  private record Target(Object key, int extra, @Nullable Variant variant) {}

  private final Variant variant;
  private final boolean collects;
  private final @Nullable Target[] targets = new Target[SLOTS];

  /** If it {@code collects}, an unbound predicate is an unknown relation and no error. */
  Application(Variant variant, boolean collects) {
    this.variant = variant;
    this.collects = collects;
  }

  @Override
  public @Nullable Cont call(Machine m, Term given, Term a, Cont next) {
    Term function = given.deref();
    Variant target = target(m, function, 1);
    if (target == null) {
      return enter(m, new Term[] {function, a}, next);
    }
    m.fuel--;
    return function instanceof Struct.S1 one
        ? target.code.call(m, one.a0, a, next)
        : captures(function)
            ? target.code.enter(m, MetaCall.extend((Struct) function, new Term[] {a}), next)
            : target.code.call(m, a, next);
  }

  @Override
  public @Nullable Cont call(Machine m, Term given, Term a, Term b, Cont next) {
    Term function = given.deref();
    Variant target = target(m, function, 2);
    if (target == null) {
      return enter(m, new Term[] {function, a, b}, next);
    }
    m.fuel--;
    return function instanceof Struct.S1 one
        ? target.code.call(m, one.a0, a, b, next)
        : captures(function)
            ? target.code.enter(m, MetaCall.extend((Struct) function, new Term[] {a, b}), next)
            : target.code.call(m, a, b, next);
  }

  private static boolean captures(Term function) {
    return function instanceof Struct struct && struct.functor.arity > 0;
  }

  @Override
  public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
    if (--m.fuel < 0) {
      return m.pause(variant, args, next);
    }
    Term function = args[0].deref();
    Term[] rest = Arrays.copyOfRange(args, 1, args.length);
    Variant target = target(m, function, rest.length);
    if (target != null) {
      return target.code.enter(
          m, captures(function) ? MetaCall.extend((Struct) function, rest) : rest, next);
    }
    return collects
        ? MetaCall.apply(m, function, rest, variant.mode, next)
        : MetaCall.call(m, function, rest, variant.mode, next);
  }

  private @Nullable Variant target(Machine m, Term function, int extra) {
    Object key = function instanceof Struct struct ? struct.functor : function;
    if (m.fuel <= 0 || !(function instanceof Struct || function instanceof Atom)) {
      return null;
    }
    int hash =
        function instanceof Struct struct ? struct.functor.hash : ((Atom) function).hashCode();
    int slot = (hash * 0x9e3779b1) >>> 28;
    Target target = targets[slot];
    if (target == null || target.key() != key || target.extra() != extra) {
      target = new Target(key, extra, find(m, key, extra));
      targets[slot] = target;
    }
    return target.variant();
  }

  private @Nullable Variant find(Machine m, Object key, int extra) {
    int given = key instanceof Functor functor ? functor.arity : 0;
    Procedure procedure =
        key instanceof Closure closure
            ? closure.procedure
            : MetaCall.plain(
                m, key instanceof Functor functor ? functor : ((Atom) key).functor(0), extra);
    if (procedure == null) {
      return null;
    }
    boolean takesFresh = procedure instanceof RuleProcedure && given + extra <= Variant.MOST_FRESH;
    int fresh = (variant.fresh & Variant.FRESH) >> 1;
    return procedure.variant(variant.mode, takesFresh ? fresh << given : 0);
  }
}
