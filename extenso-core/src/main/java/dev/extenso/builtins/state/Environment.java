package dev.extenso.builtins.state;

import static dev.extenso.machine.Effect.SIDE_EFFECT;

import dev.extenso.arith.Impure;
import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stopped;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Real;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Clocks, statistics, the environment and halting. */
public final class Environment {
  private static final int NAP_MILLISECONDS = 20;

  /** When statistics/2 was first asked, and what it last reported for each key. */
  private final long started = System.currentTimeMillis();

  private final Map<String, Long> reported = new HashMap<>();

  private Environment() {}

  private static Environment of(Machine m) {
    Environment state = m.session.state(Environment.class);
    return state == null ? m.session.set(Environment.class, new Environment()) : state;
  }

  @Builtin(
      name = "halt",
      effect = SIDE_EFFECT,
      doc = "Ends the program with an exit status.",
      example = "catch(halt(a), error(E, _), true)",
      answer = "E = type_error(integer, a)")
  public static void halt(Machine m, Term status) {
    int code = (int) Args.clamped(status);
    m.session.host.allowSystem("halt");
    throw new Stopped(Stopped.Reason.HALT, code);
  }

  @Builtin(
      name = "getenv",
      effect = SIDE_EFFECT,
      doc = "The value of an environment variable. Fails if it is not set.",
      example = "getenv('NO SUCH NAME', _)",
      answer = "false")
  public static boolean getenv(Machine m, Term name, Term value) {
    m.session.host.allowSystem("getenv");
    String found = System.getenv(Text.any(name));
    return found != null && m.unify(value, Atom.of(found));
  }

  @Builtin(
      name = "get_time",
      effect = SIDE_EFFECT,
      doc = "The seconds since 1970, as a float.",
      example = "get_time(_T), _T > 1.0e9")
  public static boolean now(Machine m, Term time) {
    java.time.Instant now = java.time.Instant.now();
    return m.unify(time, new Real((double) now.getEpochSecond() + now.getNano() / 1e9));
  }

  @Builtin(
      name = "sleep",
      effect = SIDE_EFFECT,
      doc = "Waits for a number of seconds.",
      example = "sleep(0.001)")
  public static void sleep(Machine m, Term seconds) {
    if (!(seconds instanceof Num number)) {
      throw Args.expected("float", seconds);
    }
    long start = System.nanoTime();
    double left = number.toDouble() * 1e3;
    for (; left > 0; left = number.toDouble() * 1e3 - (double) (System.nanoTime() - start) / 1e6) {
      m.checkLimits();
      java.util.concurrent.locks.LockSupport.parkNanos(
          (long) (Math.min(left, NAP_MILLISECONDS) * 1e6));
    }
  }

  @Builtin(
      name = "statistics",
      effect = SIDE_EFFECT,
      doc =
          "A measurement: cputime or process_cputime in seconds; inferences; memory; or runtime, system_time, walltime (milliseconds) or real_time (seconds) as [Total, SinceLast].",
      example = "statistics(runtime, [_Total, _]), integer(_Total)")
  public static boolean statistics(Machine m, Term key, Term value) {
    String name = Args.atom(key).name;
    Environment state = of(m);
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    Term measured =
        switch (name) {
          case "cputime", "process_cputime" -> Impure.cputime();
          case "inferences" -> Int.of(m.steps());
          case "runtime" -> state.lap(name, (long) (Impure.cputime().toDouble() * 1e3));
          case "system_time" -> state.lap(name, 0);
          case "walltime" -> state.lap(name, System.currentTimeMillis() - state.started);
          case "real_time" -> state.lap(name, System.currentTimeMillis() / 1000);
          case "memory", "core", "program", "global_stack", "local_stack" ->
              Terms.list(List.of(Int.of(used), Int.of(runtime.maxMemory() - used)));
          case "stack", "globalused", "localused", "heapused" -> Int.of(used);
          default -> throw PrologError.domain("key", key);
        };
    return m.unify(value, measured);
  }

  private Term lap(String key, long total) {
    Long previous = reported.put(key, total);
    long since = previous != null ? total - previous : key.equals("real_time") ? 0 : total;
    return Terms.list(List.of(Int.of(total), Int.of(since)));
  }
}
