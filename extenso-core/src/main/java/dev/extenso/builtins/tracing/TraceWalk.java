package dev.extenso.builtins.tracing;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Recursion;
import dev.extenso.builtins.io.Output;
import dev.extenso.builtins.io.Streams;
import dev.extenso.constraint.Snapshot;
import dev.extenso.core.Type;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stopped;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Universal;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.source.Phrasing;
import dev.extenso.source.SourceProgram;
import dev.extenso.source.SourceRule;
import dev.extenso.source.SourceWalk;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query as it is written, in Prolog's order, and shows the ports of its goals. A call that
 * can show nothing is left to the engine. So is a pure call that repeats one of its ancestors,
 * which would loop.
 */
public final class TraceWalk extends SourceWalk {
  private static final String HELP =
      """
      Enter or c  creep to the next port      s  skip to the end of this goal
      l           leap to a spy point         n  go on without the tracer
      f           make this goal fail         g  show the goals around this one
      a           abandon the query
      """;

  /** A call that is under way. It is the log of the goals in its clause. */
  private static final class Box extends Atomic {
    final @Nullable Box outer;
    final Struct goal;
    final int depth;
    final boolean shown;

    /** The goal as it was called, if it may come round again. */
    @Nullable Stored called;

    /** Whether it has come round. Like a table, it then gives each of its answers once. */
    boolean loops;

    final Set<Stored> given = new HashSet<>(0);

    Box(@Nullable Box outer, Struct goal, boolean shown) {
      this.outer = outer;
      this.goal = goal;
      this.shown = shown;
      this.depth = outer == null ? 0 : outer.depth + (shown ? 1 : 0);
    }
  }

  private enum Wish {
    CREEP,
    SKIP,
    FAIL
  }

  private final Debugger debugger;
  private final Phrasing phrasing;
  private final IdentityHashMap<Term, String> names = new IdentityHashMap<>();

  /** The goal whose inner ports are being skipped. */
  private @Nullable Box skipped;

  /** Calls a goal from inside a built-in, such as findall/3. */
  private final class Inside extends Universal {
    private final SourceRule.Call at;
    private final Box box;

    Inside(SourceRule.Call at, Box box) {
      super(Functor.of("call", 1));
      this.at = at;
      this.box = box;
    }

    @Override
    public Effect declaredEffect() {
      return Effect.SIDE_EFFECT;
    }

    @Override
    protected @Nullable Cont call(Machine machine, Term[] args, Cont next) {
      return dispatch(program.asCall(args[0]), at, Guard.NONE, then(next), box);
    }
  }

  private TraceWalk(Machine m, SourceProgram program) {
    super(m, program);
    this.debugger = Debugger.of(m.session);
    this.phrasing = new Phrasing(program, m.session.operators());
  }

  /** Whether the tracer could show anything of a goal. */
  public static boolean concerns(Struct goal, SessionState session) {
    Debugger debugger = Debugger.of(session);
    return debugger.tracing
        || CallGraph.reaches(
            goal, session, procedure -> procedure.has(Trait.TRACER) || debugger.spies(procedure));
  }

