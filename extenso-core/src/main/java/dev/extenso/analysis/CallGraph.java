package dev.extenso.analysis;

import dev.extenso.core.TableMode;
import dev.extenso.graph.Components;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Rule.Fate;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.Database;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Who calls whom, explored from each procedure when it is first asked about. A predicate counts as
 * called where it is named, so a cycle through a predicate argument is a cycle here too.
 *
 * <pre>
 * p(L) :- maplist(q, L).    q(X) :- p([X]).    are one component, with the copy of maplist for q
 * </pre>
 */
public final class CallGraph {
  /** What depends on a session's asserted rules. */
  private static final class Asserted implements SessionState.Derived {
    final Map<Procedure, CallNode> nodes = new HashMap<>();
    final Map<Procedure, Cause> causes = new HashMap<>();
    long version;
  }

  private CallGraph() {}

  public static Component component(Procedure procedure) {
    if (procedure instanceof RuleProcedure rules) {
      CallNode node = CallNode.of(rules);
      if (node.component == null) {
        synchronized (rules.context) {
          findComponents(rules);
        }
      }
      return Objects.requireNonNull(node.component);
    }
    if (procedure.analysis instanceof Component known) {
      return known;
    }
    Component made = new Component(procedure);
    procedure.analysis = made;
    return made;
  }

  /** The library never calls the program by name, so its rules need not be loaded to see that. */
  static boolean follows(RuleProcedure caller, Procedure callee) {
    return callee instanceof RuleProcedure rules && (!isLibrarys(rules) || isLibrarys(caller));
  }

  private static boolean isLibrarys(RuleProcedure procedure) {
    return procedure.inLibrary() && procedure.origin.definition() != null;
  }

