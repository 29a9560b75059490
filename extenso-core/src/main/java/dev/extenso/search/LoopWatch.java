package dev.extenso.search;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Recursion;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Samples calls for the two signs that Prolog's search would not end: a call that repeats an
 * ancestor, and a recursion that only ever gets deeper.
 *
 * <p>Each round samples the next call of every procedure, so a rare one is not lost among busy
 * ones. Two samples meet after about the square root of a cycle's length, so rounds can grow rarer
 * and a long search that never repeats pays almost nothing.
 */
final class LoopWatch {
  private static final int MOST_SAMPLES = 1 << 15;

  /** After this many steps, a walk over data that repeats any call is worth tabling. */
  private static final long REPEATED_WORK = 200_000;

  /**
   * How many samples of one procedure must be running at once, if it calls itself with no bound.
   */
  private static final int NESTED_UNBOUNDED = 100;

  /** The same, if its clauses do not show how it recurs. */
  private static final int NESTED_UNKNOWN = 500;

  /** Follows a sampled call, to record that it is no longer running. */
  static final class Exit extends Cont {
    private final Cell<Boolean> running = new Cell<>();
    private final Cell<Integer> nesting;
    private final @Nullable Integer outside;
    final Cont next;

    Exit(Cell<Integer> nesting, Cont next) {
      this.nesting = nesting;
      this.outside = nesting.get();
      this.next = next;
    }

    @Override
    public Cont run(Machine m) {
      running.set(m, null);
      nesting.set(m, outside);
      return next;
    }
  }

  private final Map<Long, Chain<Cell<Boolean>>> samples = new HashMap<>();
  private final Map<Procedure, Cell<Integer>> nestings = new HashMap<>();
  private final long started;
  private long due;
  private int rounds;
  private int taken;
  private boolean flat;

  /** Set when a sample shows that a procedure should be tabled. */
  Mode.Tabling verdict = Mode.Tabling.NONE;

  /** Set when a recursion seems to have no end. */
  boolean endless;

  LoopWatch(long now, long delay) {
    started = now;
    due = now + delay;
  }

  /** Returns the continuation to call with, which is the call's own unless it was sampled. */
  Cont observe(Machine m, Paused call) {
    long age = m.steps() - started;
    // Larger arguments are told apart as the search gets older; the level changes rarely.
    int nodes = 16 << ((Long.SIZE - Long.numberOfLeadingZeros(age >> 18)) / 3);
    if (m.steps() >= due) {
      rounds++;
      due = m.steps() + Math.min((long) rounds * rounds / 4, (long) (rounds + taken) * nodes * 2);
      // This call must not be sampled again, or it would seem to be its own ancestor.
      m.alarm = call.alarmed ? ~call.variant.bit : -1;
    }
    return call.alarmed && rounds > 0 ? sample(m, call, age, nodes) : call.next;
  }

  private Cont sample(Machine m, Paused call, long age, int nodes) {
    Procedure procedure = call.variant.procedure;
    Recursion recursion = procedure.recursion();
    boolean descends = recursion.descends(call.args);
    Mode.Tabling needed = descends ? Mode.Tabling.ALL_CALLS : Mode.Tabling.OPEN_CALLS;
    boolean tabled = call.variant.mode.tabling(procedure).compareTo(needed) >= 0;
    long print = fingerprint(procedure, call.args, nodes);
    // Branches that take turns each have their own sample of the same call.
    Chain<Cell<Boolean>> earlier = samples.get(print);
    boolean repeats = earlier != null && age > REPEATED_WORK && flat && recursion.walksData();
    for (Chain<Cell<Boolean>> rest = earlier; rest != null; rest = rest.tail) {
      repeats |= rest.head.get() != null;
    }
    if (repeats && !tabled) {
      verdict = needed;
    }
    if (repeats || ++taken >= MOST_SAMPLES) {
      return call.next;
    }
    Exit exit = new Exit(nestings.computeIfAbsent(procedure, key -> new Cell<>()), call.next);
    int nested = exit.outside == null ? 1 : exit.outside + 1;
    exit.running.set(m, true);
    exit.nesting.set(m, nested);
    samples.put(print, new Chain<>(exit.running, earlier));
    // A walk over data that goes deep is a long path or a cycle, and a cycle will be found.
    if (!descends && !recursion.bounded() && !(flat && recursion.walksData())) {
      endless |= nested > (recursion.direct() ? NESTED_UNBOUNDED : NESTED_UNKNOWN);
    }
    return exit;
  }

  /**
   * Hashes a call up to the names of its variables. Past so many nodes of an argument, parts count
   * by identity. Mistaking two calls for one only tables a procedure needlessly.
   */
  private long fingerprint(Procedure procedure, Term[] args, int nodes) {
    Numbering numbering = new Numbering();
    ArrayDeque<Term> parts = new ArrayDeque<>();
    long print = System.identityHashCode(procedure);
    flat = true;
    for (Term arg : args) {
      int room = nodes;
      for (Term next = arg; next != null; next = parts.poll()) {
        Term part = next.deref();
        long hash;
        if (part instanceof Struct struct && (room -= struct.arity()) >= 0) {
          hash = struct.functor.hash;
          flat &= Closure.is(struct);
          parts.addAll(Arrays.asList(struct.args()));
        } else if (part instanceof Var) {
          hash = numbering.apply(part).hashCode();
        } else {
          flat &= part instanceof Atomic;
          hash = part instanceof Int number ? number.value : part.hashCode();
        }
        print = (Long.rotateLeft(print, 29) ^ hash) * 0x9e3779b97f4a7c15L;
      }
    }
    return print;
  }
}
