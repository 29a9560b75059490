package dev.extenso.builtins.tracing;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Modules;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A session's settings of the tracer, and the built-ins that change them. */
public final class Debugger implements SessionState.Inherited {
  /** The ways in which control passes a goal. */
  enum Port {
    CALL,
    EXIT,
    REDO,
    FAIL,
    EXCEPTION;

    String word() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }

  /** A name, and an arity or -1 for any. */
  private record Spy(Atom name, long arity) {}

  /** Whether every goal is shown. */
  boolean tracing;

  /** Whether spy points start that. */
  boolean debugging;

  final Set<Port> leashed = EnumSet.allOf(Port.class);
  private final Set<Spy> spies = new HashSet<>();

  static Debugger of(SessionState session) {
    Debugger known = session.state(Debugger.class);
    return known == null ? session.set(Debugger.class, new Debugger()) : known;
  }

  @Override
  public Debugger fork() {
    Debugger copy = new Debugger();
    copy.tracing = tracing;
    copy.debugging = debugging;
    copy.leashed.retainAll(leashed);
    copy.spies.addAll(spies);
    return copy;
  }

  boolean spies(Procedure procedure) {
    Functor name = Modules.written(procedure.owner());
    return debugging
        && (spies.contains(new Spy(name.name, name.arity))
            || spies.contains(new Spy(name.name, -1)));
  }

  @Builtin(
      name = "trace",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Shows each goal from now on, on standard error.",
      example = "trace, notrace")
  public static void trace(Machine m) {
    of(m.session).tracing = true;
    of(m.session).debugging = true;
  }

  @Builtin(
      name = "notrace",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Stops showing goals, until a spy point is reached.",
      example = "notrace")
  public static void notrace(Machine m) {
    of(m.session).tracing = false;
  }

  @Builtin(
      name = "tracing",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Goals are being shown.",
      example = "tracing",
      answer = "false")
  public static boolean tracing(Machine m) {
    return of(m.session).tracing;
  }

  @Builtin(
      name = "debug",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Lets spy points start the tracer.",
      example = "debug")
  public static void debug(Machine m) {
    of(m.session).debugging = true;
  }

  @Builtin(
      name = "nodebug",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Stops the tracer, and passes over spy points.",
      example = "nodebug")
  public static void nodebug(Machine m) {
    of(m.session).debugging = false;
    of(m.session).tracing = false;
  }

  @Builtin(
      name = "spy",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Starts the tracer at each call of a Name, a Name/Arity or a list of them.",
      example = "spy(append/3), nospy(append/3)")
  public static void spy(Machine m, Term predicates) {
    for (Term predicate : items(predicates)) {
      of(m.session).spies.add(spyPoint(predicate));
    }
    of(m.session).debugging = true;
  }

  @Builtin(
      name = "nospy",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Removes spy points.",
      example = "nospy(append)")
  public static void nospy(Machine m, Term predicates) {
    for (Term predicate : items(predicates)) {
      Spy point = spyPoint(predicate);
      of(m.session)
          .spies
          .removeIf(spy -> spy.name() == point.name() && (point.arity() < 0 || spy.equals(point)));
    }
  }

  @Builtin(
      name = "nospyall",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc = "Removes every spy point.",
      example = "nospyall")
  public static void nospyall(Machine m) {
    of(m.session).spies.clear();
  }

  private static List<Term> items(Term given) {
    return Args.bound(given) == Atom.NIL || given.is(Functor.CONS)
        ? Args.list(given)
        : List.of(given);
  }

  private static Spy spyPoint(Term given) {
    Term predicate = Lookup.plain(Args.bound(given));
    if (predicate instanceof Struct.S2 pair
        && (pair.is(Functor.SLASH) || pair.name().name.equals("//"))
        && Lookup.plain(pair.a0) instanceof Atom name
        && pair.a1.deref() instanceof Int arity) {
      return new Spy(name, arity.value + (pair.is(Functor.SLASH) ? 0 : 2));
    } else if (predicate instanceof Atom name) {
      return new Spy(name, -1);
    }
    throw PrologError.type("predicate_indicator", predicate);
  }

  @Builtin(
      name = "leash",
      effect = Effect.SIDE_EFFECT,
      traits = Trait.TRACER,
      doc =
          "Sets the ports at which the tracer waits: +Port or -Port, or a list of them. A port is call, exit, redo, fail, exception or all.",
      example = "leash([-all, +call])")
  public static void leash(Machine m, Term changes) {
    Set<Port> leashed = of(m.session).leashed;
    for (Term item : items(changes)) {
      Term change = Args.bound(item);
      boolean removes = change.is(Functor.of("-", 1));
      Term port =
          removes || change.is(Functor.of("+", 1)) ? Args.bound(((Struct) change).arg(0)) : change;
      Set<Port> named = ports(port);
      leashed.removeAll(port == change && changes == item ? EnumSet.allOf(Port.class) : named);
      leashed.addAll(removes ? Set.of() : named);
    }
  }

  private static Set<Port> ports(Term port) {
    String word = port instanceof Atom atom ? atom.name : "";
    for (Port one : Port.values()) {
      if (one.name().toLowerCase(Locale.ROOT).equals(word)) {
        return Set.of(one);
      }
    }
    return switch (word) {
      case "all", "full" -> EnumSet.allOf(Port.class);
      case "none", "off", "unify" -> Set.of();
      default -> throw PrologError.domain("port", port);
    };
  }
}