  /** A goal that runs a {@linkplain SourceProgram#query query} under the tracer. */
  public static Struct around(SourceProgram program, Struct query) {
    return new Universal(Functor.of("$traced", 1)) {
      @Override
      protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
        TraceWalk walk = new TraceWalk(m, program);
        Struct goal = (Struct) args[0].deref();
        return walk.enter(
            goal, Guard.NONE, new Box(null, goal, false), (rule, frame) -> then(next));
      }
    }.goal(query);
  }

  private static Term then(Cont next) {
    return new Resumption() {
      @Override
      protected Cont resume(Term payload, Term log) {
        return next;
      }
    }.with(Atom.NIL);
  }

  @Override
  protected Term noted(SourceRule part, Struct frame, Term log) {
    name(part, frame, (Box) log);
    return log;
  }

  /** A variable goes by its name in the clause that made it, and by that clause's depth. */
  private void name(SourceRule rule, Struct frame, Box box) {
    for (int i = 0; i < rule.names.size() && (debugger.tracing || box.depth == 0); i++) {
      String name = rule.names.get(i);
      if (rule.rule.site().clause() != null
          && !name.isEmpty()
          && !name.equals("_")
          && frame.arg(i).deref() instanceof Var unbound) {
        names.putIfAbsent(unbound, box.depth == 0 ? name : name + "_" + box.depth);
      }
    }
  }

  @Override
  protected @Nullable Cont call(Struct goal, SourceRule.Call at, Guard guard, Term rest, Term log) {
    Procedure procedure = Closure.of(goal);
    Cont next = proceed(rest, log);
    if (failedCondition(goal) != null
        || procedure.has(Trait.TRACER)
        || skipped != null
        || !concerns(goal, m.session)) {
      return delegate(goal, false, next);
    }
    Box box = new Box((Box) log, goal, at.isVisible() || !procedure.inLibrary());
    Wish wish = show(Debugger.Port.CALL, box);
    if (wish == Wish.FAIL) {
      show(Debugger.Port.FAIL, box);
      return null;
    }
    Ports ports = new Ports(box, next);
    if (wish == Wish.SKIP || procedure.table() != null) {
      return delegate(goal, false, ports.exit);
    } else if (program.withClauses(procedure) == null) {
      return delegate(withInsideShown(goal, at, box), false, ports.exit);
    } else if (repeats(box)
        || (procedure.inLibrary() && !Closure.anyWithin(goal, TraceWalk::isOwn))) {
      return delegate(goal, !procedure.inLibrary(), ports.exit);
    }
    return enter(
        goal,
        Guard.NONE,
        box,
        (rule, frame) -> {
          name(rule, frame, box);
          return then(ports.exit);
        });
  }

  private static boolean isOwn(Term value) {
    return Closure.is(value) && !Closure.of(value).inLibrary();
  }

  private boolean repeats(Box box) {
    Procedure procedure = Closure.of(box.goal);
    if (!CallGraph.component(procedure).isRecursive()
        || Recursion.of(procedure).runsOut(box.goal.args(), 1)
        || CallGraph.effect(box.goal, m.session).compareTo(Effect.ORDERED) > 0) {
      return false;
    }
    Stored called = Stored.of(box.goal);
    box.called = called;
    for (Box outer = box.outer; outer != null; outer = outer.outer) {
      if (outer.called != null
          && outer.called.hashCode() == called.hashCode()
          && outer.called.equals(called)) {
        outer.loops = true;
        return true;
      }
    }
    return false;
  }

  /**
   * Negations and solvers search in their own ways, so only the other built-ins show their goals.
   */
  private Struct withInsideShown(Struct goal, SourceRule.Call at, Box box) {
    Procedure procedure = Closure.of(goal);
    if (!(procedure instanceof BuiltinProcedure) || procedure.declaredEffect() == Effect.PURE) {
      return goal;
    }
    Term[] args = goal.args().clone();
    List<Type> types = procedure.parameters();
    for (int i = 0; i < types.size(); i++) {
      args[i] = types.get(i).equals(Type.O) ? new Inside(at, box).goal(args[i]) : args[i];
    }
    return procedure.goal(args);
  }

  /** The choice point below a call, which sees it fail or raise, and the continuation above it. */
  private final class Ports extends Cont implements Machine.Handler {
    private final Box box;
    private final Choice choice;
    private final Cell<Object> left = new Cell<>();
    final Cont exit;

    Ports(Box box, Cont next) {
      this.box = box;
      this.choice = m.push(this);
      this.exit = Cont.of(done -> leave(next));
    }

    private @Nullable Cont leave(Cont next) {
      if (box.called != null && !box.given.add(Snapshot.of(m, box.goal).key()) && box.loops) {
        return null;
      } else if (show(Debugger.Port.EXIT, box) == Wish.FAIL) {
        m.cut(choice);
        return null;
      } else if (m.top == choice) {
        m.cut(choice.previous);
        return next;
      }
      m.push(
          Cont.of(
              back -> {
                if (show(Debugger.Port.REDO, box) == Wish.FAIL) {
                  m.cut(choice);
                }
                return null;
              }));
      left.set(m, this);
      return next;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      show(Debugger.Port.FAIL, box);
      return null;
    }

    @Override
    public boolean active() {
      return left.get() == null;
    }

    @Override
    public @Nullable Cont handle(Machine machine, PrologError error) {
      show(Debugger.Port.EXCEPTION, box);
      return null;
    }
  }

  private Wish show(Debugger.Port port, Box box) {
    skipped = skipped == box ? null : skipped;
    boolean spied = box.shown && debugger.spies(Closure.of(box.goal));
    debugger.tracing |= spied && skipped == null;
    if (!debugger.tracing || !box.shown || skipped != null) {
      return Wish.CREEP;
    }
    Output errors = Streams.of(m).userError();
    String line = (spied ? " * " : "   ") + port.word() + ": " + text(box);
    while (true) {
      boolean waits = debugger.leashed.contains(port);
      errors.write(line + (waits ? " ? " : "\n"));
      errors.flush();
      if (!waits) {
        return Wish.CREEP;
      }
      Wish wish = obey(Streams.of(m).userLine(), port, box, errors);
      if (wish != null) {
        return wish;
      }
    }
  }

  private String text(Box box) {
    return "("
        + box.depth
        + ") "
        + phrasing.text(box.goal, variable -> names.getOrDefault(variable, "_"));
  }

  /** Null if the port is to be asked about again. At the end of the input it creeps on. */
  private @Nullable Wish obey(@Nullable String typed, Debugger.Port port, Box box, Output errors) {
    if (typed == null) {
      debugger.leashed.clear();
    }
    String word = typed == null ? "" : typed.strip();
    String command = word.isEmpty() ? "creep" : word;
    String known =
        List.of("creep", "skip", "leap", "nodebug", "fail", "goals", "abort").stream()
            .filter(name -> name.startsWith(command))
            .findFirst()
            .orElse("help");
    errors.write(known + "\n");
    switch (known) {
      case "skip" -> {
        skipped = port == Debugger.Port.CALL || port == Debugger.Port.REDO ? box : null;
        return Wish.SKIP;
      }
      case "fail" -> {
        return Wish.FAIL;
      }
      case "leap", "nodebug" -> {
        debugger.tracing = false;
        debugger.debugging = known.equals("leap");
      }
      case "abort" -> {
        debugger.tracing = false;
        throw new Stopped(Stopped.Reason.CANCELLED, 0);
      }
      case "goals" -> {
        for (Box outer = box; outer != null; outer = outer.outer) {
          errors.write(outer.shown ? "      " + text(outer) + "\n" : "");
        }
        return null;
      }
      case "help" -> {
        errors.write(HELP);
        return null;
      }
      default -> {}
    }
    return Wish.CREEP;
  }
}