  private static void findComponents(RuleProcedure root) {
    List<RuleProcedure> found = new ArrayList<>(List.of(root));
    Map<Procedure, Integer> numbers = new HashMap<>(Map.of(root, 0));
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      List<Integer> targets = new ArrayList<>();
      for (CallNode.Edge edge : CallNode.of(found.get(i)).edges) {
        if (follows(found.get(i), edge.callee())
            && edge.callee() instanceof RuleProcedure callee
            && CallNode.of(callee).component == null) {
          if (numbers.putIfAbsent(callee, found.size()) == null) {
            found.add(callee);
          }
          targets.add(numbers.get(callee));
        }
      }
      edges.add(Components.toArray(targets, targets.size()));
    }
    for (int[] numbered : Components.of(edges.toArray(new int[0][]))) {
      List<RuleProcedure> group = new ArrayList<>();
      for (int number : numbered) {
        group.add(found.get(number));
      }
      // Another thread may have come first.
      if (CallNode.of(group.get(0)).component == null) {
        Component component = new Component(group);
        for (RuleProcedure member : group) {
          CallNode.of(member).component = component;
        }
      }
    }
  }

  /**
   * Whether a call in Prolog's order may start a loop that could be rescued, so that it needs a
   * mark. The library's loops, such as repeat/0, are meant. A recursion that takes an argument
   * apart is too common to pay for a mark, and all but ends.
   */
  public static boolean mayEnterLoop(Procedure procedure, int fresh) {
    if (!(procedure instanceof RuleProcedure rules)
        || rules.inLibrary()
        || rules.cutsCaller
        || rules.table() != null) {
      return false;
    }
    Component component = component(procedure);
    return component.reachesRecursion()
        && !component.acts()
        && Recursion.of(procedure).consumed(fresh) < 0;
  }

  /** Whether a table could make a procedure end, or end much sooner. */
  public static boolean mayGainFromTable(Procedure procedure) {
    return procedure instanceof RuleProcedure rules
        ? !rules.cutsCaller && (!component(rules).isLeaf() || CallNode.of(rules).joins)
        : procedure.isDynamic();
  }

  /**
   * Whether a goal of a rule may run code that the program's text does not show. Side effects
   * count, since a term that was stored brings its frozen goals back.
   */
  public static boolean reachesUnseenCode(Struct goal) {
    return Closure.anyWithin(
        goal,
        value -> {
          if (!Closure.is(value)) {
            return false;
          }
          Procedure called = Closure.of(value);
          Effect declared = called.declaredEffect();
          return CallNode.appliesUnknown((Struct) value)
              || (declared != null && declared.compareTo(Effect.ORDERED) > 0)
              || (!(called instanceof RuleProcedure rules && isLibrarys(rules))
                  && component(called).isOpen());
        });
  }

  /** The most that calling a procedure can do in a session, apart from what it is given. */
  public static Cause cause(Procedure procedure, SessionState session) {
    Effect declared = procedure.declaredEffect();
    Cause cause = declared == null ? Cause.NONE : new Cause(declared, procedure.name, null);
    if (declared != null
        && !(procedure instanceof RuleProcedure rules && rules.origin.instance() != null)) {
      return cause;
    }
    Component component = component(procedure);
    cause = cause.strongest(component.cause);
    for (Procedure dynamic : component.dynamic) {
      Database.Entry entry = Database.of(session).find(dynamic.name);
      boolean calls = entry == null ? session.lookup.mayStandIn(dynamic.name) : entry.hasRules();
      if (calls && cause.effect() != Effect.SIDE_EFFECT) {
        cause = cause.strongest(assertedCause(dynamic, session));
      }
    }
    return cause;
  }

  /**
   * The most that a predicate value can do, with those that it has captured. Any other term is a
   * goal built at run time.
   */
  public static Effect effect(Term goal, SessionState session) {
    if (!Closure.is(goal.deref())) {
      return Effect.RUNTIME_GOAL;
    }
    Effect[] most = {Effect.PURE};
    Closure.anyWithin(
        goal,
        value -> {
          Effect own = Closure.is(value) ? cause(Closure.of(value), session).effect() : Effect.PURE;
          most[0] = own.compareTo(most[0]) > 0 ? own : most[0];
          return false;
        });
    return most[0];
  }

  /** Whether a goal of any kind reaches a side effect, as far as can be seen before it runs. */
  public static boolean acts(Term goal, SessionState session) {
    CallNode node = CallNode.goal(goal, session);
    boolean acts = node.cause.effect() == Effect.SIDE_EFFECT;
    for (CallNode.Edge edge : node.edges) {
      acts |= cause(edge.callee(), session).effect() == Effect.SIDE_EFFECT;
    }
    return acts;
  }

  private static Cause assertedCause(Procedure root, SessionState session) {
    Map<Procedure, Cause> causes = asserted(session).causes;
    Cause cause = causes.get(root);
    if (cause == null) {
      cause = Cause.NONE;
      for (Procedure procedure :
          reach(
              List.of(root),
              caller ->
                  callees(
                      caller,
                      session,
                      edge ->
                          !(edge.callee() instanceof RuleProcedure rules && isLibrarys(rules))))) {
        CallNode node = node(procedure, session);
        cause = node == null ? cause : cause.strongest(node.cause);
      }
      causes.put(root, cause);
    }
    return cause;
  }

  private static Asserted asserted(SessionState session) {
    long version = Database.of(session).ruleChanges();
    Asserted known = session.state(Asserted.class);
    if (known == null || known.version != version) {
      known = session.set(Asserted.class, new Asserted());
      known.version = version;
    }
    return known;
  }

  private static @Nullable CallNode node(Procedure procedure, SessionState session) {
    if (procedure.isDynamic()) {
      return asserted(session)
          .nodes
          .computeIfAbsent(procedure, key -> CallNode.asserted(key.name, session));
    }
    return procedure instanceof RuleProcedure rules ? CallNode.of(rules) : null;
  }

  private static List<Procedure> callees(
      Procedure caller, SessionState session, Predicate<CallNode.Edge> wanted) {
    CallNode node = node(caller, session);
    return node == null
        ? List.of()
        : node.edges.stream().filter(wanted).map(CallNode.Edge::callee).toList();
  }

  /** Whether a goal can come to call a procedure that passes a test. */
  public static boolean reaches(Term goal, SessionState session, Predicate<Procedure> test) {
    List<Procedure> roots = new ArrayList<>();
    CallNode.goal(goal, session).edges.forEach(edge -> roots.add(edge.callee()));
    return reach(roots, caller -> callees(caller, session, edge -> true)).stream().anyMatch(test);
  }

  /** Some things, and all that can be reached from them. */
  static <T> Set<T> reach(Collection<T> roots, Function<T, List<T>> successors) {
    Set<T> seen = new LinkedHashSet<>(roots);
    ArrayDeque<T> pending = new ArrayDeque<>(seen);
    for (T next = pending.poll(); next != null; next = pending.poll()) {
      for (T successor : successors.apply(next)) {
        if (seen.add(successor)) {
          pending.add(successor);
        }
      }
    }
    return seen;
  }

  /**
   * What may become of the answers of a procedure that a goal has called. It is open only if
   * nothing on any way there can interrupt them, and cut if every way that can be seen cuts them.
   */
  public static Fate fate(Term goal, Procedure target, SessionState session) {
    Function<CallNode.Edge, List<CallNode.Edge>> onward =
        way -> {
          CallNode node = way.fate() == Fate.CUT ? null : node(way.callee(), session);
          // The cuts in the library's rules only choose among its own clauses.
          boolean trusted = way.callee() instanceof RuleProcedure rules && isLibrarys(rules);
          return node == null || trusted
              ? List.of()
              : node.edges.stream()
                  .map(
                      edge ->
                          edge.fate() == Fate.OPEN
                              ? new CallNode.Edge(edge.callee(), way.fate())
                              : edge)
                  .toList();
        };
    Set<CallNode.Edge> ways = reach(CallNode.goal(goal, session).edges, onward);
    if (ways.contains(new CallNode.Edge(target, Fate.INTERRUPTIBLE))) {
      return Fate.INTERRUPTIBLE;
    }
    for (CallNode.Edge way : ways) {
      if (way.fate() != Fate.CUT
          && (way.callee() == target || way.callee().declaredEffect() == Effect.RUNTIME_GOAL)) {
        return way.fate();
      }
    }
    return Fate.CUT;
  }

  /** Whether a pure goal's ground instances are true only if a more general call gives them. */
  public static boolean isRelational(Term goal, SessionState session) {
    List<Procedure> roots =
        CallNode.goal(goal, session).edges.stream().map(CallNode.Edge::callee).toList();
    for (Procedure procedure : reach(roots, caller -> callees(caller, session, edge -> true))) {
      if (TableMode.aggregate(procedure.table())
          || !(procedure instanceof RuleProcedure
              || procedure.has(Trait.RELATIONAL)
              || isFacts(procedure, session))) {
        return false;
      }
    }
    return true;
  }

  static boolean isFacts(Procedure procedure, SessionState session) {
    Database.Entry entry = procedure.isDynamic() ? Database.of(session).find(procedure.name) : null;
    return procedure.isSilent()
        || (entry != null && !entry.hasRules() && !TableMode.aggregate(procedure.table()));
  }
}
