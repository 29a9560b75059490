package dev.extenso.engine;

import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Site;
import dev.extenso.machine.Solver;
import dev.extenso.optimize.BuiltinProcedure;
import dev.extenso.optimize.Evaluables;
import dev.extenso.optimize.Primitive;
import dev.extenso.optimize.Rule;
import dev.extenso.optimize.RuleProcedure;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a procedure can reach. A predicate counts as reached where it is named, called or not,
 * so a library predicate's declared effect need not cover the predicates that it is given.
 */
final class Effects {
  private static final Functor CALL = Functor.of("call", 1);

  /** What a procedure reaches without looking at the database, and where it would have to. */
  private record Reach(Cause cause, Set<Functor> dynamic) {}

  /** The results that depend on a session's asserted rules. */
  private static final class Asserted {
    final Map<Functor, Cause> causes = new HashMap<>();
    long version;
  }

  private final ProcedureTable procedures;

  Effects(ProcedureTable procedures) {
    this.procedures = procedures;
  }

  Cause of(Procedure procedure, SessionState session) {
    Reach reach = reach(procedure);
    Cause cause = reach.cause();
    if (!reach.dynamic().isEmpty()) {
      Database database = Database.of(session);
      for (Functor name : reach.dynamic()) {
        Database.Entry entry = database.find(name);
        if (entry != null && entry.hasRules() && cause.effect() != Effect.SIDE_EFFECT) {
          cause = cause.strongest(asserted(name, session));
        }
      }
    }
    return cause;
  }

  /** Whether a procedure has no side effect of its own, whatever is asserted. */
  boolean isAlwaysPure(Procedure procedure) {
    Reach reach = reach(procedure);
    return reach.dynamic().isEmpty() && reach.cause().effect() != Effect.SIDE_EFFECT;
  }

  private Reach reach(Procedure root) {
    if (root.analysis instanceof Reach known) {
      return known;
    }
    Cause cause = Cause.NONE;
    Set<Functor> dynamic = new LinkedHashSet<>();
    Set<Procedure> seen = new HashSet<>(List.of(root));
    ArrayDeque<Procedure> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && cause.effect() != Effect.SIDE_EFFECT) {
      Procedure procedure = pending.remove();
      if (procedure instanceof DynamicProcedure) {
        dynamic.add(procedure.name);
      } else if (!(procedure instanceof RuleProcedure rules) || procedure.inLibrary()) {
        cause = cause.strongest(declared(procedure, null));
      } else {
        for (Rule rule : rules.rules()) {
          ArrayDeque<Struct> values = new ArrayDeque<>(rule.body());
          for (Struct value = values.poll(); value != null; value = values.poll()) {
            Procedure named = Closure.of(value);
            cause =
                cause
                    .strongest(declared(named, rule.site()))
                    .strongest(evaluates(value, rule.site()));
            if (!named.inLibrary() && seen.add(named)) {
              pending.add(named);
            }
            Closure.addCaptured(value, values);
          }
        }
      }
    }
    Reach reach = new Reach(cause, dynamic);
    root.analysis = reach;
    return reach;
  }

  private static Cause declared(Procedure procedure, @Nullable Site site) {
    Effect effect = null;
    if (procedure instanceof BuiltinProcedure builtin) {
      effect = builtin.effect;
    } else if (procedure instanceof RuleProcedure rules) {
      effect = rules.origin.effect();
    } else if (procedure instanceof Primitive primitive && primitive.kind == Primitive.Kind.NAMED) {
      effect = Effect.RUNTIME_GOAL;
    } else if (procedure instanceof Primitive primitive
        && (primitive.kind == Primitive.Kind.CUT || primitive.kind == Primitive.Kind.CUT_TO)) {
      effect = Effect.ORDERED;
    }
    return effect == null ? Cause.NONE : new Cause(effect, procedure.name, site);
  }

  /** Arithmetic reads the world if it is written with a function such as random/1. */
  private static Cause evaluates(Struct goal, @Nullable Site site) {
    if (goal.arity() == 2 && Evaluables.isArithmetic(goal.name())) {
      Functor impure = Evaluables.impure(goal);
      return impure == null ? Cause.NONE : new Cause(Effect.SIDE_EFFECT, impure, site);
    }
    return Cause.NONE;
  }

  private Cause asserted(Functor root, SessionState session) {
    Database database = Database.of(session);
    Asserted known = session.state(Asserted.class);
    if (known == null || known.version != database.ruleChanges()) {
      known = session.set(Asserted.class, new Asserted());
      known.version = database.ruleChanges();
    }
    Cause cause = known.causes.get(root);
    if (cause == null) {
      cause = Cause.NONE;
      Set<Functor> seen = new LinkedHashSet<>(List.of(root));
      ArrayDeque<Functor> pending = new ArrayDeque<>(seen);
      while (!pending.isEmpty()) {
        Functor name = pending.remove();
        Database.Entry entry = database.find(name);
        Set<Functor> reached = new LinkedHashSet<>();
        for (Term clause :
            entry != null && entry.hasRules() ? database.clauses(name) : List.<Term>of()) {
          if (clause.is(Functor.NECK)) {
            cause =
                cause.strongest(
                    body(((Struct) clause).arg(1), new Site(name, null), session, reached));
          }
        }
        reached.removeAll(seen);
        seen.addAll(reached);
        pending.addAll(reached);
      }
      known.causes.put(root, cause);
    }
    return cause;
  }

  /** The effect of a body that is a term. Adds the dynamic predicates that it reaches to a set. */
  private Cause body(Term body, Site site, SessionState session, Set<Functor> dynamic) {
    record Use(Term goal, int extra) {}
    Cause cause = Cause.NONE;
    ArrayDeque<Use> pending = new ArrayDeque<>(List.of(new Use(body, 0)));
    for (Use use = pending.poll(); use != null; use = pending.poll()) {
      Term[] args = use.goal() instanceof Struct struct ? struct.args() : MetaCall.NONE;
      Atom name =
          use.goal() instanceof Struct struct
              ? struct.name()
              : use.goal() instanceof Atom atom ? atom : null;
      if (name == null || (name.name.equals(">>") && args.length == 2)) {
        cause = cause.strongest(new Cause(Effect.RUNTIME_GOAL, CALL, site));
      } else if (name == Atom.CUT) {
        cause = cause.strongest(new Cause(Effect.ORDERED, CALL, site));
      } else if (Solver.isControl(use.goal())) {
        if (name == Functor.ARROW.name || name == Functor.SOFT_ARROW.name) {
          pending.add(new Use(Atom.CUT, 0));
        }
        pending.add(new Use(args[0], use.extra()));
        pending.add(new Use(args[1], use.extra()));
      } else if (name == CALL.name && args.length > 0) {
        pending.add(new Use(args[0], use.extra() + args.length - 1));
      } else {
        Procedure procedure = procedures.resolve(name.functor(args.length + use.extra()), session);
        Reach reach = reach(procedure);
        cause = cause.strongest(reach.cause());
        cause = use.goal() instanceof Struct goal ? cause.strongest(evaluates(goal, site)) : cause;
        dynamic.addAll(reach.dynamic());
        List<Type> types = procedure.parameters();
        for (int i = 0; i < types.size(); i++) {
          if (types.get(i).isPredicate()) {
            pending.add(
                new Use(i < args.length ? args[i] : new Slot(0), types.get(i).parameters().size()));
          }
        }
      }
    }
    return cause;
  }
}
