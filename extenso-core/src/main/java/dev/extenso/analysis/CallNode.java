package dev.extenso.analysis;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Site;
import dev.extenso.machine.Solver;
import dev.extenso.rules.Evaluables;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.Rule.Fate;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A procedure in the call graph, with what its own rules show. */
final class CallNode {
  private static final Functor CALL = Functor.of("call", 1);

  /** A procedure that is called, or given to one that may call it. */
  record Edge(Procedure callee, Fate fate) {
    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Edge that && callee == that.callee && fate == that.fate;
    }

    @Override
    public int hashCode() {
      return callee.hashCode() + fate.ordinal();
    }
  }

  final List<Edge> edges = new ArrayList<>();

  /** The procedures that it calls, or gives to another, with something left to do afterwards. */
  final Set<Procedure> awaited = new HashSet<>(0);

  /** The strongest effect that its rules have without the program's other predicates. */
  Cause cause = Cause.NONE;

  /** Whether some rule calls two of the program's procedures, whose duplicates would multiply. */
  boolean joins;

  /** Whether it calls a predicate that it is given, or passes one on to the library. */
  boolean applies;

  /** Whether a head has a pattern, which may take apart a term that it is given. */
  boolean matches;

  /** Null until the component has been found. */
  volatile @Nullable Component component;

  volatile @Nullable Recursion recursion;

  private CallNode() {}

  /**
   * The effects are those of the rules as written; the edges also lead to their specialised calls.
   */
  static CallNode of(RuleProcedure procedure) {
    if (procedure.analysis instanceof CallNode known) {
      return known;
    }
    CallNode node = new CallNode();
    Set<Edge> edges = new LinkedHashSet<>();
    Struct instance = procedure.origin.instance();
    if (instance != null && procedure.inLibrary()) {
      Rule.visit(instance, false, Fate.OPEN, (call, given, fate) -> node.note(call, null));
    }
    for (Rule rule : procedure.rules()) {
      int calls = 0;
      for (Struct goal : rule.body()) {
        calls += Closure.of(goal).inLibrary() ? 0 : 1;
      }
      node.joins |= calls > 1;
      if (!procedure.inLibrary()) {
        rule.forEachCall(
            (call, given, fate) -> {
              node.note(call, rule.site());
              edges.add(new Edge(Closure.of(call), fate));
            });
      }
    }
    for (Rule rule : procedure.optimized()) {
      for (Term arg : rule.head().args()) {
        node.matches |= arg instanceof Struct && !arg.knownGround();
      }
      node.matches |=
          rule.body().stream().anyMatch(goal -> Primitive.is(goal, Primitive.Kind.UNIFY));
      rule.forEachCall(
          (call, given, fate) -> {
            edges.add(new Edge(Closure.of(call), fate));
            node.applies |= appliesUnknown(call);
            if (call != rule.body().get(rule.body().size() - 1)) {
              node.awaited.add(Closure.of(call));
            }
          });
    }
    node.edges.addAll(edges);
    synchronized (procedure.context) {
      if (procedure.analysis instanceof CallNode first) {
        return first;
      }
      procedure.analysis = node;
    }
    return node;
  }

  static boolean appliesUnknown(Struct call) {
    Procedure called = Closure.of(call);
    List<Type> types = called.inLibrary() ? called.parameters() : List.of();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isPredicate() && (i >= call.arity() || !Closure.is(call.arg(i)))) {
        return true;
      }
    }
    return called instanceof Primitive primitive && primitive.applies();
  }

  private void note(Struct call, @Nullable Site site) {
    Procedure called = Closure.of(call);
    Effect effect = called.declaredEffect();
    Functor impure = Evaluables.impure(call);
    if (impure != null) {
      cause = cause.strongest(new Cause(Effect.SIDE_EFFECT, impure, site));
    } else if (effect != null) {
      cause = cause.strongest(new Cause(effect, called.name, site));
    }
  }

  /** The node of a dynamic predicate's present rules. */
  static CallNode asserted(Functor name, SessionState session) {
    CallNode node = new CallNode();
    Database database = Database.of(session);
    Database.Entry entry = database.find(name);
    Procedure other =
        entry == null
            ? session.lookup.instead(name, MetaCall.NONE)
            : session.procedures.loaded(name, session);
    if (other != null) {
      node.edges.add(new Edge(other, Fate.OPEN));
      Effect declared = other.declaredEffect();
      node.cause = declared == null ? node.cause : new Cause(declared, other.name, null);
    } else if (entry != null && entry.hasRules()) {
      for (Database.Body body : database.bodies(name)) {
        if (body.goal() != Atom.TRUE) {
          node.add(Lookup.within(body.context(), body.goal()), new Site(name, null), session);
        }
      }
    }
    return node;
  }

  /** The node of a goal at run time: a predicate value, a term, or one inside the other. */
  static CallNode goal(Term goal, SessionState session) {
    CallNode node = new CallNode();
    node.add(goal, null, session);
    return node;
  }

  /** A goal that is a term, and will be given so many more arguments. */
  private record Use(Term goal, int extra, Fate fate) {
    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Use that
          && goal.equals(that.goal)
          && extra == that.extra
          && fate == that.fate;
    }

    @Override
    public int hashCode() {
      return goal.hashCode() + extra;
    }
  }

  private static boolean hasOpenModule(Term goal) {
    return goal.deref() instanceof Struct.S2 pair
        && pair.functor == Modules.QUALIFIED
        && !(pair.a0.deref() instanceof Atom);
  }

  private void add(Term body, @Nullable Site site, SessionState session) {
    ArrayDeque<Use> pending = new ArrayDeque<>(List.of(new Use(body, 0, Fate.OPEN)));
    // Where the cuts of a term stand is not worked out: any of them may end any of its goals.
    boolean cuts = false;
    int first = edges.size();
    Set<Use> seen = new HashSet<>();
    for (Use use = pending.poll(); use != null; use = pending.poll()) {
      Term goal = use.goal().deref();
      // Parts may be shared, and structures are equal only if they are the same.
      if (goal instanceof Struct && !seen.add(new Use(goal, use.extra(), use.fate()))) {
        continue;
      }
      Atom context = Lookup.module(goal, Modules.USER);
      goal = Lookup.plain(goal);
      goal = Solver.isControl(goal) ? Lookup.within(context, goal) : goal;
      Term[] args = goal instanceof Struct struct ? struct.args() : MetaCall.NONE;
      Atom name =
          goal instanceof Struct struct ? struct.name() : goal instanceof Atom atom ? atom : null;
      if (name == CALL.name
          && args.length > 0
          && (!Closure.is(goal) || Primitive.is((Struct) goal, Primitive.Kind.NAMED))) {
        pending.add(
            new Use(Lookup.within(context, args[0]), use.extra() + args.length - 1, use.fate()));
      } else if (Closure.is(goal)) {
        Rule.visit(
            (Struct) goal,
            false,
            use.fate(),
            (call, given, fate) -> {
              note(call, site);
              edges.add(new Edge(Closure.of(call), fate));
            });
      } else if (name == null
          || (name.name.equals(">>") && args.length == 2)
          || hasOpenModule(use.goal())) {
        cause = cause.strongest(new Cause(Effect.RUNTIME_GOAL, CALL, site));
      } else if (name == Atom.CUT) {
        cuts = true;
      } else if (Solver.isControl(goal)) {
        boolean condition = goal.is(Functor.ARROW) || goal.is(Functor.SOFT_ARROW);
        cause = condition ? cause.strongest(new Cause(Effect.ORDERED, CALL, site)) : cause;
        pending.add(new Use(args[0], use.extra(), goal.is(Functor.ARROW) ? Fate.CUT : use.fate()));
        pending.add(new Use(args[1], use.extra(), use.fate()));
      } else {
        Procedure procedure =
            session.lookup.procedure(context, name.functor(args.length + use.extra()), args);
        note(procedure.goal(args), site);
        edges.add(new Edge(procedure, use.fate()));
        List<Type> types = procedure.parameters();
        for (int i = 0; i < types.size(); i++) {
          if (types.get(i).isPredicate()) {
            pending.add(
                new Use(
                    i < args.length ? args[i] : Slot.of(0),
                    types.get(i).parameters().size(),
                    Rule.within(procedure, use.fate())));
          }
        }
      }
    }
    if (cuts) {
      cause = cause.strongest(new Cause(Effect.ORDERED, CALL, site));
      edges
          .subList(first, edges.size())
          .replaceAll(
              edge ->
                  edge.fate() == Fate.OPEN ? new Edge(edge.callee(), Fate.INTERRUPTIBLE) : edge);
    }
  }
}
